import { stripVTControlCharacters } from 'node:util';
import type { Colors } from '../service/report/style.ts';

export interface Column<Row> {
  heading: string;
  /** Returns a cell's text, which may be coloured. Put users' text in the last column, since its width is unknown. */
  cell(row: Row): string;
  isFigure?: boolean;
}

function widthOf(text: string): number {
  return stripVTControlCharacters(text).length;
}

/** Returns a heading line and a line for each row. An empty column is left out. */
export function table<Row>(rows: readonly Row[], columns: Column<Row>[], colors: Colors): string[] {
  const padded = columns.flatMap(({ heading, cell, isFigure }) => {
    const cells = [colors.dim(heading), ...rows.map(cell)];
    if (cells.slice(1).every((text) => widthOf(text) === 0)) return [];
    const width = cells.reduce((widest, text) => Math.max(widest, widthOf(text)), 0);
    const pad = (text: string): string => ' '.repeat(width - widthOf(text));
    return [cells.map((text) => (isFigure ? pad(text) + text : text + pad(text)))];
  });
  return Array.from({ length: rows.length + 1 }, (_, line) =>
    padded
      .map((cells) => cells[line])
      .join('  ')
      .trimEnd(),
  );
}
