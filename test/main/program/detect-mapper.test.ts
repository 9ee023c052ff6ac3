import { expect, test } from 'vitest';
import { detectMapper } from '../../../src/main/program/roms/detect-mapper.ts';

const storeA = (address: number) => [0x32, address & 0xff, address >> 8];
const HEADER = [4, 0x31, 0x08, 0x93, 0x10, 0x59, 0x34, 0x12, 0xcc, 0xed];

function romWith(code: number[], header: number[] = [], banks = 4) {
  const rom = new Uint8Array(banks * 0x4000);
  rom.set(code, 0x100);
  rom.set(header, 0x7fe0);
  return rom;
}

test.each([
  ['no sign', romWith([]), 'sega'],
  ['a store to $8000', romWith(storeA(0x8000)), 'codemasters'],
  ['a store to $A000', romWith(storeA(0xa000)), 'korean'],
  ['the commoner of the two', romWith([0xa000, 0x8000, 0xa000].flatMap(storeA)), 'korean'],
  ['a Codemasters header, whatever the code', romWith(storeA(0xffff), HEADER), 'codemasters'],
  ['a header with a wrong sum', romWith([], HEADER.with(9, 0xee)), 'sega'],
  ['data that sums like a header', romWith([], [...HEADER, 1]), 'sega'],
  ['a ROM that needs no mapper', romWith(storeA(0x8000), [], 3), 'sega'],
  ['cartridge RAM after a store to $FFFC', romWith([0x8000, 0x8000, 0xfffc].flatMap(storeA)), 'sega'],
  ['cartridge RAM after a copy to $FFFC', romWith([0x11, 0xfc, 0xff, ...storeA(0xa000)]), 'sega'],
  ['paging through HL', romWith([0x21, 0xff, 0xff, 0x77, ...storeA(0x8000)]), 'sega'],
  ['HL as -1', romWith([0x21, 0xff, 0xff, 0x19, ...storeA(0x8000)]), 'codemasters'],
])('%s', (_, rom, mapper) => {
  expect(detectMapper(rom)).toBe(mapper);
});
