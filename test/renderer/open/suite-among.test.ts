import { expect, test } from 'vitest';
import { suiteAmong } from '../../../src/renderer/open/suite-among.ts';

test.each([
  ['game.sym game.sms', 'game.sms'],
  ['GAME.SYM GAME.GG', 'GAME.GG'],
  ['202-c1.c1 202-c2.c2 202-m1.m1 202-p1.p1 202-s1.s1', '202-p1.p1'],
  ['game_c1.rom game_p1.rom', 'game_p1.rom'],
  ['tiles.c1 tiles.c2 suite.asm', 'suite.asm'],
  ['map1.bin suite.asm zester.json', 'zester.json'],
  ['game.asm model.ts game.test.ts', 'game.test.ts'],
  ['game.sym', 'game.sym'],
])('of %s, %s is opened', (names, opened) => {
  expect(suiteAmong(names.split(' ').map((name) => ({ name })))).toEqual({ name: opened });
});
