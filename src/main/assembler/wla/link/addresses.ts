import type { MemoryMap } from '../state/memory-map.ts';
import type { Piece, Section } from '../state/sections.ts';

/** Returns the placed piece that holds a byte of a section. */
export function pieceOf({ root: { pieces }, offsetInRoot }: Section, offset: number): Piece {
  let index = pieces.length - 1;
  while (index > 0 && pieces[index].start > offsetInRoot + offset) index--;
  return pieces[index];
}

export function bankOffsetOf(section: Section, offset: number): number {
  const piece = pieceOf(section, offset);
  return piece.offset + section.offsetInRoot + offset - piece.start;
}

/** Returns the CPU address of a byte of a section. */
export function addressOf(memory: MemoryMap, section: Section, offset: number): number {
  return memory.slot(pieceOf(section, offset).slot).address + bankOffsetOf(section, offset);
}

/** Returns the byte's offset in the ROM or, for RAM, in the banks of its slot. */
export function siteOf(memory: MemoryMap, section: Section, offset: number): number {
  const { bank, slot } = pieceOf(section, offset);
  return (
    (section.isRam ? bank * memory.slot(slot).size : memory.bankStarts[bank]) + bankOffsetOf(section, offset)
  );
}
