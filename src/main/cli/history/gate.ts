/** The verdict of `zester compare --fail-on-regression`, as an exit code and in words. */
import { boundPrefix } from '../../../shared/comparison-text.ts';
import type { TestChange } from '../../../shared/comparison.ts';
import { counted, grouped, printable } from '../../../shared/format.ts';
import { GAME_MEASURE_NAMES, isMeasureOfWork, type GameChange } from '../../../shared/game-figures.ts';
import { testLabel } from '../../../shared/results.ts';
import type { Gap } from '../../history/gaps.ts';
import type { Threshold } from '../../history/regressions.ts';
import { indent, joinLines, type Colors } from '../../service/report/style.ts';
import { ExitCode, shownPath } from '../terminal.ts';

/** A game's regression names its suite, since its measure does not tell which game it is. */
export type Regression = TestChange | { suite: string; change: GameChange };

export interface Gate {
  threshold: Threshold;
  regressions: Regression[];
  gaps: Gap[];
  /** How many tests could be compared only by their cycles, waiting included. */
  unmeasured: number;
}

/** Whether the gap means that the later run is not of the code as it is now. */
function isOutdated({ reason }: Gap): boolean {
  return reason === 'failedBuild' || reason === 'changedSource';
}

/** A regression stands whatever else went unchecked, unless it was found in a run that is out of date. */
export function gateExitCode({ regressions, gaps }: Gate): ExitCode {
  if (regressions.length > 0 && !gaps.some(isOutdated)) return ExitCode.failed;
  return gaps.length > 0 ? ExitCode.couldNotRun : ExitCode.ok;
}

function testRegressionLine(test: TestChange): string {
  const { work, workIsLowerBound } = test;
  const what =
    work === null
      ? 'newly failing'
      : `${boundPrefix(work, workIsLowerBound)}${counted(work, 'cycle')} slower`;
  return `${printable(testLabel(test))}: ${what}`;
}

function regressionLine(regression: Regression): string {
  if (!('suite' in regression)) return testRegressionLine(regression);
  const { suite, change } = regression;
  const rise = isMeasureOfWork(change) ? counted(change.difference!, 'cycle') : grouped(change.difference!);
  return `${printable(shownPath(suite))}: ${GAME_MEASURE_NAMES[change.measure]} up by ${rise}`;
}

function gapLines(gaps: Gap[], colors: Colors): string[] {
  if (gaps.length === 0) return [];
  // The message of an outdated run names its suite, because it is also a warning on its own.
  const lines = gaps.map((gap) =>
    printable(
      gap.suite === null || isOutdated(gap) ? gap.message : `${shownPath(gap.suite)}: ${gap.message}`,
    ),
  );
  const advice = gaps.some(({ reason }) => reason === 'missing')
    ? ['If tests were left out on purpose, save the baseline again or add --allow-missing.']
    : [];
  return ['', colors.red('The gate could not check everything:'), ...indent(lines, 2), ...advice];
}

export function formatGate(
  { threshold: { amount, unit }, regressions, gaps, unmeasured }: Gate,
  colors: Colors,
): string {
  const allowed = `threshold ${unit === 'percent' ? `${amount}%` : counted(amount, 'cycle')}`;
  if (regressions.length > 0) {
    const heading = `${colors.red(counted(regressions.length, 'regression'))} (${allowed}):`;
    return joinLines(['', heading, ...indent(regressions.map(regressionLine), 2), ...gapLines(gaps, colors)]);
  }
  if (gaps.length > 0) return joinLines(gapLines(gaps, colors));
  const caveat = `${counted(unmeasured, 'test')} could be checked only with waiting included. Save the baseline again to check work.`;
  return joinLines([
    '',
    `${colors.green('No regression')} (${allowed}).`,
    ...(unmeasured > 0 ? [colors.yellow(caveat)] : []),
  ]);
}
