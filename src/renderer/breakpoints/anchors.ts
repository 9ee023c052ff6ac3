/** Lets a breakpoint stay with its line of code when the file is edited. */

/** An anchor keeps this many lines on each side of the breakpoint's own. */
const REACH = 2;
/** The line's own text counts for as much as this many neighbours, and a match needs as much. */
const OWN_WEIGHT = 3;

/** Returns the text of a line and of its neighbours. Lines are numbered from 1. */
export function anchorAt(lines: readonly string[], line: number): string[] {
  return Array.from({ length: 2 * REACH + 1 }, (_, index) => lines[line - 1 - REACH + index]?.trim() ?? '');
}

/**
 * Finds the line that is most like the anchor, and among equals the nearest to `line`. Returns `line` if none is like
 * it.
 */
export function findAnchor(lines: readonly string[], line: number, anchor: readonly string[]): number {
  let best = { line, score: OWN_WEIGHT, distance: Infinity };
  for (let candidate = 1; candidate <= lines.length; candidate++) {
    const score = anchorAt(lines, candidate).reduce(
      (sum, text, index) => (text && text === anchor[index] ? sum + (index === REACH ? OWN_WEIGHT : 1) : sum),
      0,
    );
    const distance = Math.abs(candidate - line);
    if (score > best.score || (score === best.score && distance < best.distance))
      best = { line: candidate, score, distance };
  }
  return best.line;
}
