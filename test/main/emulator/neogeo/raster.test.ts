import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createMachine } from '../../../../src/main/emulator/create-machine.ts';
import type { Machine } from '../../../../src/main/emulator/machine.ts';
import { rgbAt } from '../../../support/master-system.ts';
import { FRAME } from '../../../support/neo-geo.ts';
import { buildSource } from '../../../support/suites.ts';

const SOURCE = readFileSync(join(import.meta.dirname, '../../../cases/programs/neogeo-raster.asm'), 'utf8');
const [BLUE, RED, WHITE] = [0x0000ff, 0xff0000, 0xffffff];
const SET_BLUE = 'move.w #BLUE,BACKDROP';
const SET_RED = 'move.w #RED,BACKDROP';

const lines = (...statements: string[]) => statements.join('\n ');
const setVram = (address: string, value: string) =>
  lines(`move.w #${address},REG_VRAMADDR`, `move.w #${value},REG_VRAMRW`);

function run(source: string, otherRoms = {}) {
  const program = buildSource(source);
  const machine = createMachine({ ...program, otherRoms: { ...program.otherRoms, ...otherRoms } }, 'ntsc');
  machine.runUntil(6 * FRAME);
  return machine;
}

/** The line at which each band of colour starts, down one column. */
function bands(machine: Machine, x = 160) {
  const picture = machine.renderScreen();
  const column = Array.from({ length: picture.height }, (_, y) => rgbAt(picture, x, y));
  return Object.fromEntries([...column.entries()].filter(([y, rgb]) => rgb !== column[y - 1]));
}

test('neogeo-raster.asm is blue over red as in MAME, wherever in a frame it is stopped', () => {
  const machine = run(SOURCE);
  for (const line of [0, 50, 150, 224, 240]) {
    machine.runUntil(6 * FRAME + line * 768);
    expect(bands(machine)).toEqual({ 0: BLUE, 110: RED });
  }
});

test('a snapshot holds the effects of a frame under way, and drawing changes nothing', () => {
  const [machine, other] = [run(SOURCE), createMachine(buildSource(SOURCE), 'ntsc')];
  machine.runUntil(6 * FRAME + 110 * 768 + 50);
  other.restore(machine.snapshot());
  expect(bands(other)).toEqual({ 0: BLUE, 110: RED });
  for (const each of [machine, other]) each.runUntil(7 * FRAME);
  expect(other.snapshot()).toEqual(machine.snapshot());
});

test('the timer can switch palette banks', () => {
  const vblank = lines('move.b d0,REG_PALBANK1', SET_RED, 'move.b d0,REG_PALBANK0', SET_BLUE);
  const source = SOURCE.replace(SET_RED, 'move.b d0,REG_PALBANK1').replace(SET_BLUE, vblank);
  expect(bands(run(source))).toEqual({ 0: BLUE, 110: RED });
});

test('the timer can move a sprite', () => {
  const vblank = lines(
    SET_BLUE,
    'move.w #WHITE,$40001E',
    setVram('$8201', '(496<<7)+32'),
    setVram('$8001', '$FFF'),
    setVram('$8401', '160<<7'),
  );
  const source = SOURCE.replace(SET_BLUE, vblank).replace(SET_RED, setVram('$8401', '80<<7'));
  const machine = run(source, { sprites: new Uint8Array(128).fill(0xff) });
  expect([bands(machine, 160), bands(machine, 80)]).toEqual([
    { 0: WHITE, 110: BLUE },
    { 0: BLUE, 110: WHITE },
  ]);
});

const withoutTimer = (loop: string) => SOURCE.replace('#$50,', '#0,').replace('bra.s *', () => loop);

test('a program can follow the line counter instead', () => {
  const loop = `\nwait: move.w REG_LSPCMODE,d0\n lsr.w #7,d0\n cmp.w #$110+40,d0\n bne wait\n ${SET_RED}\n bra wait`;
  expect(bands(run(withoutTimer(loop)))).toEqual({ 0: BLUE, 40: RED });
});

test('a change that the program cannot have timed is the state of the whole picture', () => {
  const loop = `\nwait: stop #$2000\n move.w #8000,d0\n dbra d0,*\n ${SET_RED}\n bra wait`;
  const machine = run(withoutTimer(loop));
  machine.runUntil(6 * FRAME + 200 * 768);
  expect(bands(machine)).toEqual({ 0: RED });
});
