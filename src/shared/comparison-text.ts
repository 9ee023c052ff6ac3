/** A comparison in words and figures, the same in the window and the terminal. */
import type { Comparison, RoutineChange, TestChange } from './comparison.ts';
import { counted, grouped, hundredths } from './format.ts';

export const TEST_CHANGE_NAMES: Record<TestChange['change'], string> = {
  newlyFailing: 'newly failing',
  fixed: 'fixed',
  added: 'added',
  removed: 'removed',
  changed: 'changed',
};

/** `(macro, added)`. Empty for a routine that both runs have. */
export function routineRemarks({ kind, change }: RoutineChange): string {
  const remarks = [kind === 'macro' && kind, change !== 'changed' && change].filter(Boolean);
  return remarks.length > 0 ? `(${remarks.join(', ')})` : '';
}

/** `+1,200`, `-3.5`, `0`; with zeros added to make up `decimals`. */
export function signedFigure(value: number, decimals = 0): string {
  const [whole, fraction = ''] = grouped(Math.abs(value)).split('.');
  const padded = fraction.padEnd(decimals, '0');
  return `${value > 0 ? '+' : value < 0 ? '-' : ''}${whole}${padded && `.${padded}`}`;
}

/** `120 → 96`, or the one figure if there is no other or it is the same. */
export function figureChange(before: number | undefined, after: number | undefined): string {
  const figures = [before, after].flatMap((figure) =>
    figure === undefined ? [] : grouped(hundredths(figure)),
  );
  return [...new Set(figures)].join(' → ');
}

/** `-12.5%`. Empty where there was nothing before. */
export function percentChange(before: number, difference: number): string {
  if (before === 0) return '';
  const percent = Math.abs((difference / before) * 100);
  if (percent === 0) return '0%';
  return `${difference > 0 ? '+' : '-'}${percent < 0.1 ? percent.toPrecision(1) : percent.toFixed(1)}%`;
}

/** A sentence on the tests' cycles as a whole. */
export function totalChange({ total: { tests, before, after, scanlines } }: Comparison): string {
  if (tests === 0) return 'No test passed in both runs, so there are no cycles to compare.';
  const sum = `${counted(tests, 'test')} passed in both runs, in ${figureChange(before, after)} cycles`;
  if (before === after) return `${sum} both times.`;
  const changes = [
    signedFigure(after - before),
    percentChange(before, after - before),
    `${signedFigure(scanlines, 2)} scanlines`,
  ];
  return `${sum} (${changes.filter(Boolean).join(', ')}).`;
}
