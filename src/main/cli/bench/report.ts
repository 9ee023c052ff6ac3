/** Formats results as z80bench does. Scripts parse this output, so it must match exactly. */
import { hex } from '../../../shared/format.ts';
import type { PlacedFile } from './placed-file.ts';

const TICKS_PER_MILLISECOND = 10_000;
const TICKS_PER_SECOND = 1000 * TICKS_PER_MILLISECOND;

function digits(value: number, bits: number): string {
  return hex(value, bits).slice(1);
}

/** Returns a line for each byte at which memory differs from the expected files. */
export function mismatchLines(expected: PlacedFile[], memory: Uint8Array): string[] {
  return expected.flatMap(({ address, bytes }) =>
    [...bytes].flatMap((byte, offset) => {
      const actual = memory[address + offset];
      return byte === actual
        ? []
        : [`${digits(address + offset, 16)}: ${digits(byte, 8)} ${digits(actual, 8)}`];
    }),
  );
}

export function comparisonLines(memory: string, mismatches: string[]): string[] {
  if (mismatches.length === 0) return [`${memory} comparison: pass`];
  return [`${memory} comparison: fail`, 'Address: Expected Actual', ...mismatches];
}

/** The time is written as .NET writes one: `00:00:01.0130497`. */
export function executedLine(cycles: number, milliseconds: number): string {
  const ticks = Math.round(milliseconds * TICKS_PER_MILLISECOND);
  const seconds = Math.floor(ticks / TICKS_PER_SECOND);
  const clock = [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');
  return `Executed ${cycles} cycles in ${clock}.${String(ticks % TICKS_PER_SECOND).padStart(7, '0')}`;
}
