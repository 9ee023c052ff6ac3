import type { Quantity } from '../../../shared/results.ts';
import type { FailureReport } from '../libraries/test-library.ts';
import type { Harness } from '../harness.ts';
import type { Suite } from '../suite.ts';
import type { Request } from './request.ts';

/** Says why a request failed. The test's custom message, if it has one, replaces the message here. */
export type AssertionFailure = Omit<FailureReport, 'kind'>;

/** An answer runs each time the test makes the request, with the registers as the test left them. */
export type Answer = () => AssertionFailure | void;

export interface ServiceContext {
  suite: Suite;
  harness: Harness;
  /** Creates plain-data state that is saved and restored with the harness, and is reset for every test. */
  testState<State>(initial: () => State): { now: State };
}

/** A service maps each request's name to a function that reads its arguments, once, before the suite runs. */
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
