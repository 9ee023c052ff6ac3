import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { drive } from '../../support/game-driver.ts';
import { ENABLE_VBLANK, gameSource } from '../../support/sms-games.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

/** The game counts the frames in which Start is held, and its backdrop turns red in them. */
const SOURCE = `.enum $c000\nstarts db\n.ende\n${gameSource(
  `xor a\nld (starts), a\n${ENABLE_VBLANK}\n-: halt\ncall update\njr -`,
  `update:
 in a, (0)\n rla\n ret c
 ld hl, starts\n inc (hl)
 ld a, 32\n out ($bf), a\n ld a, $c0\n out ($bf), a\n ld a, $0f\n out ($be), a\n xor a\n out ($be), a\n ret
.org $38\n in a, ($bf)\n ei\n ret`,
)}`;

test('a Game Gear has a Start button and a screen of 160 by 144', () => {
  const seen = [];
  const { program } = loadProgram(join(temporaryFolder({ 'game.asm': SOURCE }), 'game.asm'), {
    system: 'gg',
  });
  const { failure } = drive(program).test((game) => {
    const look = () => {
      const { width, height, rgba } = game.screen();
      seen.push([game.byte('starts'), width, height, [...rgba.slice(0, 3)]]);
    };
    game.frames(2);
    look();
    game.press('start');
    look();
    game.press('reset');
  });
  expect(seen).toEqual([
    [0, 160, 144, [0, 0, 0]],
    [3, 160, 144, [255, 0, 0]],
  ]);
  expect(failure).toMatchObject({ kind: 'error', message: expect.stringMatching(/reset.*start/) });
});
