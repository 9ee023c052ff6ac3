import { expect, test } from 'vitest';
import { peekNumber } from '../../../../../src/main/emulator/memory-access.ts';
import { bootCartridge, vramWords } from '../../../../support/neo-geo.ts';

const AT = 0x7084;
const CLEAR = 0xff;
const QUEUE = ' move.l #List,BIOS_MESS_BUFFER\n addq.l #4,BIOS_MESS_POINT';

/** `list` starts at AT, and ends with a write of $EEEE that shows that it was read to its end. */
function messOut(list, data = '', code = `${QUEUE}\n jsr SYS_MESS_OUT`) {
  const after = `List: dc.w 3,${AT}\n ${list}\n dc.w 3,$7400,$010c,$eeee,0\nData: ${data}`;
  const { machine, runTo } = bootCartridge(code, { after });
  runTo('Done');
  return machine;
}

const row = (machine, count, down = 0) => vramWords(machine, AT + down, count, 32);
const hasEnded = (machine) => vramWords(machine, 0x7400)[0] === 0xeeee;

test.each([
  ['bytes to an end code', 'dc.w $0001,$15ff,4\n dc.l Data', 'dc.b 1,2,$ff,3', [0x1501, 0x1502]],
  ['counted bytes', 'dc.w $0101,$1503,4\n dc.l Data', 'dc.b 1,3,$ff,4', [0x1501, 0x1503, 0x15ff]],
  ['no bytes', 'dc.w $0101,$1500,4\n dc.l Data', 'dc.b 1', []],
  ['words to an end code', 'dc.w $0201,$8000,4\n dc.l Data', 'dc.w $100,$8001,$8000,5', [0x100, 0x8001]],
  ['counted words', 'dc.w $0301,2,4\n dc.l Data', 'dc.w 2,$1234,5', [2, 0x1234]],
  ['more of the data', 'dc.w 1,$ff,4\n dc.l Data\n dc.w 7,$09ff,6', 'dc.b 1,$ff,2,$ff', [1, 9, 2]],
  ['data of odd length in the list', 'dc.w 1,$20ff,7\n dc.b "AB",$ff', '', [0x2041, 0x2042]],
  ['data of even length in the list', 'dc.w 1,$20ff,7\n dc.b "A",$ff', '', [0x2041]],
  ['a list within a list', 'dc.w $a\n dc.l Data\n dc.w $010c,8', 'dc.w $010c,7,$b', [7, 8]],
  ['a repeated word', 'dc.w $030c,$1234,$000c,1', '', [0x1234, 0x1234, 0x1234]],
  ['a word whose low byte rises', 'dc.w $030d,$12fe', '', [0x12fe, 0x12ff, 0x1200]],
  ['backwards', `dc.w $e002,3,${AT + 32},$020d,1`, '', [2, 1]],
])('writes %s', (_name, list, data, words) => {
  const machine = messOut(list, data);
  expect(row(machine, words.length + 1)).toEqual([...words, CLEAR]);
  expect(hasEnded(machine)).toBe(true);
});

test('moves from the address that was last set, not from where writing ended', () => {
  const machine = messOut('dc.w $020c,1,5,1,$020c,2,5,1,$0102,$020c,3');
  expect(vramWords(machine, AT, 5)).toEqual([1, 2, 3, 3, CLEAR]);
});

test.each([8, 9])('writes 8x16 text with command %i', (command) => {
  const machine = messOut(`dc.w $0102,$310${command}\n dc.b "Hi",$ff`);
  expect([row(machine, 3), row(machine, 3, 1), hasEnded(machine)]).toEqual([
    [0x3148, 0x3169, CLEAR],
    [0x3248, 0x3269, CLEAR],
    true,
  ]);
});

test('runs a list that is in the buffer, then the next, and empties the buffer', () => {
  const words = [0, 0, 3, AT + 1, 0x010c, 5, 0].map((word) => ` move.w #${word},(a0)+\n`).join('');
  const code = ` movea.l BIOS_MESS_POINT,a0\n${words} move.l #List,(a0)+\n move.l a0,BIOS_MESS_POINT\n jsr SYS_MESS_OUT`;
  const machine = messOut('dc.w $010c,4', '', code);
  expect([...vramWords(machine, AT, 2), peekNumber(machine, 0x10fdbe, 4)]).toEqual([4, 5, 0x10ff00]);
});

test('does not read past a list in the buffer that ends in a long 0', () => {
  const words = [0, 0, 3, AT, 0x010c, 5, 0, 0].map((word) => ` move.w #${word},(a0)+\n`).join('');
  const code = ` movea.l BIOS_MESS_POINT,a0\n${words} move.w #List,(a0)\n move.l a0,BIOS_MESS_POINT\n jsr SYS_MESS_OUT`;
  expect(vramWords(messOut('dc.w $010c,4', '', code), AT)).toEqual([5]);
});

test('waits while BIOS_MESS_BUSY is set', () => {
  const machine = messOut('', '', `${QUEUE}\n addq.b #1,BIOS_MESS_BUSY\n jsr SYS_MESS_OUT`);
  expect([hasEnded(machine), peekNumber(machine, 0x10fdbe, 4)]).toEqual([false, 0x10ff04]);
});

test('leaves the video registers alone when there is nothing to write', () => {
  const machine = messOut('', '', ' move.w #7,REG_VRAMMOD\n jsr SYS_MESS_OUT\n move.w REG_VRAMMOD,d5');
  expect(machine.readRegister('d5') & 0xffff).toBe(7);
});

test('stops at a command that does not exist', () => {
  const { runToFault } = bootCartridge(`${QUEUE}\n jsr SYS_MESS_OUT`, { after: 'List: dc.w 14' });
  expect(runToFault().message).toContain('a command above 13');
});
