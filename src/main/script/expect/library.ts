/** Sets up Vitest's matchers, and turns their failures into ours. */
import { stripVTControlCharacters } from 'node:util';
import {
  chai,
  customMatchers,
  GLOBAL_EXPECT,
  JestAsymmetricMatchers,
  JestChaiExpect,
  JestExtend,
  setState,
  type ExpectStatic,
} from '@vitest/expect';
import { diff } from '@vitest/utils/diff';
import type { AsymmetricMatchers } from '../api.ts';

const MAX_DIFF_LINES = 60;

export interface LibraryFailure {
  message: string;
  expected?: unknown;
  actual?: unknown;
  showDiff?: boolean;
}

let library: ExpectStatic | undefined;

/** The matchers keep their state in globals, so they are set up only in a thread that needs them. */
function libraryExpect(): ExpectStatic {
  if (library) return library;
  for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);
  library = chai.expect as unknown as ExpectStatic;
  Object.defineProperty(globalThis, GLOBAL_EXPECT, { value: library, configurable: true });
  setState({ assertionCalls: 0 }, library);
  (library.extend as (target: unknown, matchers: unknown) => void)(library, customMatchers);
  // Proxies only suggest the names of chai's own properties, and make every assertion several times slower.
  chai.config.useProxy = false;
  return library;
}

export function asymmetricMatcher(name: keyof AsymmetricMatchers, sample: unknown): unknown {
  return (libraryExpect()[name] as (sample: unknown) => unknown)(sample);
}

/** Returns undefined if the matcher holds. A wrong kind of argument throws a `TypeError`. */
export function runMatcher(
  name: string,
  actual: unknown,
  args: unknown[],
  isNegated: boolean,
): LibraryFailure | undefined {
  const assertion = libraryExpect()(actual);
  try {
    const matchers = (isNegated ? assertion.not : assertion) as unknown as Record<
      string,
      (...args: unknown[]) => void
    >;
    matchers[name](...args);
    return undefined;
  } catch (error) {
    // The matchers that are added with `extend`, such as `toBeOneOf`, throw an error class of their own.
    if (error instanceof chai.AssertionError || (error as Error)?.constructor?.name === 'JestExtendError')
      return error as LibraryFailure;
    throw error;
  }
}

/** Compares two lists, objects or strings line by line. */
export function diffOf({ expected, actual, showDiff }: LibraryFailure): string | undefined {
  const hasParts = (value: unknown): boolean => typeof value === 'string' || Object(value) === value;
  if (showDiff === false || !hasParts(expected) || typeof expected !== typeof actual) return undefined;
  const options = { expand: false, contextLines: 3, aAnnotation: 'expected', bAnnotation: 'actual' };
  const lines = stripVTControlCharacters(diff(expected, actual, options) ?? '').split('\n');
  if (!lines[0].startsWith('-')) return undefined;
  const shown = lines.slice(0, MAX_DIFF_LINES).map((line) => (/^[-+ ]/.test(line) ? line : `  ${line}`));
  return [...shown, ...(lines.length > MAX_DIFF_LINES ? ['  …'] : [])].join('\n');
}
