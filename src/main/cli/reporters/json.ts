import { jsonReport, withShownPaths } from '../json-report.ts';
import { type Terminal } from '../terminal.ts';
import { noteIds, problemsJson, type IdsOfTests } from './json-forms.ts';
import type { Reporter } from './reporter.ts';

export function createReporter(terminal: Terminal): Reporter {
  const suites: object[] = [];
  const ids: IdsOfTests = new Map();
  return {
    suiteEnded({ path, result }) {
      noteIds(ids, result.tests);
      const tests = result.tests.map((test) => ({ id: ids.get(test), ...test }));
      suites.push({ file: path, ...withShownPaths({ ...result, tests }, path) });
    },
    end(problems) {
      terminal.stdout.write(jsonReport({ suites, ...problemsJson(problems, ids) }));
    },
  };
}
