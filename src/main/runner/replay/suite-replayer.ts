import { UserError } from '../../../shared/diagnostics.ts';
import type { Picture } from '../../../shared/graphics.ts';
import type { SuiteRecording } from '../../../shared/recording.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import type { Program } from '../../program/program.ts';
import { profileSuite, profileTest } from '../profiling/profile-suite.ts';
import { SuiteRun, type Verdict } from '../suite-run.ts';
import { Suite } from '../suite.ts';
import type { Replay, Replayer } from './replay.ts';

/** A ROM needs this many frames to load its font and print its result. */
const FRAMES_TO_SHOW_RESULT = 30;

export function replayOfTest(suite: Suite, { result, span }: Verdict): Replay {
  if (result.unreached) throw new UserError('That test never ran, so there is nothing to step through.');
  if (!span) throw new UserError('That test was skipped. Run it, and then debug it.');
  const { program, labels, owners, library } = suite;
  return {
    program,
    labels,
    owners,
    library,
    harness: suite.createHarness(),
    start: span.start,
    end: span.endCycle,
    result,
    topLevelName: () => result.name,
  };
}

/** Replays an assembly suite. A test starts from the state that those before it left, so they are run first, once. */
export class SuiteReplayer implements Replayer {
  private readonly suite: Suite;
  private readonly verdicts: Verdict[] = [];
  private run?: SuiteRun;

  constructor(program: Program, { settings }: SuiteRecording) {
    this.suite = new Suite(program, settings);
  }

  open(test?: number): Replay {
    return replayOfTest(this.suite, this.verdictOf(test));
  }

  profile(test?: number, rasterFrom?: number): ReturnType<Replayer['profile']> {
    return test === undefined ? profileSuite(this.suite) : profileTest(this.suite, test, rasterFrom);
  }

  /** After a failure, or the last test of a suite that passed, the ROM is left to itself to show its result. */
  screen(test?: number): Picture {
    const { index, result, span } = this.verdictOf(test);
    if (!span) return this.run!.harness.machine.renderScreen();
    const endsPassingSuite =
      index === this.suite.tests.length - 1 && this.verdicts.every((each) => each.result.status === 'passed');
    const frames = result.status === 'failed' || endsPassingSuite ? FRAMES_TO_SHOW_RESULT : 0;
    const harness = this.suite.createHarness();
    harness.restore(span.start);
    harness.runUntil(span.endCycle + frames * cyclesPerFrame(harness.machine.timing));
    return harness.machine.renderScreen();
  }

  private verdictOf(test?: number): Verdict {
    // The clock goes back after each failure, so a whole suite has no one span of time.
    if (test === undefined) throw new UserError('Choose one of the tests of this run.');
    this.run ??= new SuiteRun(this.suite);
    while (this.verdicts.length <= test) {
      const verdict = this.run.next();
      if (!verdict) throw new UserError(`This run has no test number ${test + 1}.`);
      this.verdicts.push(verdict);
    }
    return this.verdicts[test];
  }
}
