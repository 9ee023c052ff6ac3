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

/** The CPU can take an interrupt this many cycles after the start of its line. */
export const FRAME_INTERRUPT_DELAY = 1;
export const LINE_INTERRUPT_DELAY = 2;
/** From this cycle of a line on, the VDP has already taken the next line's horizontal scroll. */
export const SCROLL_LATCH_CYCLE = 227;

/** A frame has more lines than the V counter has values, so it jumps back after this line. */
function lastLineBeforeJump(linesPerFrame: number, activeLines: number): number {
  const isPal = linesPerFrame === PAL.linesPerFrame;
  if (activeLines === 192) return isPal ? 242 : 218;
  if (activeLines === 224) return isPal ? 258 : 234;
  return isPal ? 266 : 261;
}

export function vCounterOf(line: number, linesPerFrame: number, activeLines: number): number {
  return (line <= lastLineBeforeJump(linesPerFrame, activeLines) ? line : line - linesPerFrame) & 0xff;
}

/** The H counter counts pairs of pixels, 171 to a line or three to every four cycles. It jumps from $93 to $E9. */
const COUNTS_PER_LINE = 171;
const COUNT_AT_LINE_START = -12;
const LAST_COUNT_BEFORE_JUMP = 0x93;

export function hCounterOf(cycleInLine: number): number {
  const count = COUNT_AT_LINE_START + Math.round((cycleInLine * 3) / 4);
  return (count <= LAST_COUNT_BEFORE_JUMP ? count : count - COUNTS_PER_LINE) & 0xff;
}

const PIXELS_BEFORE_PICTURE = 36;

/** Returns the cycle within a line at which the VDP draws column `x`. */
export function cycleOfColumn(x: number): number {
  return Math.floor(((PIXELS_BEFORE_PICTURE + x) * 2) / 3);
}
