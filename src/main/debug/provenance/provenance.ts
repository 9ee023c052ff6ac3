/** Answers "Who wrote this?" by walking back through the steps before a moment. */
import type { ValueSubject } from '../../../shared/api/debug.ts';
import type { Execution, Moment, Provenance } from '../../../shared/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import type { Place, RegisterByte } from '../../emulator/data-flow.ts';
import type { Machine } from '../../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import { Owner } from '../../runner/code-owners.ts';
import { executionAt } from '../places.ts';
import type { Playhead } from '../playhead.ts';
import { readRegisterByte, registerBytes } from '../registers.ts';
import { CPU_SPACE, spaceNamed } from '../spaces.ts';
import { undoingJumps } from './script-trace.ts';
import { historyBefore, type TracedStep } from './trace.ts';

const MAX_UPSTREAM = 4;

/** A cell is some bits of one byte, in a register or in memory. */
interface Cell {
  place: RegisterByte | Site;
  mask: number;
}

interface Origin {
  writer: Moment | null;
  /** This is set if the writer is a game test's script. */
  script?: Execution;
  arrival?: Moment;
  /** If the writer only copied the value, this is where it copied it from. */
  source?: Cell['place'];
}

/**
 * Returns the place that the step copied the cell's value from, null if the step computed it, or undefined if the step
 * left it alone.
 */
function sourceOf(step: TracedStep, place: Cell['place'], mask: number): Cell['place'] | null | undefined {
  let to: Place = place;
  if (typeof place === 'number') {
    if (place < step.lowestWritten || place > step.highestWritten) return undefined;
    to = place - step.lowestWritten;
  } else if (place.startsWith('sp:')) return step.movesStack ? null : undefined;
  else if (place.startsWith('pc:')) return null;
  for (const { to: destination, from } of step.dataFlow.copies) {
    if (destination !== to) continue;
    if (typeof from !== 'number') return from;
    return step.lowestRead >= OUTSIDE_ROM && step.lowestRead < Infinity ? step.lowestRead + from : null;
  }
  return typeof place === 'number' || (step.dataFlow.writes.get(place) ?? 0) & mask ? null : undefined;
}

function valueAt(playhead: Playhead, moment: Moment, place: Cell['place']): number {
  playhead.seek(moment);
  const { machine } = playhead;
  return typeof place === 'number' ? machine.peek(place - OUTSIDE_ROM) : readRegisterByte(machine, place);
}

/**
 * The test library is a black box: a value that is the same on both sides of it passed through, and any other was
 * written by the user's line that went in. A value that the library only saved and restored is followed as usual.
 */
function findOrigin(playhead: Playhead, moment: Moment, { place: home, mask }: Cell): Origin {
  let place = home;
  let arrival: Moment | undefined;
  /** While the walk is inside the library, this holds the search's state at the library's exit. */
  let exit: { moment: Moment; place: Cell['place']; arrival?: Moment } | null = null;
  let libraryWriter: Moment | null = null;
  /** The steps from this moment on were undone, as far as `place` goes. */
  let undoneFrom = Infinity;
  for (const step of historyBefore(playhead, moment)) {
    // A script's write at the moment of a call was made before it.
    if (step.moment > undoneFrom || (step.moment === undoneFrom && !('isWrite' in step))) continue;
    if ('writes' in step) {
      if (step.writes(place, mask)) return { writer: step.moment, script: step.execution, arrival };
      undoneFrom = step.restores(place) ?? undoneFrom;
      continue;
    }
    if (step.owner === Owner.library) exit ??= { moment: step.end, place, arrival };
    else if (exit) {
      const hasMoved = place !== exit.place && typeof place === typeof exit.place;
      if (libraryWriter !== null || hasMoved) {
        // A macro's call belongs to what it calls.
        const entry = step.owner === Owner.inline ? step.moment : step.end;
        const change = valueAt(playhead, entry, exit.place) ^ valueAt(playhead, exit.moment, exit.place);
        ({ place, arrival } = exit);
        if (change & mask)
          return {
            writer: step.owner === Owner.inline ? step.moment : (libraryWriter ?? step.moment),
            arrival,
          };
      }
      exit = libraryWriter = null;
    }
    if (libraryWriter !== null) continue;

    const source = sourceOf(step, place, mask);
    if (source === undefined) continue;
    // When the question is about a byte of the stack, the push itself is the answer.
    if (source !== null && step.dataFlow.savesOrRestores && !(place === home && typeof home === 'number')) {
      if (place === home) arrival = step.moment;
      place = source;
      if (place === home) arrival = undefined;
    } else if (step.owner === Owner.library) libraryWriter = step.moment;
    else return { writer: step.moment, arrival, ...(source !== null && { source }) };
  }
  return { writer: libraryWriter, arrival };
}

