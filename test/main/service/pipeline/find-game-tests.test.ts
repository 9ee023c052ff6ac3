import { readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { findSuites, searchForSuites } from '../../../../src/main/service/pipeline/find-suites.ts';
import { isPlainGame } from '../../../../src/main/service/suites/games.ts';
import { zester } from '../../../support/cli.ts';
import { HEAD, runJson, walkerFolder } from '../../../support/game-tests.ts';

const SCRIPT = `${HEAD}it('t', () => expect(game.call('multiply', { h: 2, e: 3 }).hl).toBe(6));`;
const SUITE = '.include "zest.asm"\n.section "t" appendto zest.suite\nit "passes"\n.ends\n';

test.each([
  ['beside an assembly suite', { 'suite.asm': SUITE }, ['suite.asm', 'a.test.ts']],
  ['but not in node_modules', { 'node_modules/x/b.test.ts': SCRIPT }, ['a.test.ts']],
  ['but not those of other tools', { 'b.test.js': "import 'vitest'; import './b.test.js';" }, ['a.test.ts']],
  [
    'though their helper has gone',
    { 'b.test.ts': "import { it } from './gone';" },
    ['a.test.ts', 'b.test.ts'],
  ],
  ['but not in a file of another name', { 'helper.ts': SCRIPT }, ['a.test.ts']],
  ['through a helper', { 'b.test.mjs': "import './h/x';", 'h/x.ts': SCRIPT }, ['a.test.ts', 'b.test.mjs']],
  [
    'where zester.json names none',
    { 'zester.json': '{"suites":["walker.asm"]}' },
    ['a.test.ts', 'walker.asm'],
  ],
  [
    'as zester.json names them',
    { 'zester.json': '{"suites":["b.test.ts"]}', 'b.test.ts': SCRIPT },
    ['b.test.ts'],
  ],
])('game tests are found %s', (_, files, suites) => {
  const folder = walkerFolder({ 'a.test.ts': SCRIPT, ...files });
  expect(searchForSuites(folder).suites.map((path) => relative(folder, path))).toEqual(suites);
});

test.each([[{}], [{ 'suite.asm': SUITE }], [{ 'zester.json': '{"suites":["walker.asm"]}' }]])(
  'a script with tests and the wrong name is one that the suites should read, beside %j',
  (files) => {
    const others = { 'c.spec.ts': "import 'vitest';\nit('t');", 'helper.ts': HEAD };
    const folder = walkerFolder({
      'a.test.ts': SCRIPT,
      'b.spec.ts': `// it('t')\n${SCRIPT.replace('\n', ' ')}`,
      ...others,
      ...files,
    });
    expect(searchForSuites(folder).testFiles.filter(({ file }) => file.endsWith('.ts'))).toEqual([
      { file: join(folder, 'b.spec.ts'), line: 2 },
    ]);
  },
);

test('a command that takes one program still finds it beside game tests', () => {
  const folder = walkerFolder({ 'a.test.ts': SCRIPT, 'suite.asm': SUITE });
  expect(findSuites(folder)).toEqual([join(folder, 'suite.asm')]);
});

test('a ROM that has lost its symbols is not taken for a game', async () => {
  const cwd = walkerFolder({ 'suite.asm': SUITE });
  await zester(['build', 'suite.asm', '-o', 'tests.sms'], { cwd });
  expect(isPlainGame(join(cwd, 'walker.asm'), {})).toBe(true);
  rmSync(join(cwd, 'tests.sym'));
  expect(isPlainGame(join(cwd, 'tests.sms'), {})).toBe(false);
});

test('a ROM beside game tests is a suite only if it has tests', async () => {
  const cwd = walkerFolder({ 'a.test.ts': SCRIPT, '.source/suite.asm': SUITE });
  await zester(['build', 'walker.asm', '-o', 'game.sms'], { cwd });
  await zester(['build', '.source/suite.asm', '-o', 'tests.sms'], { cwd });
  const { code, suites } = await runJson(cwd, '.');
  expect([code, suites.map(({ file }) => file)]).toEqual([0, ['a.test.ts', 'tests.sms']]);
});

test.each([['.'], ['a.test.ts']])(
  'a build command runs once, before the game is loaded: zester test %s',
  async (path) => {
    const cwd = walkerFolder({
      'a.test.ts': SCRIPT.replace('walker.asm', 'zester.json'),
      'zester.json': JSON.stringify({
        build: { command: `"${process.execPath}" build.cjs`, rom: 'game.sms' },
      }),
      'build.cjs':
        "const fs = require('fs'); fs.cpSync('.made', '.', { recursive: true }); fs.appendFileSync('log', 'built');",
    });
    await zester(['build', 'walker.asm', '-o', '.made/game.sms'], { cwd });
    const { code, suites } = await runJson(cwd, path);
    expect([code, suites.map(({ file }) => file), readFileSync(join(cwd, 'log'), 'utf8')]).toEqual([
      0,
      ['a.test.ts'],
      'built',
    ]);
  },
);
