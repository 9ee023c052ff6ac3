import type { Both, TestChanges } from '../../../shared/changes.ts';
import type { Moment } from '../../../shared/debug.ts';
import type { Recording } from '../../../shared/recording.ts';
import type { Program } from '../../program/program.ts';
import { createReplayer } from '../../runner/replay/create-replayer.ts';
import type { Replay, Replayer } from '../../runner/replay/replay.ts';
import { describeChanges, evidenceOf } from './evidence.ts';
import { MomentMap } from './moment-map.ts';
import { Relocation } from './relocation.ts';
import { Cells } from './runs/cells.ts';
import { SIDES } from './runs/differences.ts';
import { Findings } from './runs/findings.ts';
import { Lockstep } from './runs/lockstep.ts';
import { MemoryDifferences } from './runs/memory-differences.ts';
import { StepStream } from './runs/step-stream.ts';
import type { CodeLine } from './source/code-lines.ts';
import { findEdits, type Edit } from './source/edits.ts';
import { Version } from './source/version.ts';
import { failingCase, fromPowerOn, lastFrames } from './spans.ts';

/** Once `compare` has run this many steps in all, it replays no more tests. */
const STEP_BUDGET = 150_000;
/** Setting up the replays of a test costs about as much as this many steps. */
const STEPS_PER_TEST = 3000;
/** Each run of a test is followed for at most this many steps, and the start of each suite for this many. */
const MAX_BODY_STEPS = 1_000_000;
const MAX_SET_UP_STEPS = 100_000;

export interface TestComparison extends TestChanges {
  moments: MomentMap;
}

interface StoredRun {
  program: Program;
  recording: Recording;
}

interface Outcome {
  findings: Findings;
  moments: MomentMap;
  /** The failed run was not followed to its end. */
  isCutShort: boolean;
}

interface Builds {
  edits: Edit[];
  versions: Both<Version>;
  relocation: Relocation;
}

function startsOf({ passed, failed }: Both<Replay>): Both<Moment> {
  return { passed: passed.start.machine.cycles, failed: failed.start.machine.cycles };
}

function compareBuilds(programs: Both<Program>): Builds {
  const source = findEdits(programs);
  const unchanged = new Map<string, CodeLine[]>();
  const [passed, failed] = SIDES.map((side) => new Version(side, programs, source, unchanged));
  for (const edit of source.edits) if (edit.kind === 'deleted' && passed.emits(edit.old!)) failed.place(edit);
  return {
    edits: source.edits,
    versions: { passed, failed },
    relocation: new Relocation(programs, source.renames),
  };
}

/** Compares the tests of a failed run with a stored run in which they passed. */
export class PassedRun {
  private readonly run: StoredRun;
  /** A file of game tests can load several games, so there is an entry for each failed Program. */
  private readonly builds = new Map<Program, Builds>();
  private replayer?: Replayer;
  private stepsRun = 0;
  /** This holds the greatest weight that each edit has had in any test so far. */
  private readonly weights = new Map<Edit, number>();

  constructor(run: StoredRun) {
    this.run = run;
  }

  /**
   * Compares a test of the passed run with a replay of its failure, whose harness is left as it was. All calls share a
   * budget of steps. Once it is spent, the answer is what the earlier tests showed.
   */
  compare(passedTest: number, failed: Replay): TestChanges {
    if (this.stepsRun >= STEP_BUDGET) {
      const edits = [...this.weights].map(([edit, weight]) =>
        evidenceOf(edit, weight, 'Other failing tests run it.', false),
      );
      return { edits: edits.sort((a, b) => b.weight - a.weight), parting: null };
    }
    const { edits, parting } = this.compareInFull(passedTest, failed);
    return { edits, parting };
  }

  /** This is `compare` with no shared budget, and with what it takes to step the runs together. */
  compareInFull(passedTest: number, failed: Replay): TestComparison {
    this.replayer ??= createReplayer(this.run.program, this.run.recording);
    const replays = { passed: this.replayer.open(passedTest), failed };
    const { harness } = failed;
    const [snapshot, observer] = [harness.snapshot(), harness.machine.observer];
    try {
      return this.compareReplays(replays);
    } finally {
      harness.machine.observer = observer;
      harness.restore(snapshot);
    }
  }

  private compareReplays(replays: Both<Replay>): TestComparison {
    const { passed, failed } = replays;
    let builds = this.builds.get(failed.program);
    if (!builds)
      this.builds.set(
        failed.program,
        (builds = compareBuilds({ passed: passed.program, failed: failed.program })),
      );
    this.stepsRun += STEPS_PER_TEST;
    const { findings, moments, isReenacted } = this.investigate(replays, builds);
    for (const [edit, { weight }] of findings.byEdit)
      this.weights.set(edit, Math.max(weight, this.weights.get(edit) ?? 0));
    const { edits, parting } = describeChanges(builds.edits, findings, failed.result?.failure);
    // The stored run cannot show a case that it does not hold, so it waits at the start of one that it does.
    if (parting && isReenacted) parting.passed = moments.match('failed', parting.failed).passed;
    return { edits, parting, moments };
  }

  /** Compares one span after another, until an edit is found that could explain the failure. */
  private investigate(replays: Both<Replay>, builds: Builds): Outcome & { isReenacted?: true } {
    const { region } = this.run.recording.settings;
    const sweepCase = failingCase(replays, region);
    const ofCase = sweepCase && this.runLockstep(sweepCase, builds, MAX_BODY_STEPS);
    if (sweepCase && ofCase?.findings.hasExplanation)
      return { ...ofCase, moments: new MomentMap(startsOf(sweepCase)), isReenacted: true };

    const body = this.runLockstep(replays, builds, MAX_BODY_STEPS);
    const isOpen = (): boolean => builds.edits.length > 0 && !body.findings.hasExplanation;
    const ending = body.isCutShort && isOpen() ? lastFrames(replays) : null;
    if (ending) body.findings.add(this.runLockstep(ending, builds, MAX_BODY_STEPS).findings);
    if (replays.failed.library && isOpen())
      body.findings.addSetUp(
        this.runLockstep(fromPowerOn(replays, region), builds, MAX_SET_UP_STEPS).findings,
      );
    return body;
  }

  private runLockstep(replays: Both<Replay>, { versions, relocation }: Builds, steps: number): Outcome {
    const { machine } = replays.failed.harness;
    const cells = new Cells(machine.cpuSpec);
    const [passed, failed] = SIDES.map((side) => new StepStream(replays[side], steps, versions[side], cells));
    const findings = new Findings();
    const memory = new MemoryDifferences(relocation);
    const moments = new MomentMap(startsOf(replays));
    const lockstep = new Lockstep({ passed, failed }, { versions, relocation, memory, findings }, moments);
    lockstep.run();
    lockstep.noteOutcome(failed.hasEnded ? replays.failed.result?.failure : undefined, cells, machine);
    for (const side of SIDES) replays[side].harness.machine.observer = null;
    this.stepsRun += passed.stepsRun + failed.stepsRun;
    return { findings, moments, isCutShort: !failed.hasEnded };
  }
}
