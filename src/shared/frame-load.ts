/** A frame's load is all that the CPU does from the start of that frame's VBlank to the start of the next. */
import type { SourceLocation } from './diagnostics.ts';
import { cyclesPerFrame, type VideoTiming } from './systems.ts';

/** A frame is `dropped` if the CPU was still at work as the next VBlank began, and `loading` if so with the display off. */
export type FrameStatus = 'ok' | 'dropped' | 'loading';

/** `work` and `idle` are cycles, and add up to one frame. */
export interface FrameLoad {
  /** This is the frame whose VBlank starts the load. */
  frame: number;
  work: number;
  idle: number;
  status: FrameStatus;
}

/** Returns the moment at which a frame's VBlank, and so its load, starts. */
export function loadStart(frame: number, timing: VideoTiming): number {
  return frame * cyclesPerFrame(timing) + timing.activeLines * timing.cyclesPerLine;
}

export interface LoadSummary {
  frames: number;
  dropped: number;
  loading: number;
  /** These are frames that are not loading, ranked by work. They are null if every frame is loading. */
  median: FrameLoad | null;
  percentile95: FrameLoad | null;
  /** Of frames with equal work, this is the first that was dropped, or else the first. */
  worst: FrameLoad | null;
}

/** Returns the index of a percentile, by the nearest-rank method, among so many values in ascending order. */
export function percentileIndex(count: number, percent: number): number {
  return Math.ceil((count * percent) / 100) - 1;
}

export function summarizeLoads(loads: readonly FrameLoad[]): LoadSummary {
  const isDropped = ({ status }: FrameLoad): boolean => status === 'dropped';
  const ranked = loads
    .filter(({ status }) => status !== 'loading')
    .sort((a, b) => a.work - b.work || Number(isDropped(a)) - Number(isDropped(b)) || b.frame - a.frame);
  const at = (percent: number): FrameLoad | null => ranked[percentileIndex(ranked.length, percent)] ?? null;
  return {
    frames: loads.length,
    dropped: ranked.filter(isDropped).length,
    loading: loads.length - ranked.length,
    median: at(50),
    percentile95: at(95),
    worst: at(100),
  };
}

/** One band of the frame chart: a routine, or else the top level, the entry into interrupts, or all the rest. */
export interface FrameSeries {
  /** A routine has the name of its row in the tables. */
  name: string;
  kind: 'routine' | 'topLevel' | 'interrupt' | 'other';
  location?: SourceLocation;
  /** These are its own cycles of work in each frame, without its callees'. */
  work: number[];
}

/** Every frame's work, stacked by routine. Index 0 of each array is the frame `first`. */
export interface FrameChart {
  timing: VideoTiming;
  first: number;
  work: number[];
  status: FrameStatus[];
  /** The series add up to `work` in every frame. The one with the most work comes first, and `other` comes last. */
  series: FrameSeries[];
}

/** A routine that did more work of its own in one frame than in a typical one. */
export interface BlamedRoutine extends Omit<FrameSeries, 'work'> {
  /** These are its own cycles of work in that frame. */
  work: number;
  /** This is the median of those cycles over the frames that are not loading. */
  typical: number;
  /** This is the first moment in that frame's load at which it was at work. */
  moment: number;
}

export interface FrameBlame {
  load: FrameLoad;
  /** This is the median work of the frames that are not loading. */
  typicalWork: number;
  /** The routine that is furthest above its typical work comes first. */
  routines: BlamedRoutine[];
}
