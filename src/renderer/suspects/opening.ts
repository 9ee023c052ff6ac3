import type { Diagnosis } from '../../shared/debug.ts';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { Suspect } from '../../shared/suspects.ts';

/** Counts the lines between two places. It is infinite unless both are in one file. */
function linesApart(one?: SourceLocation | null, other?: SourceLocation | null): number {
  return one && other && one.file === other.file ? Math.abs(one.line - other.line) : Infinity;
}

/**
 * Whether the debugger opens on the instruction that the diagnosis found, and not on the first suspect. It does where
 * the damage was seen being done, and where the two come to the same place: the guilty instruction is on the first
 * suspect's line, or is the second suspect and on the line beside it. The diagnosis knows which round of a loop it was.
 */
export function staysOnGuilty(diagnosis: Diagnosis | null | undefined, [first, second]: Suspect[]): boolean {
  if (!diagnosis?.guilty) return false;
  if (diagnosis.overwrite || diagnosis.interrupted) return true;
  const { location } = diagnosis.guilty;
  const distance = linesApart(location, first.location);
  return distance === 0 || (distance === 1 && linesApart(location, second?.location) === 0);
}
