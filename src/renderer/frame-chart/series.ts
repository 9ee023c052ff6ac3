import type { FrameChart, FrameSeries } from '../../shared/frame-load.ts';
import { cyclesPerFrame } from '../../shared/systems.ts';
import type { FrameRange } from './frame-selection.svelte.ts';

/**
 * Orders the bands by their work in frames that are not loading, with the rest last. The first get the clearest colours,
 * which a decompressor that only runs between levels should not take.
 */
export function withSeriesRanked(chart: FrameChart): FrameChart {
  const rankOf = ({ kind, work }: FrameSeries): number =>
    kind === 'other'
      ? -1
      : work.reduce((sum, cycles, index) => sum + (chart.status[index] === 'loading' ? 0 : cycles), 0);
  const ranked = chart.series
    .map((series) => ({ series, rank: rankOf(series) }))
    .sort((a, b) => b.rank - a.rank);
  return { ...chart, series: ranked.map(({ series }) => series) };
}

/** Returns the average cycles a frame of the idle time, which has no series, and then of each band that has any. */
export function averagesOf(
  chart: FrameChart,
  range: FrameRange | null,
): { series: FrameSeries | null; average: number }[] {
  function averageOf(work: number[]): number {
    const selected = range ? work.slice(range.from - chart.first, range.to - chart.first + 1) : work;
    return selected.reduce((sum, cycles) => sum + cycles, 0) / selected.length;
  }
  const busy = chart.series
    .map((series) => ({ series, average: averageOf(series.work) }))
    .filter(({ average }) => average > 0)
    .sort((a, b) => b.average - a.average);
  return [{ series: null, average: cyclesPerFrame(chart.timing) - averageOf(chart.work) }, ...busy];
}
