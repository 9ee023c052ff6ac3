/** Turns the line rows of symbol files into a source map. */
import { functionAt } from '../function-index.ts';
import type { CompiledFunction, Program, Site, SourceFile } from '../program.ts';
import type { SiteFinder } from './site-finder.ts';
import { readSources, type SourceSearch } from './source-files.ts';
import type { SymbolFile } from './symbol-file.ts';

/** A row with no size says where a line's bytes start but not where they end. */
const MAX_SPAN_BYTES = 16;
/** A table with more than one bad row, and more than this share of them, is wrong in its other rows too. */
const MAX_BAD_ROW_SHARE = 0.1;
const NO_ROW = -1;

export interface PlacedRow {
  start: Site;
  size: number;
  source: SourceFile;
  line: number;
  /** A row of `instructions` has still to be split into them. */
  holds: 'instruction' | 'instructions' | 'data';
}

export interface PlacedLines {
  sources: SourceFile[];
  /** The rows are in ascending order, and where two overlap the later one wins. */
  rows: PlacedRow[];
}

/**
 * Some builds of wlalink write addresses beyond the ROM and lines that do not exist. A wrong line is worse than none,
 * so a table with many such rows is dropped whole.
 */
export function placeLines(
  file: SymbolFile,
  search: SourceSearch,
  romSize: number,
  finder: SiteFinder,
  warnings: string[],
): PlacedLines {
  const valid = file.lines
    .map((row) => ({ row, start: row.romOffset ?? finder.siteOf(row) }))
    .filter(({ row: { source, line }, start }) => {
      return start >= 0 && start < romSize && file.sources.has(source) && line >= 1 && line < 2 ** 31;
    })
    .sort((a, b) => a.start - b.start);
  const badRows = file.lines.length - valid.length;
  const isHopeless = badRows > Math.max(1, file.lines.length * MAX_BAD_ROW_SHARE);
  if (badRows > 0) {
    warnings.push(
      `${search.symbolPath} has line numbers for places that do not exist (${badRows} of ${file.lines.length}), ` +
        `so ${isHopeless ? 'none of its lines are used' : 'those are left out'}.`,
    );
  }
  if (isHopeless || valid.length === 0) return { sources: [], rows: [] };

  const sources = readSources(file.sources, search, warnings);
  const rows = valid.map(({ row: { size, source, line, isData }, start }, index): PlacedRow => {
    const untilNext = (valid[index + 1]?.start ?? romSize) - start;
    return {
      start,
      size: Math.min(size ?? Math.min(untilNext, MAX_SPAN_BYTES), romSize - start),
      source: sources.get(source)!,
      line,
      holds: isData ? 'data' : size === undefined ? 'instruction' : 'instructions',
    };
  });
  return { sources: [...sources.values()], rows: rows.filter(({ size }) => size > 0) };
}

/** Cuts the rows so that none overlap. Of two rows for a byte, the later one keeps it. */
function withoutOverlaps(rows: PlacedRow[]): PlacedRow[] {
  const owners = new Int32Array(rows.reduce((end, row) => Math.max(end, row.start + row.size), 0));
  owners.fill(NO_ROW);
  rows.forEach(({ start, size }, index) => owners.fill(index, start, start + size));
  const pieces: PlacedRow[] = [];
  for (let start = 0, end = 1; start < owners.length; start = end++) {
    while (owners[end] === owners[start]) end++;
    if (owners[start] !== NO_ROW) pieces.push({ ...rows[owners[start]], start, size: end - start });
  }
  return pieces;
}

/**
 * Returns the index of each row's frame. A compiled line has one frame in each function, however the optimiser has
 * scattered it, so that the profiler counts it once each time that it runs.
 */
function frameIndexes(rows: PlacedRow[], functions: CompiledFunction[]): number[] {
  const indexes = new Map<string | number, number>();
  return rows.map(({ start, source, line }, row) => {
    const key = source.isCompiled ? `${functionAt({ functions }, start)?.site} ${line} ${source.path}` : row;
    if (!indexes.has(key)) indexes.set(key, indexes.size);
    return indexes.get(key)!;
  });
}

/** Where two tables have a line for one byte, the earlier table wins. */
export function buildSourceMap(
  tables: PlacedLines[],
  functions: CompiledFunction[],
  instructionLength: (site: Site) => number,
): Pick<Program, 'sources' | 'sourceMap'> {
  const rows = withoutOverlaps(tables.toReversed().flatMap((table) => table.rows));
  if (rows.length === 0) return { sources: [], sourceMap: null };
  const byPath = Map.groupBy(
    tables.flatMap((table) => table.sources),
    ({ path }) => path,
  );
  const fileIndexes = new Map([...byPath.keys()].map((path, index) => [path, index]));

  const frames: PlacedRow[] = [];
  const spans: { start: Site; length: number; frame: number; isCode: boolean }[] = [];
  frameIndexes(rows, functions).forEach((frame, index) => {
    const row = rows[index];
    frames[frame] ??= row;
    const end = row.start + row.size;
    for (let start = row.start; start < end;) {
      const length = Math.min(
        end - start,
        row.holds === 'instructions' ? instructionLength(start) : Infinity,
      );
      spans.push({ start, length, frame, isCode: row.holds !== 'data' });
      start += length;
    }
  });
  return {
    sources: [...byPath.values()].map(([first]) => first),
    sourceMap: {
      frameFile: Int32Array.from(frames, ({ source }) => fileIndexes.get(source.path)!),
      frameLine: Int32Array.from(frames, ({ line }) => line),
      frameCaller: new Int32Array(frames.length).fill(-1),
      frameMacro: new Int32Array(frames.length).fill(-1),
      macroNames: [],
      spanStart: Int32Array.from(spans, ({ start }) => start),
      spanLength: Int32Array.from(spans, ({ length }) => length),
      spanFrame: Int32Array.from(spans, ({ frame }) => frame),
      spanIsCode: Uint8Array.from(spans, ({ isCode }) => Number(isCode)),
      discardedCodeFrames: new Int32Array(),
    },
  };
}
