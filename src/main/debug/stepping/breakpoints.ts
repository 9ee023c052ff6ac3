/**
 * Resolves breakpoints, which are given as lines, labels and expressions, to the sites and bus accesses of one build.
 */
import type { Breakpoint, BreakpointPlace } from '../../../shared/api/debug.ts';
import type { BreakpointStatus } from '../../../shared/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import type { BusObserver } from '../../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { compileExpression, compileMessage, compileOperand, type Evaluate } from '../expression.ts';
import type { Replay } from '../../runner/replay/replay.ts';
import { CPU_SPACE, spaceNamed } from '../spaces.ts';

const PORT_SPACE = 'port';

interface ArmedBreakpoint {
  /** This is the breakpoint's index in the list that the request gave. */
  index: number;
  condition: Evaluate | null;
  message: (() => string) | null;
}

interface Watchpoint extends ArmedBreakpoint {
  space: string;
  /** In the CPU's space this is a site and not an address, so that accesses through a mirror count too. */
  first: number;
  size: number;
  access: 'read' | 'write' | 'both';
}

/**
 * Finds the first instruction of each expansion of a line, or of the next line that has any code. A compiler may
 * scatter a line, and then each of its runs counts.
 */
function sitesOfLine({ program }: Replay, file: string, wanted: number): { line: number; sites: Site[] } {
  const map = program.sourceMap;
  const fileIndex = program.sources.findIndex(({ path }) => path === file);
  if (!map || fileIndex < 0) throw new UserError(`${file} is not part of this build.`);
  const { isCompiled } = program.sources[fileIndex];
  let best = { line: Infinity, sites: [] as Site[] };
  const seenCalls = new Set<number>();
  for (let span = 0; span < map.spanStart.length; span++) {
    if (!map.spanIsCode[span]) continue;
    if (isCompiled && map.spanFrame[span] === map.spanFrame[span - 1]) continue;
    for (let frame = map.spanFrame[span]; frame !== NO_FRAME; frame = map.frameCaller[frame]) {
      const line = map.frameLine[frame];
      if (map.frameFile[frame] !== fileIndex || line < wanted || line > best.line || seenCalls.has(frame))
        continue;
      if (frame !== map.spanFrame[span]) seenCalls.add(frame);
      if (line < best.line) best = { line, sites: [] };
      best.sites.push(map.spanStart[span]);
    }
  }
  if (best.sites.length === 0) throw new UserError('There is no code at or after this line in this build.');
  return best;
}

export class Breakpoints {
  readonly statuses: BreakpointStatus[];
  /** This is null when there are no watchpoints, so that the machine can run without a bus observer. */
  readonly bus: Partial<BusObserver> | null = null;
  /** Breakpoints are added here as they fire. The caller empties the list. */
  readonly fired: { index: number; text: string | null }[] = [];
  /** Turn this off when log lines are only being counted, to save formatting text that nobody will see. */
  formatsMessages = true;

  private readonly replay: Replay;
  private readonly bySite = new Map<Site, ArmedBreakpoint[]>();
  private readonly byAddress = new Map<number, ArmedBreakpoint[]>();
  private readonly watches: Watchpoint[] = [];
  private readonly access = { address: 0, value: 0 };

