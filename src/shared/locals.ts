/** A local has either a `value` or a reason why it is `unavailable`. Both are text for people. */
export type Local = {
  name: string;
  isParameter: boolean;
} & ({ value: string; address?: number } | { unavailable: string });

/** These are the variables of the C function that is running at a moment. */
export interface Locals {
  /** This is absent outside compiled code. */
  function?: string;
  variables: Local[];
  /** This says why there are no variables, or why some are missing, and what to do about it. */
  note?: string;
}
