import type { SourceLocation } from './diagnostics.ts';
import { hex } from './format.ts';

/** A run of used bytes. Blocks of an `overwrite` section may lie over others. */
export interface MemoryBlock {
  /** The section's name; empty for code outside sections, headers and background data. */
  name: string;
  /** From the start of the bank. */
  offset: number;
  size: number;
  location?: SourceLocation;
}

export interface BankUse {
  bank: number;
  /** Bytes. */
  size: number;
  used: number;
  /** In order of offset. */
  blocks: MemoryBlock[];
}

export interface RamUse extends BankUse {
  /** A symbol file does not tell. */
  slot?: number;
  /** The CPU address of offset 0. */
  address: number;
}

interface DiscardedSection {
  name: string;
  size: number;
  memory: 'rom' | 'ram';
  location?: SourceLocation;
}

/** Where a build put everything, and what it left out because nothing refers to it. */
export interface MemoryUse {
  rom: BankUse[];
  /** Work RAM is one entry, of the console's size. Other RAM has one for each slot and bank that holds a section. */
  ram: RamUse[];
  discarded: DiscardedSection[];
}

export function bankName(use: BankUse | RamUse): string {
  if (!('address' in use)) return `ROM bank ${use.bank}`;
  return `RAM ${hex(use.address, 16)}${use.bank > 0 ? ` bank ${use.bank}` : ''}`;
}