  /** Arms only the breakpoints that `isWanted` accepts. All of them keep their index in `list`. */
  constructor(
    replay: Replay,
    list: Breakpoint[],
    isWanted: (breakpoint: Breakpoint) => boolean = () => true,
  ) {
    this.replay = replay;
    this.statuses = list.map((breakpoint, index) => {
      try {
        return isWanted(breakpoint) ? this.arm(breakpoint, index) : { places: 0 };
      } catch (error) {
        if (error instanceof UserError) return { problem: error.message, places: 0 };
        throw error;
      }
    });
    if (this.watches.length === 0) return;
    const videoNames = replay.harness.machine.videoMemories.map(({ name }) => name);
    this.bus = {
      read: (address, site, value) => this.onAccess(CPU_SPACE, 'read', site, address, value),
      write: (address, site, value) => this.onAccess(CPU_SPACE, 'write', site, address, value),
      portRead: (port, value) => this.onAccess(PORT_SPACE, 'read', port, port, value),
      portWrite: (port, value) => this.onAccess(PORT_SPACE, 'write', port, port, value),
      videoRead: (memory, offset, value) => this.onAccess(videoNames[memory], 'read', offset, offset, value),
      videoWrite: (memory, offset, value) =>
        this.onAccess(videoNames[memory], 'write', offset, offset, value),
    };
  }

  /** Fires the breakpoints on the instruction that the machine is about to run. */
  checkInstruction(site: Site): void {
    if (this.bySite.size > 0) this.bySite.get(site)?.forEach((armed) => this.fire(armed));
    if (this.byAddress.size > 0)
      this.byAddress.get(this.replay.harness.machine.pc)?.forEach((armed) => this.fire(armed));
  }

  private fire({ index, condition, message }: ArmedBreakpoint): void {
    if (condition?.() === 0) return;
    this.fired.push({ index, text: message && this.formatsMessages ? message() : null });
  }

  private onAccess(
    space: string,
    access: 'read' | 'write',
    key: number,
    address: number,
    value: number,
  ): void {
    for (const watch of this.watches) {
      if (key < watch.first || key >= watch.first + watch.size || watch.space !== space) continue;
      if (watch.access !== access && watch.access !== 'both') continue;
      Object.assign(this.access, { address, value });
      this.fire(watch);
    }
  }

  private arm({ place, condition, log }: Breakpoint, index: number): BreakpointStatus {
    const { replay, access } = this;
    const names = new Map<string, Evaluate>();
    if (place.kind === 'watch') names.set('address', () => access.address).set('value', () => access.value);
    const armed = {
      index,
      condition: condition?.trim() ? compileExpression(replay, condition, names) : null,
      message: log ? compileMessage(replay, log, names) : null,
    };
    const add = (table: Map<number, ArmedBreakpoint[]>, keys: number[]): BreakpointStatus => {
      for (const key of keys) table.set(key, [...(table.get(key) ?? []), armed]);
      return { places: keys.length };
    };
    if (place.kind === 'watch') return this.armWatch(place, armed);
    if (place.kind === 'address') return add(this.byAddress, [place.address]);
    if (place.kind === 'line') {
      const { line, sites } = sitesOfLine(replay, place.file, place.line);
      return { ...add(this.bySite, sites), line };
    }
    const sites = replay.program.labels
      .filter(({ name, linkerName }) => name === place.name || linkerName === place.name)
      .map(({ site }) => site);
    if (sites.length === 0) throw new UserError(`This build has no label "${place.name}".`);
    return add(this.bySite, [...new Set(sites)]);
  }

  private armWatch(
    place: Extract<BreakpointPlace, { kind: 'watch' }>,
    armed: ArmedBreakpoint,
  ): BreakpointStatus {
    const { replay } = this;
    const { machine } = replay.harness;
    const { space, access } = place;
    const { evaluate, variable } = compileOperand(replay, place.address);
    const address = evaluate();
    const limit = spaceNamed(machine, space === PORT_SPACE ? CPU_SPACE : space).size;
    if (address < 0 || address >= limit) throw new UserError(`${place.address} is outside that memory.`);
    const label = space === CPU_SPACE ? replay.labels.named(place.address.trim()) : undefined;
    const size = place.size ?? ((space === CPU_SPACE && variable?.type.size) || label?.size || 1);
    const site = label && label.site < OUTSIDE_ROM ? label.site : machine.siteOf(address);
    this.watches.push({ ...armed, space, access, size, first: space === CPU_SPACE ? site : address });
    return { places: size };
  }
}
