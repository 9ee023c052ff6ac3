/** The expected figures are those that z80bench gives for the same bytes. */
import { expect, test } from 'vitest';
import { BenchMachine } from '../../../../src/main/emulator/sms/bench-machine.ts';

function run(hex: string) {
  const machine = new BenchMachine();
  machine.bytes.set(Buffer.from(hex.replaceAll(' ', ''), 'hex'));
  return { machine, ...machine.run({ execute: 0, stackPointer: 0xdff0, maxCycles: 1000 }) };
}

test.each([
  ['a call and its return', 'cd 04 00 c9 c9', 37],
  ['a conditional return, only when taken', 'af c0 c8', 20],
  ['reti', 'ed 4d c9', 14],
  ['a jump by push and ret', '21 05 00 e5 c9 c9', 41],
  ['a stack set with ld sp,nn', '31 00 c0 c9', 20],
  ['a stack set with ld sp,hl', '21 00 c0 f9 c9', 26],
  ['a stack set with ld sp,ix', 'dd 21 00 c0 dd f9 c9', 34],
  ['a halt with interrupts off', '76 c9', 4],
])('finishes after %s', (_, hex, cycles) => {
  expect(run(hex)).toMatchObject({ end: 'finished', cycles });
});

test.each([
  ['a return from above the stack', 'e1 c9'],
  ['a return from a stack loaded from memory', 'ed 7b 00 c0 c9'],
])('does not finish at %s', (_, hex) => {
  expect(run(hex).end).toBe('overLimit');
});

test('memory is flat: all writable, with no mirror and no mapper', () => {
  // ld a,5; ld ($0080),a; ld ($e000),a; ld ($ffff),a; ret
  const { bytes } = run('3e 05 32 80 00 32 00 e0 32 ff ff c9').machine;
  expect([0x80, 0xe000, 0xffff, 0xc000, 0xdfff].map((address) => bytes[address])).toEqual([5, 5, 5, 0, 0]);
});

test('registers start at 0, but for AF', () => {
  // push af; push bc; push ix; exx; push hl; halt
  const { bytes } = run('f5 c5 dd e5 d9 e5 76').machine;
  expect([...bytes.subarray(0xdfe8, 0xdff0)]).toEqual([0, 0, 0, 0, 0, 0, 0xff, 0xff]);
});

test('the VDP is always in VBlank and has no mirrors, and other ports read back', () => {
  const machine = new BenchMachine();
  machine.output(0x12bc, 0x55);
  expect([0xbf, 0xbf, 0xbc, 0x7e].map((port) => machine.input(port))).toEqual([0x80, 0x80, 0x55, 0]);
  expect(machine.vram[0]).toBe(0);
});
