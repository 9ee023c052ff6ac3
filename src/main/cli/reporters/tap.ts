import { stringify } from 'yaml';
import { printable } from '../../../shared/format.ts';
import { runCaveats } from '../../../shared/verdicts.ts';
import { fullName } from '../../service/report/failure.ts';
import { indent, joinLines } from '../../service/report/style.ts';
import { withShownPaths } from '../json-report.ts';
import type { Terminal } from '../terminal.ts';
import { problemTitle } from '../test-run/problems.ts';
import type { Reporter } from './reporter.ts';

/** In TAP a `#` starts a directive. */
const escaped = (text: string): string => text.replace(/[\\#]/g, '\\$&');

/** Writes TAP version 13, with the plan last and a YAML block under each entry that fails or has warnings. */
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
    suiteEnded({ path, result }, problems) {
      const failing = new Set(problems.map(({ test }) => test));
      const lines = result.tests.flatMap((test) => {
        const { failure, warnings, status } = test;
        if (!failing.has(test) && warnings.length === 0)
          return [`ok ${++count} - ${escaped(fullName(test))}${status === 'skipped' ? ' # SKIP' : ''}`];
        const details = { ...failure, ...(warnings.length > 0 && { warnings }) };
        return testPoint(failing.has(test) ? 'not ok' : 'ok', fullName(test), details, path);
      });
      const caveats = runCaveats(result.tests).map((caveat) => `# ${caveat}`);
      terminal.stdout.write(joinLines([`# ${printable(path)}`, ...lines, ...caveats]));
    },
    end(problems) {
      const lines = problems.flatMap((problem) => {
        const { test, file = '', message, location, diagnostics } = problem;
        if (test) return [];
        return testPoint(
          'not ok',
          printable(problemTitle(problem)),
          { message, location, diagnostics },
          file,
        );
      });
      terminal.stdout.write(joinLines([...lines, `1..${count}`]));
    },
  };
}
