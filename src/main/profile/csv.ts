import { stringify } from 'csv-stringify/sync';
import { toScanlines } from '../../shared/format.ts';
import { selfWorkOf, totalWorkOf, type Profile, type ProfileRow } from '../../shared/profile.ts';

const CYCLE_COLUMNS = ['min', 'average', 'max', 'self', 'total'] as const;

/** Writes a row for each routine and macro. A name that a spreadsheet would take for a formula gets a leading `'`. */
export function toCsv({ routines, macros, timing, vblank }: Profile): string {
  const header = [
    ...['kind', 'name', 'calls', 'unfinished'],
    ...CYCLE_COLUMNS,
    ...CYCLE_COLUMNS.map((column) => `${column}_scanlines`),
    ...['fits_ntsc_vblank', 'fits_pal_vblank', 'bytes', 'file', 'line'],
    ...['min_work', 'average_work', 'max_work', 'self_work', 'total_work', 'self_idle', 'idle'],
  ];
  const collect = (kind: string, row: ProfileRow): unknown[] => [
    ...[kind, row.name, row.calls, row.unfinished ?? 0],
    ...CYCLE_COLUMNS.map((column) => row[column]),
    ...CYCLE_COLUMNS.map((column) => toScanlines(row[column], timing.cyclesPerLine)),
    ...[vblank.ntsc, vblank.pal].map((budget) => (row.max <= budget ? 'yes' : 'no')),
    ...[row.size, row.location?.file, row.location?.line],
    ...[
      row.work.min,
      row.work.average,
      row.work.max,
      selfWorkOf(row),
      totalWorkOf(row),
      row.selfIdle,
      row.idle,
    ],
  ];
  return stringify(
    [
      header,
      ...routines.map((row) => collect('routine', row)),
      ...macros.map((row) => collect('macro', row)),
    ],
    { escape_formulas: true },
  );
}
