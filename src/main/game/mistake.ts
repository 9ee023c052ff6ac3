import { closest, distance } from 'fastest-levenshtein';
import { inspect } from 'node:util';
import { GameFailure } from './driver.ts';

/** Returns the failure of a script that has asked for something that cannot be done. */
export function mistake(message: string): GameFailure {
  return new GameFailure({ kind: 'error', message });
}

/** Describes a value of any type that a script has passed. */
export function shown(value: unknown): string {
  return inspect(value, { depth: 0, maxArrayLength: 4, maxStringLength: 40, breakLength: Infinity });
}

/** Returns a sentence that names the nearest of `names`, with a space before it, or nothing if none is near. */
export function suggestion(wanted: string, names: readonly string[]): string {
  if (names.length === 0) return '';
  const lowered = names.map((name) => name.toLowerCase());
  const nearest = closest(wanted.toLowerCase(), lowered);
  const isNear = distance(wanted.toLowerCase(), nearest) <= Math.ceil(wanted.length / 3);
  return isNear ? ` Did you mean "${names[lowered.indexOf(nearest)]}"?` : '';
}
