/** The window and the terminal share these functions, so that they word a comparison alike. */
import type { Comparison, RoutineChange, TestChange, TestPair } from './comparison.ts';
import { counted, grouped, hundredths } from './format.ts';
import { describePlay, type GameComparison } from './game-figures.ts';
import { costOf, idleOf, type Cost } from './history.ts';

export const TEST_CHANGE_NAMES: Record<TestChange['change'], string> = {
  newlyFailing: 'newly failing',
  fixed: 'fixed',
  added: 'added',
  removed: 'removed',
  changed: 'changed',
};

/** Returns a remark such as `(macro, added)`, or nothing for a routine that both runs have. */
export function routineRemarks({ kind, change }: RoutineChange): string {
  const remarks = [kind === 'macro' && kind, change !== 'changed' && change].filter(Boolean);
  return remarks.length > 0 ? `(${remarks.join(', ')})` : '';
}

/** Formats a number with its sign, as in `+1,200`, `-3.5` or `0`, padded with zeros to `decimals` places. */
export function signedFigure(value: number, decimals = 0): string {
  const [whole, fraction = ''] = grouped(Math.abs(value)).split('.');
  const padded = fraction.padEnd(decimals, '0');
  return `${value > 0 ? '+' : value < 0 ? '-' : ''}${whole}${padded && `.${padded}`}`;
}

/** Formats two figures as `120 → 96`, or gives one figure if the other is missing or the same. */
export function figureChange(before: number | undefined, after: number | undefined): string {
  const figures = [before, after].flatMap((figure) =>
    figure === undefined ? [] : grouped(hundredths(figure)),
  );
  return [...new Set(figures)].join(' → ');
}

/** Formats a percentage such as `-12.5%`. It is empty if the earlier figure was 0. */
export function percentChange(before: number, difference: number): string {
  if (before === 0) return '';
  const percent = Math.abs((difference / before) * 100);
  if (percent === 0) return '0%';
  return `${difference > 0 ? '+' : '-'}${percent < 0.1 ? percent.toPrecision(1) : percent.toFixed(1)}%`;
}

/** The words that go before a difference that is only a lower bound: `at least +40`, `up to -40`. */
export function boundPrefix(difference: number, isLowerBound: boolean): string {
  if (!isLowerBound) return '';
  return difference > 0 ? 'at least ' : 'up to ';
}

/** A test that failed was cut short, so it has no cost worth showing. */
function shownCost(side: (TestPair | RoutineChange)['before']): Cost | undefined {
  return side && ('average' in side || side.status === 'passed') ? costOf(side) : undefined;
}

/** The work to show for each side. Cycles stand in for unknown work only where a lower bound was made from them. */
export function shownWork(
  row: (TestPair | RoutineChange) & { workIsLowerBound?: boolean },
): [before: number | undefined, after: number | undefined] {
  const [before, after] = [shownCost(row.before), shownCost(row.after)];
  return [before?.work ?? (row.workIsLowerBound ? before?.cycles : undefined), after?.work ?? undefined];
}

/** The idle cycles of the two sides, such as `900 → 1,200`. It is empty where neither is known to wait. */
export function idleChange(row: TestPair | RoutineChange): string {
  const [before, after] = [shownCost(row.before), shownCost(row.after)].map(
    (cost) => (cost && idleOf(cost)) ?? undefined,
  );
  return before || after ? figureChange(before, after) : '';
}

export function skippedHeading(count: number): string {
  return `${counted(count, 'test')} passed before and did not run`;
}

export function unmeasuredHeading(count: number): string {
  return `${counted(count, 'test')} whose work cannot be compared`;
}

function workSentence({
  total,
  totalWork: { tests, before, after, scanlines, isLowerBound },
}: Comparison): string {
  if (total.tests === 0) return 'No test passed in both runs, so there are no cycles to compare.';
  const passed = `${counted(total.tests, 'test')} passed in both runs`;
  if (tests === 0) return `${passed}, but there is no work that can be compared.`;
  const which = tests < total.tests ? ` ${grouped(tests)} of them` : '';
  const sum = `${passed},${which} in ${figureChange(before, after)} cycles of work`;
  if (before === after) return `${sum} both times.`;
  const changes = [
    boundPrefix(after - before, isLowerBound) + signedFigure(after - before),
    percentChange(before, after - before),
    `${signedFigure(scanlines, 2)} scanlines`,
  ];
  return `${sum} (${changes.filter(Boolean).join(', ')}).`;
}

function gameSentence({ before, after, unlike }: GameComparison): string {
  if (before && after && unlike.length === 0) return `Both runs are of ${describePlay(after)}.`;
  const sides = [
    before && `The earlier run is of ${describePlay(before)}.`,
    after && `The later run is of ${describePlay(after)}.`,
  ];
  return sides.filter(Boolean).join(' ');
}

/** A few sentences on the tests as a whole: their work, their waiting, and those that go on failing. For a game, what was played. */
export function totalChange(comparison: Comparison): string {
  const { totalIdle, stillFailing, game } = comparison;
  if (game) return gameSentence(game);
  const sentences = [workSentence(comparison)];
  if (totalIdle.before || totalIdle.after)
    sentences.push(
      `Idle cycles are not counted: ${figureChange(totalIdle.before ?? undefined, totalIdle.after ?? undefined)}.`,
    );
  if (stillFailing > 0) sentences.push(`${counted(stillFailing, 'test')} failed both times.`);
  return sentences.join(' ');
}
