import { describe, expect, test } from 'vitest';
import { describeException } from '../../../../src/main/emulator/m68k/exceptions.ts';
import { registerName } from '../../../../src/main/emulator/m68k/modes.ts';
import { restoreCpu, saveCpu } from '../../../../src/main/emulator/m68k/registers.ts';
import { Flow } from '../../../../src/main/emulator/machine.ts';
import { bareM68000 } from '../../../support/bare-m68000.ts';
import { assemble68k } from '../../../support/neo-geo.ts';

const START = 0x1000;
const STACK = 0x8000;
/** Vector n leads to this plus 2n. */
const HANDLERS = 0x2000;
const [X, N, Z, V, C] = [0x10, 8, 4, 2, 1];

function load(line, registers = {}) {
  const vectors = Array.from({ length: 48 }, (_, vector) => HANDLERS + vector * 2);
  const { rom } = assemble68k(` supmode on\n dc.l ${vectors}\n org ${START}\n ${line}`).program;
  return bareM68000(rom.entries(), { sp: STACK, pc: START, ...registers });
}

describe('an instruction', () => {
  test.each([
    ['add.b d1,d0', { d0: 0x1234567f, d1: 1 }, { d0: 0x12345680, ccr: N | V }, 4],
    ['sub.l #1,d0', {}, { d0: 0xffffffff, ccr: X | N | C }, 16],
    ['addx.w d1,d0', { d0: 0xffff, ccr: X }, { d0: 0, ccr: X | C }, 4],
    ['abcd d1,d0', { d0: 0x58, d1: 0x47 }, { d0: 0x05, ccr: X | C }, 6],
    ['sbcd d1,d0', { d0: 0x10, d1: 0x01 }, { d0: 0x09, ccr: 0 }, 6],
    ['cmpa.w #-1,a0', { a0: 0xffffffff }, { ccr: Z }, 10],
    ['movea.w #$8000,a0', {}, { a0: 0xffff8000, ccr: 0 }, 8],
    ['move.b d0,-(sp)', {}, { sp: STACK - 2, ccr: Z }, 8],
    ['movem.w (a0)+,d0/a1', { a0: 4 }, { d0: 0, a1: HANDLERS + 2, a0: 8 }, 20],
    ['lea -2(a0,d0.w),a1', { a0: 0x100, d0: 0x1ffff }, { a1: 0xfd }, 12],
    ['asl.b #2,d0', { d0: 0x20 }, { d0: 0x80, ccr: N | V }, 10],
    ['asr.l d1,d0', { d0: 0x80000000, d1: 40 }, { d0: 0xffffffff, ccr: X | N | C }, 88],
    ['roxr.w #1,d0', { ccr: X }, { d0: 0x8000, ccr: N }, 8],
    ['bset #31,d0', {}, { d0: 0x80000000, ccr: Z }, 12],
    ['mulu #$ffff,d0', { d0: 0xffff }, { d0: 0xfffe0001, ccr: N }, 74],
    ['divs d1,d0', { d0: -7, d1: 2 }, { d0: 0xfffffffd, ccr: N }, 154],
    ['divu d1,d0', { d0: 0x10000, d1: 1 }, { d0: 0x10000, ccr: N | V }, 10],
    ['chk #5,d0', { d0: 5 }, { pc: START + 4 }, 14],
    ['chk #5,d0', { d0: 0x10000 }, { pc: START + 4 }, 14],
    ['dbra d0,*', { d0: 0x10000 }, { d0: 0x1ffff, pc: START + 4 }, 14],
    ['blt *', { ccr: V }, { pc: START }, 10],
    ['link a6,#-8', { a6: 5 }, { a6: STACK - 4, sp: STACK - 12 }, 16],
    ['move #0,sr', { usp: 0x4000 }, { sp: 0x4000, ssp: STACK, sr: 0 }, 16],
  ])('%s', (line, before, after, cycles) => {
    const { cpu, read } = load(line, before);
    cpu.execute();
    expect(Object.fromEntries(Object.keys(after).map((name) => [name, read(name)]))).toEqual(after);
    expect(cpu.cycles).toBe(cycles);
  });
});

