import { RAM_ROWS, type Timeline } from '../../../src/shared/debug.ts';

export const NTSC = { clockRate: 3_579_545, cyclesPerLine: 228, linesPerFrame: 262, activeLines: 192 };
const COLUMNS = 10;

/** A value for each column: 0 but for those given. */
export const columns = (values: Record<number, number>, length = COLUMNS) =>
  Uint32Array.from({ length }, (_, index) => values[index] ?? 0);

export const ramWrites = (...writes: [column: number, row: number][]) =>
  Uint8Array.from(
    columns(
      Object.fromEntries(writes.map(([column, row]) => [column * RAM_ROWS + row, 1])),
      COLUMNS * RAM_ROWS,
    ),
  );

export const call = (name: string, from: number, to: number, depth = 0, kind = 'routine') => ({
  name,
  from,
  to,
  depth,
  kind,
  count: 1,
});
export const mark = (kind: string, moment: number, text = kind) => ({ kind, moment, text, count: 1 });

/** Cycles 0 to 1,000 in ten columns, with nothing in it but `parts`. */
export const timelineOf = (parts = {}): Timeline => ({
  from: 0,
  to: 1000,
  columns: COLUMNS,
  calls: [],
  marks: [],
  ports: [],
  interruptsOff: new Uint8Array(COLUMNS),
  ramRows: [
    { name: 'score', kind: 'variable', address: 0xc000, size: 3, others: 0 },
    { name: 'zest.state', kind: 'runner', address: 0xc003, size: 8, others: 2 },
  ],
  ramWrites: ramWrites(),
  videoWrites: columns({}),
  stackDepth: columns({}),
  framesLeft: new Uint16Array(COLUMNS).fill(10),
  ...parts,
});
