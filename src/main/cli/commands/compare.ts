import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option } from 'commander';
import type { Comparison, FileDiff, TestChange } from '../../../shared/comparison.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted, printable } from '../../../shared/format.ts';
import type { RunSummary } from '../../../shared/history.ts';
import { testLabel } from '../../../shared/results.ts';
import { readBaseline, writeBaseline } from '../../history/baseline-file.ts';
import { comparableRun, compare, compareRuns } from '../../history/compare.ts';
import type { History } from '../../history/history.ts';
import { parseThreshold, regressionsOf, type Threshold } from '../../history/regressions.ts';
import { diffRoutine } from '../../history/source-diff.ts';
import { indent, joinLines } from '../../service/report/style.ts';
import type { CommandModule } from '../command-table.ts';
import { chooseAgainstBaseline, chooseRuns } from '../history/choose-runs.ts';
import { formatComparison, formatRoutineDiff } from '../history/format-comparison.ts';
import { describeRun, runAsJson } from '../history/format-runs.ts';
import { databaseOption, suiteScope, withChosenHistory } from '../history/open-history.ts';
import {
  findRun,
  lastOfEachSuite,
  noRunsMessage,
  requireRun,
  RUN_NAMES,
  runsOfLastCommand,
} from '../history/run-names.ts';
import { staleSourceWarnings } from '../history/stale-sources.ts';
import { jsonReport } from '../json-report.ts';
import { ExitCode, shownPath, styleFor, writeWarning, type Terminal } from '../terminal.ts';

interface CompareFlags {
  db?: string;
  json?: boolean;
  suite?: string;
  diff?: boolean;
  failOnRegression?: boolean;
  threshold?: Threshold;
  baseline?: string;
  saveBaseline?: string;
}

interface Task {
  history: History;
  /** Those of `--suite`, newest first. */
  runs: RunSummary[];
  names: string[];
  flags: CompareFlags;
  terminal: Terminal;
}

interface Compared extends Comparison {
  before: RunSummary | { file: string };
  after: RunSummary;
  diffs?: (FileDiff & { routine: string })[];
}

const NO_SLOWER: Threshold = { amount: 0, unit: 'cycles' };

function threshold(text: string): Threshold {
  const parsed = parseThreshold(text);
  if (!parsed)
    throw new InvalidArgumentError('Give a number of cycles, such as 10, or a percentage, such as 2.5%.');
  return parsed;
}

function routineDiffs(
  history: History,
  before: number,
  after: number,
  { routines }: Comparison,
): Compared['diffs'] {
  const [from, to] = [history.program(before), history.program(after)];
  return routines.flatMap((change) => {
    const diff = diffRoutine(
      { program: from, routine: change.before },
      { program: to, routine: change.after },
    );
    return diff?.hunks.length && change.change === 'changed' ? [{ routine: change.name, ...diff }] : [];
  });
}

function compareChosen({ history, runs, names, flags }: Task): { compared: Compared[]; warnings: string[] } {
  if (flags.baseline !== undefined) {
    const file = flags.baseline;
    const { pairs, warnings } = chooseAgainstBaseline(runs, readBaseline(file), names[0], flags.suite);
    const compared = pairs.map(({ before, after }) => ({
      before: { file },
      after,
      ...compare(before, comparableRun(history, after.id)),
    }));
    return { compared, warnings };
  }
  const { pairs, warnings } = chooseRuns(runs, names, flags.suite !== undefined);
  const compared = pairs.map(({ before, after }) => {
    const comparison = compareRuns(history, before.id, after.id);
    return {
      before,
      after,
      ...comparison,
      ...(flags.diff && { diffs: routineDiffs(history, before.id, after.id, comparison) }),
    };
  });
  return { compared, warnings };
}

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

function formatGate(regressions: TestChange[], { amount, unit }: Threshold, terminal: Terminal): string {
  const { colors } = styleFor(terminal, 'stdout');
  const allowed = `threshold ${unit === 'percent' ? `${amount}%` : counted(amount, 'cycle')}`;
  if (regressions.length === 0) return `\n${colors.green('No regression')} (${allowed}).\n`;
  const lines = regressions.map(
    (test) =>
      `${printable(testLabel(test))}: ${test.cycles === null ? 'newly failing' : `${counted(test.cycles, 'cycle')} slower`}`,
  );
  return joinLines([
    '',
    `${colors.red(counted(lines.length, 'regression'))} (${allowed}):`,
    ...indent(lines, 2),
  ]);
}

