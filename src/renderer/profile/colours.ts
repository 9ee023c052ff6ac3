import type { FrameSeries } from '../../shared/frame-load.ts';
import type { PathStep } from '../../shared/profile.ts';

/** styles/tokens.css has this many `--series-N` colours. */
export const SERIES_TOKENS = 8;
/** Hues that step by the golden angle, in degrees, never repeat, and neighbours in rank are far apart. */
const GOLDEN_ANGLE = 137.508;
/** These percentages keep clear of the series colours' lightness, and show on both themes' surfaces. */
const LIGHTNESSES = [82, 48, 72];
const PLAIN: Record<string, string> = {
  topLevel: '--series-top-level',
  library: '--border-strong',
  interrupt: '--text',
  other: '--series-other',
};

/** Cycles are charged to a routine, or to a pseudo-routine such as the top level. */
export type Owner = Pick<PathStep | FrameSeries, 'name' | 'kind'>;

/** Returns a CSS colour. */
export type Colouring = (owner: Owner) => string;

/** Gives every routine a colour of its own. Those in `ranked` get the clearest, and the rest follow as they are met. */
export function colouringOf(ranked: readonly string[]): Colouring {
  const ranks = new Map([...new Set(ranked)].map((name, rank) => [name, rank]));
  return ({ name, kind }) => {
    if (kind !== 'routine') return `var(${PLAIN[kind] ?? PLAIN.topLevel})`;
    const rank = ranks.get(name) ?? ranks.size;
    ranks.set(name, rank);
    if (rank < SERIES_TOKENS) return `var(--series-${rank + 1})`;
    return `oklch(${LIGHTNESSES[rank % LIGHTNESSES.length]}% 0.11 ${((rank * GOLDEN_ANGLE) % 360).toFixed(1)})`;
  };
}

export function routineNames(series: readonly Owner[]): string[] {
  return series.filter(({ kind }) => kind === 'routine').map(({ name }) => name);
}
