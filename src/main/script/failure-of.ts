import { inspect, stripVTControlCharacters } from 'node:util';
import { UserError } from '../../shared/diagnostics.ts';
import { GameFailure, type ScriptFailure } from '../game/driver.ts';
import { AssertionError, UsageError } from './errors.ts';
import type { ScriptFiles } from './modules/script-files.ts';

const MAX_MESSAGE_LENGTH = 4000;
const MAX_CAUSES = 8;

function describeThrown(thrown: unknown, files: ScriptFiles, depth: number): ScriptFailure {
  if (!(thrown instanceof Error)) return { kind: 'error', message: `The script threw ${inspect(thrown)}` };
  const location = files.locationIn(thrown.stack);
  const message = stripVTControlCharacters(String(thrown.message));
  if (thrown instanceof GameFailure)
    return { ...thrown.failure, location: thrown.failure.location ?? location };
  if (thrown instanceof AssertionError) return { kind: 'assertion', message, location, ...thrown.details() };
  if (thrown instanceof UsageError || thrown instanceof UserError)
    return { kind: 'error', message, location };
  if (thrown.name === 'AssertionError') return { kind: 'assertion', message, location };

  // A library such as fast-check wraps the failure in an error that gives the counterexample.
  const cause =
    thrown.cause instanceof Error && depth < MAX_CAUSES
      ? describeThrown(thrown.cause, files, depth + 1)
      : undefined;
  if (!cause) return { kind: 'error', message: `${thrown.name}: ${message}`, location };
  const wrapping = message.replace(/\n+Hint: .*$/, '');
  return { ...cause, message: `${cause.message}\n${wrapping}`, location: cause.location ?? location };
}

/** Reading an error can run the script's getters, which may throw in their turn. */
function describeSafely(thrown: unknown, files: ScriptFiles): ScriptFailure {
  try {
    return describeThrown(thrown, files, 0);
  } catch {
    return { kind: 'error', message: 'The script threw an error that cannot be read.' };
  }
}

/** Turns anything that a script threw into a failure, at the innermost line of the script's own files. */
export function failureOf(thrown: unknown, files: ScriptFiles): ScriptFailure {
  const { location, message, ...failure } = describeSafely(thrown, files);
  const shown = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
  return { ...failure, message: shown, ...(location && { location }) };
}
