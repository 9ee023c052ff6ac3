/** Each kind of mark has its own shape, so that colour is not all that tells them apart. */
import { clamp } from '../../shared/clamp.ts';
import type { Timeline } from '../../shared/debug.ts';
import { printable } from '../../shared/format.ts';
import type { Painter, Token } from './painter.ts';
import { textOf, type Lane, type MarkKind } from './lanes.ts';

/** The shapes are SVG paths around the origin. */
const GLYPHS: Record<MarkKind, { colour: Token; path: string; isLine?: boolean }> = {
  passed: { colour: '--pass', path: 'M-4 0L-1 3L4-3', isLine: true },
  failed: { colour: '--fail', path: 'M-3.5-3.5L3.5 3.5M3.5-3.5L-3.5 3.5', isLine: true },
  mock: { colour: '--series-4', path: 'M0-4.5L4.5 0L0 4.5L-4.5 0Z' },
  warning: { colour: '--warn', path: 'M0-4.5L5 4H-5Z' },
  bankSwitch: { colour: '--series-3', path: 'M-3-3H3V3H-3Z' },
  lastKick: { colour: '--fail', path: 'M-4-5L5 0L-4 5Z' },
  interrupt: { colour: '--series-2', path: 'M-3.5-4H3.5L0 4Z' },
};

/** This is half a glyph's width, in pixels. */
const REACH = 6;

/** Returns where the glyph was drawn, which is far enough from the edges to show all of it. */
export function paintGlyph(painter: Painter, kind: MarkKind, wantedX: number, middle: number): number {
  const { context, width } = painter;
  const { colour, path, isLine } = GLYPHS[kind];
  const x = clamp(wantedX, REACH, width - REACH);
  painter.ink(colour);
  context.save();
  context.lineWidth = 2;
  context.lineCap = context.lineJoin = 'round';
  context.translate(x, middle);
  if (isLine) context.stroke(new Path2D(path));
  else context.fill(new Path2D(path));
  context.restore();
  return x;
}

/** Later kinds are drawn over earlier ones. A crowded mark is a plain tick; a lone one has its text beside it. */
export function paintMarks(painter: Painter, timeline: Timeline, lane: Lane, kinds: MarkKind[]): void {
  const { context, width } = painter;
  const middle = lane.top + lane.height / 2;
  const marks = timeline.marks
    .filter(({ kind }) => kinds.includes(kind))
    .map((mark) => ({ ...mark, x: painter.x(mark.moment) }))
    .filter(({ x }) => x >= 0 && x <= width)
    .sort((a, b) => a.x - b.x);
  for (const kind of kinds) {
    const { colour } = GLYPHS[kind];
    marks.forEach((mark, index) => {
      if (mark.kind !== kind) return;
      const before = index > 0 ? marks[index - 1].x : -Infinity;
      const after = marks.at(index + 1)?.x ?? Infinity;
      painter.ink(colour);
      if (kind !== 'failed' && kind !== 'warning' && Math.max(mark.x - before, after - mark.x) < REACH * 1.5)
        return painter.box(mark.x, mark.x, middle - 4, 8);
      const x = paintGlyph(painter, kind, mark.x, middle);
      if (lane.kind !== 'marks') return;
      const text = printable(textOf(mark));
      const textWidth = context.measureText(text).width + REACH * 2;
      painter.ink(kind === 'failed' ? colour : '--text-muted');
      if (Math.min(after - REACH, width) - x > Math.min(textWidth + REACH, 120))
        painter.label(text, x + REACH, after - REACH, middle);
      // A failure is often the last thing in view, with room only before it.
      else if (kind === 'failed' && index === 0 && x > textWidth + REACH)
        painter.label(text, x - textWidth - 3, x, middle);
    });
  }
}