/** Given several cells, this reports on the one that got its value last. */
export function provenanceOf(playhead: Playhead, moment: Moment, cells: Cell[]): Provenance {
  const recency = ({ arrival, writer }: Origin): number => arrival ?? writer ?? -1;
  const [found] = cells
    .map((cell) => ({ ...findOrigin(playhead, moment, cell), mask: cell.mask }))
    .sort((a, b) => recency(b) - recency(a));
  const upstream: Execution[] = [];
  for (let link: Origin = found; link.source !== undefined && upstream.length < MAX_UPSTREAM;) {
    link = findOrigin(playhead, link.writer!, { place: link.source, mask: found.mask });
    if (link.writer !== null) upstream.push(link.script ?? executionAt(playhead, link.writer));
  }
  return {
    writer: found.writer === null ? null : (found.script ?? executionAt(playhead, found.writer)),
    ...(found.arrival !== undefined && { arrival: executionAt(playhead, found.arrival) }),
    upstream,
  };
}

/** Returns the subject's cells, least significant first. `size` is the length in bytes of a number in memory. */
export function cellsOf(machine: Machine, subject: ValueSubject, size = 1): Cell[] {
  const { cpuSpec } = machine;
  if (subject.kind === 'memory') {
    const cells = Array.from({ length: size }, (_, offset) => ({
      place: machine.siteOf(subject.address + offset),
      mask: 0xff,
    }));
    return cpuSpec.bigEndian ? cells.reverse() : cells;
  }
  const flag =
    subject.kind === 'flag'
      ? cpuSpec.flags.find(({ name }) => name === subject.name.toUpperCase())
      : undefined;
  if (flag)
    return [{ place: registerBytes(cpuSpec, flag.register)[flag.bit >> 3], mask: 1 << (flag.bit & 7) }];
  const places = subject.kind === 'register' ? registerBytes(cpuSpec, subject.name.toLowerCase()) : [];
  if (places.length === 0)
    throw new UserError(`The ${cpuSpec.name} has no ${subject.kind} "${subject.name}".`);
  return places.map((place) => ({ place, mask: 0xff }));
}

function lastVideoWrite(playhead: Playhead, moment: Moment, memory: number, offset: number): Moment | null {
  let found: Moment | null = null;
  let current = 0;
  const videoWrite = (written: number, at: number): void => {
    if (written === memory && at === offset) found = current;
  };
  const jumps = undoingJumps(playhead.replay);
  for (let to = moment; to > playhead.start && found === null;) {
    const jump = jumps.findLast((each) => each.to <= to);
    if (jump?.to === to) {
      to = jump.backTo;
      continue;
    }
    const from = Math.max(playhead.keyMomentBefore(to), jump?.to ?? 0);
    playhead.listen(from, { videoWrite }, () => {
      for (current = playhead.moment; current < to; current = playhead.moment) playhead.step();
    });
    to = from;
  }
  return found;
}

export function whoWrote(playhead: Playhead, wanted: Moment, subject: ValueSubject): Provenance {
  const { machine } = playhead;
  const moment = playhead.seek(wanted);
  if (subject.kind === 'memory' && (subject.space ?? CPU_SPACE) !== CPU_SPACE) {
    const memory = machine.videoMemories.indexOf(spaceNamed(machine, subject.space!));
    const found = lastVideoWrite(playhead, moment, memory, subject.address);
    return { writer: found === null ? null : executionAt(playhead, found), upstream: [] };
  }
  // A write to ROM changes nothing.
  const cells = cellsOf(machine, subject).filter(
    ({ place }) => typeof place !== 'number' || place >= OUTSIDE_ROM,
  );
  return cells.length > 0 ? provenanceOf(playhead, moment, cells) : { writer: null, upstream: [] };
}
