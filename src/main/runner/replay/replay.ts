import type { Picture } from '../../../shared/graphics.ts';
import type { TestResult } from '../../../shared/results.ts';
import type { ScriptStep } from '../../../shared/script-steps.ts';
import type { DetailedProfile } from '../../profile/detailed-profile.ts';
import type { LabelIndex } from '../../program/label-index.ts';
import type { Program, Site } from '../../program/program.ts';
import type { CodeOwners } from '../code-owners.ts';
import type { GameHarness } from '../driving/game-harness.ts';
import type { Harness, HarnessSnapshot } from '../harness.ts';
import type { TestLibrary } from '../libraries/test-library.ts';

/** A span of a recording that is ready to be stepped through, and what is known of its code. */
export interface Replay {
  program: Program;
  labels: LabelIndex;
  owners: CodeOwners;
  library: TestLibrary | null;
  /** No other replay uses this harness. */
  harness: Harness;
  start: HarnessSnapshot;
  /** The cycle at which the span ends, which is on an instruction boundary unless `isEndNominal`. */
  end: number;
  /** The span has not been run yet. It ends at the first instruction boundary at or after `end`. */
  isEndNominal?: true;
  /** The verdict, if the span is a test. */
  result: TestResult | null;
  /** Names the code at this site when no call is open. */
  topLevelName(site: Site): string;
  /** A game test has this. Its harness is the replay's own, and tells which steps are the script's. */
  script?: { harness: GameHarness; steps: ScriptStep[] };
}

/**
 * Answers for one recording of one Program by running it again. Each method takes the number of one of the recording's
 * tests, or else answers for the whole of it. A part that it does not have is a `UserError`.
 */
export interface Replayer {
  open(test?: number): Replay;
  /** The raster is logged from the frame `rasterFrom`, or else from the first. */
  profile(test?: number, rasterFrom?: number): DetailedProfile & { tests?: TestResult[] };
  /** What a TV shows at the end. */
  screen(test?: number): Picture;
}
