import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildAndRun } from '../../../src/main/service/runs/build-and-run.ts';
import { zester, zesterTest } from '../../support/cli.ts';
import { gameSource } from '../../support/sms-games.ts';
import { suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const print = (text: string) =>
  [...text].map((character) => `ld a, ${character.charCodeAt(0)}\nout ($fd), a`).join('\n');

const SUITE = suiteSource(
  [
    `describe "first"\n${print('set-up\n')}`,
    `it.skip "skipped"\n${print('never')}`,
    `it "fails"\n${print('\x1b[2Jonce')}\nzest.fail`,
    'it "is silent"\nxor a\nexpect.a.toBe 0',
    `describe "last"\n${print('after all')}\nit.skip "skipped too"`,
  ].join('\n'),
);
const GAME = gameSource(`${print('level\x1b 1\n')}\n-: jr -`);
const cwd = () => temporaryFolder({ 'suite.asm': SUITE, 'game.asm': GAME });

test('each test has the text that was printed for it, once', async () => {
  const [suite] = JSON.parse((await zesterTest(cwd(), 'suite.asm', '--json')).stdout).suites;
  expect([...suite.tests, suite].map(({ consoleText }) => consoleText)).toEqual([
    undefined,
    'set-up\n\\x1b[2Jonce',
    undefined,
    undefined,
    'after all',
  ]);
});

test('the terminal shows it under the test, as text', async () => {
  const { stdout } = await zesterTest(cwd(), 'suite.asm');
  expect(stdout).toContain('✗ fails\n      │ set-up\n      │ \\x1b[2Jonce\n');
  expect(stdout).toContain('│ after all\n');
  expect(stdout).not.toContain('\x1b');
});

test("the profile shows a game's text", async () => {
  const { stdout } = await zester(['profile', 'game.asm', '--frames', '2'], { cwd: cwd() });
  expect(stdout).toContain('level\\x1b 1\n');
});

test.each([
  ['suite.asm', ['\\x1b[2Jonce\n', 'after all\n']],
  ['game.asm', ['level\\x1b 1\n']],
])('Output shows the text of %s', async (name, texts) => {
  let output = '';
  await buildAndRun({ path: join(cwd(), name), settings: { region: 'ntsc', frames: 2 } }, (progress) => {
    if (progress.kind === 'output') output += progress.text;
  });
  for (const text of texts) expect(output).toContain(text);
});
