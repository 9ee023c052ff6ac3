import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { zester } from '../../support/cli.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const CLI_FOLDER = join(import.meta.dirname, '../../../src/main/cli');
const SPY = `import { registerHooks } from 'node:module';
registerHooks({ load: (url, context, next) => (console.log(url), next(url, context)) });`;

test.each([
  [['--version'], 'open'],
  [['no-such-suite.asm', '--browser'], 'open'],
  [['init', '--help'], 'init'],
])('zester %j loads no command but %s', (args, command) => {
  const spy = pathToFileURL(join(temporaryFolder({ 'spy.mjs': SPY }), 'spy.mjs')).href;
  const { stdout } = spawnSync(process.execPath, ['--import', spy, join(CLI_FOLDER, 'main.ts'), ...args], {
    encoding: 'utf8',
  });
  expect(stdout.match(/(?<=\/cli\/commands\/)\w+/g)).toEqual([command]);
});

test.each([['--help'], ['help'], ['suite.asm', '-h']])('zester %s lists every command', async (...args) => {
  const named = readdirSync(join(CLI_FOLDER, 'commands'))
    .map((file) => basename(file, '.ts'))
    .filter((name) => name !== 'open');
  const { stdout } = await zester(args);
  expect(stdout.match(/(?<=^Commands:[^]*^ {2})(?!help)\w+/gm)?.sort()).toEqual(named.sort());
});
