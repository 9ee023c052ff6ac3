/** vasm writes only object files. One whose code is all placed by `org` is complete, and needs no linker. */
import { UserError } from '../../../shared/diagnostics.ts';
import { ByteReader, DamagedData, unlessDamaged } from './byte-reader.ts';
import { damagedElf, readSymbols, sectionBytes, SectionType, SHN_UNDEF, type ElfFile } from './elf-file.ts';

/** vasm names such a section after its address, as in `org0002:400`. Before version 1.9 that was `seg400`. */
const ORG_SECTION = /^(?:org\d+:|seg)([0-9a-f]{1,8})$/i;
const R_68K_32 = 1;
const RELOCATION_BYTES = 12;

function notLinked({ name }: ElfFile, reason: string): UserError {
  return new UserError(
    `${name} is an object file that has not been linked: ${reason}. Give Zester the ELF that the linker writes.`,
  );
}

/** With every address known, all that is left to relocate is the references between the debug sections. */
function relocate(elf: ElfFile): void {
  const symbols = readSymbols(elf, () => {});
  for (const table of elf.sections.filter(({ type }) => type === SectionType.relocations)) {
    const target = elf.sections[table.info];
    if (!target) throw new DamagedData('it has relocations for no section');
    const bytes = Buffer.from(sectionBytes(elf, target));
    const reader = new ByteReader(sectionBytes(elf, table));
    while (reader.remaining >= RELOCATION_BYTES) {
      const [offset, symbol, type, addend] = [
        reader.u32(),
        symbols[reader.unsigned(3)],
        reader.u8(),
        reader.u32(),
      ];
      if (!symbol || offset >= bytes.length) throw new DamagedData('a relocation is out of range');
      if (symbol.sectionIndex === SHN_UNDEF) throw notLinked(elf, `it does not define ${symbol.name.trim()}`);
      if (type !== R_68K_32 || offset + 4 > bytes.length)
        throw notLinked(elf, `${target.name} has addresses to fill in`);
      const base = elf.sections[symbol.sectionIndex]?.address ?? 0;
      bytes.writeUInt32BE((base + symbol.value + addend) >>> 0, offset);
    }
    target.relocated = bytes;
  }
}

/** Gives an object file's sections their addresses. It throws a `UserError` if that takes a linker. */
export function placeObjectFile(elf: ElfFile): void {
  for (const section of elf.sections.filter(({ isAllocated, size }) => isAllocated && size > 0)) {
    const digits = ORG_SECTION.exec(section.name)?.[1];
    if (digits === undefined) throw notLinked(elf, `its section ${section.name} has no address`);
    section.address = section.loadAddress = parseInt(digits, 16);
  }
  unlessDamaged(
    () => relocate(elf),
    (reason) => {
      throw damagedElf(elf.name, reason);
    },
  );
}
