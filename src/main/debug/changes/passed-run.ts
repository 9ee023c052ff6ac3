import type { Both, TestChanges } from '../../../shared/changes.ts';
import type { Recording } from '../../../shared/recording.ts';
import { createMachine } from '../../emulator/create-machine.ts';
import type { Program } from '../../program/program.ts';
import type { HarnessSnapshot } from '../../runner/harness.ts';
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

interface Builds {
  edits: Edit[];
  versions: Both<Version>;
  relocation: Relocation;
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
  private readonly programs: Both<Program>;
  private readonly recording: Recording;
  private builds?: Builds;
  private replayer?: Replayer;
  private stepsRun = 0;
  /** This holds the greatest weight that each edit has had in any test so far. */
  private readonly weights = new Map<Edit, number>();

  constructor({ program, recording }: { program: Program; recording: Recording }, failed: Program) {
    this.programs = { passed: program, failed };
    this.recording = recording;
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
    this.replayer ??= createReplayer(this.programs.passed, this.recording);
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
    const { edits } = (this.builds ??= compareBuilds(this.programs));
    this.stepsRun += STEPS_PER_TEST;
    const body = this.runLockstep(replays, (replay) => replay.start, MAX_BODY_STEPS);
    const { findings } = body;
    // The harm may have been done by a hook, which all tests share, so the start of the suite is compared too.
    if (!findings.hasExplanation && replays.failed.library && edits.length > 0)
      findings.addSetUp(
        this.runLockstep(replays, (replay) => this.powerOn(replay), MAX_SET_UP_STEPS).findings,
      );
    for (const [edit, { weight }] of findings.byEdit)
      this.weights.set(edit, Math.max(weight, this.weights.get(edit) ?? 0));
    return { ...describeChanges(edits, findings, replays.failed.result?.failure), moments: body.moments };
  }

  private powerOn({ program, start }: Replay): HarnessSnapshot {
    return { ...start, machine: createMachine(program, this.recording.settings.region).snapshot() };
  }

  private runLockstep(
    replays: Both<Replay>,
    startOf: (replay: Replay) => HarnessSnapshot,
    steps: number,
  ): { findings: Findings; moments: MomentMap } {
    const { versions, relocation } = this.builds!;
    const { machine } = replays.failed.harness;
    const cells = new Cells(machine.cpuSpec);
    const [passed, failed] = SIDES.map((side) => {
      const replay = replays[side];
      replay.harness.restore(startOf(replay));
      return new StepStream(replay, { end: replay.end, steps }, versions[side], cells);
    });
    const findings = new Findings();
    const memory = new MemoryDifferences(relocation);
    const moments = new MomentMap({ passed: replays.passed.harness.machine.cycles, failed: machine.cycles });
    const lockstep = new Lockstep({ passed, failed }, { versions, relocation, memory, findings }, moments);
    lockstep.run();
    lockstep.noteOutcome(failed.hasEnded ? replays.failed.result?.failure : undefined, cells, machine);
    this.stepsRun += passed.stepsRun + failed.stepsRun;
    return { findings, moments };
  }
}
