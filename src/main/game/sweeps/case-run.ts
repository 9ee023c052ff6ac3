import { isDeepStrictEqual } from 'node:util';
import type { SourceLocation } from '../../../shared/diagnostics.ts';
import type { GameEvent, RoutineCall, StubAnswer, SweepEvent } from '../../../shared/game-events.ts';
import type { SweepCase, SweepSummary } from '../../../shared/script-steps.ts';
import type { Snapshot } from '../../emulator/machine.ts';
import { CALL_ENTRY_CYCLES, sameBeamAfter } from '../../runner/driving/interventions.ts';
import type { RoutineOutcome } from '../../runner/driving/run-routine.ts';
import type { CallResult } from '../api.ts';
import { checkSynchronous } from '../arguments.ts';
import { callResultOf } from '../call-result.ts';
import { enter, failureToReturn, returnLimit } from '../call.ts';
import { GameFailure, type ScriptFailure } from '../driver.ts';
import { blameRead } from '../failures.ts';
import type { LiveGame } from '../live-game.ts';
import type { TimedFailure } from '../live-track.ts';
import { shown } from '../mistake.ts';
import { Histogram } from './histogram.ts';

/** This is a case that the replay will hold. Its moments are those of the run, in which all cases start together. */
interface KeptCase {
  index: number;
  input: Record<string, number>;
  cycles: number;
  events: GameEvent[];
  end: number;
}

/** This is what differs between a sweep and `interruptEverywhere`, for the case that is next. */
export interface CaseSource {
  /** Sets the case's own registers. */
  prepare(): void;
  /** Runs the routine from its first instruction. */
  run(limit: number): RoutineOutcome;
  /** Returns the case's own registers, in an object that nothing else has. */
  input(): Record<string, number>;
  check(result: CallResult): unknown;
}

/**
 * Runs the cases of one call, each from the same state, and keeps nothing of a case unless it is the fastest, the
 * slowest or the first to fail.
 */
export class CaseRun {
  /** The routine starts at this moment in every case. */
  readonly start: number;
  /** No further case should run, because one has not returned. */
  isOver = false;
  private readonly live: LiveGame;
  private readonly name: string;
  private readonly call: RoutineCall;
  private readonly ready: Snapshot;
  private readonly limit: number;
  private readonly histogram = new Histogram();
  private readonly answers: StubAnswer[] = [];
  private readonly stackTraceLimit = Error.stackTraceLimit;
  private count = 0;
  private checked = 0;
  private failedCases = 0;
  private min: KeptCase | undefined;
  private max: KeptCase | undefined;
  private first: (KeptCase & TimedFailure) | undefined;

  constructor(live: LiveGame, name: string, call: RoutineCall) {
    this.live = live;
    this.name = name;
    this.call = call;
    enter(live, call);
    this.start = live.machine.cycles;
    this.ready = live.machine.snapshot();
    this.limit = returnLimit(live);
    live.caseEvents = [];
    live.timesWarnings = false;
  }

  /** This is the index of the first case that failed. */
  get firstFailure(): number | undefined {
    return this.first?.index;
  }

  /** Runs one case. With `isChecked` false it is only a trial, which counts for nothing unless it fails to return. */
  runCase(source: CaseSource, isChecked = true): void {
    const { live } = this;
    const { machine, runner } = live;
    const { interruptCycles } = runner;
    source.prepare();
    const before = machine.readRegisters();
    live.reads.clear();
    runner.startRoutine();
    let cycles = -1;
    try {
      const outcome = source.run(this.limit);
      cycles = machine.cycles - this.start - (runner.interruptCycles - interruptCycles);
      if (outcome !== 'returned') this.failToReturn(source, cycles, outcome);
      else if (isChecked) {
        this.measure(source, cycles);
        const call = {
          before,
          after: machine.readRegisters(),
          cycles,
          start: this.start,
          moment: machine.cycles,
        };
        live.phase = 'check';
        const returned = source.check(callResultOf(call, live.fields, live.reads));
        if (returned !== undefined) this.checkReturned(returned);
      }
    } catch (thrown) {
      // What a stub's function throws, or a limit, leaves the routine halfway.
      if (cycles < 0) this.isOver = true;
      this.fail(source, Math.max(0, cycles), () =>
        blameRead(live, live.host.failureOf(thrown), machine.cycles),
      );
    }
    live.phase = 'test';
    this.count++;
    if (isChecked) this.checked++;
    if (live.caseEvents!.length > 0) this.takeAnswers();
    runner.repeatCall(this.ready);
  }

