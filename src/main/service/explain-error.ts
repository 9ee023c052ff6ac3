import { UserError } from '../../shared/diagnostics.ts';

/** Converts any error to a `UserError`. An internal error says that it is one, and its stack goes to the terminal. */
export function explainError(error: unknown): UserError {
  if (error instanceof UserError) return error;
  console.error(error);
  const cause = error instanceof Error ? error.message : String(error);
  return new UserError(`Zester failed through a fault of its own. Please report this: ${cause}`);
}
