/** Reads the container of an ELF file for the 68000: its header, its sections and its symbol table. */
import zlib from 'node:zlib';
import { UserError } from '../../../shared/diagnostics.ts';
import type { NamedBytes } from '../zip.ts';
import { ByteReader, DamagedData, unlessDamaged } from './byte-reader.ts';

/** Debug data makes an ELF many times larger than its ROM. No section may unpack to more than this either. */
export const MAX_ELF_BYTES = 128 * 1024 * 1024;

const MAGIC = '\x7fELF';
const CLASS_32_BIT = 1;
const BIG_ENDIAN = 2;
const EM_68K = 4;
const OTHER_CPUS: Record<number, string> = {
  3: 'x86',
  8: 'MIPS',
  20: 'PowerPC',
  40: 'ARM',
  42: 'SuperH',
  62: 'x86-64',
  183: 'ARM64',
  220: 'Z80',
  243: 'RISC-V',
};
const ET_REL = 1;
const PT_LOAD = 1;
export const SectionType = { symbols: 2, relocations: 4, noBits: 8 } as const;
const SectionFlag = { allocated: 2, compressed: 0x800 } as const;
export const SymbolType = { none: 0, object: 1, function: 2, section: 3, file: 4 } as const;
/** A symbol has one of these in place of the index of its section. */
export const SHN_UNDEF = 0;
export const SHN_ABS = 0xfff1;

const SECTION_HEADER_BYTES = 40;
const PROGRAM_HEADER_BYTES = 32;
const SYMBOL_BYTES = 16;
const Compression = { zlib: 1, zstd: 2 } as const;
/** A `.zdebug` section starts with `ZLIB` and a 64-bit size. */
const ZDEBUG_HEADER_BYTES = 12;

export interface ElfSection {
  name: string;
  type: number;
  /** An allocated section has a place in the CPU's address space. */
  isAllocated: boolean;
  isCompressed: boolean;
  /** The CPU uses the section at this address. */
  address: number;
  /** The section's bytes are stored at this address, which differs for initialised variables and for overlays. */
  loadAddress: number;
  fileOffset: number;
  size: number;
  link: number;
  info: number;
  /** This replaces the bytes in the file once relocations have been applied. */
  relocated?: Uint8Array;
}

export interface ElfSymbol {
  name: string;
  value: number;
  size: number;
  type: number;
  isGlobal: boolean;
  sectionIndex: number;
}

export interface ElfFile extends NamedBytes {
  /** An object file has not been through a linker. */
  isObject: boolean;
  sections: ElfSection[];
}

export function isElf(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, MAGIC.length)) === MAGIC;
}

function requireM68k({ name, bytes }: NamedBytes): void {
  const [wordClass, byteOrder] = new ByteReader(bytes, MAGIC.length).bytes(2);
  const [first, second] = new ByteReader(bytes, 18).bytes(2);
  const machine = byteOrder === BIG_ENDIAN ? first * 256 + second : second * 256 + first;
  if (machine === EM_68K && wordClass === CLASS_32_BIT && byteOrder === BIG_ENDIAN) return;
  throw new UserError(
    `${name} is an ELF file for ${OTHER_CPUS[machine] ?? 'another CPU'}. Zester reads those for the Neo Geo's 68000: ` +
      'build it with a cross compiler, such as m68k-neogeo-elf-gcc.',
  );
}

function readTable<Row>(
  bytes: Uint8Array,
  table: { offset: number; count: number; rowBytes: number },
  readRow: (reader: ByteReader) => Row,
): Row[] {
  const reader = new ByteReader(bytes, table.offset);
  return Array.from({ length: table.count }, () => readRow(reader.part(table.rowBytes)));
}

function readWords(reader: ByteReader): number[] {
  return Array.from({ length: reader.remaining / 4 }, () => reader.u32());
}

