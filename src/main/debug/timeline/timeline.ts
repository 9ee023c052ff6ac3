import { clamp } from '../../../shared/clamp.ts';
import type { Diagnosis, Moment, RamRegion, RamRow, Timeline } from '../../../shared/debug.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { Lanes } from './lanes.ts';
import type { Playhead } from '../playhead.ts';
import { clearOfStack, ramVariables } from '../ram-map.ts';
import { ProgressiveLanes } from './progressive-lanes.ts';
import { ramRows } from './ram-rows.ts';
import { portLaneName, replayLanes } from './replay-lanes.ts';

/** A view of more cycles than this is drawn from the summary, if that is fine enough, and not replayed. */
const MAX_REPLAYED_CYCLES = 200_000;
/** A run of more frames than this is not summarised as it opens, but a slice at a time as views ask for it. */
const MAX_SUMMARISED_FRAMES = 600;
const SUMMARY_COLUMNS = 32_768;
const MIN_CYCLES_PER_COLUMN = 32;
/**
 * The stack's own row has this many bytes. It is a guess, because the rows are cut before the stack's depth is known.
 */
const STACK_ROW_BYTES = 64;

/** Gives the lanes of a replay at any zoom. */
export class Timelines {
  readonly variables: RamRegion[];
  private readonly playhead: Playhead;
  private readonly diagnosis: Diagnosis | null;
  private readonly stackBase: number;
  private readonly rows: RamRow[];
  /** A test or a short run has a summary, and a long run has progressive lanes. */
  private readonly source: Lanes | ProgressiveLanes;

  constructor(playhead: Playhead, diagnosis: Diagnosis | null) {
    const { start, end, machine, replay } = playhead;
    this.playhead = playhead;
    this.diagnosis = diagnosis;
    // At power-on a program has yet to set its stack pointer, so its value at the end is used instead.
    playhead.seek(replay.library ? start : end);
    const outermost = playhead.calls.frames.at(0);
    this.stackBase = outermost ? outermost.slot + machine.cpuSpec.returnAddressSize : machine.sp;
    const columns = clamp(Math.floor((end - start) / MIN_CYCLES_PER_COLUMN), 1, SUMMARY_COLUMNS);
    // The library's own calls push just above the test's stack.
    const size = STACK_ROW_BYTES + machine.cpuSpec.returnAddressSize;
    const top = { name: 'stack', kind: 'stack', address: this.stackBase - STACK_ROW_BYTES, size } as const;
    this.variables = clearOfStack(ramVariables(replay), this.stackBase);
    const rows = (this.rows = ramRows([...this.variables, top], machine.workRam));
    const frames = Math.floor((end - start) / cyclesPerFrame(machine.timing));
    this.source =
      replay.isEndNominal && frames > MAX_SUMMARISED_FRAMES
        ? new ProgressiveLanes(playhead, this.stackBase, rows)
        : replayLanes(playhead, start, end, columns, this.stackBase, rows);
    const deepest = this.stack.address;
    for (const row of rows)
      if (row.kind === 'unnamed' && row.address + row.size > deepest && row.address < this.stackBase)
        Object.assign(row, { name: 'stack', kind: 'stack' });
  }

  /** Returns the region that the stack covered at its deepest. */
  get stack(): RamRegion {
    const size =
      this.source instanceof Lanes
        ? this.source.timeline.stackDepth.reduce((deepest, depth) => Math.max(deepest, depth))
        : Math.max(0, this.stackBase - this.playhead.lowestStackPointer);
    return { name: 'stack', kind: 'stack', address: this.stackBase - size, size };
  }

  /** Returns the whole of a view, however long that takes. */
  between(from: Moment, to: Moment, columns: number): Timeline {
    let timeline: Timeline;
    do timeline = this.soFar(from, to, columns);
    while (timeline.replayedTo !== undefined);
    return timeline;
  }

  /** Answers promptly. In a long run that may be with part of the view, of which each call gives more. */
  soFar(wantedFrom: Moment, wantedTo: Moment, columns: number): Timeline {
    const { playhead, diagnosis } = this;
    const { start, end, machine, replay } = playhead;
    const from = clamp(wantedFrom, start, end);
    const lanes = this.lanesOf(from, clamp(wantedTo, from, end), columns);
    if (machine.watchdogPort !== undefined)
      lanes.timeline.watchdogPort = portLaneName(machine, machine.watchdogPort, 'write');

    if (diagnosis) {
      // A block copy does its damage long after the instruction began.
      const { moment } = (diagnosis.overwrite && diagnosis.guilty) ?? diagnosis;
      lanes.addMark({ kind: 'failed', moment, text: diagnosis.failure.message, count: 1 });
    }
    const watchdog = diagnosis?.timeout?.watchdog;
    if (watchdog) {
      const { moment = start, text = 'by the test library, just before the test' } = watchdog.lastKick ?? {};
      lanes.addMark({ kind: 'lastKick', moment, text, count: 1 });
    }
    const warnings = replay.result?.warnings ?? [];
    const timed = warnings.flatMap((warning) =>
      warning.cycle !== undefined ? [{ moment: start + warning.cycle, text: warning.message }] : [],
    );
    for (const warning of timed.sort((a, b) => a.moment - b.moment))
      lanes.addMark({ kind: 'warning', count: 1, ...warning });
    return lanes.timeline;
  }

  private lanesOf(from: Moment, to: Moment, columns: number): Lanes {
    const { playhead, source, rows } = this;
    if (to - from > MAX_REPLAYED_CYCLES) {
      if (source instanceof ProgressiveLanes) return source.advance(from, to, columns);
      if (source.columnOf(to) - source.columnOf(from) > columns) {
        const lanes = new Lanes(from, to, columns, playhead.replay.library !== null, rows);
        lanes.condense(source);
        return lanes;
      }
    }
    return replayLanes(playhead, from, to, columns, this.stackBase, rows);
  }
}
