/** How a stored run is named in a list or a sentence. */
import { grouped } from './format.ts';
import type { GitState, RunSummary } from './history.ts';

/** This many digits are enough to see in a list which runs had the same buttons. */
const SHOWN_CHECKSUM_DIGITS = 4;

/** `run 12 (unrolled)`. */
export function runName({ id, label }: Pick<RunSummary, 'id' | 'label'>): string {
  return label === null ? `run ${id}` : `run ${id} (${label})`;
}

/** The settings that set a run apart from the usual. */
export function runRemarks({ settings: { region, grep }, game }: RunSummary): string[] {
  const remarks = [
    region !== 'ntsc' && region.toUpperCase(),
    grep && `only "${grep}"`,
    game?.buttons && `buttons ${game.buttons.slice(0, SHOWN_CHECKSUM_DIGITS)}`,
    game?.from && `from ${grouped(game.from)}`,
  ];
  return remarks.filter((remark) => typeof remark === 'string').filter(Boolean);
}

/** Names what the trend of a whole run follows. */
export function wholeRunTitle({ game }: RunSummary): string {
  return game ? 'Work per frame' : 'All tests';
}

/** `3f2a9c1`, with a star if the working tree had changes. */
export function shortCommit(git: GitState | null): string {
  return git ? git.commit.slice(0, 7) + (git.dirty ? '*' : '') : '';
}

/** `2026-03-14 09:05`, in local time. */
export function runTime(time: number): string {
  const local = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
}
