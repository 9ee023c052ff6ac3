/** Runs a passed and a failed test side by side, line against line, and follows each edit's effects. */
import type { Both } from '../../../../shared/changes.ts';
import type { Failure } from '../../../../shared/results.ts';
import type { Machine } from '../../../emulator/machine.ts';
import type { MomentMap } from '../moment-map.ts';
import type { Cells } from './cells.ts';
import { Differences, SIDES, type Shared } from './differences.ts';
import { NO_ORIGINS, type Origins } from './findings.ts';
import { followGap, type SharedStep } from './gap.ts';
import type { Step, StepStream, Thread } from './step-stream.ts';

/** Runs that have not met again within this many steps count as apart for good. */
const MAX_GAP = 20_000;

/** Returns how many steps each run must take until both are at the same line, with the fewest steps in all. */
function findMeeting(streams: Both<StepStream>, thread: Thread): Both<number> | null {
  const seen = { passed: new Map<string, number>(), failed: new Map<string, number>() };
  let best: Both<number> | null = null;
  for (let offset = 0; offset < (best ? best.passed + best.failed : MAX_GAP); offset++) {
    const keys = SIDES.map((side) => streams[side].peek(thread, offset)?.code.key);
    if (keys.every((key) => key === undefined)) break;
    for (const [index, key] of keys.entries()) {
      if (key === undefined || seen[SIDES[index]].has(key)) continue;
      seen[SIDES[index]].set(key, offset);
      const [passed, failed] = [seen.passed.get(key) ?? Infinity, seen.failed.get(key) ?? Infinity];
      if (passed + failed < (best ? best.passed + best.failed : Infinity)) best = { passed, failed };
    }
  }
  return best;
}

export class Lockstep {
  private readonly moments: MomentMap;
  private readonly streams: Both<StepStream>;
  private readonly shared: Shared;
  private readonly differences: Record<Thread, Differences>;
  private readonly previous: Partial<Record<Thread, SharedStep>> = {};
  /** If the failed run ended in a loop, this is the passed run's next round of it. */
  private nextRound: Step[] = [];

  constructor(streams: Both<StepStream>, shared: Shared, moments: MomentMap) {
    this.moments = moments;
    this.streams = streams;
    this.shared = shared;
    this.differences = { main: new Differences(shared), interrupt: new Differences(shared) };
  }

  /** Goes on until the failed run ends, the runs part for good, or a stream has used up its steps. */
  run(): void {
    const { streams } = this;
    for (;;) {
      const thread = streams.failed.nextThread() ?? 'main';
      const [passed, failed] = [streams.passed.peek(thread), streams.failed.peek(thread)];
      if (passed && failed && passed.code.key === failed.code.key)
        this.takeShared(thread, { passed, failed });
      // The passed run may have been over before this interrupt came.
      else if (!passed && thread === 'interrupt') streams.failed.take(thread, 1);
      else if (!this.crossGap(thread, passed, failed)) return;
    }
  }

  /** Notes the differences that are left when the runs end, and those of them that the failed assertion looked at. */
  noteOutcome(failure: Failure | undefined, cells: Cells, machine: Machine): void {
    const { findings, memory } = this.shared;
    for (const origins of memory.lasting) findings.note('memory', origins);
    const { registers } = this.differences.main;
    for (const [{ isFlag }, origins] of registers) findings.note(isFlag ? 'flag' : 'register', origins);
    // A run that is stuck in a loop takes no wrong branch. It lacks a change that would have led the other run on.
    if (failure?.kind === 'timeout')
      for (const cell of this.nextRound.flatMap(({ code }) => [...code.reads, ...code.addressReads]))
        findings.note('branch', registers.get(cell) ?? NO_ORIGINS);
    const { subject, clobbers = [] } = failure ?? {};
    const checked = [
      ...clobbers.flatMap(({ register }) => cells.ofRegister(register)),
      ...(subject?.kind === 'register' ? cells.ofRegister(subject.name) : []),
      ...(subject?.kind === 'flag' ? cells.ofFlag(subject.name) : []),
    ].map((cell): Origins => registers.get(cell) ?? NO_ORIGINS);
    if (subject?.kind === 'memory')
      for (let offset = 0; offset < subject.bits / 8; offset++)
        checked.push(memory.originsAt(machine.siteOf(subject.address + offset)));
    for (const origins of checked) findings.note('failure', origins);
  }

  private takeShared(thread: Thread, steps: Both<Step>): void {
    for (const side of SIDES) this.streams[side].take(thread, 1);
    this.moments.add(steps);
    this.previous[thread] = { ...steps, origins: this.differences[thread].follow(steps) };
  }

  /** Returns whether the comparison can go on. */
  private crossGap(thread: Thread, passed: Step | undefined, failed: Step | undefined): boolean {
    const { streams, shared } = this;
    if ((!passed && !streams.passed.hasEnded) || (!failed && !streams.failed.hasEnded)) return false;
    const previous = this.previous[thread];
    const lengths = findMeeting(streams, thread);
    const steps = {
      passed: streams.passed.take(thread, lengths?.passed ?? MAX_GAP),
      failed: streams.failed.take(thread, lengths?.failed ?? MAX_GAP),
    };
    const start = {
      passed: (passed ?? previous?.passed)?.moment ?? 0,
      failed: (failed ?? previous?.failed)?.moment ?? 0,
    };
    const next = lengths
      ? { passed: streams.passed.peek(thread)!, failed: streams.failed.peek(thread)! }
      : undefined;
    const cause = followGap({ steps, start, previous, next }, this.differences[thread], shared);
    if (next || thread === 'interrupt') return true;
    shared.findings.note('failure', cause);
    const round = steps.passed.findIndex(({ code }) => code === previous?.passed.code) + 1;
    if (cause.length === 0) this.nextRound = steps.passed.slice(0, round);
    return false;
  }
}
