import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { expect, test } from 'vitest';
import { MasterSystem } from '../../../../src/main/emulator/sms/master-system.ts';
import { readInstruction } from '../../../../src/main/profile/idle/code-reader.ts';
import { RoundTrial } from '../../../../src/main/profile/idle/round-trial.ts';
import { findWait } from '../../../../src/main/profile/idle/wait-loop.ts';

const LOOPS = 1000;
const STATES = 12;
const ROUNDS = 10;
const PAIRS = ['af', 'bc', 'de', 'hl'];
const [RAM, RAM_USED] = [0xc000, 0x400];

const generator = xoroshiro128plus(7);
const between = (low: number, high: number) => uniformInt(generator, low, high);
const pick = <Item>(items: Item[]) => items[between(0, items.length - 1)];

/** Loads, arithmetic, counts, rotations and bit operations on any 8-bit operand, and a read of the joypad. */
const randomInstruction = () =>
  pick([
    [pick([0x40, 0x48, 0x50, 0x58, 0x68, 0x78]) | between(0, 7)],
    [between(0x80, 0xbf)],
    [0xc6 | (between(0, 7) << 3), between(0, 255)],
    [between(4, 5) | (between(0, 7) << 3)],
    [0x07 | (between(0, 7) << 3)],
    [0xcb, between(0, 255)],
    [0x3a, 0x10, 0xc0],
    [0xdb, 0xdc],
  ]);

test('a random loop that is taken for a wait never gets anywhere by itself', () => {
  const trial = new RoundTrial('sms');
  let [waits, spins] = [0, 0];
  for (let count = 0; count < LOOPS; count++) {
    const body = Array.from({ length: between(1, 4) }, randomInstruction).flat();
    const rom = Uint8Array.of(...body, pick([0xc2, 0xca, 0xd2, 0xda, 0xf2, 0xfa]), 0, 0);
    const machine = new MasterSystem(rom, 'sms', 'ntsc');
    const read = (address: number) => readInstruction(machine.cpuSpec, (at) => machine.peek(at), address);
    const wait = findWait(read, { head: 0, latch: body.length }, trial);
    if (!wait) continue;
    waits++;

    for (let state = 0; state < STATES; state++) {
      const joypad = between(0, 255);
      machine.portOverride = () => joypad;
      for (const pair of PAIRS) machine.writeRegister(pair, between(0, 0xffff));
      machine.writeRegister('hl', RAM + between(0, RAM_USED - 1));
      for (let offset = 0; offset < RAM_USED; offset++) machine.poke(RAM + offset, between(0, 255));
      machine.pc = 0;
      if (wait.guard?.(machine) === false) continue;
      const seen: string[] = [];
      while (seen.length < ROUNDS) {
        do machine.step();
        while (machine.pc !== 0 && machine.pc !== rom.length);
        if (machine.pc !== 0) break;
        seen.push(['a', 'bc', 'de', 'hl'].map((name) => machine.readRegister(name)).join());
      }
      // A first round may take in the flags from before the loop. Once it has come round twice, it must stand still.
      if (seen.length < 2) continue;
      spins++;
      expect(seen.slice(1), Buffer.from(rom).toString('hex')).toEqual(Array(ROUNDS - 1).fill(seen[1]));
    }
  }
  expect(waits).toBeGreaterThan(LOOPS / 5);
  expect(spins).toBeGreaterThan(waits);
});
