import type { GameEvent, SweepEvent } from '../../../shared/game-events.ts';
import type { RecordedGame, Track } from '../../../shared/recording.ts';
import type { RunSettings } from '../../../shared/results.ts';
import type { TimeListener } from '../../profile/profiler.ts';
import type { SiteCounts } from '../../profile/site-counts.ts';
import type { Program, Site } from '../../program/program.ts';
import { Combinations } from './combinations.ts';
import type { Figures } from './figures.ts';
import { GameRunner, type GameState } from './game-runner.ts';
import { setRegister } from './interventions.ts';
import { hangFramesOf, interruptAfter, runRoutine } from './run-routine.ts';

/** These hear of what a test runs. */
export interface TestListeners {
  counts?: SiteCounts;
  /** Whether `counts` is given what checkpoints run as well. */
  countsCheckpoints?: boolean;
  onTime?: TimeListener;
  /** This takes the place of `onTime` for the cases that are not in the replay, whose moments mean nothing. */
  onUntimed?: TimeListener;
}

/** Runs the recorded tests of one game under the profiler again, with every case of their sweeps and with no script. */
export class RecordedTests {
  readonly runner: GameRunner;
  private readonly settings: RunSettings;
  private readonly listeners: TestListeners;
  private readonly checkpoints = new Map<Track, { state: GameState; sites: Site[] }>();

  constructor(program: Program, settings: RunSettings, listeners: TestListeners = {}) {
    this.runner = new GameRunner(program, settings);
    this.settings = settings;
    this.listeners = listeners;
    this.runner.counts = listeners.counts;
  }

  /** Runs the checkpoints that a test needs, so that `run` measures the test alone. */
  prepare({ events }: Track, game: RecordedGame): void {
    const { runner, listeners, checkpoints } = this;
    for (const event of events) {
      const track = event.kind === 'restore' && game.checkpoints[event.checkpoint];
      if (!track || checkpoints.has(track)) continue;
      this.prepare(track, game);
      runner.counts = listeners.countsCheckpoints ? listeners.counts : undefined;
      this.play(track, game, {});
      checkpoints.set(track, { state: runner.save(), sites: runner.counts?.takeReached() ?? [] });
      runner.counts = listeners.counts;
      runner.takeFigures();
    }
  }

  run(track: Track, game: RecordedGame): Figures {
    this.prepare(track, game);
    this.play(track, game, this.listeners);
    return this.runner.takeFigures();
  }

  private play({ events, end }: Track, game: RecordedGame, { onTime, onUntimed }: TestListeners): void {
    const { runner } = this;
    runner.restore(runner.powerOn);
    for (const event of events) {
      runner.onTime = onTime ?? null;
      this.runTo(event.cycle);
      if (event.kind === 'sweep') runner.onTime = onUntimed ?? null;
      this.apply(event, game);
    }
    runner.onTime = onTime ?? null;
    this.runTo(end);
  }

  private runTo(moment: number): void {
    const { runner } = this;
    while (runner.machine.cycles < moment) runner.advance(moment);
  }

  private apply(event: GameEvent, game: RecordedGame): void {
    const { runner } = this;
    switch (event.kind) {
      case 'buttons':
        return runner.machine.setButtons(event.player, event.buttons);
      case 'write':
        return runner.write(event);
      case 'call':
        runner.beginCall(event);
        return runner.startRoutine();
      case 'return':
        return runner.endCall(event.stackLow);
      case 'undo':
        return runner.endCall();
      case 'interrupt':
        return runner.machine.injectFrameInterrupt();
      case 'stub':
        return runner.answerStub(event.registers);
      case 'restore':
        return this.restore(game.checkpoints[event.checkpoint], event.to);
      case 'sweep':
        return this.sweep(event);
    }
  }

  private restore(checkpoint: Track, to: number): void {
    const { state, sites } = this.checkpoints.get(checkpoint)!;
    this.runner.restore(state, to);
    this.runner.counts?.addReached(sites);
  }

  private sweep({ cycle, call, values, interrupts, cases, replayed, stubs, answers }: SweepEvent): void {
    const { runner } = this;
    const { machine } = runner;
    const queue = answers.values().flatMap(function* (answer) {
      for (let count = 0; count < answer.count; count++) yield answer;
    });
    function answerNext(): Record<string, number> {
      const answer = queue.next().value;
      for (const write of answer?.writes ?? []) runner.write(write);
      return answer?.registers ?? {};
    }
    for (const site of stubs) runner.stopAt(site);
    runner.stubs = new Map(stubs.map((site) => [site, answerNext]));
    runner.beginCall(call);
    const ready = machine.snapshot();
    const limit = ready.cycles + hangFramesOf(this.settings) * runner.frameCycles;
    const combinations = new Combinations(values);
    for (let index = 0; index < cases; index++, combinations.next()) {
      const inReplay = replayed.find((each) => each.index === index);
      for (let count = inReplay?.answers ?? 0; count > 0; count--) queue.next();
      if (inReplay) continue;
      values.forEach(({ register }, at) => setRegister(machine, register, combinations.values[at]));
      runner.startRoutine();
      if (interrupts && index > 0) interruptAfter(runner, interrupts[index - 1]);
      runRoutine(runner, limit, call.isInterruptible ?? false);
      runner.repeatCall(ready);
    }
    runner.dropCall(cycle);
    runner.stubs = new Map();
  }
}
