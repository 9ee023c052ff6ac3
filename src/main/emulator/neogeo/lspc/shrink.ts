/** Which rows and columns of a shrunk sprite are drawn. */

/** A tile's columns appear in this order as it grows from 1 pixel wide to 16. */
const COLUMN_ORDER = [8, 4, 12, 2, 14, 6, 10, 0, 9, 3, 15, 7, 13, 1, 11, 5];

/** This lists the columns that are drawn for each horizontal shrink value. */
export const SHOWN_COLUMNS = COLUMN_ORDER.map((_, shrink) =>
  COLUMN_ORDER.slice(0, shrink + 1).sort((a, b) => a - b),
);

let table: Uint8Array | undefined;

/**
 * Returns the shrink value at which a row first appears. That is the row's bits reversed, counting from the middle of
 * tile 8.
 */
function rankOf(row: number): number {
  let rank = 0;
  for (let bit = 0; bit < 8; bit++) rank = (rank << 1) | (((row ^ 0x88) >> bit) & 1);
  return rank;
}

/** Computes the contents of the L0 ROM: for each vertical shrink value, the row to draw on each of 256 lines. */
export function shrinkTable(): Uint8Array {
  if (table) return table;
  table = new Uint8Array(0x10000).fill(0xff);
  for (let shrink = 0; shrink < 256; shrink++) {
    for (let row = 0, line = 0; row < 256; row++)
      if (rankOf(row) <= shrink) table[shrink * 256 + line++] = row;
  }
  return table;
}
