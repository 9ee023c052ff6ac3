import { UserError } from '../../../shared/diagnostics.ts';
import { hasRun, type TestResult } from '../../../shared/results.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { timingOf } from '../../emulator/create-machine.ts';
import { ProfileCollector, type Findings, type DetailedProfile } from '../../profile/detailed-profile.ts';
import { NO_TIME, splitDifference } from '../../profile/time-split.ts';
import type { RunObserver } from '../run-observer.ts';
import { SuiteRun } from '../suite-run.ts';
import type { Suite } from '../suite.ts';
import { RoutineObserver } from './routine-observer.ts';
import { classifierOf } from './suite-classifier.ts';

/** Prepares a run of the suite that is watched by the profiler, and then by the observer that `observe` makes. */
function prepare(
  suite: Suite,
  observe: (collector: ProfileCollector, costs: RoutineObserver) => RunObserver,
): { run: SuiteRun; collector: ProfileCollector; costs: RoutineObserver } {
  const { program, settings } = suite;
  const collector = new ProfileCollector(
    program,
    classifierOf(suite),
    timingOf(program.system, settings.region),
    '(test body)',
  );
  let costs!: RoutineObserver;
  const run = new SuiteRun(suite, [
    (context) => (costs = new RoutineObserver(context)),
    () => observe(collector, costs),
  ]);
  return { run, collector, costs };
}

/** Runs every test again. The result's `counts.testsAt` tells which of them reach an instruction. */
export function profileSuite(suite: Suite): DetailedProfile & { tests: TestResult[] } {
  const { run, collector, costs } = prepare(suite, ({ counts }, { profiler }) => ({
    steps: (traceBlock, start, end) => counts.add(traceBlock, start, end, profiler),
    testEnded: (index, result) => void (hasRun(result) && counts.creditTest(index)),
  }));
  costs.profiler.onTime = collector.onTime;
  const { tests } = run.finish();
  const { profiler, routines, macros } = costs;
  const findings = {
    split: profiler.split,
    workSplit: profiler.workSplit,
    idle: profiler.idleCycles,
    routines: routines.rows(),
    macros: macros.rows(),
    frames: null,
  };
  return { ...collector.finish(findings), tests };
}

/** Runs the suite again as far as one test, and records its body. The raster starts at its first frame unless told. */
export function profileTest(suite: Suite, test: number, rasterFrom?: number): DetailedProfile {
  let isInBody = false;
  let found: Findings = {
    split: NO_TIME,
    workSplit: NO_TIME,
    idle: 0,
    routines: [],
    macros: [],
    frames: null,
  };
  let [before, workBefore, idleBefore, firstFrame] = [NO_TIME, NO_TIME, 0, 0];

  const { run, collector } = prepare(suite, (collector, { profiler }) => {
    const frameAt = (moment: number): number =>
      Math.floor(moment / cyclesPerFrame(run.harness.machine.timing));
    function end(): void {
      if (!isInBody) return;
      isInBody = false;
      profiler.onTime = null;
      found = {
        split: splitDifference(profiler.split, before),
        workSplit: splitDifference(profiler.workSplit, workBefore),
        idle: profiler.idleCycles - idleBefore,
        routines: profiler.routines.rows(),
        macros: profiler.macros.rows(),
        frames: { first: firstFrame, last: Math.max(firstFrame, frameAt(run.harness.machine.cycles - 1)) },
      };
    }
    return {
      testStarted(index) {
        if (index !== test) return;
        [isInBody, before, firstFrame] = [true, profiler.split, frameAt(run.harness.machine.cycles)];
        [workBefore, idleBefore] = [profiler.workSplit, profiler.idleCycles];
        collector.logRasterFrom(rasterFrom ?? firstFrame);
        profiler.onTime = collector.onTime;
      },
      steps: (traceBlock, start, end) =>
        void (isInBody && collector.counts.add(traceBlock, start, end, profiler)),
      bodyEnded: end,
      testEnded: end,
    };
  });
  for (let verdict = run.next(); verdict; verdict = run.next()) {
    if (verdict.index === test) return collector.finish(found);
  }
  throw new UserError(`This run has no test number ${test + 1}.`);
}
