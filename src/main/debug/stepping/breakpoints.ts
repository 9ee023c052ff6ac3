/** Turns breakpoints, as the user said them, into sites and bus accesses of one build. */
import type { Breakpoint, BreakpointPlace } from '../../../shared/api/debug.ts';
import type { BreakpointStatus } from '../../../shared/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import type { BusObserver } from '../../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { compileExpression, compileMessage, type Evaluate } from '../expression.ts';
import type { Scene } from '../scene.ts';
import { CPU_SPACE, spaceNamed } from '../spaces.ts';

const PORT_SPACE = 'port';

interface Armed {
  /** Into the list that was given. */
  index: number;
  condition: Evaluate | null;
  message: (() => string) | null;
}

interface Watch extends Armed {
  space: string;
  /** A site for the CPU's space, so that mirrors count. */
  first: number;
  size: number;
  access: 'read' | 'write' | 'both';
}

/** The first instruction of each expansion of a line, or of the next line that has any. */
function sitesOfLine({ program }: Scene, file: string, wanted: number): { line: number; sites: Site[] } {
  const map = program.sourceMap;
  const fileIndex = program.sources.findIndex(({ path }) => path === file);
  if (!map || fileIndex < 0) throw new UserError(`${file} is not part of this build.`);
  let best = { line: Infinity, sites: [] as Site[] };
  const seenCalls = new Set<number>();
  for (let span = 0; span < map.spanStart.length; span++) {
    if (!map.spanIsCode[span]) continue;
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
  /** Null with no watchpoints, so that the machine can run unobserved. */
  readonly bus: Partial<BusObserver> | null = null;
  /** What has fired since this was last emptied. */
  readonly fired: { index: number; text: string | null }[] = [];
  /** Turn this off when log lines are only being counted, since formatting them takes most of the time. */
  formatsMessages = true;

  private readonly scene: Scene;
  private readonly bySite = new Map<Site, Armed[]>();
  private readonly byAddress = new Map<number, Armed[]>();
  private readonly watches: Watch[] = [];
  private readonly access = { address: 0, value: 0 };

  /** Only those that `isWanted` are armed, though all keep their index. */
  constructor(scene: Scene, list: Breakpoint[], isWanted: (breakpoint: Breakpoint) => boolean = () => true) {
    this.scene = scene;
    this.statuses = list.map((breakpoint, index) => {
      try {
        return isWanted(breakpoint) ? this.arm(breakpoint, index) : { places: 0 };
      } catch (error) {
        if (error instanceof UserError) return { problem: error.message, places: 0 };
        throw error;
      }
    });
    if (this.watches.length === 0) return;
    const videoNames = scene.rig.machine.videoMemories.map(({ name }) => name);
    this.bus = {
      read: (address, site, value) => this.hear(CPU_SPACE, 'read', site, address, value),
      write: (address, site, value) => this.hear(CPU_SPACE, 'write', site, address, value),
      portRead: (port, value) => this.hear(PORT_SPACE, 'read', port, port, value),
      portWrite: (port, value) => this.hear(PORT_SPACE, 'write', port, port, value),
      videoRead: (memory, offset, value) => this.hear(videoNames[memory], 'read', offset, offset, value),
      videoWrite: (memory, offset, value) => this.hear(videoNames[memory], 'write', offset, offset, value),
    };
  }

  /** Fires the breakpoints on the instruction that the machine is about to run. */
  reach(site: Site): void {
    if (this.bySite.size > 0) this.bySite.get(site)?.forEach((armed) => this.fire(armed));
    if (this.byAddress.size > 0)
      this.byAddress.get(this.scene.rig.machine.pc)?.forEach((armed) => this.fire(armed));
  }

  private fire({ index, condition, message }: Armed): void {
    if (condition?.() === 0) return;
    this.fired.push({ index, text: message && this.formatsMessages ? message() : null });
  }

  private hear(space: string, access: 'read' | 'write', key: number, address: number, value: number): void {
    for (const watch of this.watches) {
      if (key < watch.first || key >= watch.first + watch.size || watch.space !== space) continue;
      if (watch.access !== access && watch.access !== 'both') continue;
      Object.assign(this.access, { address, value });
      this.fire(watch);
    }
  }

  private arm({ place, condition, log }: Breakpoint, index: number): BreakpointStatus {
    const { scene, access } = this;
    const names = new Map<string, Evaluate>();
    if (place.kind === 'watch') names.set('address', () => access.address).set('value', () => access.value);
    const armed = {
      index,
      condition: condition?.trim() ? compileExpression(scene, condition, names) : null,
      message: log ? compileMessage(scene, log, names) : null,
    };
    const add = (table: Map<number, Armed[]>, keys: number[]): BreakpointStatus => {
      for (const key of keys) table.set(key, [...(table.get(key) ?? []), armed]);
      return { places: keys.length };
    };
    if (place.kind === 'watch') return this.armWatch(place, armed);
    if (place.kind === 'address') return add(this.byAddress, [place.address]);
    if (place.kind === 'line') {
      const { line, sites } = sitesOfLine(scene, place.file, place.line);
      return { ...add(this.bySite, sites), line };
    }
    const sites = scene.program.labels.filter(({ name }) => name === place.name).map(({ site }) => site);
    if (sites.length === 0) throw new UserError(`This build has no label "${place.name}".`);
    return add(this.bySite, [...new Set(sites)]);
  }

  private armWatch(place: Extract<BreakpointPlace, { kind: 'watch' }>, armed: Armed): BreakpointStatus {
    const { scene } = this;
    const { machine } = scene.rig;
    const { space, access } = place;
    const address = compileExpression(scene, place.address)();
    const limit = spaceNamed(machine, space === PORT_SPACE ? CPU_SPACE : space).size;
    if (address < 0 || address >= limit) throw new UserError(`${place.address} is outside that memory.`);
    const label = space === CPU_SPACE ? scene.labels.named(place.address.trim()) : undefined;
    const size = place.size ?? (label?.size || 1);
    const site = label && label.site < OUTSIDE_ROM ? label.site : machine.siteOf(address);
    this.watches.push({ ...armed, space, access, size, first: space === CPU_SPACE ? site : address });
    return { places: size };
  }
}
