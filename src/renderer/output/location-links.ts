import type { IBuffer, IBufferCellPosition, ILinkProvider, Terminal } from '@xterm/xterm';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import { findLocations } from './find-locations.ts';

/** Makes each `file:line` in a terminal clickable. */
export function locationLinks(
  terminal: Terminal,
  knownFiles: () => string[],
  open: (location: SourceLocation) => void,
): ILinkProvider {
  return {
    provideLinks(row, provide) {
      const { text, cells } = unwrappedLine(terminal.buffer.active, row - 1);
      provide(
        findLocations(text, knownFiles()).map(({ start, end, location }) => ({
          text: text.slice(start, end),
          range: { start: cells[start], end: cells[end - 1] },
          activate: () => open(location),
        })),
      );
    },
  };
}

/** The whole line that a row is part of, and the cell (counted from 1) of each of its characters. */
function unwrappedLine(buffer: IBuffer, row: number): { text: string; cells: IBufferCellPosition[] } {
  let y = row;
  while (y > 0 && buffer.getLine(y)?.isWrapped) y--;
  let text = '';
  const cells: IBufferCellPosition[] = [];
  do {
    const line = buffer.getLine(y);
    for (let x = 0; line && x < line.length; x++) {
      const cell = line.getCell(x)!;
      // The second half of a wide character has no width.
      if (cell.getWidth() > 0) text += cell.getChars() || ' ';
      while (cells.length < text.length) cells.push({ x: x + 1, y: y + 1 });
    }
  } while (buffer.getLine(++y)?.isWrapped);
  return { text, cells };
}
