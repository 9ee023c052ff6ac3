/** Cuts the work RAM into the timeline's rows, along the edges of what is in it. */
import { RAM_ROWS, type RamRegion, type RamRow } from '../../../shared/debug.ts';

/** Unnamed memory is cut into this many equal parts of the work RAM, so that its writes can still be told apart. */
const UNNAMED_PARTS = 16;

type WorkRam = { start: number; size: number };

/** Where regions overlap, the earlier one in the list has the bytes. */
function pieces(regions: RamRegion[], { start, size }: WorkRam): RamRow[] {
  const owners = new Int32Array(size).fill(-1);
  for (let index = regions.length - 1; index >= 0; index--) {
    const offset = regions[index].address - start;
    owners.fill(index, Math.max(0, offset), Math.max(0, offset + regions[index].size));
  }
  const rows: RamRow[] = [];
  owners.forEach((owner, offset) => {
    const isCut = owner < 0 && offset % (size / UNNAMED_PARTS) === 0;
    if (owner === owners[offset - 1] && !isCut) rows.at(-1)!.size++;
    else {
      const { name, kind } = owner < 0 ? ({ name: '', kind: 'unnamed' } as const) : regions[owner];
      rows.push({ name, kind, address: start + offset, size: 1, others: 0 });
    }
  });
  return rows;
}

function merged(rows: RamRow[], belongTogether: (first: RamRow, second: RamRow) => boolean): RamRow[] {
  const result: RamRow[] = [];
  for (const row of rows) {
    const last = result.at(-1);
    if (!last || !belongTogether(last, row)) result.push({ ...row });
    else {
      last.size += row.size;
      if (last.name === '') Object.assign(last, { name: row.name, kind: row.kind, others: row.others });
      else if (row.name !== '') last.others += row.others + 1;
    }
  }
  return result;
}

/**
 * Returns at most `RAM_ROWS` rows, lowest first, that cover every byte once. Small neighbours share a row where they
 * must.
 */
export function ramRows(regions: RamRegion[], workRam: WorkRam): RamRow[] {
  const isUserCode = ({ kind }: RamRow): boolean => kind === 'variable' || kind === 'unnamed';
  let rows = merged(
    pieces(regions, workRam),
    (first, second) => first.kind === second.kind && !isUserCode(first),
  );
  for (let limit = 2; rows.length > RAM_ROWS && limit <= workRam.size; limit *= 2)
    rows = merged(
      rows,
      (first, second) => isUserCode(first) && isUserCode(second) && first.size + second.size <= limit,
    );
  // This is needed only if the library's state is scattered among the user's variables in dozens of pieces.
  for (let limit = 2; rows.length > RAM_ROWS; limit *= 2)
    rows = merged(rows, (first, second) => first.size + second.size <= limit);
  return rows;
}
