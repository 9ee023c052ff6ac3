import { jsonReport, withShownPaths } from '../json-report.ts';
import { type Terminal } from '../terminal.ts';
import type { Problem } from '../test-run/problems.ts';
import type { Reporter } from './reporter.ts';

function problemJson({ kind, message, file, location, test }: Problem): object {
  const title = test && { describe: test.describe, name: test.name };
  return { kind, message, file, ...(file && withShownPaths({ location }, file)), test: title };
}

export function createReporter(terminal: Terminal): Reporter {
  const suites: object[] = [];
  return {
    suiteEnded({ path, result }) {
      suites.push({ file: path, ...withShownPaths(result, path) });
    },
    end(problems) {
      const errors = problems
        .filter(({ kind }) => kind === 'couldNotRun')
        .map(({ file = '', message, diagnostics }) => ({
          file,
          ...withShownPaths({ message, diagnostics }, file),
        }));
      terminal.stdout.write(jsonReport({ suites, errors, problems: problems.map(problemJson) }));
    },
  };
}