  /**
   * Gives the game back, and records the kept cases. Returns the figures, or throws the first failure with `details`
   * added to it.
   */
  finish(
    sweep: Pick<SweepEvent, 'values' | 'interrupts'>,
    location: SourceLocation | undefined,
    details: Partial<ScriptFailure> = {},
  ): SweepSummary | undefined {
    const { live, first, failedCases } = this;
    const { min = first, max = first } = this;
    Error.stackTraceLimit = this.stackTraceLimit;
    live.caseEvents = null;
    live.timesWarnings = true;
    live.reads.clear();
    const starts = this.record([min, max, first], sweep, location);
    if (!min || !max) return undefined;
    const caseOf = ({ index, input, cycles }: KeptCase): SweepCase => ({
      input,
      cycles,
      cycle: starts.get(index)!,
    });
    const summary: SweepSummary = {
      ...(sweep.interrupts && { isInterrupts: true }),
      routine: this.name,
      ...(location && { location }),
      cases: this.checked,
      failedCases,
      min: caseOf(min),
      max: caseOf(max),
      ...(first && { firstFailure: caseOf(first) }),
      histogram: this.histogram.bars(),
    };
    live.track.sweeps.push(summary);
    if (!first) return summary;
    const input = sweep.interrupts ? {} : { input: first.input };
    const failure = { ...first.failure, ...input, failedCases, ...details };
    const moment = first.moment - this.start + starts.get(first.index)!;
    const isFatal = live.track.fatal !== undefined || failure.kind === 'crash';
    live.track.fatal = undefined;
    throw isFatal ? live.failFatally(failure, moment) : live.fail(failure, moment);
  }

  /** Any falsy value fails, as `false` does: flags are numbers, so `out.cf && out.a === 1` can come to 0. */
  private checkReturned(returned: unknown): void {
    this.isOver = true;
    checkSynchronous(returned, "A sweep's check");
    this.isOver = false;
    if (!returned)
      throw new GameFailure({ kind: 'assertion', message: `The check returned ${shown(returned)}` });
  }

  private keep(source: CaseSource, cycles: number): KeptCase {
    const { machine, caseEvents } = this.live;
    return {
      index: this.count,
      input: source.input(),
      cycles,
      events: [...caseEvents!],
      end: machine.cycles,
    };
  }

  private measure(source: CaseSource, cycles: number): void {
    this.histogram.add(cycles);
    if (!this.min || cycles < this.min.cycles) this.min = this.keep(source, cycles);
    if (!this.max || cycles > this.max.cycles) this.max = this.keep(source, cycles);
  }

  private failToReturn(
    source: CaseSource,
    cycles: number,
    outcome: Exclude<RoutineOutcome, 'returned'>,
  ): void {
    // Every further case might take as long as this one.
    if (outcome === 'hung') this.isOver = true;
    this.fail(source, cycles, () => failureToReturn(this.live, this.name, outcome));
  }

  private fail(source: CaseSource, cycles: number, describe: () => TimedFailure): void {
    this.failedCases++;
    if (this.first) return;
    this.first = { ...this.keep(source, cycles), ...describe() };
    // Later failures are only counted, and most of what an error costs is its stack trace.
    Error.stackTraceLimit = 0;
  }

  /** Adds what the stubs did in this case to `answers`, where equal answers in a row take the room of one. */
  private takeAnswers(): void {
    const { answers, live } = this;
    let writes: StubAnswer['writes'] = [];
    for (const event of live.caseEvents!.splice(0)) {
      if (event.kind === 'write') writes.push({ address: event.address, bytes: event.bytes });
      if (event.kind !== 'stub') continue;
      const last = answers.at(-1);
      if (last && isDeepStrictEqual([last.writes, last.registers], [writes, event.registers])) last.count++;
      else answers.push({ count: 1, writes, registers: event.registers });
      writes = [];
    }
  }

  /** Lays the kept cases out one after another, and returns the moment at which each one's routine starts. */
  private record(
    cases: (KeptCase | undefined)[],
    sweep: Pick<SweepEvent, 'values' | 'interrupts'>,
    location: SourceLocation | undefined,
  ): Map<number, number> {
    const { live, call } = this;
    const { machine, runner, track } = live;
    // The failing case goes last, so that the replay ends with it.
    const kept = cases.filter(
      (each, at) => each && !cases.slice(at + 1).some((later) => later?.index === each.index),
    ) as KeptCase[];
    const starts = new Map<number, number>();
    let cycle = this.start - CALL_ENTRY_CYCLES;
    for (const { index, input, events, end } of kept) {
      const offset = cycle + CALL_ENTRY_CYCLES - this.start;
      const registers = { ...call.registers, ...input };
      starts.set(index, this.start + offset);
      live.record({ kind: 'call', cycle, ...call, registers, ...(location && { location }) });
      for (const event of events) live.record({ ...event, cycle: event.cycle + offset });
      live.record({ kind: 'undo', cycle: end + offset });
      cycle = sameBeamAfter(machine, cycle, end + offset);
    }
    const { lastActive } = track;
    const replayed = kept.map(({ index, events }) => ({
      index,
      answers: events.filter(({ kind }) => kind === 'stub').length,
    }));
    const stubs = [...runner.stubs.keys()];
    live.record({
      kind: 'sweep',
      cycle,
      call,
      ...sweep,
      cases: this.count,
      replayed,
      stubs,
      answers: this.answers,
    });
    track.lastActive = lastActive;
    track.isInUndoneCase = kept.length > 0;
    runner.dropCall(cycle);
    return starts;
  }
}
