/** The Z80 against the reference in reference.ts, from seeded random states that favour edge values. */
import { expect, test } from 'vitest';
import { z80Instructions } from '../../../../src/main/emulator/z80/instructions.ts';
import { referenceZ80 } from './reference.ts';
import { z80Trials } from './trials.ts';

const TRIALS_PER_OPCODE = 12;
/** Mnemonics with few opcodes get more trials of each, so that their rarer flags are met too. */
const TRIALS_PER_MNEMONIC = 400;

const byMnemonic = Map.groupBy(z80Instructions(), ({ mnemonic }) => mnemonic);
const { cpu, memory, accesses, registers, prepare } = z80Trials(1);

function check(instruction) {
  const before = registers();
  const reference = referenceZ80(instruction, before, memory);
  cpu.execute();
  const outcomeOf = (after, accessList) => ({
    ...after,
    af: after.af & (0xff00 | reference.definedFlags),
    accesses: accessList.sort().join(', '),
  });
  const expected = outcomeOf(reference.registers, reference.accesses);
  const outcome = outcomeOf(
    registers(),
    accesses.map(({ kind, address, value }) => `${kind} ${address} ${value}`),
  );
  // `expect` is slow, so it only explains a difference.
  if (Object.keys(expected).some((name) => outcome[name] !== expected[name]))
    expect(outcome, `${instruction.mnemonic} ${instruction.operands} from ${JSON.stringify(before)}`).toEqual(
      expected,
    );
}

test.each([...byMnemonic.keys()])('%s does what the manual says', (mnemonic) => {
  const instructions = byMnemonic.get(mnemonic)!;
  const trials = Math.max(TRIALS_PER_OPCODE, TRIALS_PER_MNEMONIC / instructions.length);
  for (const instruction of instructions) {
    // The few word operations have a wider range of values to cover than their many byte namesakes.
    const isWordSum = ['hl', 'ix'].includes(instruction.operands[0]) && /^(add|adc|sbc)$/.test(mnemonic);
    for (let trial = 0; trial < (isWordSum ? TRIALS_PER_MNEMONIC / 2 : trials); trial++) {
      prepare(instruction);
      check(instruction);
    }
  }
});

test('daa does what the manual says for every value of A, H, N and C', () => {
  const [daa] = byMnemonic.get('daa')!;
  for (let a = 0; a < 256; a++) {
    for (const f of [0x00, 0x01, 0x02, 0x03, 0x10, 0x11, 0x12, 0x13]) {
      prepare(daa);
      cpu.af = (a << 8) | f;
      check(daa);
    }
  }
});
