import { LRUCache } from 'lru-cache';
import type { CallSpan, Moment, RamRow } from '../../../shared/debug.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import type { Playhead } from '../playhead.ts';
import { Lanes } from './lanes.ts';
import { startLaneReplay } from './replay-lanes.ts';

/** One request replays no more frames than this, so that the requests behind it are not kept waiting. */
const SLICE_FRAMES = 32;
const MAX_KEPT_VIEWS = 8;

/** Lanes that are filled up to the moment `reached`, and the calls that are open there. */
interface Progress {
  lanes: Lanes;
  reached: Moment;
  openCalls: CallSpan[];
}

interface Summary extends Progress {
  /** The first step of the next slice begins at this moment. */
  nextStep: Moment;
}

interface View extends Progress {
  /** Fills more of the lanes, replaying at most one slice. */
  fill(): void;
}

/**
 * The lanes of a run that is too long to replay for one request. A view fills from its left edge, a slice at a time.
 * One with more frames than columns is condensed from summaries of the slices, which have a column for each frame and
 * are kept. A closer view is replayed into its own columns.
 */
export class ProgressiveLanes {
  private readonly playhead: Playhead;
  private readonly stackBase: number;
  private readonly rows: RamRow[];
  private readonly frameCycles: number;
  private readonly sliceCycles: number;
  /** The key is the number of the slice, counted from the start of the run. */
  private readonly summaries = new Map<number, Summary>();
  private readonly views = new LRUCache<string, View>({ max: MAX_KEPT_VIEWS });

  constructor(playhead: Playhead, stackBase: number, rows: RamRow[]) {
    this.playhead = playhead;
    this.stackBase = stackBase;
    this.rows = rows;
    this.frameCycles = cyclesPerFrame(playhead.machine.timing);
    this.sliceCycles = SLICE_FRAMES * this.frameCycles;
  }

  /** Fills more of a view, and returns a copy of it. The copy has `replayedTo` unless it is complete. */
  advance(from: Moment, to: Moment, columns: number): Lanes {
    const key = `${from} ${to} ${columns}`;
    let view = this.views.get(key);
    if (!view) {
      const lanes = this.emptyLanes(from, to, columns);
      const isWide = to - from > Math.max(columns * this.frameCycles, this.sliceCycles);
      this.views.set(key, (view = isWide ? this.condensedView(lanes) : this.replayedView(lanes)));
    }
    if (view.reached < to) view.fill();
    const lanes = view.lanes.copy();
    for (const span of view.openCalls) lanes.addSpan(span);
    if (view.reached < to) lanes.timeline.replayedTo = view.reached;
    return lanes;
  }

  private replayedView(lanes: Lanes): View {
    const { from } = lanes.timeline;
    const replay = startLaneReplay(this.playhead, lanes, this.stackBase, from);
    const fill = (): void => {
      replay.runTo((view.reached += this.sliceCycles));
      view.openCalls = replay.openCalls();
    };
    const view: View = { lanes, reached: from, openCalls: [], fill };
    return view;
  }

  private condensedView(lanes: Lanes): View {
    const { from, to } = lanes.timeline;
    let slice = Math.floor((from - this.playhead.start) / this.sliceCycles);
    const fill = (): void => {
      let mayReplay = true;
      for (; view.reached < to; slice++) {
        if (!this.summaries.has(slice)) {
          if (!mayReplay) return;
          mayReplay = false;
          this.summaries.set(slice, this.summarise(slice));
        }
        const summary = this.summaries.get(slice)!;
        lanes.condense(summary.lanes);
        view.reached = summary.reached;
        view.openCalls = summary.openCalls;
      }
    };
    const view: View = { lanes, reached: from, openCalls: [], fill };
    return view;
  }

  private summarise(slice: number): Summary {
    const { playhead } = this;
    const from = playhead.start + slice * this.sliceCycles;
    const to = from + this.sliceCycles;
    const lanes = this.emptyLanes(from, to, SLICE_FRAMES);
    // A step that straddles the edge belongs to the slice before.
    if (playhead.seek(this.summaries.get(slice - 1)?.nextStep ?? from) < from) playhead.step();
    const replay = startLaneReplay(playhead, lanes, this.stackBase, playhead.moment);
    replay.runTo(to);
    return { lanes, reached: to, openCalls: replay.openCalls(), nextStep: playhead.moment };
  }

  private emptyLanes(from: Moment, to: Moment, columns: number): Lanes {
    return new Lanes(from, to, columns, this.playhead.replay.library !== null, this.rows);
  }
}
