import type { SourceLocation } from './diagnostics.ts';

export const MAX_SUSPECTS = 10;

/** A link is one step on the way from a failure back to a suspect. A whole `ldir` or loop is one link. */
export interface ChainLink {
  /** This counts cycles since power-on, as the debugger's moments do. */
  moment: number;
  /** This is absent without a source map. */
  location?: SourceLocation;
  instruction: string;
  /** This says in words what the instruction did, as in `wrote H` or `did not jump`. */
  deed: string;
}

/** With `from` changed to `to` on the suspect's line, the failing tests whose bodies run the line pass and no other breaks. */
export interface Fix {
  from: string;
  /** This is empty if the fix is to delete the instruction. */
  to: string;
  /** This is a whole sentence, such as "`jr nz` to `jr z` here makes all 517 pass". Code is in backticks. */
  summary: string;
}

/** A suspect is a line that may be the cause of a failure. */
export interface Suspect {
  /** This is absent without a source map. */
  location?: SourceLocation;
  /** This is the instruction, or the text of a line that holds none. */
  instruction: string;
  /** This says in words why the line is suspected. */
  reason: string;
  /** The line is known to have done the damage, as an overwrite is. Any other suspect is only likely. */
  isCertain?: true;
  /** The debugger opens on this moment of the failed test. It is absent if the line did not run in the test's body. */
  moment?: number;
  /** The links lead from the failure, which is the first, back to the suspect, which is the last. */
  chain?: ChainLink[];
  fix?: Fix;
}
