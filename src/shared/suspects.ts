import type { SourceLocation } from './diagnostics.ts';

/** A suspect is a line that may be the cause of a failure. */
export interface Suspect {
  /** This is absent without a source map. */
  location?: SourceLocation;
  /** This is the instruction, or the text of a line that holds none. */
  instruction: string;
  /** This says in words why the line is suspected. */
  reason: string;
  /** With `from` changed to `to` on this line, the failing tests pass and no other breaks. */
  fix?: { from: string; to: string };
}
