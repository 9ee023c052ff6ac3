import { MAX_WATCHES } from '../../../shared/api/debug.ts';
import type { Moment, MomentState, WatchValue } from '../../../shared/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import type { Locals } from '../../../shared/locals.ts';
import type { Debuggee } from './launch.ts';
import { CPU_SPACE, type MemoryRange } from './memory-references.ts';

/** `debug.memory` gives no more than this many bytes at a time. */
const MAX_READ_BYTES = 0x10000;

/** Reads the machine at one moment. */
export class MachineView {
  readonly debuggee: Debuggee;
  readonly state: MomentState;

  constructor(debuggee: Debuggee, state: MomentState) {
    this.debuggee = debuggee;
    this.state = state;
  }

  /** Every request about this moment begins with these fields. */
  get at(): { target: Debuggee['target']; moment: Moment } {
    return { target: this.debuggee.target, moment: this.state.moment };
  }

  sizeOf(space: string): number {
    const { spaces } = this.debuggee.overview;
    const size = spaces.find(({ name }) => name === space)?.size;
    if (size !== undefined) return size;
    const names = spaces.map(({ name }) => name).join(', ');
    throw new UserError(`There is no memory called "${space}". Choose from: ${names}.`);
  }

  /** Returns fewer bytes than were asked for if the space ends first. */
  async read({ space, address, size }: MemoryRange): Promise<Buffer> {
    const end = Math.min(address + size, this.sizeOf(space));
    const parts: Uint8Array[] = [];
    for (let next = address; next < end; next += MAX_READ_BYTES) {
      const range = { space, address: next, size: Math.min(end - next, MAX_READ_BYTES) };
      parts.push((await this.debuggee.service.call('debug.memory', { ...this.at, ...range })).bytes);
    }
    return Buffer.concat(parts);
  }

  async evaluate(expressions: string[]): Promise<WatchValue[]> {
    const values: WatchValue[] = [];
    for (let first = 0; first < expressions.length; first += MAX_WATCHES) {
      const watches = expressions.slice(first, first + MAX_WATCHES);
      values.push(...(await this.debuggee.service.call('debug.state', { ...this.at, watches })).watches);
    }
    return values;
  }

  /** Returns the bytes of the C variable, member or element that an expression names, which a watchpoint covers. */
  async sizeOfVariable(address: string): Promise<number> {
    const { service, target } = this.debuggee;
    const breakpoints = [{ place: { kind: 'watch', space: CPU_SPACE, address, access: 'write' } as const }];
    const [{ places }] = await service.call('debug.checkBreakpoints', { target, breakpoints });
    return Math.max(places, 1);
  }

  locals(moment = this.state.moment): Promise<Locals> {
    return this.debuggee.service.call('debug.locals', { ...this.at, moment });
  }
}
