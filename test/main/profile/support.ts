import { expect } from 'vitest';
import type { RoutineProfile } from '../../../src/shared/results.ts';
import { runSource, section, suiteSource } from '../../support/suites.ts';

/** `name: [calls, self, total]`. */
export const costsOf = (rows: RoutineProfile[] = []) =>
  Object.fromEntries(rows.map(({ name, calls, self, total }) => [name, [calls, self, total]]));

/** Runs one test, which must pass. `routines` go in one section, and `rest` after it. */
export function runBody(body: string, routines: string, rest = '') {
  const result = runSource(
    suiteSource(`describe "d"\nit "t"\n${body}`, section('routines', routines) + rest),
  );
  expect(result.tests.map(({ failure }) => failure)).toEqual([undefined]);
  return result;
}
