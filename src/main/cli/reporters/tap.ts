import { stringify } from 'yaml';
import { printable } from '../../../shared/format.ts';
import { failsStrictly, UNREACHED_REASON } from '../../../shared/results.ts';
import { fullName } from '../../service/report/failure.ts';
import { indent, joinLines } from '../../service/report/style.ts';
import { withShownPaths } from '../json-report.ts';
import type { Terminal } from '../terminal.ts';
import type { Reporter } from './reporter.ts';

/** In TAP a `#` starts a directive. */
const escaped = (text: string): string => text.replace(/[\\#]/g, '\\$&');

/** TAP version 13, with the plan last and a YAML block under each test that fails or has warnings. */
export function createReporter(terminal: Terminal): Reporter {
  let count = 0;
  terminal.stdout.write('TAP version 13\n');

  function testPoint(verdict: 'ok' | 'not ok', description: string, details: object, path: string): string[] {
    const yaml = stringify(withShownPaths(details, path), {
      blockQuote: false,
      lineWidth: 0,
      doubleQuotedAsJSON: true,
      defaultStringType: 'QUOTE_DOUBLE',
      defaultKeyType: 'PLAIN',
    });
    return [
      `${verdict} ${++count} - ${escaped(description)}`,
      ...indent(['---', ...yaml.trimEnd().split('\n'), '...'], 2),
    ];
  }

  return {
    suiteEnded({ path, result }) {
      const lines = result.tests.flatMap((test) => {
        const { failure, warnings, status } = test;
        const skip = test.unreached ? ` # SKIP ${UNREACHED_REASON}` : ' # SKIP';
        if (!failure && warnings.length === 0)
          return [`ok ${++count} - ${escaped(fullName(test))}${status === 'skipped' ? skip : ''}`];
        const verdict = (failure ?? failsStrictly(test, result.settings)) ? 'not ok' : 'ok';
        return testPoint(
          verdict,
          fullName(test),
          { ...failure, ...(warnings.length > 0 && { warnings }) },
          path,
        );
      });
      terminal.stdout.write(joinLines([`# ${printable(path)}`, ...lines]));
    },
    couldNotRun(path, { message, diagnostics }) {
      terminal.stdout.write(
        joinLines(testPoint('not ok', `${printable(path)} could not be run`, { message, diagnostics }, path)),
      );
    },
    end() {
      terminal.stdout.write(`1..${count}\n`);
    },
  };
}
