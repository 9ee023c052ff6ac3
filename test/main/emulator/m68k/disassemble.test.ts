import { expect, test } from 'vitest';
import { disassembleM68k } from '../../../../src/main/emulator/m68k/disassemble.ts';
import { Flow } from '../../../../src/main/emulator/machine.ts';
import { assemble68k } from '../../../support/neo-geo.ts';

const START = 0x1000;

test.each([
  ['move.l -$04(a0,d1.w),$100000', { length: 8, cycles: 34, flow: Flow.next }],
  ['movem.l d0-d2/a6-a7,-(a7)', { cycles: 48 }],
  ['bne.s Start', { cycles: 8, cyclesTaken: 10, conditional: true, flow: Flow.jump, target: START }],
  ['bge.w Start', { cycles: 12, cyclesTaken: 10, conditional: true }],
  ['bra.s Start', { cycles: 10, conditional: false, flow: Flow.jump }],
  ['dbra d7,Start', { cycles: 14, cyclesTaken: 10, target: START }],
  ['jsr Start(pc)', { cycles: 18, flow: Flow.call, target: START }],
  ['jsr (Start).l', { cycles: 20, target: START }],
  ['jmp Start(pc,d0.w)', { cycles: 14, flow: Flow.jump, target: undefined }],
  ['rte', { cycles: 20, flow: Flow.return }],
  ['divu.w d1,d0', { flow: Flow.next }],
  ['mulu.w #$00FF,d0', { cycles: 58 }],
  ['dc.w $FFFF ; illegal', { length: 2, flow: Flow.fault }],
])('reads %s', (text, facts) => {
  const { rom } = assemble68k(` supmode on\n org ${START}\nStart: ${text}`).program;
  const nameOf = (address) => (address === START ? 'Start' : undefined);
  expect(disassembleM68k((address) => rom[address], START, nameOf)).toMatchObject({
    text,
    ...facts,
  });
});
