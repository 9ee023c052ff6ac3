import { InvalidArgumentError } from 'commander';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted } from '../../../shared/format.ts';
import { MAX_ROM_BYTES } from '../../program/zip.ts';

/** No Neo Geo cartridge has a smaller P ROM than this. */
const DEFAULT_SIZE = 0x80000;
const UNITS: Record<string, number> = { '': 1, k: 0x400, m: 0x100000 };

/** Parses a size such as `524288`, `0x80000`, `$80000` or `512K`. */
export function padSize(text: string): number {
  const [, digits = '', unit = ''] = /^(\d+|(?:0x|\$)[\da-f]+)([km]?)$/i.exec(text) ?? [];
  const size = Number(digits.replace('$', '0x')) * UNITS[unit.toLowerCase()];
  if (size > 0 && size <= MAX_ROM_BYTES) return size;
  throw new InvalidArgumentError('Give a size of up to 16M, such as 524288, 0x80000 or 512K.');
}

/** Pads a ROM with $FF. With no size given, it pads to 512 KB or the first power of two above that which holds the ROM. */
export function padded(file: Uint8Array, wanted: number | true): Uint8Array {
  const size = wanted === true ? Math.max(DEFAULT_SIZE, 2 ** Math.ceil(Math.log2(file.length))) : wanted;
  if (size < file.length) {
    throw new UserError(`The ROM has ${counted(file.length, 'byte')}, which is more than --pad asks for.`);
  }
  const bytes = new Uint8Array(size).fill(0xff);
  bytes.set(file);
  return bytes;
}
