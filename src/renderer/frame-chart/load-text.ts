import { counted, grouped } from '../../shared/format.ts';
import type { FrameChart, FrameLoad, LoadSummary } from '../../shared/frame-load.ts';
import type { VideoTiming } from '../../shared/systems.ts';
import { inLines } from '../profile/cost-text.ts';

const MAX_TOOLTIP_SERIES = 4;

/** Describes a load as `Frame 32: 262.0 of 262 lines, dropped`. */
export function describeLoad({ frame, work, status }: FrameLoad, timing: VideoTiming): string {
  const remark = status === 'ok' ? '' : `, ${status}`;
  return `Frame ${grouped(frame)}: ${inLines(work, timing)} of ${timing.linesPerFrame} lines${remark}`;
}

/** Lists the series that did the most work in a frame. */
export function describeSeries({ first, series, timing }: FrameChart, frame: number): string[] {
  return series
    .map(({ name, work }) => ({ name, cycles: work[frame - first] }))
    .filter(({ cycles }) => cycles > 0)
    .sort((a, b) => b.cycles - a.cycles)
    .slice(0, MAX_TOOLTIP_SERIES)
    .map(({ name, cycles }) => `${name} ${inLines(cycles, timing)}`);
}

export function describeRange({ from, to }: { from: number; to: number }): string {
  return from === to ? `Frame ${grouped(from)}` : `Frames ${grouped(from)} to ${grouped(to)}`;
}

/** Describes the work of the frames that are not loading. */
export function describeSpread({ median, percentile95, worst }: LoadSummary, timing: VideoTiming): string {
  if (!median || !percentile95 || !worst) return 'Every frame is loading';
  const [middle, high, highest] = [median, percentile95, worst].map(({ work }) => inLines(work, timing));
  return `median ${middle} · 95th percentile ${high} · worst ${highest} lines`;
}

export function describeColumn(frames: number, dropped: number): string {
  if (frames === 1) return 'Click to select it, or drag a range';
  return `The worst of ${counted(frames, 'frame')}${dropped > 0 ? `, of which ${grouped(dropped)} dropped` : ''}`;
}
