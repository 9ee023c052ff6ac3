/** Tells a Master System cartridge's mapper from its bytes. */
import type { MapperId } from '../../../shared/systems.ts';

const BANK_SIZE = 0x4000;
/** A ROM up to this size fits in the three slots, and needs no mapper. */
const MAX_UNMAPPED_SIZE = 3 * BANK_SIZE;
/** Code that pages banks must stay mapped itself, so it is looked for in the first two. */
const SEARCHED_SIZE = 2 * BANK_SIZE;

/** A Codemasters header has a count of banks, a date, a checksum, the checksum's negative, and six zeros. */
const CodemastersHeader = { banks: 0x7fe0, checksum: 0x7fe6, negative: 0x7fe8, zeros: 0x7fea, end: 0x7ff0 };

const Opcode = { storeA: 0x32, storeHl: 0x22, loadDe: 0x11, loadHl: 0x21, storeConstantAtHl: 0x36 };
const SEGA_CONTROL = 0xfffc;
const SEGA_SLOT_2 = 0xffff;
const CODEMASTERS_SLOT_2 = 0x8000;
const KOREAN_SLOT_2 = 0xa000;

const wordAt = (rom: Uint8Array, offset: number): number => rom[offset] | (rom[offset + 1] << 8);

export function hasCodemastersHeader(rom: Uint8Array): boolean {
  const { banks, checksum, negative, zeros, end } = CodemastersHeader;
  return (
    rom[banks] > 0 &&
    rom[banks] * BANK_SIZE <= rom.length &&
    wordAt(rom, checksum) + wordAt(rom, negative) === 0x10000 &&
    rom.subarray(zeros, end).every((byte) => byte === 0)
  );
}

function storesAtHl(opcode: number): boolean {
  return opcode === Opcode.storeConstantAtHl || (opcode & 0xf8) === 0x70;
}

/** Returns the mapper whose register the bytes at `offset` would write or point at, if they were an instruction. */
function mapperAddressedAt(rom: Uint8Array, offset: number): MapperId | undefined {
  const [opcode, operand] = [rom[offset], wordAt(rom, offset + 1)];
  if (opcode === Opcode.storeA && operand === CODEMASTERS_SLOT_2) return 'codemasters';
  if (opcode === Opcode.storeA && operand === KOREAN_SLOT_2) return 'korean';
  if (operand < SEGA_CONTROL) return undefined;
  if (opcode === Opcode.storeA || opcode === Opcode.storeHl) return 'sega';
  // $FFFF is also -1, so it counts as a pointer only where a store through it follows.
  const isPointer = operand !== SEGA_SLOT_2 || storesAtHl(rom[offset + 3]);
  return (opcode === Opcode.loadHl || opcode === Opcode.loadDe) && isPointer ? 'sega' : undefined;
}

/**
 * Any sign of the Sega mapper outweighs stores to the others' registers, because on a Sega cartridge those same stores
 * go to cartridge RAM. Where `isCode` can tell instructions from data, only instructions count as such stores.
 */
export function detectMapper(rom: Uint8Array, isCode: (offset: number) => boolean = () => true): MapperId {
  if (rom.length <= MAX_UNMAPPED_SIZE) return 'sega';
  if (hasCodemastersHeader(rom)) return 'codemasters';
  const stores = { codemasters: 0, korean: 0 };
  for (let offset = 0; offset < SEARCHED_SIZE; offset++) {
    const mapper = mapperAddressedAt(rom, offset);
    if (mapper === 'sega') return mapper;
    if (mapper && isCode(offset)) stores[mapper]++;
  }
  if (stores.codemasters === stores.korean) return 'sega';
  return stores.codemasters > stores.korean ? 'codemasters' : 'korean';
}
