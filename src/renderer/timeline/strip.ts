/** Lays out and paints the whole run as a row of tests. */
import { clamp } from '../../shared/clamp.ts';
import type { TestResult } from '../../shared/results.ts';
import type { Painter, Token } from './painter.ts';
import { type Span } from './scale.ts';

/** `from` and `to` run from 0 to 1 across the strip. */
export interface TestSpan extends Span {
  result: TestResult;
  /** The test's length is in cycles. */
  length: number;
  failureAt?: number;
}

/** This much of the strip is shared equally, or one timeout would leave no room for the other tests. */
const EQUAL_SHARE = 0.6;
export const STRIP_HEIGHT = 18;
const BAR_HEIGHT = 8;
const COLOURS: Record<TestResult['status'], [Token, number]> = {
  passed: ['--pass', 0.4],
  failed: ['--fail', 0.55],
  skipped: ['--text-muted', 0.2],
};

/** Game tests have no library. */
export function layOutStrip(results: readonly TestResult[], hasLibrary = true): TestSpan[] {
  const lengths = results.map((result) => result.cycles + result.frameworkCycles + result.interruptCycles);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  let to = 0;
  return results.map((result, index) => {
    const [from, length] = [to, lengths[index]];
    const share = total > 0 ? length / total : 1 / results.length;
    to += EQUAL_SHARE / results.length + (1 - EQUAL_SHARE) * share;
    const { failure } = result;
    // Only an assertion has the library's report after it: any other failure ends its test.
    const hasReport = hasLibrary && failure?.kind === 'assertion';
    const failedAfter = hasReport ? clamp(failure.cycle / Math.max(1, length), 0, 1) : 1;
    const failureAt = failure && from + (to - from) * failedAfter;
    return { from, to, result, length, failureAt };
  });
}

export function testAt(spans: TestSpan[], share: number): number {
  const index = spans.findIndex(({ to }) => share < to);
  return index < 0 ? spans.length - 1 : index;
}

/** A failure stands taller than the rest, so that it shows among a thousand tests and without colour. */
export function paintStrip(painter: Painter, spans: TestSpan[], selected: number): void {
  const top = (STRIP_HEIGHT - BAR_HEIGHT) / 2;
  const edges = ({ from, to }: Span): [number, number] => {
    const [left, right] = [painter.x(from), painter.x(to)];
    return [left, right - left > 5 ? right - 2 : right];
  };
  spans.forEach((span, index) => {
    const [colour, opacity] = COLOURS[span.result.status];
    const [left, right] = edges(span);
    // Tests thinner than a pixel would pile their tints up.
    if (Math.round(left) !== Math.round(right))
      painter.ink(colour, index === selected ? 1 : opacity).box(left, right, top, BAR_HEIGHT);
  });
  for (const span of spans) {
    if (span.failureAt === undefined) continue;
    const x = Math.min(painter.x(span.failureAt), edges(span)[1] - 2);
    painter.ink('--fail').box(x, x, 0, top + BAR_HEIGHT, 2);
  }
  if (selected in spans) painter.ink('--accent').box(...edges(spans[selected]), STRIP_HEIGHT - 3, 2, 4);
}
