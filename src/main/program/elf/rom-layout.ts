/** Works out where an ELF's sections are in a Neo Geo's P ROM. */
import { UserError } from '../../../shared/diagnostics.ts';
import { bankHolding, isInBankWindow, neoGeoSite, P_BANK_SIZE, P_ROM_MAX_SIZE } from '../neogeo-map.ts';
import type { NamedBytes } from '../zip.ts';
import { DamagedData } from './byte-reader.ts';
import { readElf, sectionBytes, SectionType, type ElfFile, type ElfSection } from './elf-file.ts';
import { placeObjectFile } from './object-file.ts';

export interface PlacedSection extends ElfSection {
  /** This is the section's index in the file. */
  index: number;
  /** This is 0 for a section outside the bank window. */
  bank: number;
  /** This is empty for a section that only reserves memory. */
  bytes: Uint8Array;
  /** This is absent for a section that is not stored in the P ROM. */
  romOffset?: number;
}

export interface PlacedElf {
  elf: ElfFile;
  /** These are the sections that have a place in the CPU's address space. */
  sections: PlacedSection[];
}

export function holds(section: ElfSection, address: number, size: number): boolean {
  return address >= section.address && address + size <= section.address + section.size;
}

function readSections(file: NamedBytes): PlacedElf {
  try {
    const elf = readElf(file);
    if (elf.isObject) placeObjectFile(elf);
    const sections = elf.sections.flatMap((section, index) =>
      section.isAllocated && section.size > 0
        ? { ...section, index, bank: 0, bytes: sectionBytes(elf, section) }
        : [],
    );
    return { elf, sections };
  } catch (error) {
    if (!(error instanceof DamagedData)) throw error;
    throw new UserError(`${file.name} is a damaged ELF file: ${error.message}. Build it again.`);
  }
}

/**
 * There are two ways to link banks. With overlays, one ELF has them all, and its load addresses are offsets in the P
 * ROM. ngdevkit links one ELF for each bank, at the bank window, so only `rom` can tell which bank an ELF has.
 */
export function placeElf(file: NamedBytes, rom?: Uint8Array): PlacedElf {
  const { elf, sections } = readSections(file);
  const stored = sections.filter(({ type }) => type !== SectionType.noBits);
  const banked = stored.filter(({ address }) => isInBankWindow(address));
  const hasOverlays = banked.some(({ loadAddress }) => !isInBankWindow(loadAddress));
  const onlyBank = rom && !hasOverlays ? bankHolding(rom, banked) : 0;

  for (const section of stored) {
    const { address, loadAddress, bytes } = section;
    const isBanked = isInBankWindow(address);
    const isInPRom = loadAddress < P_BANK_SIZE || isInBankWindow(loadAddress);
    const romOffset =
      hasOverlays && isBanked ? loadAddress : isInPRom ? neoGeoSite(onlyBank, loadAddress) : Infinity;
    if (romOffset + bytes.length > P_ROM_MAX_SIZE) continue;
    section.romOffset = romOffset;
    if (isBanked) section.bank = Math.max(0, Math.floor(romOffset / P_BANK_SIZE) - 1);
  }
  return { elf, sections };
}

/** Returns the P ROM as the CPU sees it, with `$FF` in its gaps. */
export function romImageOf({ sections }: PlacedElf): Uint8Array {
  const size = sections.reduce(
    (end, { romOffset, bytes }) => Math.max(end, (romOffset ?? -Infinity) + bytes.length),
    0,
  );
  const rom = new Uint8Array(size + (size % 2)).fill(0xff);
  for (const { romOffset, bytes } of sections) if (romOffset !== undefined) rom.set(bytes, romOffset);
  return rom;
}
