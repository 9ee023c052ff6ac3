/** What the history keeps of a game's run, which is a run of frames, and how two such runs differ. */
import { counted, grouped, hundredths } from './format.ts';

/** These figures sum up the load of every frame from `from` on. Work is in cycles. */
export interface LoadFigures {
  /** This counts the whole frames' loads that were measured. */
  frames: number;
  /** This is the work of all of them, loading frames included. */
  work: number;
  /** The worst frame is the one with the most work that was not loading. It is null if all were loading. */
  worst: { frame: number; work: number; dropped: boolean } | null;
  dropped: number;
  loading: number;
}

export interface GameFigures {
  /** This is the length of the run. */
  frames: number;
  /** The frames before this one are left out of the figures. */
  from: number;
  /** This is a checksum of which buttons were held in which frames. It is null if none was ever held. */
  buttons: string | null;
  cyclesPerFrame: number;
  /** This is null for a run that was stored without its frames' loads. */
  load: LoadFigures | null;
  /** This says how the game crashed, restarted or stopped for good, if it did. */
  breakdown?: string;
}

export const GAME_MEASURE_NAMES = {
  workPerFrame: 'work per frame',
  worstFrame: 'worst frame',
  dropped: 'frames dropped',
  loading: 'frames loading',
} as const;

/** One measure as the two runs have it. The first two measures are cycles of work, and the others count frames. */
export interface GameChange {
  measure: keyof typeof GAME_MEASURE_NAMES;
  before: number | null;
  after: number | null;
  /** This is after minus before. It is null unless the runs are alike and their figures can be compared. */
  difference: number | null;
  /** This is the same difference in scanlines, for a measure of work. */
  scanlines: number | null;
}

/** `kind` means that only one of the runs is a game's. The names are in the JSON of `zester compare`. */
export type Unlikeness = 'kind' | 'system' | 'region' | 'length' | 'from' | 'buttons';

export interface GameComparison {
  /** A side is null for a run of tests, and for a baseline that was saved without these figures. */
  before: GameFigures | null;
  after: GameFigures | null;
  /** Only runs that differ in none of these ways are compared. */
  unlike: Unlikeness[];
  changes: GameChange[];
}

export function workPerFrame({ work, frames }: LoadFigures): number | null {
  return frames === 0 ? null : hundredths(work / frames);
}

export function isMeasureOfWork({ measure }: GameChange): boolean {
  return measure === 'workPerFrame' || measure === 'worstFrame';
}

/** Names a row of a comparison. The worst frame comes with its number, as in `worst frame (32 → 40)`. */
export function gameChangeName({ measure }: GameChange, { before, after }: GameComparison): string {
  const frames = [before, after].flatMap((side) => (side?.load?.worst ? grouped(side.load.worst.frame) : []));
  const remark =
    measure === 'worstFrame' && frames.length > 0 ? ` (${[...new Set(frames)].join(' → ')})` : '';
  return GAME_MEASURE_NAMES[measure] + remark;
}

/** Says what was run, as in `600 frames, measured from frame 100, with buttons`. */
export function describePlay({ frames, from, buttons }: GameFigures): string {
  const range = from > 0 ? `, measured from frame ${grouped(from)}` : '';
  return `${counted(frames, 'frame')}${range}, with ${buttons === null ? 'no ' : ''}buttons`;
}
