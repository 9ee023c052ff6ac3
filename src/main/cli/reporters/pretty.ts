import { printable } from '../../../shared/format.ts';
import type { TestResult } from '../../../shared/results.ts';
import { formatFailures, formatSummary, formatVerdict } from '../../service/report/verdicts.ts';
import { styleFor, type Terminal } from '../terminal.ts';
import type { Reporter } from './reporter.ts';

/** Lists every suite's tests, and keeps the failures for the end, where they stay on screen. */
export function createReporter(terminal: Terminal): Reporter {
  const everyTest: TestResult[] = [];
  let failures = '';
  let suitesRun = 0;
  return {
    suiteEnded({ path, program, result }) {
      const style = styleFor(terminal, 'stdout', path);
      const shown = result.tests.filter((test) => !result.settings.grep || test.status !== 'skipped');
      const lines = shown.map((test, index) => formatVerdict(test, shown[index - 1], style));
      if (result.tests.length === 0) lines.push(`  ${style.colors.yellow('no tests')}\n`);
      terminal.stdout.write(`${style.colors.bold(printable(path))}\n${lines.join('')}`);
      failures += formatFailures(result.tests, program, style);
      everyTest.push(...result.tests);
      suitesRun++;
    },
    couldNotRun() {},
    end() {
      if (suitesRun > 0)
        terminal.stdout.write(`${failures}\n${formatSummary(everyTest, styleFor(terminal, 'stdout'))}`);
    },
  };
}
