import { UserError } from '../../shared/diagnostics.ts';
import type { RunSettings, TestResult } from '../../shared/results.ts';
import { cyclesPerFrame } from '../../shared/systems.ts';
import { createMachine } from '../emulator/create-machine.ts';
import { RoutineIndex } from '../profile/routine-index.ts';
import { SourceText } from '../profile/source-text.ts';
import { ALL_THE_USERS } from '../profile/territory.ts';
import { LabelIndex } from '../program/label-index.ts';
import type { Program, Site } from '../program/program.ts';
import { CodeOwners } from '../runner/code-owners.ts';
import type { TestLibrary } from '../runner/libraries/test-library.ts';
import { Rig, type RigSnapshot } from '../runner/rig.ts';
import type { Verdict } from '../runner/suite-run.ts';
import type { Suite } from '../runner/suite.ts';

/** A stretch of execution that can be replayed, and what is known of its code. */
export interface Scene {
  program: Program;
  labels: LabelIndex;
  owners: CodeOwners;
  library: TestLibrary | null;
  /** The scene's own. */
  rig: Rig;
  start: RigSnapshot;
  /** On an instruction boundary. */
  end: number;
  result: TestResult | null;
  /** What to call the code at this site when no call is open. */
  topLevelName(site: Site): string;
}

export function sceneOfTest(suite: Suite, { result, span }: Verdict): Scene {
  if (result.unreached) throw new UserError('That test never ran, so there is nothing to step through.');
  if (!span) throw new UserError('That test was skipped. Run it, and then debug it.');
  const { program, labels, owners, library } = suite;
  return {
    program,
    labels,
    owners,
    library,
    rig: suite.createRig(),
    start: span.start,
    end: span.endCycle,
    result,
    topLevelName: () => result.name,
  };
}

/** From power-on. All the code counts as the user's. */
export function sceneOfFrames(program: Program, { region }: RunSettings, frames: number): Scene {
  const rig = new Rig(createMachine(program, region));
  const start = rig.snapshot();
  rig.runUntil(frames * cyclesPerFrame(rig.machine.timing));
  const [labels, owners] = [new LabelIndex(program), new CodeOwners(program, null)];
  const routines = new RoutineIndex(program, labels, ALL_THE_USERS, new SourceText(program));
  // A program reaches its main loop by jumps, which open no frame.
  const topLevelName = (site: Site): string => routines.around(site)?.name ?? 'reset';
  return {
    program,
    labels,
    owners,
    library: null,
    rig,
    start,
    end: rig.machine.cycles,
    result: null,
    topLevelName,
  };
}
