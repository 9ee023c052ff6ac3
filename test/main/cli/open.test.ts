import { expect, test } from 'vitest';
import { Z80_READER } from '../../support/button-readers.ts';
import { zester } from '../../support/cli.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

test.each([
  [
    ['game.asm', '--input', 'bad.input'],
    /^bad\.input:2: error: There is no button "rigth"\. Did you mean "right"\?/,
  ],
  [['game.asm', '--input', 'gone.input'], /gone\.input.*no such file/],
  [['game.asm', '--input', 'good.input', '--from', '10'], /cannot start at frame 10: the run has 10 frames/],
  [['game.asm', '--from', 'x'], /Give the number of a frame/],
  [['--input', 'good.input'], /--input and --from need a game/],
])('zester %j opens no window', async (args, message) => {
  const cwd = temporaryFolder({ 'game.asm': Z80_READER, 'good.input': '10 up', 'bad.input': '10\n5 rigth' });
  const { code, stderr } = await zester([...args, '--no-open'], { cwd });
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});
