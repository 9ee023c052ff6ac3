import { clamp } from '../../shared/clamp.ts';
import { summarizeLoads, type FrameChart, type FrameLoad } from '../../shared/frame-load.ts';
import { cyclesPerFrame } from '../../shared/systems.ts';
import { ZoomWindow } from '../timeline/zoom-window.svelte.ts';

/** Both ends are included, as in the profiler's requests. */
export interface FrameRange {
  from: number;
  to: number;
}

export function rangeBetween(one: number, other: number): FrameRange {
  return { from: Math.min(one, other), to: Math.max(one, other) };
}

/** Owns the selected frame, the selected range and the zoom of one run's frame chart. */
export class FrameSelection {
  /** This is the key of the run. */
  readonly run: string;
  readonly chart: FrameChart;
  /** The chart has at least one frame, and this is the last. */
  readonly last: number;
  /** Its unit is frames. Frame N is drawn from N to N + 1. */
  readonly zoom: ZoomWindow;
  range = $state.raw<FrameRange | null>(null);
  private picked = $state<number>();

  constructor(run: string, chart: FrameChart) {
    this.run = run;
    this.chart = chart;
    this.last = chart.first + chart.work.length - 1;
    this.zoom = new ZoomWindow({ from: chart.first, to: this.last + 1 });
  }

  /** This summarises the range, or else the whole run. */
  readonly summary = $derived.by(() => {
    const { from, to } = this.range ?? { from: this.chart.first, to: this.last };
    return summarizeLoads(Array.from({ length: to - from + 1 }, (_, index) => this.loadOf(from + index)));
  });

  /** Until the user picks a frame, it is the worst one that is not loading. */
  readonly frame: number = $derived.by(
    () => this.picked ?? this.summary.worst?.frame ?? this.range?.from ?? this.chart.first,
  );

  loadOf(frame: number): FrameLoad {
    const { first, work, status, timing } = this.chart;
    const index = frame - first;
    return { frame, work: work[index], idle: cyclesPerFrame(timing) - work[index], status: status[index] };
  }

  /** Returns the nearest frame that the chart has. */
  nearest(position: number): number {
    return clamp(Math.floor(position), this.chart.first, this.last);
  }

  /** Selects a frame and scrolls to it. A range that does not hold the frame is cleared. */
  selectFrame(wanted: number): void {
    const frame = this.nearest(wanted);
    if (this.range && (frame < this.range.from || frame > this.range.to)) this.range = null;
    this.picked = frame;
    this.zoom.reveal(frame + 0.5);
  }

  /** Selects a range, and in it the given frame or else the worst. */
  selectRange(range: FrameRange, frame?: number): void {
    this.range = range;
    this.picked = frame;
  }

  clearRange(): void {
    this.picked = this.frame;
    this.range = null;
  }
}
