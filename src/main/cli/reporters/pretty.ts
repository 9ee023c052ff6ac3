import { counted, printable } from '../../../shared/format.ts';
import type { SuiteResult } from '../../../shared/results.ts';
import { formatConsoleText } from '../../service/report/console-text.ts';
import { formatLocation, indent, joinLines } from '../../service/report/style.ts';
import { formatFailures, formatSummary, formatVerdict } from '../../service/report/verdicts.ts';
import { formatWarnings } from '../../service/report/warnings.ts';
import { styleFor, type Terminal } from '../terminal.ts';
import { problemTitle, type Problem } from '../test-run/problems.ts';
import type { Reporter } from './reporter.ts';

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

/** Lists every suite's tests, and keeps the warnings and failures for the end, where they stay on screen. */
export function createReporter(terminal: Terminal): Reporter {
  const suites: SuiteResult[] = [];
  let warnings = '';
  let failures = '';
  return {
    suiteEnded({ path, program, result }) {
      const style = styleFor(terminal, 'stdout', path);
      const shown = result.tests.filter((test) => !result.settings.grep || test.status !== 'skipped');
      const lines = shown.map((test, index) => formatVerdict(test, shown[index - 1], style));
      if (result.tests.length === 0) lines.push(`  ${style.colors.yellow('no tests')}\n`);
      lines.push(formatConsoleText(result, style));
      terminal.stdout.write(`${style.colors.bold(printable(path))}\n${lines.join('')}`);
      failures += formatFailures(result.tests, program, style);
      warnings += formatWarnings(result.tests, program, style);
      suites.push(result);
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
