import { counted, printable } from '../../../shared/format.ts';
import type { SuiteResult } from '../../../shared/results.ts';
import { formatFailures, formatSummary, formatVerdict } from '../../service/report/verdicts.ts';
import { formatWarnings } from '../../service/report/warnings.ts';
import { styleFor, type Terminal } from '../terminal.ts';
import type { Reporter } from './reporter.ts';

/** Lists every suite's tests, and keeps the warnings and failures for the end, where they stay on screen. */
export function createReporter(terminal: Terminal): Reporter {
  const suites: SuiteResult[] = [];
  let warnings = '';
  let failures = '';
  const notRun: string[] = [];
  return {
    suiteEnded({ path, program, result }) {
      const style = styleFor(terminal, 'stdout', path);
      const shown = result.tests.filter(
        (test) => !result.settings.grep || test.status !== 'skipped' || test.unreached,
      );
      const lines = shown.map((test, index) => formatVerdict(test, shown[index - 1], style));
      if (result.tests.length === 0) lines.push(`  ${style.colors.yellow('no tests')}\n`);
      terminal.stdout.write(`${style.colors.bold(printable(path))}\n${lines.join('')}`);
      failures += formatFailures(result.tests, program, style);
      warnings += formatWarnings(result.tests, program, style);
      suites.push(result);
    },
    couldNotRun(path) {
      notRun.push(printable(path));
    },
    end() {
      if (suites.length === 0) return;
      const style = styleFor(terminal, 'stdout');
      const { red, yellow } = style.colors;
      terminal.stdout.write(`${warnings}${failures}\n${formatSummary(suites, style)}`);
      const { grep } = suites[0].settings;
      const tests = suites.flatMap((suite) => suite.tests);
      if (
        grep &&
        tests.length > 0 &&
        tests.every(({ status, unreached }) => status === 'skipped' && !unreached)
      )
        terminal.stdout.write(`${yellow(`--grep "${printable(grep)}" leaves no test to run.`)}\n`);
      if (notRun.length > 0)
        terminal.stdout.write(
          `${red(`${counted(notRun.length, 'suite')} could not be run:`)} ${notRun.join(', ')}\n`,
        );
    },
  };
}
