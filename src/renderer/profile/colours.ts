import type { PathStep, Profile } from '../../shared/profile.ts';

const SERIES = 6;
const TINTS = [100, 55];
const PLAIN: Record<string, string> = {
  topLevel: 'var(--text-muted)',
  library: 'var(--border-strong)',
  interrupt: 'var(--text)',
};

export type Colouring = (step: PathStep) => string;

/** Colours are assigned in order of self work, so that the routines that fill a frame all differ. */
export function colouringOf({ routines }: Profile): Colouring {
  const ranks = new Map(routines.map(({ name }, rank) => [name, rank]));
  return ({ name, kind }) => {
    const rank = kind === 'routine' ? ranks.get(name) : undefined;
    if (rank === undefined) return PLAIN[kind] ?? PLAIN.topLevel;
    const tint = TINTS[Math.floor(rank / SERIES) % TINTS.length];
    return `color-mix(in srgb, var(--series-${(rank % SERIES) + 1}) ${tint}%, var(--surface))`;
  };
}
