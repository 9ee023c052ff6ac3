import type { SweepSummary } from '../../../shared/script-steps.ts';

const MAX_BARS = 32;

/** Counts cases by their cycles. Its memory grows with the number of different costs, and not with that of cases. */
export class Histogram {
  private readonly counts = new Map<number, number>();

  add(cycles: number): void {
    this.counts.set(cycles, (this.counts.get(cycles) ?? 0) + 1);
  }

  /** Few costs get a bar each. Otherwise the bars are of equal width, and reach from the lowest cost to the highest. */
  bars(): SweepSummary['histogram'] {
    const sorted = [...this.counts].sort(([a], [b]) => a - b);
    if (sorted.length <= MAX_BARS)
      return sorted.map(([cycles, cases]) => ({ from: cycles, to: cycles, cases }));
    const [[min], [max]] = [sorted[0], sorted.at(-1)!];
    const width = Math.ceil((max - min + 1) / MAX_BARS);
    const bars = Array.from({ length: Math.ceil((max - min + 1) / width) }, (_, index) => {
      const from = min + index * width;
      return { from, to: Math.min(max, from + width - 1), cases: 0 };
    });
    for (const [cycles, cases] of sorted) bars[Math.floor((cycles - min) / width)].cases += cases;
    return bars;
  }
}
