import type { NamedBytes } from '../zip.ts';

export interface BankedAddress {
  bank: number;
  /** The CPU sees the byte at this address. */
  address: number;
}

/** Some rows of a symbol file say where a banked address is in the ROM. */
export interface RomPosition {
  romOffset: number;
  /** This counts bytes from the start of the bank. */
  bankOffset: number;
}

/** Holds what a symbol file of any format says, before it is matched with a ROM. */
export interface SymbolFile {
  labels: (BankedAddress & { name: string })[];
  definitions: Map<string, number>;
  sections: (BankedAddress & RomPosition & { name: string; size: number })[];
  ramSections: (BankedAddress & { name: string; size: number })[];
  /** Holds the source files, under the keys that `lines` uses. */
  sources: Map<string, { path: string; crc: number }>;
  lines: (BankedAddress & Partial<RomPosition> & { source: string; line: number })[];
  /** This is the CRC-32 of the whole ROM. */
  romChecksum?: number;
}

/** This describes one format of symbol file. `symbol-formats.ts` lists them. */
export interface SymbolFormat {
  /** It is looked for beside a ROM under these extensions, which are in lower case with their dots. */
  extensions: string[];
  /** Returns whether a file's content is of this format. Several formats may share an extension. */
  recognises(bytes: Uint8Array): boolean;
  /** Throws a `UserError` for a file that it cannot read. */
  parse(file: NamedBytes): SymbolFile;
}

export function emptySymbolFile(): SymbolFile {
  return { labels: [], definitions: new Map(), sections: [], ramSections: [], sources: new Map(), lines: [] };
}
