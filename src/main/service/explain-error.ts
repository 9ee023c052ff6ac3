import { UserError } from '../../shared/diagnostics.ts';

/** Any error as one for the user. A fault of ours is named as such, and its stack goes to the terminal. */
export function explainError(error: unknown): UserError {
  if (error instanceof UserError) return error;
  console.error(error);
  const cause = error instanceof Error ? error.message : String(error);
  return new UserError(`Zester failed through a fault of its own. Please report this: ${cause}`);
}
