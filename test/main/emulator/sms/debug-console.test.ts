import { describe, expect, test } from 'vitest';
import {
  ConsoleLog,
  MAX_LOGGED_CHARACTERS,
  MAX_TAKEN_CHARACTERS,
} from '../../../../src/main/emulator/console-log.ts';
import { consoleWith, setVdpRegister } from '../../../support/master-system.ts';

function listening() {
  const machine = consoleWith();
  const log = new ConsoleLog(machine);
  const send = (text: string) => {
    for (const character of text) machine.output(0xfd, character.charCodeAt(0));
  };
  const command = (...bytes: number[]) => bytes.forEach((byte) => machine.output(0xfc, byte));
  const printed = (text = '') => (send(text), log.take().consoleText);
  return { machine, send, command, printed };
}

describe('text', () => {
  test.each([
    ['one\ntwo\n\n', 'one\ntwo\n\n'],
    ['a\r\nb\n\rc\rd\r\n\r\n', 'a\nb\nc\nd\n\n'],
    ['\x1b[2J\x07\x9b\x7f\0', '\\x1b[2J\\x07\\x9b\\x7f\\x00'],
    ['50% done, 100%\n%%, %dog, %d%%', '50% done, 100%\n%, %dog, %d%'],
    ['', undefined],
  ])('%j is printed as %j', (sent, text) => {
    expect(listening().printed(sent)).toBe(text);
  });

  test('a command prints none of its arguments, and moving or clearing starts a line', () => {
    const { send, command, printed } = listening();
    send('a');
    command(3, 2, 1);
    send('b');
    command(4, 3, 3, 2);
    send('c');
    command(2);
    expect(printed()).toBe('ab\nc\n');
  });

  test('the mirrors of its ports print nothing', () => {
    const { machine, printed } = listening();
    for (const port of [0xdd, 0xfe, 0xff]) machine.output(port, 65);
    expect(printed()).toBeUndefined();
  });

  test('restoring a snapshot drops half a specifier', () => {
    const { machine, send, printed } = listening();
    const snapshot = machine.snapshot();
    send('%umb');
    machine.restore(snapshot);
    expect(printed('ok')).toBe('ok');
  });
});

test.each([
  ['%dpra', '-100'],
  ['%upr\x07', '156'],
  ['%6uprH|%2uprH', '   700|00'],
  ['%Xpr\x14 %4xprH %bpra', 'BEEF 02bc 10011100'],
  ['%xmw\x0a\xc0 %xmb\x0a\xc0', '694f 4f'],
  ['%smb\x0a\xc0|%1smb\x0a\xc0|%3amb\x0b\xc0', 'Oi\\x1b|O|iii'],
  ['%xvw\x00\x00 %uvr\x07 %uvr\x11', '201 9 33'],
  ['%upr~', '%upr~'],
])('the specifiers %j give %j', (sent, text) => {
  const { machine, printed } = listening();
  machine.writeRegister('a', 156);
  machine.writeRegister('hl', 700);
  machine.writeRegister("hl'", 0xbeef);
  [0x4f, 0x69, 0x1b, 0].forEach((byte, offset) => machine.poke(0xc00a + offset, byte));
  [1, 2].forEach((byte, offset) => machine.pokeVideo(0, offset, byte));
  machine.pokeVideo(1, 1, 33);
  setVdpRegister(machine, 7, 9);
  expect(printed(sent)).toBe(text);
});

test('the log is bounded for each reader and over all, and says what it left out', () => {
  const { printed } = listening();
  const full = 'x'.repeat(MAX_TAKEN_CHARACTERS);
  expect(printed(`${full}abc`)).toBe(`${full}\n… 3 more characters left out\n`);
  for (let taken = full.length; taken < MAX_LOGGED_CHARACTERS; taken += full.length)
    expect(printed(full)).toBe(full);
  expect(printed('a')).toBe('… 1 more character left out\n');
});
