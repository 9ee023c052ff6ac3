/** The 68000 against the reference in reference.ts, from seeded random states that favour edge values. */
import { expect, test } from 'vitest';
import { decode } from '../../../../src/main/emulator/m68k/decode.ts';
import { Mode } from '../../../../src/main/emulator/m68k/modes.ts';
import { reference68000 } from './reference.ts';
import { m68kTrials, opcodeGroups } from './trials.ts';

/** These are for each size of each operation, with the addressing modes and the registers picked at random. */
const TRIALS = 300;
const CONDITIONAL = ['branch', 'loop', 'set'];
const UNCONDITIONAL =
  `move movea lea swap ext clr add adda addx sub suba subx neg negx abcd sbcd nbcd cmp cmpa cmpm tst
  mulu muls divu divs and or eor not tas btst bset bclr bchg asl asr lsl lsr rol ror roxl roxr`.split(/\s+/);

const { cpu, code, data, byteAt, accesses, random, prepare } = m68kTrials(2);
const stateOf = () => ({
  registers: [...cpu.registers].map((value) => value >>> 0),
  ccr: cpu.ccr,
  pc: cpu.pc >>> 0,
});
const groupsOf = (operations: string[]) =>
  [...opcodeGroups()].filter(([name]) => operations.includes(name.split(':')[1]));

/** Returns whether the trial was in the reference's scope. */
function check(): boolean {
  const before = stateOf();
  const reference = reference68000(decode(code[0])!, before, code, byteAt);
  if (!reference) return false;
  cpu.execute();
  const written = accesses.flatMap(({ kind, address, size, value }) => {
    if (kind === 'read') return [];
    return size === 1
      ? [`${address}=${value}`]
      : [`${address}=${value >> 8}`, `${address + 1}=${value & 0xff}`];
  });
  const [outcome, expected] = [{ ...stateOf(), written }, reference].map((state) => ({
    registers: state.registers.join(' '),
    ccr: state.ccr & reference.definedFlags,
    pc: state.pc,
    written: state.written.sort().join(' '),
  }));
  // `expect` is slow, so it only explains a difference.
  if (Object.keys(expected).some((name) => outcome[name] !== expected[name]))
    expect(outcome, `${[...code].map((word) => word.toString(16))} from ${JSON.stringify(before)}`).toEqual(
      expected,
    );
  return true;
}

test.each(groupsOf(UNCONDITIONAL))('%s does what the manual says', (name, opcodes) => {
  const decimalByte = () => random.pick([0x00, 0x99, 16 * random.below(10) + random.below(10)]);
  // Registers hold more edge values than memory does, so their few opcodes get half of the trials.
  const onRegisters = opcodes.filter(
    (opcode) => opcode % 64 < 8 && decode(opcode)!.operands[0].mode === Mode.data,
  );
  let checked = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    prepare(random.pick(trial % 2 && onRegisters.length > 0 ? onRegisters : opcodes), trial % 8 > 0);
    if (name.includes('bcd')) {
      data.forEach((_, index) => (data[index] = (decimalByte() << 8) | decimalByte()));
      for (let index = 0; index < 8; index++) cpu.registers[index] = (random.bits(24) << 8) | decimalByte();
    }
    checked += Number(check());
  }
  expect(checked).toBeGreaterThan(TRIALS / 2);
});

test.each(groupsOf(CONDITIONAL))('%s follows its condition for every value of the flags', (name, opcodes) => {
  for (let ccr = 0; ccr < 32; ccr++) {
    // A short branch's distance is in its opcode, and must be even.
    const usable = name.endsWith('.1:branch') ? opcodes.filter((opcode) => opcode % 2 === 0) : opcodes;
    prepare(random.pick(usable), true);
    cpu.ccr = ccr;
    if (name.endsWith('loop') && random.bits(1)) cpu.registers[code[0] & 7] &= ~0xffff;
    expect(check()).toBe(true);
  }
});
