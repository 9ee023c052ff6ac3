/** This is `expect`. A sweep makes an assertion for every case, so the usual matchers pass without the library. */
import { inspect, stripVTControlCharacters } from 'node:util';
import { equals, iterableEquality } from '@vitest/expect';
import type { AsymmetricMatchers, Expect, Matchers } from '../api.ts';
import { AssertionError, UsageError, type AssertionDetails } from '../errors.ts';
import { detailsOf } from './details.ts';
import { asymmetricMatcher, diffOf, runMatcher } from './library.ts';
import { isPicture } from './snapshots.ts';

export interface ExpectHost {
  /** Runs before each matcher. It throws if no test is running. */
  noteAssertion(text: () => string): void;
  /** Throws an `AssertionError` unless the picture matches. */
  matchSnapshot(picture: unknown, name: unknown): void;
}

type MatcherName = Exclude<keyof Matchers, 'not' | 'toMatchSnapshot'>;
/** A shortcut gives the library's verdict, or undefined for values that it leaves to the library. */
type Shortcut = (actual: unknown, expected: unknown) => boolean | undefined;

const TESTERS = [iterableEquality];
/** A stack trace costs more than a case of a sweep, so only a test's first assertions note where they began. */
const MAX_TRACED = 200;
const MAX_BRIEF_LENGTH = 20;

const comparing =
  (compare: (actual: number, limit: number) => boolean): Shortcut =>
  (actual, limit) =>
    typeof actual === 'number' && typeof limit === 'number' ? compare(actual, limit) : undefined;

/** `words` go into the message when both values are numbers, as in "Expected 5 to be less than 3". */
const MATCHERS: Record<MatcherName, { shortcut?: Shortcut; words?: string; isEquality?: true }> = {
  toBe: { shortcut: Object.is, words: 'be', isEquality: true },
  toEqual: {
    shortcut: (actual, expected) => Object.is(actual, expected) || equals(actual, expected, TESTERS),
    words: 'equal',
    isEquality: true,
  },
  toStrictEqual: { shortcut: comparing(Object.is), words: 'equal', isEquality: true },
  toBeGreaterThan: { shortcut: comparing((a, b) => a > b), words: 'be greater than' },
  toBeGreaterThanOrEqual: { shortcut: comparing((a, b) => a >= b), words: 'be at least' },
  toBeLessThan: { shortcut: comparing((a, b) => a < b), words: 'be less than' },
  toBeLessThanOrEqual: { shortcut: comparing((a, b) => a <= b), words: 'be at most' },
  toBeTruthy: { shortcut: (actual) => Boolean(actual) },
  toBeFalsy: { shortcut: (actual) => !actual },
  toContain: { shortcut: (list, item) => (Array.isArray(list) ? list.indexOf(item) >= 0 : undefined) },
  toHaveLength: { shortcut: (list, length) => (Array.isArray(list) ? list.length === length : undefined) },
  toMatchObject: {},
  toBeCloseTo: {},
  toBeOneOf: {},
  toBeDefined: {},
  toBeUndefined: {},
  toBeNull: {},
  toBeNaN: {},
  toBeTypeOf: {},
  toBeInstanceOf: {},
  toContainEqual: {},
  toHaveProperty: {},
  toMatch: {},
  toSatisfy: {},
  toThrow: {},
  toThrowError: {},
};

/** Describes a value for the text of a step. It is short enough to leave room for the matcher's name. */
function brief(value: unknown): string {
  if (isPicture(value)) return 'screen';
  const text = inspect(value, {
    depth: 0,
    maxArrayLength: MAX_BRIEF_LENGTH,
    breakLength: Infinity,
    compact: true,
  });
  return text.length > MAX_BRIEF_LENGTH ? `${text.slice(0, MAX_BRIEF_LENGTH - 1)}…` : text;
}

/** Keeps count of a test's assertions, and of each `expect` that no matcher has finished. */
export class Assertions {
  count = 0;
  readonly host: ExpectHost;
  private begun = 0;
  private unfinished = 0;
  private readonly traces = new Set<UsageError>();

  constructor(host: ExpectHost) {
    this.host = host;
  }

