/** These check what a script passes. JavaScript has no types, so each takes anything, and refuses all that it cannot use. */
import { UserError } from '../../shared/diagnostics.ts';
import { grouped } from '../../shared/format.ts';
import { parseInput, type InputStep } from '../../shared/input-file.ts';
import type { SystemId } from '../../shared/systems.ts';
import { mistake, shown } from './mistake.ts';

export function checkCount(value: unknown, what: string, min: number, max: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  throw mistake(
    `${what} must be a whole number from ${grouped(min)} to ${grouped(max)}, and is ${shown(value)}.`,
  );
}

/** Returns a value as it is stored in so many bits. From a byte up, a negative one stands for its two's complement. */
export function checkBits(value: unknown, what: string, bits: number): number {
  const checked = checkCount(value, what, bits < 8 ? 0 : -(2 ** (bits - 1)), 2 ** bits - 1);
  return checked < 0 ? checked + 2 ** bits : checked;
}

export function checkFunction(value: unknown, what: string): void {
  if (typeof value !== 'function') throw mistake(`${what} must be a function, and is ${shown(value)}.`);
}

export function checkObject(value: unknown, what: string): Record<string, unknown> {
  if (typeof value === 'object' && value !== null && !Array.isArray(value))
    return value as Record<string, unknown>;
  throw mistake(`${what} must be an object such as { a: 1 }, and is ${shown(value)}.`);
}

/** Refuses the promise that an `async` function returns, since what it checks would come too late to count. */
export function checkSynchronous(returned: unknown, what: string): void {
  if (!(returned instanceof Object) || typeof (returned as Partial<Promise<unknown>>).then !== 'function')
    return;
  (returned as Promise<unknown>).then(undefined, () => {});
  throw mistake(`${what} returned a promise. Game tests are synchronous, so take out "async" and "await".`);
}

function parsed(
  text: string,
  system: SystemId,
  explain: (problem: string, line: number) => string,
): InputStep[] {
  try {
    return parseInput(text, system);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const [{ message, location }] = error.diagnostics;
    throw mistake(explain(message, location!.line));
  }
}

/** Returns each player's buttons. */
export function checkButtons(buttons: unknown, system: SystemId): string[][] {
  const names = [buttons].flat();
  if (!names.every((name) => typeof name === 'string' && !/[#\r\n]/.test(name)))
    throw mistake(
      `Buttons are names such as "right+button1", or a list of them, and these are ${shown(buttons)}.`,
    );
  return parsed(`1 ${names.join('+')}`, system, (problem) => problem)[0].held;
}

export function checkInputFile(path: string, text: string, system: SystemId): InputStep[] {
  const steps = parsed(text, system, (problem, line) => `${path}:${line}: ${problem}`);
  if (steps.length === 0)
    throw mistake(`${path} has no frames in it. Write lines such as "20 right+button1".`);
  return steps;
}
