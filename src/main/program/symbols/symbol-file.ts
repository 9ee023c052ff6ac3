import type { SystemId } from '../../../shared/systems.ts';
import type { CType, LocalVariable, StructMember } from '../c-types.ts';
import type { NamedBytes } from '../zip.ts';

export interface BankedAddress {
  /** This is 0 where the format knows no banks. */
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

export interface SymbolLabel extends BankedAddress {
  /** A C symbol has its name in the source. */
  name: string;
  /** This is the name in the object file, where that differs. */
  linkerName?: string;
  /** The size is in bytes. */
  size?: number;
  /** Without this, the name decides: one that starts with `_`, `.` or a digit is local. */
  isLocal?: boolean;
  type?: CType;
}

/** A function gets a label when it is placed, so it need not be among the labels too. */
export interface SymbolFunction extends BankedAddress {
  name: string;
  linkerName?: string;
  size: number;
  locals?: LocalVariable[];
  hasOnlyStatics?: boolean;
}

export interface SymbolSource {
  /** The path is absolute, or from the folder that the tool ran in. That is sought from the symbol file upwards. */
  path: string;
  /** This is the CRC-32 of the source as it was built. Without it, a source counts as unchanged. */
  crc?: number;
  /** A format that carries the text itself, such as a listing, may give it for when the file is not found. */
  text?: string;
  /** Holds the text of some of its lines as they were built, by number. A source that differs has changed since. */
  quotedLines?: Map<number, string>;
  /** This is set for a compiler's source, which is stepped by line and not by instruction. */
  isCompiled?: boolean;
}

export interface LineRow extends BankedAddress, Partial<RomPosition> {
  /** This is a key of `SymbolFile.sources`. */
  source: string;
  line: number;
  /**
   * The row covers this many bytes, which are split into instructions when it is placed. Without a size it is one
   * instruction. Where rows overlap, the one that starts later wins, and then the one that is listed later.
   */
  size?: number;
  isData?: boolean;
}

/** Holds what a symbol file of any format says, before it is matched with a ROM. */
export interface SymbolFile {
  labels: SymbolLabel[];
  functions: SymbolFunction[];
  /** Holds the members of each struct, under the key that its `CType` has. */
  structs: Map<string, StructMember[]>;
  definitions: Map<string, number>;
  sections: (BankedAddress & RomPosition & { name: string; size: number })[];
  ramSections: (BankedAddress & { name: string; size: number })[];
  /** Holds the source files, under the keys that `lines` uses. */
  sources: Map<string, SymbolSource>;
  lines: LineRow[];
  /** This is the CRC-32 of the whole ROM. */
  romChecksum?: number;
  /** The build put these bytes at these places. A ROM that has others there is from another build. */
  contents: (BankedAddress & { bytes: Uint8Array })[];
  /** Each is a whole sentence that names the file, about a part that was left out. Only the first few are shown. */
  warnings: string[];
  /** Holds the paths of the other files that were read for it. */
  filesRead?: string[];
}

export interface SymbolContext {
  system: SystemId;
  /** This is the code as the CPU sees it. */
  rom: Uint8Array;
  /** Measures the instruction at a ROM offset, in bytes. Without it, a row of many instructions stays one span. */
  instructionLength?: (romOffset: number) => number;
}

/** This describes one format of symbol file. `symbol-formats.ts` lists them. */
export interface SymbolFormat {
  /** It is looked for beside a ROM under these extensions, which are in lower case with their dots. */
  extensions: string[];
  /** Returns whether a file's content is of this format. Several formats may share an extension. */
  recognises(bytes: Uint8Array): boolean;
  /** A larger file is refused. Without this, the limit is `MAX_SYMBOL_FILE_BYTES`. */
  maxBytes?: number;
  /** Throws a `UserError` for a file that it cannot read at all. A bad row only adds a warning. */
  parse(file: NamedBytes, context: SymbolContext): SymbolFile;
  /** A toolchain whose files complete each other has this, which is given all of them at once. */
  parseTogether?(files: NamedBytes[], context: SymbolContext): SymbolFile;
}

export function emptySymbolFile(): SymbolFile {
  return {
    labels: [],
    functions: [],
    structs: new Map(),
    definitions: new Map(),
    sections: [],
    ramSections: [],
    sources: new Map(),
    lines: [],
    contents: [],
    warnings: [],
  };
}
