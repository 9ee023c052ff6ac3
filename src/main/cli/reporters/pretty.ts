import { counted, printable } from '../../../shared/format.ts';
import type { SuiteResult, TestResult } from '../../../shared/results.ts';
import { filterText } from '../../../shared/test-ids.ts';
import { formatConsoleText } from '../../service/report/console-text.ts';
import { formatLocation, indent, joinLines, type ReportStyle } from '../../service/report/style.ts';
import { formatCounts, formatFailures, formatSummary, formatVerdict } from '../../service/report/verdicts.ts';
import { formatWarningKinds, formatWarnings } from '../../service/report/warnings.ts';
import { styleFor, type Terminal } from '../terminal.ts';
import { problemTitle, type Problem } from '../test-run/problems.ts';
import type { Reporter, ReporterOptions } from './reporter.ts';

/** A suite with more tests than this is reported in brief. */
const MAX_LISTED_TESTS = 50;

/** Lists the problems that belong to no test. They come after the counts, which may say that nothing failed. */
function problemLines(problems: readonly Problem[], terminal: Terminal): string[] {
  const { bold, red } = styleFor(terminal, 'stdout').colors;
  const lines = problems.flatMap((problem) => {
    const { kind, test, file, location, message } = problem;
    if (test || kind === 'couldNotRun') return [];
    const place = location ? `${formatLocation(location, styleFor(terminal, 'stdout', file))}: ` : '';
    const heading = bold(`${red('FAIL')} ${printable(problemTitle(problem))}`);
    return ['', heading, ...indent([place + printable(message)], 2)];
  });
  const notRun = problems.flatMap(({ kind, file = '' }) => (kind === 'couldNotRun' ? [printable(file)] : []));
  if (notRun.length === 0) return lines;
  return [...lines, `${red(`${counted(notRun.length, 'suite')} could not be run:`)} ${notRun.join(', ')}`];
}

/** A brief report still lists a test that has more to show than its verdict. */
function hasOutput({ consoleText, sweeps = [] }: TestResult): boolean {
  return Boolean(consoleText) || sweeps.length > 0;
}

/** Lists every suite's tests, and keeps the warnings and failures for the end, where they stay on screen. */
export function createReporter(terminal: Terminal, { verbose = false }: ReporterOptions = {}): Reporter {
  const suites: SuiteResult[] = [];
  let warnings = '';
  let failures = '';
  const styleOf = (path: string): ReportStyle => ({
    ...styleFor(terminal, 'stdout', path),
    isVerbose: verbose,
  });
  return {
    suiteJudged({ path, program, result }) {
      const style = styleOf(path);
      const selected = result.tests.filter(
        (test) => !filterText(result.settings) || test.status !== 'skipped',
      );
      const isBrief = !verbose && selected.length > MAX_LISTED_TESTS;
      const shown = isBrief ? selected.filter(hasOutput) : selected;
      const lines = shown.map((test, index) => formatVerdict(test, shown[index - 1], style));
      if (isBrief)
        lines.push(
          `  ${formatCounts(selected, style)} ${style.colors.dim('(--verbose lists every test and warning)')}\n`,
        );
      if (result.tests.length === 0) lines.push(`  ${style.colors.yellow('no tests')}\n`);
      lines.push(formatConsoleText(result, style));
      terminal.stdout.write(`${style.colors.bold(printable(path))}\n${lines.join('')}`);
      warnings += isBrief
        ? formatWarningKinds(result, program, style)
        : formatWarnings(result.tests, program, style);
      suites.push(result);
    },
    suiteEnded({ path, program, result }) {
      failures += formatFailures(result.tests, program, styleOf(path));
    },
    testsEnded(problems) {
      if (suites.length === 0) return;
      // A suite with no tests is already listed as a problem, so a summary would only repeat that.
      const hasTests = suites.some(({ tests }) => tests.length > 0);
      const summary = hasTests ? `\n${formatSummary(suites, styleFor(terminal, 'stdout'))}` : '';
      terminal.stdout.write(warnings + failures + summary + joinLines(problemLines(problems, terminal)));
    },
  };
}
