import type { Region, VideoTiming } from '../../../../shared/systems.ts';

export const SCREEN_WIDTH = 320;
export const ACTIVE_LINES = 224;
export const CYCLES_PER_PIXEL = 2;
export const CYCLES_PER_LINE = 384 * CYCLES_PER_PIXEL;

export function neoGeoTiming(region: Region): VideoTiming {
  return {
    clockRate: 12_000_000,
    cyclesPerLine: CYCLES_PER_LINE,
    linesPerFrame: region === 'pal' ? 312 : 264,
    activeLines: ACTIVE_LINES,
  };
}
