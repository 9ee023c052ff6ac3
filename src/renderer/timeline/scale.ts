/** Converts between ranges of time, their units and the ruler's ticks. */
import { clamp } from '../../shared/clamp.ts';
import type { DebugOverview, Moment } from '../../shared/debug.ts';
import { counted, grouped } from '../../shared/format.ts';
import { cyclesPerFrame, type VideoTiming } from '../../shared/systems.ts';

export interface Span {
  from: Moment;
  to: Moment;
}

export const UNITS = ['cycles', 'scanlines', 'frames'] as const;
export type Unit = (typeof UNITS)[number];

/** The closest zoom shows this many cycles, which is a few instructions. */
const MIN_VIEW_CYCLES = 32;
/** A failed assertion is this far across the opening view, which leaves room for its message. */
const FAILURE_SHARE = 0.6;

export function cyclesIn(unit: Unit, timing: VideoTiming): number {
  return { cycles: 1, scanlines: timing.cyclesPerLine, frames: cyclesPerFrame(timing) }[unit];
}

/** Returns how far across the view a moment is: 0 at its start and 1 at its end. */
export function fractionOf(moment: Moment, { from, to }: Span): number {
  return (moment - from) / Math.max(1, to - from);
}

export function momentAt(share: number, { from, to }: Span): Moment {
  return from + share * (to - from);
}

export function contains({ from, to }: Span, moment: Moment): boolean {
  return moment >= from && moment <= to;
}

function allowedLength(length: number, whole: Span): number {
  return Math.min(whole.to - whole.from, Math.max(MIN_VIEW_CYCLES, length));
}

/** Returns the nearest view that is inside `whole` and not too narrow. */
export function fitted({ from, to }: Span, whole: Span): Span {
  const length = allowedLength(to - from, whole);
  const start = clamp((from + to - length) / 2, whole.from, whole.to - length);
  return { from: start, to: Math.min(whole.to, start + length) };
}

/** Zooms in by `factor`, keeping `anchor` where it is on screen. */
export function zoomed(view: Span, anchor: Moment, factor: number, whole: Span): Span {
  const length = allowedLength((view.to - view.from) / factor, whole);
  const from = anchor - fractionOf(anchor, view) * length;
  return fitted({ from, to: from + length }, whole);
}

/**
 * A target opens whole, except for most of what the library does after a failed assertion, which can be the longer
 * part.
 */
export function openingView({
  start,
  end,
  diagnosis,
}: Pick<DebugOverview, 'start' | 'end' | 'diagnosis'>): Span {
  const whole = { from: start, to: end };
  if (diagnosis?.failure.kind !== 'assertion') return whole;
  return fitted(
    { from: start, to: Math.min(end, start + (diagnosis.moment - start) / FAILURE_SHARE) },
    whole,
  );
}

export function panned({ from, to }: Span, cycles: number, whole: Span): Span {
  return fitted({ from: from + cycles, to: to + cycles }, whole);
}

/** Places ticks at round numbers of `cyclesPerUnit` since `origin`, with at most `max` gaps across the view. */
export function ticks(
  view: Span,
  origin: Moment,
  cyclesPerUnit: number,
  max: number,
): { moment: Moment; label: string }[] {
  const [first, last] = [view.from, view.to].map((moment) => (moment - origin) / cyclesPerUnit);
  const least = Math.max(1 / cyclesPerUnit, (last - first) / Math.max(1, max));
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((digit) => digit * power).find((each) => each >= least)!;
  const decimals = Math.max(0, -Math.floor(Math.log10(step)));
  const firstIndex = Math.ceil(first / step);
  return Array.from({ length: Math.floor(last / step) - firstIndex + 1 }, (_, index) => {
    const value = Number(((firstIndex + index) * step).toFixed(decimals));
    return { moment: origin + value * cyclesPerUnit, label: grouped(value) };
  });
}

/** Formats a duration as `1,368 cycles · 6 lines`, and adds frames once there is a tenth of one. */
export function duration(cycles: number, timing: VideoTiming): string {
  const count = (unit: Unit): number => Number((cycles / cyclesIn(unit, timing)).toFixed(2));
  const parts = [counted(Math.round(cycles), 'cycle'), counted(count('scanlines'), 'line')];
  if (count('frames') >= 0.1) parts.push(counted(count('frames'), 'frame'));
  return parts.join(' · ');
}

/** Returns the VBlanks that touch the view. */
export function vblanks({ from, to }: Span, timing: VideoTiming): Span[] {
  const frame = cyclesIn('frames', timing);
  const spans: Span[] = [];
  for (let start = Math.floor(from / frame) * frame; start < to; start += frame) {
    const blank = start + timing.activeLines * timing.cyclesPerLine;
    if (blank < to) spans.push({ from: blank, to: start + frame });
  }
  return spans;
}
