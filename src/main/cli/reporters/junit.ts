import { create } from 'xmlbuilder2';
import { printable } from '../../../shared/format.ts';
import { countStatuses, failsStrictly, UNREACHED_REASON } from '../../../shared/results.ts';
import { formatError } from '../../service/report/diagnostics.ts';
import { formatFailure } from '../../service/report/failure.ts';
import { formatWarnings } from '../../service/report/warnings.ts';
import { plainStyle, type Terminal } from '../terminal.ts';
import type { Reporter } from './reporter.ts';

/** The builder passes anything that looks like an entity through as it is; in users' text it is not one. */
const literal = (text: string): string => text.replaceAll('&', '&amp;');
const attribute = (text: string): string => literal(printable(text));

/** Times are the console's: cycles over its clock rate. */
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

  return {
    suiteEnded({ path, program, result: { tests, timing, settings } }) {
      const style = plainStyle(path);
      const { skipped } = countStatuses(tests);
      const failed = tests.filter((test) => test.failure ?? failsStrictly(test, settings)).length;
      const suite = addSuite(path, { tests: tests.length, failures: failed, errors: 0, skipped });
      for (const test of tests) {
        const { describe, name, location, failure, cycles, status } = test;
        const testCase = suite.ele('testcase', {
          classname: attribute(describe || path),
          name: attribute(name),
          time: (cycles / timing.clockRate).toFixed(6),
          ...(location && { file: attribute(style.pathOf(location.file)), line: location.line }),
        });
        testCase.ele('properties').ele('property', { name: 'cycles', value: cycles });
        if (status === 'skipped')
          testCase.ele('skipped', test.unreached ? { message: UNREACHED_REASON } : {});
        const warnings = literal(formatWarnings([test], program, style).trimStart());
        if (failure) {
          testCase
            .ele('failure', { type: failure.kind, message: attribute(failure.message) })
            .txt(literal(formatFailure(test, failure, program, style)));
        } else if (failsStrictly(test, settings)) {
          testCase
            .ele('failure', { type: 'warning', message: attribute(test.warnings[0].message) })
            .txt(warnings);
        }
        if (warnings) testCase.ele('system-err').txt(warnings);
      }
    },
    couldNotRun(path, error) {
      addSuite(path, { tests: 1, failures: 0, errors: 1, skipped: 0 })
        .ele('testcase', { classname: attribute(path), name: 'build' })
        .ele('error', { message: attribute(error.message) })
        .txt(literal(formatError(error, plainStyle(path))));
    },
    end() {
      terminal.stdout.write(`${root.att(totals).end({ prettyPrint: true })}\n`);
    },
  };
}
