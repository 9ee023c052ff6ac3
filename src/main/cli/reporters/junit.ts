import { create } from 'xmlbuilder2';
import { printable } from '../../../shared/format.ts';
import { countStatuses } from '../../../shared/results.ts';
import { runCaveats } from '../../../shared/verdicts.ts';
import { formatError } from '../../service/report/diagnostics.ts';
import { formatFailure } from '../../service/report/failure.ts';
import { joinLines } from '../../service/report/style.ts';
import { formatWarnings } from '../../service/report/warnings.ts';
import { ExitCode, plainStyle, type Terminal } from '../terminal.ts';
import { PROBLEM_KINDS, type Problem } from '../test-run/problems.ts';
import type { Reporter } from './reporter.ts';

/** The XML builder leaves anything that looks like an entity unescaped, so `&` in users' text is escaped here. */
const literal = (text: string): string => text.replaceAll('&', '&amp;');
const attribute = (text: string): string => literal(printable(text));

/** Writes JUnit XML. A test's time is in emulated seconds: its cycles divided by the console's clock rate. */
export function createReporter(terminal: Terminal): Reporter {
  const root = create({ version: '1.0', encoding: 'UTF-8', invalidCharReplacement: '\ufffd' }).ele(
    'testsuites',
    { name: 'zester' },
  );
  const totals = { tests: 0, failures: 0, errors: 0, skipped: 0 };

  function addSuite(path: string, counts: typeof totals): typeof root {
    for (const key of Object.keys(totals) as (keyof typeof totals)[]) totals[key] += counts[key];
    return root.ele('testsuite', { name: attribute(path), ...counts });
  }

  /** A problem that belongs to no test gets a suite with one case, which is an error if the exit code is 2. */
  function addProblem({ kind, file, message, location, diagnostics }: Problem): void {
    const { exitCode, title } = PROBLEM_KINDS[kind];
    const isError = exitCode === ExitCode.couldNotRun;
    const name = file ?? 'zester';
    const details = {
      message,
      diagnostics: diagnostics ?? [{ severity: 'error' as const, message, location }],
    };
    addSuite(name, { tests: 1, failures: Number(!isError), errors: Number(isError), skipped: 0 })
      .ele('testcase', { classname: attribute(name), name: kind === 'couldNotRun' ? 'build' : title })
      .ele(isError ? 'error' : 'failure', { type: kind, message: attribute(message) })
      .txt(literal(formatError(details, plainStyle(file))));
  }

  return {
    suiteEnded({ path, program, result: { tests, timing } }, problems) {
      const style = plainStyle(path);
      const { skipped } = countStatuses(tests);
      const failing = new Map(problems.flatMap((problem) => (problem.test ? [[problem.test, problem]] : [])));
      const suite = addSuite(path, { tests: tests.length, failures: failing.size, errors: 0, skipped });
      for (const test of tests) {
        const { describe, name, location, failure, cycles, status } = test;
        const testCase = suite.ele('testcase', {
          classname: attribute(describe || path),
          name: attribute(name),
          time: (cycles / timing.clockRate).toFixed(6),
          ...(location && { file: attribute(style.pathOf(location.file)), line: location.line }),
        });
        testCase.ele('properties').ele('property', { name: 'cycles', value: cycles });
        if (status === 'skipped') testCase.ele('skipped');
        const warnings = literal(formatWarnings([test], program, style).trimStart());
        const problem = failing.get(test);
        if (problem) {
          testCase
            .ele('failure', { type: failure?.kind ?? problem.kind, message: attribute(problem.message) })
            .txt(failure ? literal(formatFailure(test, failure, program, style)) : warnings);
        }
        if (warnings) testCase.ele('system-err').txt(warnings);
      }
      const caveats = runCaveats(tests);
      if (caveats.length > 0) suite.ele('system-out').txt(joinLines(caveats));
    },
    end(problems) {
      for (const problem of problems) if (!problem.test) addProblem(problem);
      terminal.stdout.write(`${root.att(totals).end({ prettyPrint: true })}\n`);
    },
  };
}
