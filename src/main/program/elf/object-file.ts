/**
 * vasm writes only object files. One needs no linker if `org` has placed all its code, or if it is a whole cartridge
 * in one section, which then starts at 0.
 */
import { UserError } from '../../../shared/diagnostics.ts';
import { isUnswappedPRom } from '../romset.ts';
import { ByteReader, DamagedData } from './byte-reader.ts';
import { readSymbols, sectionBytes, SectionType, SHN_UNDEF, type ElfFile } from './elf-file.ts';

/** vasm names such a section after its address, as in `org0002:400`. */
const ORG_SECTION = /^org\d+:([0-9a-f]{1,8})$/i;
const RELOCATION_BYTES = 12;
/** These are `R_68K_32`, `R_68K_16` and `R_68K_8`, and then the same counted from the place that they fill. */
const RELOCATIONS: Record<number, { size: number; isRelative: boolean }> = {
  1: { size: 4, isRelative: false },
  2: { size: 2, isRelative: false },
  3: { size: 1, isRelative: false },
  4: { size: 4, isRelative: true },
  5: { size: 2, isRelative: true },
  6: { size: 1, isRelative: true },
};

function notLinked({ name }: ElfFile, reason: string): UserError {
  return new UserError(
    `${name} is an object file that has not been linked: ${reason}. Give Zester the ELF that the linker writes.`,
  );
}

function relocate(elf: ElfFile): void {
  const symbols = readSymbols(elf, () => {});
  for (const table of elf.sections.filter(({ type }) => type === SectionType.relocations)) {
    const target = elf.sections[table.info];
    if (!target) throw new DamagedData('it has relocations for no section');
    const bytes = Buffer.from(sectionBytes(elf, target));
    const reader = new ByteReader(sectionBytes(elf, table));
    while (reader.remaining >= RELOCATION_BYTES) {
      const [offset, symbol] = [reader.u32(), symbols.at(reader.unsigned(3))];
      const [kind, addend] = [RELOCATIONS[reader.u8()], reader.u32()];
      if (!kind) throw notLinked(elf, `${target.name} has addresses that only a linker can fill in`);
      if (!symbol || offset + kind.size > bytes.length) throw new DamagedData('a relocation is out of range');
      if (symbol.sectionIndex === SHN_UNDEF && symbol.name)
        throw notLinked(elf, `it does not define ${symbol.name.trim()}`);
      const value = (symbol.value + addend - (kind.isRelative ? target.address + offset : 0)) | 0;
      // A short address is signed, and other short values may be unsigned.
      const limit = 256 ** kind.size;
      if (value < -limit / 2 || value >= limit)
        throw notLinked(elf, `an address in ${target.name} does not fit`);
      bytes.writeUIntBE((value + limit) % limit, offset, kind.size);
    }
    target.relocated = bytes;
  }
}

/** Gives an object file's sections their addresses. It throws a `UserError` if that takes a linker. */
export function placeObjectFile(elf: ElfFile): void {
  for (const section of elf.sections.filter(({ isAllocated, size }) => isAllocated && size > 0)) {
    const digits = ORG_SECTION.exec(section.name)?.[1];
    if (!digits && !isUnswappedPRom(sectionBytes(elf, section)))
      throw notLinked(elf, `its section ${section.name} has no address`);
    section.address = section.loadAddress = parseInt(digits ?? '0', 16);
  }
  relocate(elf);
}
