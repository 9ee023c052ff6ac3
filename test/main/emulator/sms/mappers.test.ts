import { describe, expect, test } from 'vitest';
import { combineObservers } from '../../../../src/main/emulator/bus-observers.ts';
import { POWER_ON_BYTE, SmsMemory } from '../../../../src/main/emulator/sms/memory.ts';
import { OUTSIDE_ROM } from '../../../../src/main/program/program.ts';
import { MAPPER_IDS, type MapperId } from '../../../../src/shared/systems.ts';

/** Each byte of the ROM holds the number of its bank. */
const ROM = new Uint8Array(8 * 0x4000).map((_, offset) => offset >> 14);
const slots = (memory: SmsMemory) => [0, 0x4000, 0x8000].map((address) => memory.bytes[address]);

function after(mapper: MapperId, ...writes: [address: number, value: number][]) {
  const memory = new SmsMemory(ROM, mapper);
  for (const [address, value] of writes) memory.write(address, value);
  return memory;
}

describe('the Codemasters mapper', () => {
  test('starts with bank 0 in slot 2', () => {
    expect(slots(after('codemasters'))).toEqual([0, 1, 0]);
  });

  test('pages each slot whole through its first address', () => {
    const memory = after('codemasters', [0, 5], [0x4000, 6], [0x8000, 7]);
    expect(slots(memory)).toEqual([5, 6, 7]);
    expect(memory.siteOf(0x38)).toBe(5 * 0x4000 + 0x38);
  });

  test('puts 8 KB of RAM at $A000 for bit 7 of $4000, and keeps what it holds', () => {
    const memory = after('codemasters', [0x4000, 0x82], [0xa001, 42], [0x9fff, 42], [0x8000, 3]);
    const window = () => [...memory.bytes.subarray(0x9fff, 0xa002)];
    expect([slots(memory), window()]).toEqual([
      [0, 2, 3],
      [3, POWER_ON_BYTE, 42],
    ]);
    expect(memory.siteOf(0xa001)).toBe(OUTSIDE_ROM + 0xa001);
    memory.write(0x4000, 2);
    expect(window()).toEqual([3, 3, 3]);
    memory.write(0x4000, 0x82);
    expect(window()).toEqual([3, POWER_ON_BYTE, 42]);
  });
});

test('the Korean mapper pages slot 2 alone, through $A000', () => {
  expect(slots(after('korean'))).toEqual([0, 1, 2]);
  expect(slots(after('korean', [0xa000, 5], [0, 3], [0x4000, 3], [0x8000, 3]))).toEqual([0, 1, 5]);
});

test.each(['codemasters', 'korean'] as const)('%s leaves $FFFC to $FFFF as plain RAM', (mapper) => {
  const memory = after(mapper, [0xfffc, 8], [0xfffd, 4], [0xfffe, 4], [0xffff, 4]);
  expect(slots(memory)).toEqual(slots(after(mapper)));
  expect([...memory.bytes.subarray(0xdffc, 0xe000)]).toEqual([8, 4, 4, 4]);
});

describe.each(MAPPER_IDS)('%s', (mapper) => {
  const register = { sega: 0xffff, codemasters: 0x8000, korean: 0xa000 }[mapper];

  test('reports a bank switch, which is no write to ROM', () => {
    const memory = after(mapper, [register, 3]);
    const switches = [];
    memory.observer = combineObservers([{ bankSwitch: (...event) => switches.push(event) }]);
    memory.write(register, 4);
    expect(switches).toEqual([[2, 4, 3]]);
    expect([memory.isRom(register), memory.isRom(0x8001)]).toEqual([false, true]);
  });

  test('comes back whole from a snapshot', () => {
    const memory = after(mapper, [register, 3], [0xfffc, 8], [0x4000, 0x85], [0xa001, 42]);
    const restored = after(mapper);
    restored.restore(memory.save());
    expect(Buffer.compare(restored.bytes, memory.bytes)).toBe(0);
    expect(restored.isRom(0xa001)).toBe(memory.isRom(0xa001));
  });
});
