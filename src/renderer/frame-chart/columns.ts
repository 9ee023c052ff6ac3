/** Fits any number of frames into the chart's width, without hiding a bad one. */
import type { FrameChart, FrameStatus } from '../../shared/frame-load.ts';
import type { Span } from '../timeline/scale.ts';

/** A column is at least this many CSS pixels wide. */
const MIN_COLUMN_WIDTH = 2;
/** A loading frame is always full, so it would hide the frames beside it if it ranked by its work. */
const SEVERITY: Record<FrameStatus, number> = { loading: 0, ok: 1, dropped: 2 };

type Loads = Pick<FrameChart, 'first' | 'work' | 'status'>;

/** One bar of the chart. It stands for the frames from `from` up to, but not including, `to`. */
export interface Column extends Span {
  /** The bar shows this frame: the first that was dropped, or else the busiest that is not loading. */
  worst: number;
  dropped: number;
  loading: number;
}

/** Columns start at multiples of their size, so that their frames stay the same while the chart is panned. */
export function columnsOf({ first, work, status }: Loads, view: Span, width: number): Column[] {
  const size = Math.max(1, Math.ceil(((view.to - view.from) * MIN_COLUMN_WIDTH) / Math.max(1, width)));
  const end = Math.min(work.length, Math.ceil(view.to - first));
  const columns: Column[] = [];
  for (let start = Math.max(0, Math.floor((view.from - first) / size) * size); start < end; start += size) {
    const stop = Math.min(work.length, start + size);
    const counts = { ok: 0, dropped: 0, loading: 0 };
    let worst = start;
    for (let index = start; index < stop; index++) {
      counts[status[index]]++;
      if ((SEVERITY[status[index]] - SEVERITY[status[worst]] || work[index] - work[worst]) > 0) worst = index;
    }
    const { dropped, loading } = counts;
    columns.push({ from: first + start, to: first + stop, worst: first + worst, dropped, loading });
  }
  return columns;
}

/** Returns the column at a position. A thin column is hard to hit, so a dropped one within `reach` frames wins. */
export function columnAt(columns: Column[], position: number, reach: number): Column | undefined {
  const distance = ({ from, to }: Column): number => Math.abs((from + to) / 2 - position);
  const near = columns
    .filter((column) => distance(column) <= Math.max(reach, (column.to - column.from) / 2))
    .sort((a, b) => distance(a) - distance(b));
  return near.find(({ dropped }) => dropped > 0) ?? near.at(0);
}

/** Returns the first frame of the next or previous streak of dropped frames, wrapping round at the ends. */
export function nextDrop({ first, status }: Loads, frame: number, direction: 1 | -1): number | undefined {
  const starts = status.flatMap((each, index) =>
    each === 'dropped' && status[index - 1] !== 'dropped' ? [first + index] : [],
  );
  if (direction < 0) starts.reverse();
  return starts.find((start) => Math.sign(start - frame) === direction) ?? starts.at(0);
}
