import type { SourceLocation } from '../../shared/diagnostics.ts';
import { counted, grouped } from '../../shared/format.ts';
import type { GameEvent } from '../../shared/game-events.ts';
import type { RecordedGame } from '../../shared/recording.ts';
import type { RunSettings } from '../../shared/results.ts';
import type { ScriptStepKind } from '../../shared/script-steps.ts';
import { ConsoleLog } from '../emulator/console-log.ts';
import type { Machine } from '../emulator/machine.ts';
import type { Program } from '../program/program.ts';
import { GameRunner } from '../runner/driving/game-runner.ts';
import { GameFailure, type DriverOptions, type ScriptFailure, type ScriptHost } from './driver.ts';
import { addWarnings, GameWarnings } from './game-warnings.ts';
import { MAX_EVENTS, MAX_TEST_FRAMES } from './limits.ts';
import { LiveTrack } from './live-track.ts';
import { mistake } from './mistake.ts';
import { Names } from './names.ts';
import { ReadLog } from './read-log.ts';
import { RegisterFields } from './registers.ts';

/** This says which of the script's functions is running, and so what it may do. */
export type Phase = 'betweenTests' | 'test' | 'check' | 'answer';

const REFUSALS: Record<Exclude<Phase, 'test'>, string> = {
  betweenTests: 'works only in a test or its hooks, since each test finds its game just switched on',
  check:
    "cannot be used in a sweep's check, which may only read. Put it before the sweep, or make a loop of calls",
  answer: "cannot be used in a stub's function, which may only read and write",
};

/** This is the state that all the methods of one `Game` share. */
export class LiveGame {
  readonly program: Program;
  readonly settings: RunSettings;
  readonly host: ScriptHost;
  readonly recorded: RecordedGame;
  readonly isVerdictOnly: boolean;
  readonly runner: GameRunner;
  readonly machine: Machine;
  readonly names: Names;
  readonly fields: RegisterFields;
  readonly reads = new ReadLog();
  phase: Phase = 'betweenTests';
  track = new LiveTrack();
  /** While a sweep runs a case, its events go here and not into the track. */
  caseEvents: GameEvent[] | null = null;
  /** The test fails as a timeout once the runner has run this many cycles in all. */
  deadline = Infinity;
  /** The test has been given the results of this many cycles of checkpoints, which ran before it began. */
  borrowedCycles = 0;
  private warnings: GameWarnings | undefined;
  private readonly consoleLog: ConsoleLog | undefined;
  /** The host is next told of progress once the runner has run this many cycles. */
  private nextProgress = 0;

  constructor(program: Program, settings: RunSettings, host: ScriptHost, options: DriverOptions) {
    this.program = program;
    this.settings = settings;
    this.host = host;
    this.recorded = { settings, checkpoints: [] };
    this.isVerdictOnly = options.isVerdictOnly ?? false;
    this.runner = new GameRunner(
      program,
      settings,
      this.isVerdictOnly ? undefined : (game) => (this.warnings = new GameWarnings(game)),
    );
    this.runner.counts = options.counts;
    this.machine = this.runner.machine;
    this.names = new Names(program, this.runner);
    this.fields = new RegisterFields(this.machine.cpuSpec);
    this.consoleLog = this.isVerdictOnly ? undefined : new ConsoleLog(this.machine);
  }

  /** This is the moment of the replay at which memory is as the script now finds it. */
  get moment(): number {
    const { track } = this;
    return this.phase === 'test' && !track.isInUndoneCase ? track.lastActive : this.machine.cycles;
  }

  /** The cases of a sweep are mostly not in the replay, so the warnings that they raise have no moment. */
  set timesWarnings(isTimed: boolean) {
    if (this.warnings) this.warnings.log.firstCycle = isTimed ? 0 : null;
  }

  /** Throws unless the script may use a method now. Only a test may, unless other phases are listed. */
  allow(method: string, ...others: Phase[]): void {
    const { phase } = this;
    if (phase !== 'test' && !others.includes(phase)) throw mistake(`game.${method} ${REFUSALS[phase]}.`);
    if (this.track.fatal) throw this.rethrow(this.track.fatal.failure, this.track.fatal.moment);
  }

  /** Runs `work` as one step of the script. What a check or a stub's function does is no step. */
  step<Result>(
    kind: ScriptStepKind,
    text: () => string,
    work: (location?: SourceLocation) => Result,
  ): Result {
    if (this.phase !== 'test') return work();
    const { track } = this;
    const location = this.host.currentLine();
    const [before, clock] = [track.lastActive, this.machine.cycles];
    try {
      return work(location);
    } finally {
      const to = track.lastActive;
      const from = to === before ? to : clock;
      if (!this.isVerdictOnly) track.addStep({ kind, text: text(), ...(location && { location }), from, to });
    }
  }

  record(event: GameEvent): void {
    (this.caseEvents ?? this.track.events).push(event);
    this.track.eventCount++;
    if (this.caseEvents) return;
    this.track.lastActive = event.cycle;
    this.track.isInUndoneCase = false;
  }

  /** Gives the machine these buttons, and records those that change. */
  hold(held: readonly string[][]): void {
    const { track, machine } = this;
    held.forEach((buttons, player) => {
      if (buttons.join() === track.held[player].join()) return;
      machine.setButtons(player, buttons);
      this.record({ kind: 'buttons', cycle: machine.cycles, player, buttons });
    });
    track.held = held;
  }

  /** Call this often while the machine runs. It tells the host of progress, and throws once a limit is passed. */
  readonly checkLimits = (): void => {
    const { runner, track } = this;
    if (runner.cyclesRun >= this.nextProgress) {
      this.nextProgress = runner.cyclesRun + runner.frameCycles;
      this.host.progressed();
    }
    if (runner.cyclesRun + this.borrowedCycles > this.deadline)
      throw this.failFatally({ kind: 'timeout', message: 'The test ran past its limit of cycles' });
    if (track.cyclesOutsideSweeps > (MAX_TEST_FRAMES + 1) * runner.frameCycles) {
      const message = `The test ran its game for over ${counted(MAX_TEST_FRAMES, 'frame')}, which is the most that one may`;
      throw this.failFatally({ kind: 'timeout', message });
    }
    if (track.eventCount > MAX_EVENTS) {
      const message = `The test did over ${grouped(MAX_EVENTS)} things to its game, which is the most that one may. A call counts as two. Use a sweep for many calls`;
      throw this.failFatally({ kind: 'timeout', message });
    }
  };

  /** Returns a failure to throw through the script, and keeps its moment for the end of the test. */
  fail(failure: ScriptFailure, moment = this.machine.cycles): GameFailure {
    const location = failure.location ?? this.host.currentLine();
    return this.rethrow({ ...failure, ...(location && { location }) }, moment);
  }

  failFatally(failure: ScriptFailure, moment?: number): GameFailure {
    const error = this.fail(failure, moment);
    this.track.fatal ??= this.track.thrown;
    return error;
  }

  /** Moves the warnings and the console's text so far into the present track. */
  collectMessages(): void {
    addWarnings(this.track.warnings, this.warnings?.log.take() ?? []);
    this.track.consoleText += this.consoleLog?.take().consoleText ?? '';
  }

  private rethrow(failure: ScriptFailure, moment: number): GameFailure {
    this.track.thrown = { failure, moment };
    return new GameFailure(failure);
  }
}
