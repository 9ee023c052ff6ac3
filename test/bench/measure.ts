/** What the benchmarks share: timing, and one way to print a figure beside its target. */
import { grouped } from '../../src/shared/format.ts';

export type Target = { atMost: number } | { atLeast: number };

const LABEL_WIDTH = 52;

function rounded(value: number): string {
  return grouped(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}

/** Prints a figure. One that misses its target makes the benchmark exit with 1. */
export function report(label: string, value: number, unit: string, target?: Target): void {
  let verdict = '';
  if (target) {
    const isMet = 'atMost' in target ? value <= target.atMost : value >= target.atLeast;
    const bound =
      'atMost' in target ? `at most ${rounded(target.atMost)}` : `at least ${rounded(target.atLeast)}`;
    verdict = `target ${bound}: ${isMet ? 'met' : 'MISSED'}`;
    if (!isMet) process.exitCode = 1;
  }
  console.log(
    `  ${label.padEnd(LABEL_WIDTH)} ${rounded(value).padStart(9)} ${unit.padEnd(5)} ${verdict}`.trimEnd(),
  );
}

/** Prints our figure over a peer's from the same run. */
export function reportRatio(label: string, ours: number, peer: number, target?: Target): void {
  report(label, ours / peer, 'x', target);
}

export function reportSkipped(label: string, reason: string): void {
  console.log(`  ${label.padEnd(LABEL_WIDTH)}   skipped: ${reason}`);
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Elapsed milliseconds. */
export function wallTime(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Milliseconds of CPU time in all threads of this process. Other load on the machine moves it less. */
export function cpuTime(work: () => void): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** The median of several measurements. */
export function medianOf(runs: number, measure: () => number): number {
  return median(Array.from({ length: runs }, measure));
}
