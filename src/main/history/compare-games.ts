/** Two runs of a game are compared only if they are alike: the same buttons, for as long, on the same console. */
import { grouped, toScanlines } from '../../shared/format.ts';
import {
  isMeasureOfWork,
  workPerFrame,
  type GameChange,
  type GameComparison,
  type GameFigures,
  type LoadFigures,
  type Unlikeness,
} from '../../shared/game-figures.ts';
import type { RunSummary } from '../../shared/history.ts';

/** A stored run's summary and a suite of a baseline both have these. */
type Play = Pick<RunSummary, 'game' | 'settings'>;

export function unlikenessOf(earlier: Play, later: Play): Unlikeness[] {
  const [before, after] = [earlier.game, later.game];
  if (!before || !after) return before || after ? ['kind'] : [];
  const isOtherRegion = earlier.settings.region !== later.settings.region;
  const differs: Record<Exclude<Unlikeness, 'kind'>, boolean> = {
    system: !isOtherRegion && before.cyclesPerFrame !== after.cyclesPerFrame,
    region: isOtherRegion,
    length: before.frames !== after.frames,
    from: before.from !== after.from,
    buttons: before.buttons !== after.buttons,
  };
  return (Object.keys(differs) as (keyof typeof differs)[]).filter((way) => differs[way]);
}

/** Says how the runs are not alike, or returns undefined if they are. */
export function unlikenessNote({ before, after, unlike }: GameComparison): string | undefined {
  if (unlike.length === 0) return undefined;
  const both = (figure: keyof Pick<GameFigures, 'frames' | 'from'>): string =>
    [before, after].map((side) => grouped(side?.[figure] ?? 0)).join(' and ');
  const ways: Record<Unlikeness, string> = {
    kind: 'one ran tests and the other a game',
    system: 'they are of different consoles',
    region: 'their regions differ',
    length: `they last ${both('frames')} frames`,
    from: `they are measured from frames ${both('from')}`,
    buttons: 'their buttons differ',
  };
  return `The runs are not alike, so their figures are not compared: ${unlike.map((way) => ways[way]).join('; ')}.`;
}

/** It is rounded away from zero to hundredths, so that no rise is lost in the average of a long run. */
function workPerFrameDifference(before: LoadFigures, after: LoadFigures): number {
  const total = after.work - before.work;
  return (Math.sign(total) * Math.ceil((Math.abs(total) * 100) / after.frames)) / 100;
}

export function compareGames(
  earlier: Play,
  later: Play,
  unlike: Unlikeness[],
  cyclesPerLine: number,
): GameComparison {
  const [from, to] = [earlier.game?.load, later.game?.load];
  // A dropped frame's work runs over into the next, so two such frames differ only in when their waits ended.
  const areWorstFramesDropped = from?.worst?.dropped && to?.worst?.dropped;
  const change = (
    measure: GameChange['measure'],
    figureOf: (load: LoadFigures) => number | null,
  ): GameChange => {
    const [before, after] = [from ? figureOf(from) : null, to ? figureOf(to) : null];
    const isCapped = measure === 'worstFrame' && areWorstFramesDropped;
    if (unlike.length > 0 || isCapped || before === null || after === null)
      return { measure, before, after, difference: null, scanlines: null };
    const difference = measure === 'workPerFrame' ? workPerFrameDifference(from!, to!) : after - before;
    const row = { measure, before, after, difference, scanlines: null };
    return isMeasureOfWork(row) ? { ...row, scanlines: toScanlines(difference, cyclesPerLine) } : row;
  };
  return {
    before: earlier.game ?? null,
    after: later.game ?? null,
    unlike,
    changes: [
      change('workPerFrame', workPerFrame),
      change('worstFrame', ({ worst }) => worst?.work ?? null),
      change('dropped', ({ dropped }) => dropped),
      change('loading', ({ loading }) => loading),
    ],
  };
}
