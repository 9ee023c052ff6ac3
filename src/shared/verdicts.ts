/** What the terminal, the reporters and the window all say of a run beside its counts. */
import { counted } from './format.ts';
import { UNREACHED_REASON, type TestResult } from './results.ts';

/** Why a test that was to run did not. Some stored runs hold such a test as skipped, with no failure. */
export function unreachedReason({ failure }: TestResult): string {
  return failure?.message ?? `This test was ${UNREACHED_REASON}.`;
}

/** The ways in which a run checked less than its counts suggest, each as a few words. */
export function runCaveats(tests: readonly TestResult[]): string[] {
  const unreached = tests.filter((test) => test.unreached).length;
  const unasserted = tests.filter((test) => test.noAssertion).length;
  return [
    ...(tests.some((test) => test.only) ? ['it.only is in force'] : []),
    ...(unreached > 0 ? [`${counted(unreached, 'test')} did not run`] : []),
    ...(unasserted > 0 ? [`${counted(unasserted, 'test has', 'tests have')} no assertion`] : []),
  ];
}
