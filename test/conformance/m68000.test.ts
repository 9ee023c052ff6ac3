/** The 68000 against github.com/SingleStepTests/m68000. See docs/neo-geo.md for where the vectors go. */
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { bareM68000 } from '../support/bare-m68000.ts';
import { readVectors, vectorFiles } from '../support/vectors.ts';

const REGISTERS = 'sr d0 d1 d2 d3 d4 d5 d6 d7 a0 a1 a2 a3 a4 a5 a6 usp ssp'.split(' ');
/** The vectors' `pc` is the next address to prefetch. */
const PREFETCHED = 4;

const registersOf = (read) => Object.fromEntries(REGISTERS.map((name) => [name, read(name)]));

function outcomeOf({ initial, final }) {
  const registers = { ...registersOf((name) => initial[name]), pc: initial.pc - PREFETCHED };
  const { cpu, memory, read } = bareM68000(initial.ram, registers);
  cpu.execute();
  // The vectors list the other half of a word that a byte was written to, as zero.
  for (const [address] of final.ram) if (!memory.has(address)) memory.set(address, 0);
  // `stop` does not refill the queue.
  const pc = (cpu.pc + (cpu.isStopped ? 0 : PREFETCHED)) >>> 0;
  return { ...registersOf(read), pc, cycles: cpu.cycles, ram: Object.fromEntries(memory) };
}

function expectationOf({ final, length }) {
  return {
    ...registersOf((name) => final[name]),
    pc: final.pc,
    cycles: length,
    ram: Object.fromEntries(final.ram),
  };
}

const files = vectorFiles('m68000');

describe.skipIf(files.length === 0)('SingleStepTests/m68000', () => {
  test.each(files.map((file) => [basename(file), file]))('%s', (_, file) => {
    const vectors = readVectors(file);
    expect(vectors).not.toHaveLength(0);
    for (const vector of vectors) {
      const outcome = outcomeOf(vector);
      const expected = expectationOf(vector);
      // `expect` is slow, so it only explains a difference.
      if (!isDeepStrictEqual(outcome, expected)) expect(outcome, vector.name).toStrictEqual(expected);
    }
  });
});
