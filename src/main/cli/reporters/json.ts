import { jsonReport, withShownPaths } from '../json-report.ts';
import { type Terminal } from '../terminal.ts';
import type { Reporter } from './reporter.ts';

export function createReporter(terminal: Terminal): Reporter {
  const suites: object[] = [];
  const errors: object[] = [];
  return {
    suiteEnded({ path, result }) {
      suites.push({ file: path, ...withShownPaths(result, path) });
    },
    couldNotRun(path, { message, diagnostics }) {
      errors.push({ file: path, ...withShownPaths({ message, diagnostics }, path) });
    },
    end() {
      terminal.stdout.write(jsonReport({ suites, errors }));
    },
  };
}
