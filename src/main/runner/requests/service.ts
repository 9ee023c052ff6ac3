import type { Quantity } from '../../../shared/results.ts';
import type { FailureReport } from '../libraries/test-library.ts';
import type { Harness } from '../harness.ts';
import type { Suite } from '../suite.ts';
import type { Request } from './request.ts';

/** Why a request failed. The test's own message, if it has one, takes the place of this one. */
export type AssertionFailure = Omit<FailureReport, 'kind'>;

/** Runs each time the test makes the request, with the registers as the test had them. */
export type Answer = () => AssertionFailure | void;

export interface ServiceContext {
  suite: Suite;
  harness: Harness;
  /** Plain data that goes back in time with the harness, and starts afresh in every test. */
  testState<State>(initial: () => State): { now: State };
}

/** For each name of a request, a function that reads its values, once, before anything runs. */
export type Service = Record<string, (request: Request) => Answer>;

export function compare(
  message: string,
  quantity: Quantity,
  expected: number,
  actual: number,
): AssertionFailure | undefined {
  const holds = quantity.isLimit ? actual <= expected : actual === expected;
  return holds ? undefined : { message, quantity, expected, actual };
}
