import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { resourcesFolder } from '../../../src/main/service/paths.ts';
import { assemble68k } from '../../support/neo-geo.ts';
import { assembleFiles } from './wla/support.ts';

const summary = ({ diagnostics }) =>
  diagnostics.map(
    ({ severity, location, message }) =>
      `${severity} ${location.file}:${location.line} ${message.split(/[,:] /)[0]}`,
  );

describe('on the Z80', () => {
  const ZEST = '.include "zest.asm"\n';
  const GAME = '.include "game.asm"\n';
  const SAME_MAP =
    '.memorymap defaultslot 0 slotsize $4000 slot 0 0 slot 1 $4000 slot 2 $8000 slot 3 $c000 $2000 .endme\n';
  const BANKS = '.rombanksize $4000 .rombanks 2\n';
  const build = (main, game) =>
    assembleFiles({ 'main.asm': main, 'game.asm': game }, { resourcesFolder: resourcesFolder() });

  test.for([
    ['slots', readFileSync(join(import.meta.dirname, '../../cases/game/walker.asm')), 3, 'memory map'],
    ['banks', `${SAME_MAP}.rombanksize $8000 .rombanks 1\n nop`, 2, 'memory map'],
    ['vectors at an .org', `${SAME_MAP}${BANKS}.org 0\n di\n.org $38\n reti`, 4, 'vectors'],
    ['a forced vector', `${SAME_MAP}${BANKS}.org $66\n.section "nmi" force\n retn\n.ends`, 4, 'vectors'],
  ])('a game with its own %s gets one error, before or after the include', ([, game, line, part]) => {
    for (const main of [ZEST + GAME, GAME + ZEST]) {
      const built = build(main, game);
      expect(summary(built)).toEqual([`error game.asm:${line} This program has its own ${part}`]);
      expect(built.diagnostics[0].message).toMatch(/two kinds of test.*"zester init".*docs\/game-tests\.md/);
    }
  });

  test('the same memory map, and an OVERWRITE section on a vector, still build', () => {
    const game = `${SAME_MAP}${BANKS}.org $66\n.section "nmi" overwrite\n retn\n.ends`;
    expect(summary(build(ZEST + GAME, game))).toEqual([]);
    expect(build(ZEST + GAME, `${game}\n jp nowhere`).diagnostics.at(-1).message).toMatch(/^Unknown label/);
  });

  test('two maps that differ without the library keep their own error', () => {
    expect(build(SAME_MAP + GAME, '.memorymap slot 0 0 $100 .endme').diagnostics[0].message).toMatch(
      /differs/,
    );
  });
});

describe('on the 68000', () => {
  const [ZEST, GAME, TEST] = [' include "zest.asm"\n', ' include "game.asm"\n', ' it "a"\n nop\n'];
  const game = ' org 0\n dc.l $10F300,Go\n org $122\n jmp Go\n org $200\nGo: dc.w [64]$4E71\n';
  const build = (main) => assemble68k(main, { 'game.asm': game });

  test.for([ZEST + GAME + TEST, GAME + ZEST + TEST])('%j builds, with one warning', (main) => {
    const built = build(main);
    expect(built.program).not.toBeNull();
    expect(summary(built)).toEqual(['warning game.asm:2 "zest.asm" replaces these vectors and the header']);
  });

  test.for([ZEST + TEST + GAME, `${ZEST + TEST} zest.end\n${GAME}`])('%j gets one error', (main) => {
    expect(summary(build(main))).toEqual(['error game.asm:2 This program has its own vectors']);
  });

  test("the suite's own mistakes keep their errors", () => {
    expect(summary(build(`${ZEST + GAME + TEST} jmp Nowhere`))).toEqual([
      'error main.asm:5 "Nowhere" is not defined.',
    ]);
  });
});
