import { describe, expect, test } from 'vitest';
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
});
