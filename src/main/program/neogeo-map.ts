/** This file says where a Neo Geo's 68000 finds its ROMs and its work RAM. */
import { OUTSIDE_ROM, type Site } from './program.ts';

/** The P ROM's first megabyte is fixed at 0. Each later one is a bank, from 0, seen at `BANK_WINDOW`. */
export const P_BANK_SIZE = 0x100000;
export const BANK_WINDOW = 0x200000;
/** The bank register has three bits, so a P ROM is at most the fixed megabyte and eight banks. */
export const P_ROM_MAX_SIZE = 9 * P_BANK_SIZE;
export const WORK_RAM_START = 0x100000;
export const WORK_RAM_SIZE = 0x10000;
export const SYSTEM_ROM_START = 0xc00000;
export const SYSTEM_ROM_SIZE = 0x20000;

/**
 * These are the names in `Program.otherRoms`. `sprites` interleaves the bytes of each pair of C ROMs, the odd ROM's
 * first.
 */
export type OtherRoms = Partial<Record<'system' | 'fix' | 'boardFix' | 'sprites', Uint8Array>>;

export function isInBankWindow(address: number): boolean {
  return address >= BANK_WINDOW && address < BANK_WINDOW + P_BANK_SIZE;
}

export function isWorkRam(address: number): boolean {
  return address >= WORK_RAM_START && address < BANK_WINDOW;
}

/** Returns the site of an address with this bank switched in. */
export function neoGeoSite(bank: number, address: number): Site {
  if (address < P_BANK_SIZE) return address;
  if (isInBankWindow(address)) return (bank + 1) * P_BANK_SIZE + address - BANK_WINDOW;
  return OUTSIDE_ROM + (isWorkRam(address) ? WORK_RAM_START + (address % WORK_RAM_SIZE) : address);
}

/** Returns the first bank of a P ROM that has all these bytes at their addresses in the bank window, or else 0. */
export function bankHolding(rom: Uint8Array, contents: { address: number; bytes: Uint8Array }[]): number {
  for (let bank = 0; neoGeoSite(bank, BANK_WINDOW) < rom.length; bank++) {
    const isThere = contents.every(({ address, bytes }) => {
      const site = neoGeoSite(bank, address);
      return Buffer.compare(rom.subarray(site, site + bytes.length), bytes) === 0;
    });
    if (isThere) return bank;
  }
  return 0;
}

/** ROM files have the two bytes of each word the other way round from how the CPU sees them. */
export function swapBytes(bytes: Uint8Array, size = bytes.length + (bytes.length % 2)): Uint8Array {
  const swapped = new Uint8Array(size).fill(0xff);
  swapped.set(bytes);
  Buffer.from(swapped.buffer).swap16();
  return swapped;
}
