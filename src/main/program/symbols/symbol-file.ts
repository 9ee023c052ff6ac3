import type { NamedBytes } from '../zip.ts';

export interface BankedAddress {
  bank: number;
  /** The address at which the CPU sees the byte. */
  address: number;
}

/** Some rows of a symbol file say where a banked address is in the ROM. */
export interface RomPosition {
  romOffset: number;
  /** The number of bytes from the start of the bank. */
  bankOffset: number;
}

/** What a symbol file of any format says, before it is matched with a ROM. */
export interface SymbolFile {
  labels: (BankedAddress & { name: string })[];
  definitions: Map<string, number>;
  sections: (BankedAddress & RomPosition & { name: string; size: number })[];
  ramSections: (BankedAddress & { name: string; size: number })[];
  /** The source files, under the keys that `lines` uses. */
  sources: Map<string, { path: string; crc: number }>;
  lines: (BankedAddress & Partial<RomPosition> & { source: string; line: number })[];
  /** The CRC-32 of the whole ROM. */
  romChecksum?: number;
}

/** One format of symbol file. `symbol-formats.ts` lists them. */
export interface SymbolFormat {
  /** The extensions under which it is looked for beside a ROM, in lower case with their dots. */
  extensions: string[];
  /** Whether a file's content is of this format. Several formats may share an extension. */
  recognises(bytes: Uint8Array): boolean;
  /** Throws a `UserError` for a file that it cannot read. */
  parse(file: NamedBytes): SymbolFile;
}

export function emptySymbolFile(): SymbolFile {
  return { labels: [], definitions: new Map(), sections: [], ramSections: [], sources: new Map(), lines: [] };
}
