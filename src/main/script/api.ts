/** These are the types of the `zester` module. The package publishes them in one file with those of a game. */
import type { Game } from '../game/api.ts';

/** Whatever these leave out comes from the command line, and then from the game's nearest `zester.json`. */
export interface LoadOptions {
  /** Included files are also looked for in these folders. Their paths are from the test file. */
  include?: string | readonly string[];
  /** These symbols are defined before the game is assembled. */
  defines?: Record<string, string | number>;
  /** These give a ROM its names and lines, where they do not lie beside it. Their paths are from the test file. */
  symbols?: string | readonly string[];
  /** This is the console, for a game that does not tell. */
  system?: 'sms' | 'gg' | 'neogeo';
  region?: 'ntsc' | 'pal';
}

/**
 * Builds a game from a source, a ROM or a `zester.json`. The path is from the test file. Call it outside the tests:
 * each of them finds the game just switched on.
 */
export type Load = (path: string, options?: LoadOptions) => Game;

export interface WholeNumbers {
  /** Returns the whole numbers from 0 up to `end`, without `end`. */
  (end: number): number[];
  /** Returns the whole numbers from `start` up to `end`, without `end`. */
  (start: number, end: number): number[];
}

/**
 * Declares one test or group for each row. A row that is a list is spread over the function's arguments. In the name,
 * `%s`, `%d`, `%i`, `%f`, `%j` and `%o` stand for the next argument, `%#` for the row's index, and `$key` for a field.
 */
export interface Each {
  <Row extends readonly unknown[] | [unknown]>(
    rows: readonly Row[],
  ): (name: string, body: (...row: Row) => void, timeout?: number) => void;
  <Row>(rows: Iterable<Row>): (name: string, body: (row: Row) => void, timeout?: number) => void;
}

export interface Declare {
  /**
   * `body` must be synchronous. `timeout` is how many milliseconds a test's own code may run without moving its game on.
   * It is 10,000 by default.
   */
  (name: string, body: () => void, timeout?: number): void;
  each: Each;
}

export interface DeclareWithMarks extends Declare {
  /** Leaves this out of the run. */
  skip: Declare & ((name: string) => void);
  /** Leaves out everything in the file that is not marked `only`. */
  only: Declare;
}

export type Hook = (body: () => void) => void;

export interface Matchers {
  /** Turns the matcher that follows into its opposite. */
  readonly not: Matchers;
  /** Compares numbers, strings and other plain values, as `Object.is` does. */
  toBe(expected: unknown): void;
  /** Compares lists and objects by what they hold. */
  toEqual(expected: unknown): void;
  /** This is like `toEqual`, but classes and `undefined` fields count too. */
  toStrictEqual(expected: unknown): void;
  /** Compares only the fields that `expected` has, such as a few of a call's registers. */
  toMatchObject(expected: object): void;
  toBeGreaterThan(limit: number | bigint): void;
  toBeGreaterThanOrEqual(limit: number | bigint): void;
  toBeLessThan(limit: number | bigint): void;
  toBeLessThanOrEqual(limit: number | bigint): void;
  /** Compares to this many decimal places, which is 2 by default. */
  toBeCloseTo(expected: number, digits?: number): void;
  toBeOneOf(choices: readonly unknown[]): void;
  toBeTruthy(): void;
  toBeFalsy(): void;
  toBeDefined(): void;
  toBeUndefined(): void;
  toBeNull(): void;
  toBeNaN(): void;
  toBeTypeOf(type: string): void;
  toBeInstanceOf(type: abstract new (...args: never[]) => unknown): void;
  /** Looks for an item in a list, or for text in a string. */
  toContain(item: unknown): void;
  /** Looks in a list for an item that `toEqual` would accept. */
  toContainEqual(item: unknown): void;
  toHaveLength(length: number): void;
  toHaveProperty(path: string | readonly (string | number)[], value?: unknown): void;
  toMatch(pattern: string | RegExp): void;
  toSatisfy<Value>(predicate: (value: Value) => boolean, message?: string): void;
  /** Calls the function that `expect` was given. */
  toThrow(expected?: string | RegExp | object): void;
  toThrowError(expected?: string | RegExp | object): void;
  /**
   * Compares `game.screen()` with `snapshots/NAME.png` beside the test file. `zester test --update-snapshots` writes
   * that file.
   */
  toMatchSnapshot(name: string): void;
}

/** These stand for a part of the value that is given to `toEqual` or `toMatchObject`. */
export interface AsymmetricMatchers {
  anything(): unknown;
  any(type: unknown): unknown;
  arrayContaining(items: readonly unknown[]): unknown;
  objectContaining(fields: object): unknown;
  stringContaining(text: string): unknown;
  stringMatching(pattern: string | RegExp): unknown;
}

export interface Expect extends AsymmetricMatchers {
  /** Begins an assertion, which a matcher must finish. `message` goes before the text of its failure. */
  (actual: unknown, message?: string): Matchers;
}

/** Groups tests under a name. Its hooks apply to those tests alone. */
export declare const describe: DeclareWithMarks;
/** Declares a test. */
export declare const it: DeclareWithMarks;
/** Declares a test, as `it` does. */
export declare const test: DeclareWithMarks;
/** Runs a function before each test of this file or `describe`, once the game is switched on. */
export declare const beforeEach: Hook;
/** Runs a function after each test of this file or `describe`, even one that failed. */
export declare const afterEach: Hook;
/** Checks a value, as in `expect(game.byte('lives')).toBe(3)`. */
export declare const expect: Expect;
/** Builds a game from a source, a ROM or a `zester.json`. The path is from the test file. */
export declare const load: Load;
/** Lists whole numbers, as in `range(256)` or `range(1, 10)`. The end is left out. */
export declare const range: WholeNumbers;
