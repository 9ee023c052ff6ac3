/** What the panels show of one moment. */
import type {
  DisassemblyLine,
  MemoryView,
  MockCalls,
  Moment,
  MomentState,
  WatchValue,
} from '../../shared/debug.ts';
import { UserError } from '../../shared/diagnostics.ts';
import { Owner } from '../runner/code-owners.ts';
import { compileExpression } from './expression.ts';
import { callStackOf, executionAt, instructionAt, placeOf } from './places.ts';
import type { Playhead } from './playhead.ts';
import { readRegisters } from './registers.ts';
import type { Scene } from './scene.ts';
import { CPU_SPACE, spaceNamed } from './spaces.ts';

const MOCK_CALLS_SHOWN = 100;
/** Bytes to go back for each instruction wanted before an address. */
const BYTES_BACK = 4;

function evaluateWatch(scene: Scene, text: string): WatchValue {
  try {
    return { value: compileExpression(scene, text)() };
  } catch (error) {
    if (error instanceof UserError) return { error: error.message };
    throw error;
  }
}

export function stateAt(playhead: Playhead, wanted: Moment, watches: string[] = []): MomentState {
  const instruction = executionAt(playhead, wanted);
  const { machine, scene, moment, site } = playhead;
  const { sources } = scene.owners;
  const { cyclesPerLine, linesPerFrame } = machine.timing;
  const lines = Math.floor(moment / cyclesPerLine);
  const sourceFrame = sources.frameAt(site);
  const registers = readRegisters(machine);
  const flags = machine.cpuSpec.flags.map(({ name, register, bit }) => [
    name,
    ((registers[register] >> bit) & 1) === 1,
  ]);
  return {
    moment,
    frame: Math.floor(lines / linesPerFrame),
    scanline: lines % linesPerFrame,
    instruction,
    innermostLocation: sources.locationOf(sourceFrame),
    macroStack: sources.macroStack(sourceFrame),
    registers,
    flags: Object.fromEntries(flags),
    interruptsEnabled: machine.interruptsEnabled,
    halted: machine.halted,
    callStack: callStackOf(playhead),
    watches: watches.map((text) => evaluateWatch(scene, text)),
  };
}

function listFrom(
  scene: Scene,
  first: number,
  goesOn: (address: number, count: number) => boolean,
): DisassemblyLine[] {
  const { machine } = scene.rig;
  const lines: DisassemblyLine[] = [];
  for (let address = first; address < 2 ** machine.cpuSpec.addressBits && goesOn(address, lines.length);) {
    const { text, length, cycles, cyclesTaken } = instructionAt(scene, address);
    const site = machine.siteOf(address);
    lines.push({
      address,
      bytes: Array.from({ length }, (_, offset) => machine.peek(address + offset)),
      text,
      cycles,
      cyclesTaken,
      label: scene.labels.at(site)?.name,
      location: placeOf(scene, site).location,
      isLibrary: scene.owners.ownerOf(site) !== Owner.user,
    });
    address += length;
  }
  return lines;
}

/** Code cannot be read backwards, so this takes the earliest start from which decoding lands on the address. */
function listUpTo(scene: Scene, earliest: number, address: number): DisassemblyLine[] {
  const startingAt = (first: number): DisassemblyLine[] => listFrom(scene, first, (next) => next < address);
  for (let first = earliest; first < address; first++) {
    const lines = startingAt(first);
    const last = lines.at(-1);
    if (last && last.address + last.bytes.length === address) return lines;
  }
  // None does after some data, such as a test's name, whose end would swallow the instruction's first bytes.
  return startingAt(earliest).map((line) => {
    const room = address - line.address;
    if (line.bytes.length <= room) return line;
    return { ...line, bytes: line.bytes.slice(0, room), text: '; data', cycles: 0, cyclesTaken: undefined };
  });
}

export function disassemble(
  { scene }: Playhead,
  address: number,
  before: number,
  count: number,
): DisassemblyLine[] {
  const leading = listUpTo(scene, Math.max(0, address - before * BYTES_BACK), address).slice(-before);
  return [...leading, ...listFrom(scene, address, (_, listed) => listed < count)];
}

export function memoryAt(
  playhead: Playhead,
  request: { moment: Moment; space: string; address: number; size: number; against?: Moment },
): MemoryView {
  const { machine, scene } = playhead;
  const { address, against } = request;
  const space = spaceNamed(machine, request.space);
  const length = Math.max(0, Math.min(request.size, space.size - address));
  const read = (moment: Moment): Uint8Array => {
    playhead.seek(moment);
    return Uint8Array.from({ length }, (_, offset) => space.peek(address + offset));
  };
  const previous = against === undefined ? undefined : read(against);
  const bytes = read(request.moment);
  const symbols: MemoryView['symbols'] = [];
  for (let offset = 0; offset < length && space.name === CPU_SPACE; offset++) {
    const site = machine.siteOf(address + offset);
    const label = offset === 0 ? scene.labels.containing(site) : scene.labels.at(site);
    if (label)
      symbols.push({ name: label.name, address: address + offset - (site - label.site), size: label.size });
  }
  return { address, bytes, ...(previous && { previous }), symbols };
}

/** When each mock was entered, in the order of `TestLibrary.mocks`. */
export function findMockEntries(playhead: Playhead): Moment[][] {
  const mocks = playhead.scene.library?.mocks ?? [];
  const entries = new Map(mocks.map(({ site }) => [site, [] as Moment[]]));
  const firstMock = Math.min(...entries.keys());
  playhead.seek(playhead.start);
  while (mocks.length > 0 && playhead.moment < playhead.end) {
    playhead.step();
    if (playhead.site >= firstMock && !playhead.isResuming) entries.get(playhead.site)?.push(playhead.moment);
  }
  return [...entries.values()];
}

export function mocksAt(playhead: Playhead, entries: Moment[][], until: Moment): MockCalls[] {
  const { scene, machine } = playhead;
  return entries.map((moments, index) => {
    const past = moments.filter((moment) => moment <= until);
    const calls = past.slice(-MOCK_CALLS_SHOWN).map((moment) => {
      playhead.seek(moment);
      return { moment, caller: placeOf(scene, playhead.previousSite), registers: readRegisters(machine) };
    });
    return { name: scene.library!.mocks[index].name, count: past.length, calls };
  });
}
