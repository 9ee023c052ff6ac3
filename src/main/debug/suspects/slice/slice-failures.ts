import type { Moment } from '../../../../shared/debug.ts';
import type { Site } from '../../../program/program.ts';
import type { Replay } from '../../../runner/replay/replay.ts';
import type { ExaminedRun } from '../examined-run.ts';
import { costSeeds, isAboutCost } from './cost-seeds.ts';
import { seedsAtEnd, seedsAtFailure } from './criterion.ts';
import { pictureSeeds } from './picture-seeds.ts';
import { sliceFrom, type Slice } from './slice.ts';
import { Tracer } from './tracer.ts';

/** All the failures of a run share this many traced steps. The first may have two thirds of them. */
const MAX_STEPS = 180_000;
/** This many failures are sliced whatever the first has cost, since each may have a bug of its own. */
const ALWAYS_SLICED = 3;
/** A failure is given at least this many steps, while any are left. */
const MIN_STEPS = 1500;
/** An endless loop shows all that it does within this many steps. */
const MAX_STEPS_OF_TIMEOUT = 20_000;
/** Opening a test takes about as long as tracing this many steps. */
const STEPS_TO_OPEN = 50;
/** Finding the bytes behind a wrong picture takes about as long as tracing this many steps. */
const STEPS_TO_DRAW = 30_000;
/** Running this many cycles untraced takes about as long as tracing one step. */
const UNTRACED_CYCLES_PER_STEP = 400;
/** A game that mostly waits gets through about this many cycles for each step that is traced. */
const HOPED_CYCLES_PER_STEP = 30;

export interface FailureSlice extends Slice {
  /** The statement that failed began at this moment. */
  moment: Moment;
  /** Holds the `Anomaly` bits of the instructions that were traced. */
  anomalies: Map<Site, number>;
  /** Holds the name of each cell in a register. */
  cellNames: string[];
}

/**
 * Slices one failure in about `steps` steps. If the test is longer than that, a hang or a crash in a suite is traced from
 * the start, where things first went wrong, and any other failure up to its end.
 */
function sliceFailure(tracer: Tracer, replay: Replay, bodyStart: Moment, steps: number): FailureSlice {
  const failure = replay.result!.failure!;
  const start = replay.start.machine.cycles;
  const moment = Math.min(start + failure.cycle, replay.end);
  const isSlow = isAboutCost(replay, failure);
  // A script's failure about a cost stands where the slow code began.
  const last = isSlow && replay.script ? replay.end : moment;
  const isRunaway = replay.library !== null && (failure.kind === 'timeout' || failure.kind === 'crash');
  const { machine } = replay.harness;
  let work = STEPS_TO_OPEN;
  function trace(from: Moment, maxWork: number): void {
    tracer.begin(replay, from);
    tracer.traceUntil(last, maxWork);
    work += tracer.work + (from - start) / UNTRACED_CYCLES_PER_STEP;
  }

  if (isRunaway) trace(start, failure.kind === 'timeout' ? Math.min(steps, MAX_STEPS_OF_TIMEOUT) : steps);
  else {
    // How far back the steps reach depends on how much the program waits, so the first guess may be too far.
    let from = Math.max(start, last - steps * HOPED_CYCLES_PER_STEP);
    for (trace(from, steps); machine.cycles < last; trace(from, steps))
      from = last - (machine.cycles - from) / 2;
  }
  const seeds = seedsAtFailure(tracer, replay, failure);
  const { expected, actual } = failure.pictures ?? {};
  const canDraw = expected && actual && steps >= STEPS_TO_DRAW;
  const seen = canDraw ? pictureSeeds(tracer, machine, expected, actual) : [];
  if (canDraw) work += STEPS_TO_DRAW;
  const firstNode = tracer.graph.size;
  if (machine.cycles >= moment && (replay.library || failure.kind === 'crash'))
    tracer.traceUntil(replay.end, tracer.work + MIN_STEPS);
  const allSeeds = isSlow
    ? costSeeds(tracer.graph, bodyStart)
    : seeds.concat(seen, seedsAtEnd(tracer, failure, firstNode, seen.length > 0));
  tracer.work = work + tracer.graph.size - firstNode;
  const anomalies = tracer.recorder.anomalies.bySite;
  return { ...sliceFrom(tracer.graph, allSeeds, isSlow), moment, anomalies, cellNames: tracer.cells.names };
}

/** Slices the failures in order, until the work allowed for them all is done. */
export function sliceFailures(run: ExaminedRun, failed: number[]): Map<number, FailureSlice> {
  const slices = new Map<number, FailureSlice>();
  let tracer: Tracer | undefined;
  let stepsLeft = MAX_STEPS;
  for (const [order, test] of failed.entries()) {
    if (stepsLeft <= 0 && slices.size >= ALWAYS_SLICED) break;
    const replay = run.open(test);
    if (!replay) continue;
    tracer ??= new Tracer(replay);
    const share =
      slices.size === 0 ? (2 * stepsLeft) / 3 : Math.max(stepsLeft, MAX_STEPS / 3) / (failed.length - order);
    slices.set(test, sliceFailure(tracer, replay, run.bodyStartOf(test), Math.max(share, MIN_STEPS)));
    stepsLeft -= tracer.work;
  }
  return slices;
}
