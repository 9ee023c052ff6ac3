/** A raster's rows are scanlines. A game's raster starts at VBlank, so there a row's number is not its line's. */
import type { FrameRaster } from '../../shared/profile.ts';
import type { VideoTiming } from '../../shared/systems.ts';
import { ticks, type Span } from '../timeline/scale.ts';

/** These are the rows from `from` up to, but not including, `to`, the first of which is the scanline `line`. */
interface Band extends Span {
  name: 'Active display' | 'VBlank';
  line: number;
}

/** Splits the visible rows into active display and VBlank. Row 0 is the scanline `topLine`: 0, or the first of VBlank. */
export function bandsOf(rows: Span, topLine: number, { activeLines, linesPerFrame }: VideoTiming): Band[] {
  const parts = [
    { name: 'Active display', line: 0, lines: activeLines },
    { name: 'VBlank', line: activeLines, lines: linesPerFrame - activeLines },
  ] as const;
  return parts
    .map(({ name, line, lines }) => {
      const start = (line - topLine + linesPerFrame) % linesPerFrame;
      const from = Math.max(start, rows.from);
      return { name, from, to: Math.min(start + lines, rows.to), line: line + from - start };
    })
    .filter(({ from, to }) => to > from)
    .sort((a, b) => a.from - b.from);
}

/** Labels the first line of each band, and round line numbers, at least `minGap` rows apart. */
export function scanlineTicks(bands: Band[], minGap: number): { row: number; line: number }[] {
  return bands.flatMap(({ from, to, line }) => {
    const round = ticks({ from: line, to: line + to - from }, 0, 1, (to - from) / minGap)
      .map(({ moment }) => ({ row: from + moment - line, line: moment }))
      .filter(({ row }) => row - from >= minGap && to - row >= minGap);
    return [{ row: from, line }, ...round];
  });
}

/** Returns the spans of cycles that were spent in interrupt handlers, with all that they call. */
export function interruptSpans({ paths, slices }: FrameRaster): Span[] {
  const spans: Span[] = [];
  for (const { from, to, path, idle } of slices) {
    if (idle || !paths[path].some(({ kind }) => kind === 'interrupt')) continue;
    const last = spans.at(-1);
    if (last?.to === from) last.to = to;
    else spans.push({ from, to });
  }
  return spans;
}