function report(task: Task): ExitCode {
  const { history, names, flags, terminal } = task;
  const { compared, warnings } = compareChosen(task);
  const allowed = flags.threshold ?? NO_SLOWER;
  const regressions = compared.flatMap((comparison) => regressionsOf(comparison, allowed));

  if (flags.json) {
    const comparisons = compared.map((one) => ({
      ...one,
      before: 'file' in one.before ? one.before : runAsJson(one.before),
      after: runAsJson(one.after),
      tests: one.tests.map((test) => ({ ...test, regression: regressions.includes(test) })),
    }));
    terminal.stdout.write(jsonReport({ regressions: regressions.length, comparisons }));
  } else {
    terminal.stdout.write(compared.map((one) => formatCompared(one, terminal)).join('\n'));
    if (flags.failOnRegression || flags.threshold)
      terminal.stdout.write(formatGate(regressions, allowed, terminal));
  }
  const laterRunIsNamed = names.length === (flags.baseline === undefined ? 2 : 1);
  const lastRuns = laterRunIsNamed ? [] : compared.map(({ after }) => after);
  for (const message of [...warnings, ...staleSourceWarnings(history, lastRuns)])
    writeWarning(terminal, message);
  return flags.failOnRegression && regressions.length > 0 ? ExitCode.failed : ExitCode.ok;
}

function saveBaseline(file: string, { history, runs, names, flags, terminal }: Task): ExitCode {
  const unnamed = flags.suite === undefined ? runsOfLastCommand : lastOfEachSuite;
  const saved = names.length > 0 ? [requireRun(runs, names[0])] : unnamed(runs);
  const filtered = saved.find(({ settings }) => settings.grep);
  if (filtered)
    throw new UserError(
      `Run ${filtered.id} skipped tests with --grep. Run the whole suite to make a baseline.`,
    );
  writeBaseline(file, new Map(saved.map(({ id, suite }) => [suite, comparableRun(history, id)])));

  const lines = saved.map(
    (run) => `Saved ${describeRun(run)} of ${printable(`${shownPath(run.suite)} in ${file}`)}.`,
  );
  if (flags.json) terminal.stdout.write(jsonReport({ file, runs: saved.map(runAsJson) }));
  else terminal.stdout.write(joinLines(lines));
  for (const message of staleSourceWarnings(history, names.length > 0 ? [] : saved))
    writeWarning(terminal, message);
  return ExitCode.ok;
}

export const register: CommandModule['register'] = (program, terminal, finish) => {
  program
    .command('compare')
    .description('compare two stored runs')
    .argument('[before]', 'a run (default: the one before the last)')
    .argument('[after]', "a run (default: the suite's last)")
    .addOption(databaseOption())
    .option('--json', 'write JSON')
    .option(
      '--suite <path>',
      'compare this suite, or each suite in this folder, not those that ran last',
      suiteScope,
    )
    .addOption(
      new Option('--diff', 'show how the source of each changed routine differs').conflicts('baseline'),
    )
    .option(
      '--fail-on-regression',
      'exit with 1 if a test newly fails or is slower than the threshold allows',
    )
    .option(
      '--threshold <amount>',
      'how much slower a test may get: cycles, or a percentage (default: 0)',
      threshold,
    )
    .option('--baseline <file>', 'compare the last run, or the one named, with a baseline file')
    .addOption(
      new Option(
        '--save-baseline <file>',
        'write the last run, or the one named, to a baseline file',
      ).conflicts(['baseline', 'diff', 'failOnRegression', 'threshold']),
    )
    .addHelpText('after', `\nName a run by ${RUN_NAMES}.`)
    .action((before: string | undefined, after: string | undefined, flags: CompareFlags) => {
      const names = [before, after].filter((name) => name !== undefined);
      if (names.length > 1 && (flags.baseline ?? flags.saveBaseline) !== undefined)
        throw new UserError('Name at most one run with a baseline file.');
      withChosenHistory(flags.db, (history) => {
        const runs = history.list(flags.suite);
        if (runs.length === 0) throw new UserError(noRunsMessage(flags.suite));
        const path = names.find((name) => !findRun(runs, name) && name !== 'pinned' && existsSync(name));
        if (path !== undefined)
          throw new UserError(
            `There is no run "${path}". To compare the runs of that path, give it to --suite.`,
          );
        const task = { history, runs, names, flags, terminal };
        finish(flags.saveBaseline === undefined ? report(task) : saveBaseline(flags.saveBaseline, task));
      });
    });
};
