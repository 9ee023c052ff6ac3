import { printable } from '../../../shared/format.ts';
import { gameRegressionsOf, regressionsOf, type Threshold } from '../../history/regressions.ts';
import { joinLines } from '../../service/report/style.ts';
import { jsonReport } from '../json-report.ts';
import { ExitCode, shownPath, styleFor, writeWarning, type Terminal } from '../terminal.ts';
import { compareChosen, type Compared } from './compare-chosen.ts';
import type { CompareTask } from './compare-task.ts';
import { formatComparison, formatRoutineDiff } from './format-comparison.ts';
import { describeRun, runAsJson } from './format-runs.ts';
import { formatGate, gateExitCode, type Gate } from './gate.ts';

const ZERO_THRESHOLD: Threshold = { amount: 0, unit: 'cycles' };

function formatCompared(compared: Compared, terminal: Terminal): string {
  const { before, after, diffs = [] } = compared;
  const style = styleFor(terminal, 'stdout', after.suite);
  return joinLines([
    style.colors.bold(printable(shownPath(after.suite))),
    `From ${'file' in before ? printable(before.file) : describeRun(before)} to ${describeRun(after)}`,
    ...formatComparison(compared, style),
    ...diffs.flatMap((diff) => formatRoutineDiff(diff.routine, diff, style)),
  ]);
}

function formatJson(compared: Compared[], { regressions, gaps, threshold }: Gate): string {
  const comparisons = compared.map((one) => ({
    ...one,
    before: 'file' in one.before ? one.before : runAsJson(one.before),
    after: runAsJson(one.after),
    tests: one.tests.map((test) => ({ ...test, regression: regressions.includes(test) })),
    game: one.game && {
      ...one.game,
      changes: one.game.changes.map((change) => ({
        ...change,
        regression: gameRegressionsOf(one, threshold).includes(change),
      })),
    },
  }));
  return jsonReport({ regressions: regressions.length, unchecked: gaps, comparisons });
}

/** Writes the comparisons, and the gate's verdict if one was asked for. */
export function reportComparison(task: CompareTask): ExitCode {
  const { flags, terminal } = task;
  const threshold = flags.threshold ?? ZERO_THRESHOLD;
  const { compared, gaps, warnings } = compareChosen(task, threshold);
  const gate: Gate = {
    threshold,
    regressions: compared.flatMap((one) => [
      ...regressionsOf(one, threshold),
      ...gameRegressionsOf(one, threshold).map((change) => ({ suite: one.after.suite, change })),
    ]),
    gaps,
    unmeasured: compared.reduce((sum, { unmeasured }) => sum + unmeasured.length, 0),
  };

  const printsGate = !flags.json && (flags.failOnRegression || flags.threshold);
  if (flags.json) terminal.stdout.write(formatJson(compared, gate));
  else terminal.stdout.write(compared.map((one) => formatCompared(one, terminal)).join('\n'));
  if (printsGate) terminal.stdout.write(formatGate(gate, styleFor(terminal, 'stdout').colors));
  for (const warning of warnings) {
    if (!printsGate || !gaps.some(({ message }) => message === warning)) writeWarning(terminal, warning);
  }
  return flags.failOnRegression ? gateExitCode(gate) : ExitCode.ok;
}