describe('an exception', () => {
  test.each([
    ['illegal', {}, 4, START, 34],
    ['divu d0,d0', {}, 5, START + 2, 38],
    ['chk #1,d0', { d0: 2 }, 6, START + 4, 42],
    ['trapv', { ccr: V }, 7, START + 2, 34],
    ['rte', { sr: 0 }, 8, START, 34],
    ['dc.w $a000', {}, 10, START, 34],
    ['trap #3', {}, 35, START + 2, 34],
  ])('of %s', (line, before, vector, stackedPc, cycles) => {
    const { cpu, read, readWord } = load(line, before);
    expect(cpu.execute()).toBe(vector > 31 ? Flow.call : Flow.fault);
    expect([read('pc'), read('sp'), readWord(STACK - 2), cpu.cycles]).toEqual([
      HANDLERS + vector * 2,
      STACK - 6,
      stackedPc,
      cycles,
    ]);
  });

  test('of an odd address stacks the access, the address and the opcode', () => {
    const { cpu, read, readWord } = load('tst.w (a0)', { a0: 0x123457 });
    expect(cpu.execute()).toBe(Flow.fault);
    const frame = Array.from({ length: 7 }, (_, word) => readWord(read('sp') + word * 2));
    expect(frame).toEqual([0x4a55, 0x12, 0x3457, 0x4a50, 0x2700, 0, START + 2]);
    expect(read('pc')).toBe(HANDLERS + 6);
  });

  test('with an odd stack halts the CPU', () => {
    const { cpu } = load('trap #0', { sp: STACK + 1 });
    expect([cpu.execute(), cpu.isHalted]).toEqual([Flow.fault, true]);
  });

  test('of an interrupt raises the mask and wakes a stopped CPU', () => {
    const { cpu, read, readWord } = load('stop #$0000');
    cpu.execute();
    expect(cpu.interrupt(2)).toBe(Flow.interrupt);
    expect([read('pc'), read('sr'), readWord(STACK - 2), cpu.isStopped, cpu.cycles]).toEqual([
      HANDLERS + 26 * 2,
      0x2200,
      START + 4,
      false,
      4 + 44,
    ]);
  });

  test.each([
    ['an interrupt', (cpu) => cpu.interrupt(5), 29, 0x2515, 44],
    ['a trace', (cpu) => cpu.enterTrace(), 9, 0x2115, 34],
  ])('of %s leaves user mode and tracing, and stacks the old SR', (_, enter, vector, sr, cycles) => {
    const { cpu, read, readWord } = load('nop', { sr: 0x8115, usp: 0x4000 });
    expect(enter(cpu)).toBe(Flow.interrupt);
    expect(['pc', 'sr', 'sp', 'usp'].map(read)).toEqual([HANDLERS + vector * 2, sr, STACK - 6, 0x4000]);
    expect([readWord(STACK - 6), readWord(STACK - 2), cpu.cycles]).toEqual([0x8115, START, cycles]);
  });

  test('of an interrupt with an odd stack halts the CPU', () => {
    const { cpu } = load('nop', { sp: STACK + 1 });
    cpu.deadline = 100;
    expect([cpu.interrupt(1), cpu.isHalted, cpu.deadline]).toEqual([Flow.fault, true, 0]);
  });

  test('of an odd address halts the CPU if its handler is odd too', () => {
    const { cpu, memory } = load('tst.w (a0)', { a0: 1 });
    memory.set(15, 1);
    expect([cpu.execute(), cpu.isHalted]).toEqual([Flow.fault, true]);
  });

  test.each([
    ['tst.w (a0)', { a0: 0xff100001 }, 'Address error: a word or long was read from the odd address $100001'],
    [
      'move.w d0,(a0)',
      { a0: 3, sr: 0 },
      'Address error: a word or long was written to the odd address $000003',
    ],
    ['jmp (a0)', { a0: 5 }, 'Address error: a jump to, or a fetch from, the odd address $000005'],
    ['nop', { pc: 7 }, 'Address error: a jump to, or a fetch from, the odd address $000007'],
    ['divs d0,d0', {}, 'Division by zero'],
    ['chk d1,d0', { d0: 1 }, 'chk found its register out of bounds'],
    ['trapv', { ccr: V }, 'trapv found an overflow'],
    ['reset', { sr: 0 }, 'Privilege violation: this instruction needs supervisor mode'],
    ['dc.w $f123', {}, 'Illegal instruction $F123'],
  ])('of %s from %j is described', (line, before, description) => {
    const { cpu } = load(line, before);
    expect([cpu.execute(), describeException(cpu)]).toEqual([Flow.fault, description]);
  });
});

test('a reset loads SSP and PC from the first two vectors, in 40 cycles', () => {
  const vectors = [0x00, 0x10, 0xf3, 0x00, 0x00, 0xc0, 0x04, 0x02];
  const { cpu, read } = bareM68000(vectors.entries(), { sr: 0x8000, usp: 0x4000 });
  cpu.isStopped = cpu.isHalted = cpu.isTracePending = true;
  cpu.restart();
  expect([...['sp', 'pc', 'sr', 'usp'].map(read), cpu.cycles]).toEqual([
    0x10f300, 0xc00402, 0x2700, 0x4000, 40,
  ]);
  expect([cpu.isStopped, cpu.isHalted, cpu.isTracePending]).toEqual([false, false, false]);
});

test.each(['isStopped', 'isHalted', 'isTracePending'])(
  'a snapshot holds every register, and %s',
  (condition) => {
    const general = Object.fromEntries(
      Array.from({ length: 15 }, (_, index) => [registerName(index), 0xfedcba00 + index]),
    );
    const registers = { ...general, sr: 0x8315, usp: 0x80004000, ssp: 0x80008000, pc: 0x123456 };
    const { cpu } = bareM68000([], registers);
    cpu[condition] = true;
    const { cpu: copy, read } = bareM68000([]);
    restoreCpu(copy, 99, saveCpu(cpu));
    expect(Object.fromEntries(Object.keys(registers).map((name) => [name, read(name)]))).toEqual(registers);
    const conditions = ['isStopped', 'isHalted', 'isTracePending'].filter((name) => copy[name]);
    expect([copy.cycles, conditions]).toEqual([99, [condition]]);
  },
);
