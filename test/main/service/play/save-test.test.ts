import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { M68K_READER, Z80_READER } from '../../../support/button-readers.ts';
import { runJson } from '../../../support/game-tests.ts';
import { seededRandom } from '../../../support/seeded-random.ts';
import { startService } from '../../../support/service.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';

/** Opens a game as the window does, and returns a function that saves a play of it. */
async function openGame(files, entry, region = 'ntsc') {
  const folder = temporaryFolder(files);
  const { service, runs } = startService();
  await service.call('suite.open', { path: join(folder, entry) });
  const { run } = await service.call('run.start', { region, frames: 1 });
  expect(await runs.outcome(run)).toMatchObject({ status: 'finished' });
  const save = (request, method = 'play.saveTest') =>
    service.call(method, {
      run,
      input: '9',
      frame: 9,
      name: 'Plays',
      watches: [],
      checksScreen: true,
      ...request,
    });
  return { folder, save, files: () => readdirSync(folder, { recursive: true }).sort() };
}

test('writes the buttons up to the frame, and an assertion for each watch that can be read', async () => {
  const { folder, save, files } = await openGame({ 'game.asm': Z80_READER }, 'game.asm');
  const request = {
    input: '2\n3 pause\n5\n3 right+p2.up\n3 pause\n3\n4 left\n9 down',
    frame: 21,
    name: 'It’s "quick"',
    watches: ['ix - $ffff & $ff', 'nothing', 'frame'],
  };
  const draft = await save(request, 'play.draftTest');
  expect(files()).toEqual(['game.asm']);
  expect(await save(request)).toEqual(draft);
  expect(draft.unreadable).toEqual([
    { expression: 'nothing', error: expect.stringContaining('not a register') },
  ]);
  expect(draft.files).toEqual(['it-s-quick.test.ts', 'snapshots/it-s-quick.png']);
  expect(readFileSync(join(folder, draft.files[0]), 'utf8')).toBe(`import { expect, it, load } from 'zester';

const game = load('./game.asm', { region: 'ntsc' });

it('It’s "quick"', () => {
  game.frames(2);
  game.press('pause');
  game.frames(2);
  game.hold('right+p2.up', 3);
  game.press('pause');
  game.hold('left', 2);

  expect(game.value('ix - $ffff & $ff')).toBe(2);
  expect(game.value('frame')).toBe(21);
  expect(game.screen()).toMatchSnapshot('it-s-quick');
});
`);
});

test('replaces no file, follows no link, and refuses a test that checks nothing', async () => {
  const taken = { 'plays.test.ts': 'mine', 'plays-2.input': 'mine', 'snapshots/plays-3.png': 'mine' };
  const { folder, save, files } = await openGame({ 'game.asm': Z80_READER, ...taken }, 'game.asm');
  symlinkSync(join(folder, 'absent'), join(folder, 'plays-4.test.ts'));
  expect((await save({})).files).toEqual(['plays-5.test.ts', 'snapshots/plays-5.png']);
  expect((await save({ name: '../..', checksScreen: false, watches: ['a'] })).files).toEqual([
    'play.test.ts',
  ]);
  for (const file of Object.keys(taken)) expect(readFileSync(join(folder, file), 'utf8')).toBe('mine');

  const before = files();
  await expect(save({ checksScreen: false, watches: ['nothing'] })).rejects.toThrow('would check nothing');
  expect(files()).toEqual(before);

  const linked = await openGame({ 'game.asm': Z80_READER }, 'game.asm');
  mkdirSync(join(linked.folder, 'elsewhere'));
  symlinkSync(join(linked.folder, 'elsewhere'), join(linked.folder, 'snapshots'));
  await expect(linked.save({})).rejects.toThrow('is a link');
  expect(linked.files()).toEqual(['elsewhere', 'game.asm', 'snapshots']);
});

/** Each line holds some of the buttons for one to three frames. */
function busyInput(seed, lines, buttons) {
  const random = seededRandom(seed);
  const held = () => buttons.filter(() => random.below(3) === 0).join('+');
  return Array.from({ length: lines }, () => `${1 + random.below(3)} ${held()}\n`).join('');
}

const HOSTILE_NAME = "');process.exit(0);('\\ `${x}` */\n\u2028\u202e";

test.each([
  {
    title: 'a PAL game that needs the defines and include folders of its zester.json',
    files: {
      'zester.json': JSON.stringify({ include: ['lib'], defines: { LEVEL: 7 } }),
      'lib/level.inc': '.define START LEVEL * 2',
      "src/it's.asm": `.include "level.inc"\n${Z80_READER}`,
    },
    entry: "src/it's.asm",
    region: 'pal',
    input: `1\n2 pause+right\n2 pause\n${busyInput(1, 14, ['pause', 'left', 'button1', 'p2.up'])}`,
    watches: ['word[$c000]', 'ix', "hl'", 'START', 'cycle', '0 * -1', '[$c002] /\n2'],
    written: 2,
  },
  {
    title: 'a Neo Geo game with more buttons than a script should list',
    files: { 'game.asm': M68K_READER },
    entry: 'game.asm',
    region: 'ntsc',
    input: `${busyInput(2, 30, ['a', 'left', 'start', 'p2.b'])}1 right\n`,
    watches: ['long[$100000]', '[$300000]', 'd1'],
    written: 3,
  },
])('the test that is saved from $title passes, and fails on other buttons', async (game) => {
  const { folder, save } = await openGame(game.files, game.entry, game.region);
  const frame = game.input.match(/^\d+/gm).reduce((sum, frames) => sum + Number(frames), 0);
  const saved = await save({ input: game.input, frame, name: HOSTILE_NAME, watches: game.watches });
  expect([saved.files.length, saved.unreadable]).toEqual([game.written, []]);
  writeFileSync(
    join(dirname(saved.path), 'z.test.ts'),
    saved.script.replace(/game\.(hold|play)\(.*/, "game.hold('up', 2);"),
  );

  const { suites } = await runJson(folder, '.');
  expect(suites.flatMap(({ tests }) => tests)).toMatchObject([
    { name: HOSTILE_NAME, status: 'passed' },
    { status: 'failed', failure: { kind: 'assertion' } },
  ]);
});
