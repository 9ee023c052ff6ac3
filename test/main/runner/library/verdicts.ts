import type { RunSettings } from '../../../../src/shared/results.ts';
import { runSource, suiteSource } from '../../../support/suites.ts';
import { FIXTURES } from './assertion-cases.ts';

/** Makes each body a test, with the fixtures at hand. */
export const suiteOf = (bodies: string[], rest = '') =>
  suiteSource(bodies.map((body, index) => `it "test ${index}"\n${body}`).join('\n'), `${FIXTURES}\n${rest}`);

/** For each test, its status, or the message of its failure. */
export const outcomes = (source: string, settings: Partial<RunSettings> = {}) =>
  runSource(source, settings).tests.map(({ status, failure }) => failure?.message ?? status);

export const allPassed = (bodies: string[]) => bodies.map(() => 'passed');
