import { UserError } from '../../../shared/diagnostics.ts';
import type { TimeSplit } from '../../../shared/profile.ts';
import { hasRun, type TestResult } from '../../../shared/results.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { timingOf } from '../../emulator/create-machine.ts';
import { Recorder, type Findings, type Recording } from '../../profile/recording.ts';
import type { RunObserver } from '../run-observer.ts';
import { SuiteRun } from '../suite-run.ts';
import type { Suite } from '../suite.ts';
import { RoutineObserver } from './routine-observer.ts';
import { territoryOf } from './territory.ts';

const NO_TIME: TimeSplit = { routines: 0, topLevel: 0, library: 0, interrupts: 0 };

/** A run of the suite, watched by the profiler and then by what `observe` makes. */
function prepare(
  suite: Suite,
  observe: (recorder: Recorder, costs: RoutineObserver) => RunObserver,
): { run: SuiteRun; recorder: Recorder; costs: RoutineObserver } {
  const { program, settings } = suite;
  const recorder = new Recorder(
    program,
    territoryOf(suite),
    timingOf(program.system, settings.region),
    '(test body)',
  );
  let costs!: RoutineObserver;
  const run = new SuiteRun(suite, [
    (context) => (costs = new RoutineObserver(context)),
    () => observe(recorder, costs),
  ]);
  return { run, recorder, costs };
}

/** Runs every test again. `counts.testsAt` of the recording tells which of them reach an instruction. */
export function recordSuite(suite: Suite): Recording & { tests: TestResult[] } {
  const { run, recorder, costs } = prepare(suite, ({ counts }, { profiler }) => ({
    steps: (stretch, start, end) => counts.add(stretch, start, end, profiler),
    testEnded: (index, result) => void (hasRun(result) && counts.creditTest(index)),
  }));
  costs.profiler.onTime = recorder.onTime;
  const { tests } = run.finish();
  const { profiler, routines, macros } = costs;
  const findings = {
    split: profiler.split,
    idle: profiler.idleCycles,
    routines: routines.rows(),
    macros: macros.rows(),
    frames: null,
  };
  return { ...recorder.finish(findings), tests };
}

/** Runs the suite again as far as one test, and records its body. The raster starts at its first frame unless told. */
export function recordTest(suite: Suite, test: number, rasterFrom?: number): Recording {
  let isInBody = false;
  let found: Findings = { split: NO_TIME, idle: 0, routines: [], macros: [], frames: null };
  let [before, idleBefore, firstFrame] = [NO_TIME, 0, 0];

  const { run, recorder } = prepare(suite, (recorder, { profiler }) => {
    const frameAt = (moment: number): number => Math.floor(moment / cyclesPerFrame(run.rig.machine.timing));
    function end(): void {
      if (!isInBody) return;
      isInBody = false;
      profiler.onTime = null;
      found = {
        split: difference(profiler.split, before),
        idle: profiler.idleCycles - idleBefore,
        routines: profiler.routines.rows(),
        macros: profiler.macros.rows(),
        frames: { first: firstFrame, last: Math.max(firstFrame, frameAt(run.rig.machine.cycles - 1)) },
      };
    }
    return {
      testStarted(index) {
        if (index !== test) return;
        [isInBody, before, firstFrame] = [true, profiler.split, frameAt(run.rig.machine.cycles)];
        idleBefore = profiler.idleCycles;
        recorder.logRasterFrom(rasterFrom ?? firstFrame);
        profiler.onTime = recorder.onTime;
      },
      steps: (stretch, start, end) => void (isInBody && recorder.counts.add(stretch, start, end, profiler)),
      bodyEnded: end,
      testEnded: end,
    };
  });
  for (let verdict = run.next(); verdict; verdict = run.next()) {
    if (verdict.index === test) return recorder.finish(found);
  }
  throw new UserError(`This run has no test number ${test + 1}.`);
}

function difference(after: TimeSplit, before: TimeSplit): TimeSplit {
  return {
    routines: after.routines - before.routines,
    topLevel: after.topLevel - before.topLevel,
    library: after.library - before.library,
    interrupts: after.interrupts - before.interrupts,
  };
}
