import { createRequire } from 'node:module';

type Levenshtein = typeof import('fastest-levenshtein');
let levenshtein: Levenshtein | undefined;

/** Swapping two neighbouring letters is one typing mistake, although its edit distance is two. */
function isSwapOf(text: string, other: string): boolean {
  let at = 0;
  while (at < text.length && text[at] === other[at]) at++;
  return at + 1 < text.length && other === text.slice(0, at) + text[at + 1] + text[at] + text.slice(at + 2);
}

/** Returns the candidate that `wanted` is most likely a misspelling of, if any is close. */
export function closest(wanted: string, candidates: Iterable<string>): string | undefined {
  // The library is loaded on first use, because a build without errors never needs it.
  levenshtein ??= createRequire(import.meta.url)('fastest-levenshtein') as Levenshtein;
  const folded = wanted.toLowerCase();
  let best: string | undefined;
  let bestDistance = (wanted.length < 3 ? 0 : wanted.length < 5 ? 1 : wanted.length < 12 ? 2 : 3) + 1;
  for (const candidate of candidates) {
    if (candidate === wanted || Math.abs(candidate.length - wanted.length) >= bestDistance) continue;
    const other = candidate.toLowerCase();
    const distance = isSwapOf(folded, other) ? 1 : levenshtein.distance(folded, other);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** Returns a sentence to append to a message, with its leading space, or ''. */
export function didYouMean(wanted: string, candidates: Iterable<string>): string {
  return suggestion(closest(wanted, candidates));
}

/**
 * Works as `didYouMean`, but falls back on the shortest macro with the same prefix: `expect.a.toBe` for
 * `expect.a.toEqual`.
 */
export function didYouMeanMacro(wanted: string, candidates: string[]): string {
  const family = wanted.slice(0, wanted.lastIndexOf('.') + 1).toLowerCase();
  const isSpecific = family.split('.').length > 2;
  const relatives = isSpecific ? candidates.filter((name) => name.toLowerCase().startsWith(family)) : [];
  return suggestion(closest(wanted, candidates) ?? relatives.sort((a, b) => a.length - b.length).at(0));
}

function suggestion(name: string | undefined): string {
  return name === undefined ? '' : ` Did you mean "${name}"?`;
}
