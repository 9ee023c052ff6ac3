/** The Z80 against github.com/SingleStepTests/z80. See docs/emulation.md for where the vectors go. */
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { InterruptShadow } from '../../src/main/emulator/z80/interrupt-shadow.ts';
import { Z80Store } from '../../src/main/emulator/z80/store.ts';
import { bareZ80 } from '../support/bare-z80.ts';
import { readVectors, vectorFiles } from '../support/vectors.ts';

const REGISTERS = 'a f b c d e h l af_ bc_ de_ hl_ ix iy sp pc i r im iff1 iff2'.split(' ');
const ourName = (name) => name.replace('_', "'");
const store = new Z80Store();
const memory = store.bytes;

function outcomeOf({ initial, final, ports = [] }) {
  const registers = Object.fromEntries(REGISTERS.map((name) => [ourName(name), initial[name]]));
  const z80 = bareZ80([], registers, store);
  const { cpu } = z80;
  for (const [address, value] of initial.ram) memory[address] = value;
  z80.inputs.push(...ports.filter((access) => access[2] === 'r').map((access) => access[1]));
  cpu.wz = initial.wz;
  cpu.q = initial.q;
  cpu.execute();
  return {
    ...Object.fromEntries(REGISTERS.map((name) => [name, z80.read(ourName(name))])),
    wz: cpu.wz,
    q: cpu.q,
    ei: Number(cpu.interruptShadow === InterruptShadow.afterEi),
    p: Number(cpu.interruptShadow === InterruptShadow.afterIffRead),
    ram: final.ram.map(([address]) => [address, memory[address]]),
    writes: z80.writes,
    ports: z80.ports,
    cycles: cpu.cycles,
  };
}

function expectationOf({ final, cycles, ports = [] }) {
  const writes = cycles.filter(([, , pins]) => pins === '-wm-').map(([address, value]) => [address, value]);
  return { ...final, writes, ports, cycles: cycles.length };
}

const files = vectorFiles('z80');
const prefixOf = (file) =>
  basename(file)
    .match(/^(?:\w\w )*/)[0]
    .trim() || 'no prefix';

describe.skipIf(files.length === 0)('SingleStepTests/z80', () => {
  test.each(['no prefix', 'cb', 'ed', 'dd', 'fd', 'dd cb __', 'fd cb __'])('opcodes with %s', (prefix) => {
    const vectors = files.filter((file) => prefixOf(file) === prefix);
    expect(vectors).not.toHaveLength(0);
    for (const file of vectors) {
      for (const vector of readVectors(file)) {
        const outcome = outcomeOf(vector);
        const expected = expectationOf(vector);
        // `expect` is slow, so it only explains a difference.
        if (!isDeepStrictEqual(outcome, expected)) expect(outcome, vector.name).toStrictEqual(expected);
      }
    }
  });
});
