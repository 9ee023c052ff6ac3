import type { TestResult } from '../../../shared/results.ts';
import { JSON_VERSION, withShownPaths } from '../json-report.ts';
import type { Terminal } from '../terminal.ts';
import { exitCodeOf } from '../test-run/problems.ts';
import { noteIds, problemsJson, type IdsOfTests } from './json-forms.ts';
import type { Reporter } from './reporter.ts';

/** Writes one line of JSON for each event, so that another program can show a run while it goes on. */
export function createReporter(terminal: Terminal): Reporter {
  const ids: IdsOfTests = new Map();
  function write(event: string, fields: object): void {
    terminal.stdout.write(`${JSON.stringify({ event, ...fields })}\n`);
  }

  function writeTests(path: string, tests: TestResult[]): void {
    for (const test of tests) write('test', { file: path, id: ids.get(test), ...withShownPaths(test, path) });
  }

  write('start', { version: JSON_VERSION });
  return {
    // A failed test is held back until it has its suspects, so that each test is written once.
    suiteJudged({ path, result: { tests } }) {
      noteIds(ids, tests);
      const others = tests.filter(({ failure }) => !failure);
      writeTests(path, others);
    },
    suiteEnded({ path, result: { tests, ...figures }, warnings }) {
      const failed = tests.filter(({ failure }) => failure);
      writeTests(path, failed);
      write('suite', { file: path, ...withShownPaths({ ...figures, diagnostics: warnings }, path) });
    },
    end(allProblems) {
      const { errors, problems } = problemsJson(allProblems, ids);
      for (const error of errors) write('error', error);
      for (const problem of problems) write('problem', problem);
      write('end', { exitCode: exitCodeOf(allProblems) });
    },
  };
}
