/** The readers of plain symbol lists and of listings share these helpers. */
import { decodeText } from '../encoding.ts';

/** A file is recognised from this many bytes at its start. */
const PREAMBLE_BYTES = 4096;
/** No tool writes a longer row. Cutting it bounds the time that a pattern can take. */
const MAX_ROW_LENGTH = 1024;

export function rowsOf(bytes: Uint8Array): string[] {
  // DOS tools end a file with Ctrl-Z.
  const text = decodeText(bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes);
  return text
    .replaceAll('\u00a0', ' ')
    .split('\n')
    .map((row) => row.slice(0, MAX_ROW_LENGTH).trimEnd());
}

export function firstRowsOf(bytes: Uint8Array): string[] {
  return rowsOf(bytes.subarray(0, PREAMBLE_BYTES)).filter(Boolean);
}

export function hex(digits: string): number {
  return parseInt(digits, 16);
}

/** `index` counts from 0. */
export function badRowWarning(path: string, index: number, format: string): string {
  return `${path}:${index + 1}: this is not a row of ${format}, so it is left out.`;
}
