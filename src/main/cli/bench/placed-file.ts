/** Parses the `FILE[@ADDR]` arguments of `zester bench`. */
import { InvalidArgumentError } from 'commander';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted, hex } from '../../../shared/format.ts';

export interface PlacedFile {
  address: number;
  bytes: Uint8Array;
}

const HEX_NUMBER = /^(?:\$|0x)?([\da-f]+)$/i;

function hexNumber(text: string): number | undefined {
  const digits = HEX_NUMBER.exec(text)?.[1];
  return digits === undefined ? undefined : parseInt(digits, 16);
}

export function hexAddress(text: string): number {
  const address = hexNumber(text);
  if (address === undefined || address > 0xffff)
    throw new InvalidArgumentError('Give a hex address from 0 to ffff.');
  return address;
}

/** Splits `FILE@ADDR`. An `@` that is not followed by a hex number is part of the path. */
export function splitPlacement(argument: string): { path: string; address: number } {
  const at = argument.lastIndexOf('@');
  const address = at > 0 ? hexNumber(argument.slice(at + 1)) : undefined;
  return address === undefined ? { path: argument, address: 0 } : { path: argument.slice(0, at), address };
}

export function requireFit(argument: string, file: PlacedFile, memory: string, size: number): void {
  if (file.address + file.bytes.length <= size) return;
  throw new UserError(
    `${argument} does not fit: ${counted(file.bytes.length, 'byte')} from ${hex(file.address, 16)} ` +
      `would pass the end of ${memory} at ${hex(size - 1, 16)}.`,
  );
}
