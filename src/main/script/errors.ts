import type { ScriptFailure } from '../game/driver.ts';

/** Reports a wrong use of the `zester` module. Its message is shown with no class name before it. */
export class UsageError extends Error {}

export type AssertionDetails = Omit<ScriptFailure, 'kind' | 'message' | 'location'>;

/** An `expect` throws this. Its details are worked out on request, because most failing cases of a sweep are only counted. */
export class AssertionError extends Error {
  readonly #details: () => AssertionDetails;

  constructor(message: string, details: () => AssertionDetails = () => ({})) {
    super(message);
    this.#details = details;
  }

  override get name(): string {
    return 'AssertionError';
  }

  details(): AssertionDetails {
    return this.#details();
  }
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Calls one of the script's functions, and refuses a promise or a generator, whose checks would not have run yet. */
export function callSynchronously(body: () => unknown, what: string): void {
  requireFinished(body(), what);
}

export function requireFinished<Value>(returned: Value, what: string): Value {
  if (typeof returned !== 'object') return returned;
  if (isPromise(returned))
    throw new UsageError(
      `${what} returned a promise. Game tests are synchronous, so take out async and await.`,
    );
  if (/Generator\]$/.test(Object.prototype.toString.call(returned)))
    throw new UsageError(`${what} is a generator, so its body did not run. Take out the *.`);
  return returned;
}
