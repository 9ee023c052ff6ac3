/** Draws the lanes of a script's steps and of the buttons, and finds what the pointer is on in them. */
import type { ButtonSpan } from '../../shared/debug.ts';
import { counted, grouped, printable } from '../../shared/format.ts';
import type { ScriptStep } from '../../shared/script-steps.ts';
import type { VideoTiming } from '../../shared/systems.ts';
import { lineText } from '../debugger/place-text.ts';
import { cyclesOfStep } from '../script/step-spans.ts';
import type { Hit, Pointer } from './hit-test.ts';
import type { Lane } from './lanes.ts';
import { paintGlyph } from './paint-marks.ts';
import type { Painter, Token } from './painter.ts';
import { cyclesIn, duration } from './scale.ts';

type StepLane = Lane & { kind: 'steps' };
type ButtonLane = Lane & { kind: 'buttons' };

/** These are indexes of steps, or -1. */
export interface StepMarks {
  current: number;
  failed: number;
}

const STEP_COLOURS: Partial<Record<ScriptStep['kind'], Token>> = {
  play: '--series-1',
  restore: '--text-muted',
  interruptEverywhere: '--series-2',
  expect: '--pass',
};
/** A step needs this many pixels to be a box. A narrower one is a tick, so that a call among frames can be seen. */
const MIN_BOX_WIDTH = 4;
/** This is in pixels. */
const GAP_MARGIN = 2;
const MAX_STEPS_NAMED = 5;

export function paintSteps(painter: Painter, { steps, top, height }: StepLane, marks: StepMarks): void {
  const middle = top + height / 2;
  const colourOf = (index: number): Token =>
    index === marks.failed ? '--fail' : (STEP_COLOURS[steps[index].kind] ?? '--series-4');
  /** Each pixel gets one tick, that of its last step, however many thousands fall on it. */
  const ticks = new Map<number, number>();
  steps.forEach(({ kind, from, to, text }, index) => {
    const [left, right] = [painter.x(from), painter.x(to)];
    if (right < 0 || left > painter.width) return;
    if (right - left < MIN_BOX_WIDTH) return void ticks.set(Math.round(left), index);
    // A checkpoint's own steps are drawn in its time, so its restore is a rule above them.
    if (kind === 'restore' && steps[index + 1]?.from < to)
      return painter.ink(colourOf(index)).box(left, right - 1, top + 1, 2);
    painter.ink(colourOf(index), 0.3).box(left, right - 1, top + 3, height - 6);
    painter.ink('--text').label(printable(text), left + 2, right - 4, middle - 0.5);
  });
  for (const [x, index] of ticks) painter.ink(colourOf(index)).box(x, x, top + 2, height - 4, 2);
  // While another test loads, these are still the last one's steps.
  if (marks.current in steps) {
    const { from, to } = steps[marks.current];
    painter.ink('--accent').box(painter.x(from), painter.x(to), top + height - 2, 2, MIN_BOX_WIDTH);
  }
  for (const [x, index] of ticks) if (index === marks.failed) paintGlyph(painter, 'failed', x, middle);
}

/** Blanks the lanes below the script's wherever the clock skips, so that nothing seems to go on there. */
export function paintGaps(painter: Painter, { gaps, top, height }: StepLane, bottom: number): void {
  const below = top + height;
  for (const { from, to } of gaps) {
    // The margin leaves a call that is thinner than a pixel in sight.
    const [left, right] = [painter.x(from) + GAP_MARGIN, painter.x(to) - GAP_MARGIN];
    if (right - left < MIN_BOX_WIDTH) continue;
    painter.ink('--surface').box(left, right, below, bottom - below);
    painter.ink('--text-muted', 0.12).box(left, right, below, bottom - below);
    painter.ink('--text-muted').label('nothing runs', left + 2, right, below + 9);
  }
}

export function paintButtons(painter: Painter, { spans, top, height }: ButtonLane): void {
  for (const { from, to, buttons } of spans) {
    const [left, right] = [painter.x(from), painter.x(to)];
    const isWide = right - left > MIN_BOX_WIDTH;
    painter.ink('--series-3', isWide ? 0.3 : 0.6).box(left, isWide ? right - 1 : right, top + 2, height - 4);
    painter.ink('--text').label(buttons.join('+'), left, right, top + height / 2 - 0.5);
  }
}

/**
 * Ticks near the pointer win over the box behind them. Where several steps are under the pointer, the hit is the one
 * after `chosen`, so that clicking again and again goes through them.
 */
export function stepHit(
  { steps, gaps }: StepLane,
  { moment, reach }: Pointer,
  chosen: number,
  timing: VideoTiming,
): Hit {
  const indexes = [...steps.keys()];
  const ticks = indexes.filter((index) => {
    const { from, to } = steps[index];
    return to - from < reach && from - reach <= moment && moment <= to + reach;
  });
  const under =
    ticks.length > 0
      ? ticks
      : indexes.filter((index) => steps[index].from <= moment && moment < steps[index].to).slice(-1);
  if (under.length === 0) return { moment, lines: [] };

  const position = (under.indexOf(chosen) + 1) % under.length;
  const step = steps[under[position]];
  const named = under.slice(position, position + MAX_STEPS_NAMED).map((index) => steps[index]);
  const lines = named.map(({ text, location }) => (location ? `${text} · ${lineText(location)}` : text));
  if (under.length > named.length) lines.push(`and ${grouped(under.length - named.length)} more`);
  const cycles = cyclesOfStep(step, gaps);
  if (under.length === 1 && cycles > 0) lines.push(duration(cycles, timing));
  return {
    moment: ticks.length > 0 ? step.from : moment,
    lines,
    step: under[position],
    ...(step.to > step.from && { span: step }),
  };
}

export function buttonHit({ spans }: ButtonLane, { moment, reach }: Pointer, timing: VideoTiming): Hit {
  const within = (margin: number): ButtonSpan | undefined =>
    spans.find(({ from, to }) => from - margin <= moment && moment < to + margin);
  const span = within(0) ?? within(reach);
  if (!span) return { moment, lines: [] };
  const frames = Math.max(1, Math.round((span.to - span.from) / cyclesIn('frames', timing)));
  return { moment, lines: [`${span.buttons.join('+')} for ${counted(frames, 'frame')}`], span };
}
