import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { createMachine } from '../../../../../src/main/emulator/create-machine.ts';
import { peekNumber } from '../../../../../src/main/emulator/memory-access.ts';
import { loadProgram } from '../../../../../src/main/service/pipeline/load-program.ts';
import { bundledExamples } from '../../../../../src/main/service/suites/examples.ts';
import { FRAME } from '../../../../support/neo-geo.ts';

const suite = bundledExamples().find(({ system }) => system === 'neogeo').path;

/** The CRC-32 of the screen that MAME 0.251 shows for the example's romset, as RGBA. */
const IN_MAME = 0x377217e9;

test('the example shows the picture that MAME does, and keeps running', () => {
  const machine = createMachine(loadProgram(join(suite, '../hello.asm')).program, 'ntsc');
  machine.runUntil(30 * FRAME);
  expect(crc32(machine.renderScreen().rgba)).toBe(IN_MAME);
  const frames = peekNumber(machine, 0x100000, 2);
  machine.runUntil(60 * FRAME);
  expect([machine.fault, peekNumber(machine, 0x100000, 2)]).toEqual([null, frames + 30]);
});