/** Throws a `UserError` if the file is not an ELF for the 68000, and `DamagedData` if its headers are damaged. */
export function readElf(file: NamedBytes): ElfFile {
  if (!isElf(file.bytes)) throw new UserError(`${file.name} is not an ELF file. Build it again.`);
  requireM68k(file);
  const { bytes } = file;
  const half = (offset: number): number => new ByteReader(bytes, offset).u16();
  const word = (offset: number): number => new ByteReader(bytes, offset).u32();
  const segments = readTable(
    bytes,
    { offset: word(28), count: half(44), rowBytes: PROGRAM_HEADER_BYTES },
    readWords,
  )
    .map(([type, fileOffset, address, loadAddress, size]) => ({
      type,
      fileOffset,
      address,
      loadAddress,
      size,
    }))
    .filter(({ type }) => type === PT_LOAD);
  const headers = readTable(
    bytes,
    { offset: word(32), count: half(48), rowBytes: SECTION_HEADER_BYTES },
    readWords,
  );
  if (headers.length === 0) throw new DamagedData('it has no table of sections');
  const namesOffset = headers[half(50)]?.[4];
  if (!namesOffset) throw new DamagedData('its sections have no names');

  const sections = headers.map(([name, type, flags, address, fileOffset, size, link, info]): ElfSection => {
    const segment = segments.find(
      (each) =>
        type !== SectionType.noBits &&
        fileOffset >= each.fileOffset &&
        fileOffset < each.fileOffset + each.size,
    );
    return {
      name: new ByteReader(bytes, namesOffset + name).text(),
      type,
      isAllocated: (flags & SectionFlag.allocated) !== 0,
      isCompressed: (flags & SectionFlag.compressed) !== 0,
      address,
      loadAddress: segment ? segment.loadAddress + fileOffset - segment.fileOffset : address,
      fileOffset,
      size,
      link,
      info,
    };
  });
  return { ...file, isObject: half(16) === ET_REL, sections };
}

function decompress(method: number, packed: Uint8Array): Uint8Array {
  try {
    const options = { maxOutputLength: MAX_ELF_BYTES };
    return method === Compression.zstd
      ? zlib.zstdDecompressSync(packed, options)
      : zlib.inflateSync(packed, options);
  } catch {
    throw new DamagedData('it cannot be decompressed');
  }
}

/** Returns a section's bytes, decompressed. */
export function sectionBytes(elf: ElfFile, section: ElfSection): Uint8Array {
  if (section.relocated) return section.relocated;
  if (section.type === SectionType.noBits) return new Uint8Array();
  const stored = new ByteReader(elf.bytes, section.fileOffset).bytes(section.size);
  if (section.name.startsWith('.zdebug'))
    return decompress(Compression.zlib, stored.subarray(ZDEBUG_HEADER_BYTES));
  if (!section.isCompressed) return stored;
  const reader = new ByteReader(stored);
  const [method] = readWords(reader.part(12));
  return decompress(method, reader.bytes(reader.remaining));
}

/** Returns the symbol table in its own order. A symbol whose name cannot be read has an empty one. */
export function readSymbols(elf: ElfFile, report: (reason: string) => void): ElfSymbol[] {
  const table = elf.sections.find(({ type }) => type === SectionType.symbols);
  if (!table) return [];
  if (!elf.sections[table.link]) throw new DamagedData('its names are missing');
  const names = sectionBytes(elf, elf.sections[table.link]);
  const bytes = sectionBytes(elf, table);
  const count = Math.floor(bytes.length / SYMBOL_BYTES);
  return readTable(bytes, { offset: 0, count, rowBytes: SYMBOL_BYTES }, (reader) => {
    const [nameOffset, value, size] = readWords(reader.part(12));
    const [info] = reader.bytes(2);
    const name = unlessDamaged(() => new ByteReader(names, nameOffset).text(), report) ?? '';
    const sectionIndex = reader.u16();
    // In an object file, a symbol's value counts from the start of its section.
    const base = elf.isObject ? (elf.sections[sectionIndex]?.address ?? 0) : 0;
    return { name, value: base + value, size, type: info & 0xf, isGlobal: info >> 4 !== 0, sectionIndex };
  });
}
