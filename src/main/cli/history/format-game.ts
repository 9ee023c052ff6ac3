import { figureChange, percentChange, signedFigure } from '../../../shared/comparison-text.ts';
import {
  gameChangeName,
  isMeasureOfWork,
  type GameChange,
  type GameComparison,
} from '../../../shared/game-figures.ts';
import type { Colors } from '../../service/report/style.ts';
import { table } from '../table.ts';

/** Formats the measures of two runs of a game as a table. */
export function formatGameChanges(game: GameComparison, colors: Colors): string[] {
  const change = ({ difference }: GameChange): string =>
    difference ? (difference > 0 ? colors.red : colors.green)(signedFigure(difference)) : '';
  const percent = (row: GameChange): string =>
    row.difference && isMeasureOfWork(row) ? percentChange(row.before!, row.difference) : '';
  return table(
    game.changes,
    [
      { heading: 'measure', cell: (row) => gameChangeName(row, game) },
      {
        heading: 'figure',
        cell: ({ before, after }) => figureChange(before ?? undefined, after ?? undefined),
        isFigure: true,
      },
      { heading: 'change', cell: change, isFigure: true },
      { heading: '%', cell: percent, isFigure: true },
      {
        heading: 'scanlines',
        cell: ({ scanlines }) => (scanlines ? signedFigure(scanlines, 2) : ''),
        isFigure: true,
      },
    ],
    colors,
  );
}
