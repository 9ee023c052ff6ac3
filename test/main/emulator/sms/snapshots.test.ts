import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { combineObservers } from '../../../../src/main/emulator/bus-observers.ts';
import { Flow } from '../../../../src/main/emulator/machine.ts';
import { MasterSystem } from '../../../../src/main/emulator/sms/master-system.ts';
import { consoleWith, FRAME, setVdpRegister, SPIN } from '../../../support/master-system.ts';
import { z80Code, type Z80Line } from '../../../support/z80-code.ts';

const byte = fc.nat(255);
const out = (port: number, ...values: number[]) =>
  z80Code(
    ...values.flatMap((value): Z80Line[] => [
      ['ld a,{n}', value],
      ['out ({n}),a', port],
    ]),
  );

/** Random bytes seldom reach the hardware, so most pieces are aimed at it. */
const piece = fc.oneof(
  fc.tuple(byte, fc.nat(10)).map(([value, register]) => out(0xbf, value, 0x80 | register)),
  fc
    .tuple(fc.constantFrom(0x00, 0x7f, 0xc0), fc.array(byte))
    .map(([high, data]) => [...out(0xbf, 0, high), ...out(0xbe, ...data)]),
  fc
    .tuple(fc.constantFrom(0x01, 0x3e, 0x3f, 0x7f, 0xbe, 0xbf), byte)
    .map(([port, value]) => out(port, value)),
  fc
    .constantFrom(0x7e, 0x7f, 0xbe, 0xbf, 0xdc, 0xdd)
    .map((port) => z80Code(['in a,({n})', port], 'add a,e', 'ld e,a')),
  fc
    .tuple(fc.constantFrom(0x8000, 0xc000, 0xfffc, 0xfffe, 0xffff), byte)
    .map(([address, value]) => z80Code(['ld a,{n}', value], ['ld ({nn}),a', address], ['inc (ix+{d})', 0])),
  fc
    .constantFrom('ei', 'di', 'ld a,i', 'ld a,r', 'scf', 'exx', 'bit 0,(hl)', 'halt')
    .map((text) => z80Code(text)),
  fc.array(byte, { maxLength: 2 }),
);

const scenario = fc.record({
  pieces: fc.array(piece, { minLength: 20, maxLength: 60 }),
  system: fc.constantFrom('sms', 'gg'),
  region: fc.constantFrom('ntsc', 'pal'),
  buttons: fc.subarray(['pause', 'up', 'button1']),
  middle: fc.noBias(fc.nat(2 * FRAME)),
});
const END = 3 * FRAME;

/** A console that has run a random program to the middle, where buttons were pressed. */
function atMiddle(
  { pieces, system, region, buttons, middle },
  runUntil = (machine, cycle) => machine.runUntil(cycle),
) {
  const rom = new Uint8Array(0x10000).map((_, offset) => (offset >> 14) * 8);
  rom.set(z80Code(['ld ix,{nn}', 0x8001], ['jp {nn}', 0x70]));
  rom.set(z80Code(['in a,({n})', 0xbf], 'inc d', 'ei', 'reti'), 0x38);
  rom.set(z80Code('inc c', 'retn'), 0x66);
  // Both interrupts, the display, and sprites that can collide.
  const setUp = [
    ...out(0xbf, 0x16, 0x80, 0x60, 0x81, 9, 0x8a, 0, 0x40),
    ...out(0xbe, 0xff),
    ...z80Code('im 1', 'ei'),
  ];
  rom.set([...setUp, ...pieces.flat(), 0, 0, ...z80Code(['jp {nn}', 0x70 + setUp.length - 1])], 0x70);
  const machine = new MasterSystem(rom, system, region);
  runUntil(machine, middle);
  machine.setButtons(0, buttons);
  return machine;
}

/** Comparing typed arrays as text is many times faster. */
function stateOf(machine: MasterSystem) {
  const { cycles, parts } = machine.snapshot();
  const memory = Uint8Array.from({ length: 64 }, (_, page) => machine.peek(page << 10));
  return [cycles, ...[...parts, memory].map((part) => Buffer.from(part.buffer).toString('hex'))];
}

function finalState(machine: MasterSystem) {
  machine.runUntil(END);
  return stateOf(machine);
}

const check = (property) => fc.assert(fc.property(scenario, property), { seed: 80, numRuns: 100 });

describe('determinism', () => {
  test('restoring and running equals running, on the same console or on a new one', () => {
    check((random) => {
      const expected = finalState(atMiddle(random));
      const machine = atMiddle(random);
      const snapshot = machine.snapshot();
      expect(finalState(machine)).toEqual(expected);
      for (const other of [machine, atMiddle({ ...random, middle: 0, buttons: [] })]) {
        other.restore(snapshot);
        expect(finalState(other)).toEqual(expected);
      }
    });
  });

  test('two consoles can take turns at every step, so nothing short-lived is lost', () => {
    check((random) => {
      const alone = atMiddle(random);
      const pair = [atMiddle(random), atMiddle({ ...random, middle: 0 })];
      for (let step = 0; step < 40; step++) {
        const [from, to] = step % 2 ? pair.toReversed() : pair;
        to.restore(from.snapshot());
        expect(to.step()).toBe(alone.step());
      }
      expect(stateOf(pair[0])).toEqual(stateOf(alone));
    });
  });

  test('the wait after ei is part of a snapshot', () => {
    const [machine, other] = [0, 1].map(() => consoleWith({ 0: [SPIN], 2: ['ei'] }));
    setVdpRegister(machine, 1, 0x20);
    machine.runUntil(FRAME);
    machine.pc = 2;
    machine.step();
    other.restore(machine.snapshot());
    expect([other.step(), other.step()]).toEqual([Flow.next, Flow.interrupt]);
  });

  test('stepping under an observer equals running', () => {
    const stepUntil = (machine, cycle) => {
      machine.observer = combineObservers([]);
      while (machine.cycles < cycle) machine.step();
    };
    check((random) => {
      const machine = atMiddle(random, stepUntil);
      stepUntil(machine, END);
      expect(stateOf(machine)).toEqual(finalState(atMiddle(random)));
    });
  });
});
