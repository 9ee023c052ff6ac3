import { grouped, toScanlines } from '../../shared/format.ts';
import type { VideoTiming } from '../../shared/systems.ts';

/** Formats whole cycles, or scanlines with two decimals, so that a column lines up on its digits. */
export function formatCost(cycles: number, { cyclesPerLine }: VideoTiming, inScanlines: boolean): string {
  if (!inScanlines) return grouped(Math.round(cycles));
  const [whole, fraction] = toScanlines(cycles, cyclesPerLine).toFixed(2).split('.');
  return `${grouped(Number(whole))}.${fraction}`;
}

/** Formats cycles as scanlines with one decimal. Only no work at all is `0.0`. */
export function inLines(cycles: number, { cyclesPerLine }: VideoTiming): string {
  const text = (cycles / cyclesPerLine).toFixed(1);
  return cycles > 0 && text === '0.0' ? '<0.1' : text;
}
