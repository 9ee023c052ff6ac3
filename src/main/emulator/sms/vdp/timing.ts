/** The raster's timing. A line starts when the V counter changes, in the horizontal blank before its pixels. */
import type { Region, VideoTiming } from '../../../../shared/systems.ts';

export const CYCLES_PER_LINE = 228;
const NTSC: VideoTiming = {
  clockRate: 3_579_545,
  cyclesPerLine: CYCLES_PER_LINE,
  linesPerFrame: 262,
  activeLines: 192,
};
const PAL: VideoTiming = { ...NTSC, clockRate: 3_546_893, linesPerFrame: 313 };

/** Every Game Gear is NTSC. */
export function smsTiming(system: 'sms' | 'gg', region: Region): VideoTiming {
  return system === 'sms' && region === 'pal' ? PAL : NTSC;
}

/** Cycles from the start of a line until the CPU can take its interrupt. */
export const FRAME_INTERRUPT_DELAY = 1;
export const LINE_INTERRUPT_DELAY = 2;

/** A frame has more lines than the V counter has values, so it jumps back after this line, by active height. */
const LAST_LINE_BEFORE_JUMP: Record<number, Record<number, number>> = {
  [NTSC.linesPerFrame]: { 192: 0xda, 224: 0xea, 240: 0x105 },
  [PAL.linesPerFrame]: { 192: 0xf2, 224: 0x102, 240: 0x10a },
};

export function vCounterOf(line: number, linesPerFrame: number, activeLines: number): number {
  return (line <= LAST_LINE_BEFORE_JUMP[linesPerFrame][activeLines] ? line : line - linesPerFrame) & 0xff;
}

/** A line is 342 pixels, three to every two cycles. The H counter counts pairs of them, and jumps from $93 to $E9. */
const PIXELS_PER_LINE = 342;
const PIXEL_AT_LINE_START = -24;
const FIRST_PIXEL_AFTER_JUMP = 0x94 * 2;

export function hCounterOf(cycleInLine: number): number {
  const pixel = PIXEL_AT_LINE_START + ((cycleInLine * 3) >> 1);
  return ((pixel < FIRST_PIXEL_AFTER_JUMP ? pixel : pixel - PIXELS_PER_LINE) >> 1) & 0xff;
}

const PIXELS_BEFORE_PICTURE = 36;

/** The cycle of its line in which the VDP draws column `x`. */
export function cycleOfColumn(x: number): number {
  return Math.floor(((PIXELS_BEFORE_PICTURE + x) * 2) / 3);
}
