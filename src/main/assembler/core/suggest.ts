import { createRequire } from 'node:module';

type Levenshtein = typeof import('fastest-levenshtein');
let levenshtein: Levenshtein | undefined;

/** The candidate that `wanted` is most likely a slip for, if any is close. */
export function closest(wanted: string, candidates: Iterable<string>): string | undefined {
  // Loaded on first use, because a clean build never needs it.
  levenshtein ??= createRequire(import.meta.url)('fastest-levenshtein') as Levenshtein;
  const folded = wanted.toLowerCase();
  let best: string | undefined;
  let bestDistance = (wanted.length < 3 ? 0 : wanted.length < 5 ? 1 : wanted.length < 12 ? 2 : 3) + 1;
  for (const candidate of candidates) {
    if (candidate === wanted || Math.abs(candidate.length - wanted.length) >= bestDistance) continue;
    const distance = levenshtein.distance(folded, candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** A sentence to add to a message, with its leading space, or ''. */
export function didYouMean(wanted: string, candidates: Iterable<string>): string {
  const best = closest(wanted, candidates);
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}