  readonly expect: Expect = Object.assign(
    (actual: unknown, message?: string) => new Expectation(this, actual, message) as unknown as Matchers,
    Object.fromEntries(
      (
        [
          'anything',
          'any',
          'arrayContaining',
          'objectContaining',
          'stringContaining',
          'stringMatching',
        ] as const
      ).map((name) => [name, (sample: unknown) => asymmetricMatcher(name, sample)]),
    ) as unknown as AsymmetricMatchers,
  );

  reset(): void {
    this.count = this.begun = this.unfinished = 0;
    this.traces.clear();
  }

  requireAllFinished(): void {
    if (this.unfinished > 0) throw this.traces.values().next().value ?? noMatcher();
  }

  begin(): UsageError | null {
    this.unfinished++;
    if (this.begun++ >= MAX_TRACED) return null;
    const trace = noMatcher();
    this.traces.add(trace);
    return trace;
  }

  finish(trace: UsageError | null): void {
    this.unfinished--;
    if (trace) this.traces.delete(trace);
  }
}

const noMatcher = (): UsageError =>
  new UsageError('An expect has no matcher, so it checks nothing. Finish it, as in expect(value).toBe(1).');

class Expectation {
  readonly #assertions: Assertions;
  readonly #actual: unknown;
  readonly #message: string | undefined;
  /** This is undefined once a matcher has run. */
  #trace: UsageError | null | undefined;
  #isNegated = false;

  constructor(assertions: Assertions, actual: unknown, message: string | undefined) {
    this.#assertions = assertions;
    this.#actual = actual;
    this.#message = message;
    this.#trace = assertions.begin();
  }

  get not(): Expectation {
    this.#finish();
    const opposite = new Expectation(this.#assertions, this.#actual, this.#message);
    opposite.#isNegated = !this.#isNegated;
    return opposite;
  }

  toMatchSnapshot(name: unknown): void {
    this.#note('toMatchSnapshot', [name]);
    if (this.#isNegated) throw new UsageError('toMatchSnapshot cannot follow not.');
    this.#assertions.host.matchSnapshot(this.#actual, name);
  }

  static {
    for (const name of Object.keys(MATCHERS) as MatcherName[]) {
      const { shortcut } = MATCHERS[name];
      function matcher(this: Expectation, ...args: unknown[]): void {
        this.#note(name, args);
        const holds = shortcut?.(this.#actual, args[0]);
        if (holds !== !this.#isNegated) this.#judge(name, args, holds !== undefined);
      }
      Object.defineProperty(this.prototype, name, { value: matcher });
    }
  }

  #finish(): void {
    if (this.#trace !== undefined) this.#assertions.finish(this.#trace);
    this.#trace = undefined;
  }

  #note(name: string, args: unknown[]): void {
    this.#finish();
    this.#assertions.count++;
    this.#assertions.host.noteAssertion(
      () =>
        `expect(${brief(this.#actual)}).${this.#isNegated ? 'not.' : ''}${name}(${args.map(brief).join(', ')})`,
    );
  }

  #judge(name: MatcherName, args: unknown[], hasFailed: boolean): void {
    const [actual, isNegated] = [this.#actual, this.#isNegated];
    const prefix = this.#message ? `${this.#message}: ` : '';
    const { words, isEquality } = MATCHERS[name];
    const details = (): AssertionDetails => detailsOf({ name, isEquality, isNegated }, actual, args[0]);
    if (hasFailed && words && typeof actual === 'number' && typeof args[0] === 'number') {
      const [found, wanted] = [actual, args[0]].map((value) => (Object.is(value, -0) ? '-0' : value));
      throw new AssertionError(
        `${prefix}Expected ${found} ${isNegated ? 'not ' : ''}to ${words} ${wanted}`,
        details,
      );
    }
    const failure = runMatcher(name, actual, args, isNegated);
    if (!failure) return;
    const message = stripVTControlCharacters(failure.message)
      .replace(' // Object.is equality', '')
      .replace(/ \+0\b/g, ' 0');
    throw new AssertionError(prefix + message.replace(/^expected/, 'Expected').trim(), () => {
      const diff = isNegated || name === 'toBeOneOf' ? undefined : diffOf(failure);
      return { ...details(), ...(diff && { diff }) };
    });
  }
}
