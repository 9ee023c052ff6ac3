import { UserError } from '../../../shared/diagnostics.ts';
import type { RunSettings, TestResult } from '../../../shared/results.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { createMachine } from '../../emulator/create-machine.ts';
import { RoutineIndex } from '../../profile/routine-index.ts';
import { SourceText } from '../../profile/source-text.ts';
import { ALL_USER_CODE } from '../../profile/code-classifier.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program, Site } from '../../program/program.ts';
import { CodeOwners } from '../code-owners.ts';
import type { TestLibrary } from '../libraries/test-library.ts';
import { Harness, type HarnessSnapshot } from '../harness.ts';
import type { Verdict } from '../suite-run.ts';
import type { Suite } from '../suite.ts';

/** A stretch of execution that can be replayed, and what is known of its code. */
export interface Replay {
  program: Program;
  labels: LabelIndex;
  owners: CodeOwners;
  library: TestLibrary | null;
  /** The replay's own. */
  harness: Harness;
  start: HarnessSnapshot;
  /** On an instruction boundary. */
  end: number;
  result: TestResult | null;
  /** What to call the code at this site when no call is open. */
  topLevelName(site: Site): string;
}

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

/** From power-on. All the code counts as the user's. */
export function replayOfFrames(program: Program, { region }: RunSettings, frames: number): Replay {
  const harness = new Harness(createMachine(program, region));
  const start = harness.snapshot();
  harness.runUntil(frames * cyclesPerFrame(harness.machine.timing));
  const [labels, owners] = [new LabelIndex(program), new CodeOwners(program, null)];
  const routines = new RoutineIndex(program, labels, ALL_USER_CODE, new SourceText(program));
  // A program reaches its main loop by jumps, which open no frame.
  const topLevelName = (site: Site): string => routines.around(site)?.name ?? 'reset';
  return {
    program,
    labels,
    owners,
    library: null,
    harness,
    start,
    end: harness.machine.cycles,
    result: null,
    topLevelName,
  };
}
