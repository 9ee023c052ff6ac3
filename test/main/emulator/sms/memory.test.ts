import { describe, expect, test } from 'vitest';
import { POWER_ON_BYTE, SmsMemory } from '../../../../src/main/emulator/sms/memory.ts';
import { OUTSIDE_ROM } from '../../../../src/main/program/program.ts';

/** Each byte of the ROM holds the number of its bank. */
const memoryOf = (banks: number) =>
  new SmsMemory(new Uint8Array(banks * 0x4000).map((_, offset) => offset >> 14));
const read = (memory: SmsMemory, ...addresses: number[]) => addresses.map((address) => memory.bytes[address]);

describe('work RAM', () => {
  test('starts as a fixed pattern that is not zero', () => {
    expect(new Set(memoryOf(2).bytes.subarray(0xc000))).toEqual(new Set([0xf0]));
  });

  test('is mirrored both ways, and a mirror has the site of the original', () => {
    const memory = memoryOf(2);
    memory.write(0xc123, 1);
    memory.write(0xf000, 2);
    expect(read(memory, 0xe123, 0xd000)).toEqual([1, 2]);
    expect(memory.siteOf(0xe123)).toBe(OUTSIDE_ROM + 0xc123);
  });
});

describe('the mapper', () => {
  test('starts with banks 0, 1 and 2, which writes do not change', () => {
    const memory = memoryOf(8);
    for (const address of [0x1000, 0x4000, 0x8000]) memory.write(address, 9);
    expect(read(memory, 0x1000, 0x4000, 0x8000)).toEqual([0, 1, 2]);
  });

  test('pages each slot, but for the first kilobyte', () => {
    const memory = memoryOf(8);
    [5, 6, 7].forEach((bank, slot) => memory.write(0xfffd + slot, bank));
    expect(read(memory, 0x3ff, 0x400, 0x4000, 0xbfff)).toEqual([0, 5, 6, 7]);
    expect([0x3ff, 0x400, 0xbfff].map((address) => memory.siteOf(address))).toEqual([
      0x3ff, 0x14400, 0x1ffff,
    ]);
  });

  test('its registers write through to RAM, but their mirror does not page', () => {
    const memory = memoryOf(8);
    memory.write(0xffff, 5);
    expect(read(memory, 0xdfff)).toEqual([5]);
    memory.write(0xdfff, 6);
    memory.poke(0xffff, 7);
    expect(read(memory, 0x8000)).toEqual([5]);
  });

  test('wraps a bank number to the size of the ROM', () => {
    const memory = memoryOf(8);
    memory.write(0xffff, 0x83);
    expect(read(memory, 0x8000)).toEqual([3]);
  });

  test('reads $FF past the end of a short ROM', () => {
    const memory = new SmsMemory(Uint8Array.of(1));
    expect(read(memory, 0, 1)).toEqual([1, 0xff]);
    expect(memory.siteOf(1)).toBe(OUTSIDE_ROM + 1);
  });
});

describe('cartridge RAM', () => {
  test('has two banks that cover slot 2 and keep their contents', () => {
    const memory = memoryOf(8);
    const seenWith = (control: number) => (memory.write(0xfffc, control), memory.bytes[0x8000]);
    expect(seenWith(0x08)).toBe(POWER_ON_BYTE);
    memory.write(0x8000, 0x11);
    expect(seenWith(0x0c)).toBe(POWER_ON_BYTE);
    memory.write(0x8000, 0x22);
    memory.write(0xffff, 5);
    expect(memory.siteOf(0x8000)).toBe(OUTSIDE_ROM + 0x8000);
    expect([0x0c, 0x08, 0x00].map(seenWith)).toEqual([0x22, 0x11, 5]);
  });

  test('goes back with a snapshot, even to before its first use', () => {
    const memory = memoryOf(2);
    memory.write(0xfffc, 0x08);
    const unused = memory.save();
    memory.write(0x8000, 1);
    const used = memory.save();
    memory.restore(unused);
    expect(read(memory, 0x8000)).toEqual([POWER_ON_BYTE]);
    for (let round = 0; round < 2; round++) {
      memory.restore(used);
      expect(read(memory, 0x8000)).toEqual([1]);
      memory.write(0x8000, 2);
    }
  });
});
