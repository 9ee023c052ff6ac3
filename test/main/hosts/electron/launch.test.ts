import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launchElectron } from '../../../../src/main/hosts/electron/launch.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';

/** An `electron` package whose binary is Node, which runs the application folder's `main` as Electron does. */
async function launchWith(files: Record<string, string>, env: NodeJS.ProcessEnv = { DISPLAY: ':0' }) {
  const appFolder = temporaryFolder({
    'package.json': '{ "main": "main.js" }',
    'node_modules/electron/package.json': '{}',
    'node_modules/electron/index.js': 'module.exports = process.execPath;',
    'node_modules/electron/install.js': '',
    ...files,
  });
  const said: string[] = [];
  const path = join(appFolder, 'my suite.asm');
  const launch = await launchElectron({ appFolder, path, env, say: (line) => said.push(line) });
  return { launch, said, appFolder, path };
}

test('an installed Electron gets the path, and not the variable that would make it Node', async () => {
  const { launch, said, appFolder, path } = await launchWith(
    {
      'node_modules/electron/path.txt': 'electron',
      'node_modules/electron/dist/electron': '',
      'main.js': `fs = require('fs');
        fs.writeFileSync(__dirname + '/seen', JSON.stringify([process.argv[2], process.env.ELECTRON_RUN_AS_NODE]));`,
    },
    { DISPLAY: ':0', ELECTRON_RUN_AS_NODE: '1' },
  );
  expect(launch).toEqual({ ran: true, exitCode: 0 });
  expect(JSON.parse(readFileSync(join(appFolder, 'seen'), 'utf8'))).toEqual([path, null]);
  expect(said).toEqual([]);
});

test.each([
  ['first', {}],
  ['second, after the binary was deleted,', { 'node_modules/electron/path.txt': 'electron' }],
])('the %s download is announced', async (_which, files) => {
  const { launch, said } = await launchWith({ 'main.js': '', ...files });
  expect(launch.ran).toBe(true);
  expect(said).toEqual([expect.stringContaining('Downloading Electron')]);
});

test.each([
  ['could not be downloaded', { 'node_modules/electron/install.js': 'process.exit(1)' }],
  ['stopped as it started (code 127)', { 'main.js': 'process.exit(127)' }],
  ['could not be started', { 'node_modules/electron/index.js': 'module.exports = __dirname + "/gone";' }],
  ['is damaged', { 'node_modules/electron/index.js': 'throw new Error("failed to install");' }],
])('says that Electron %s', async (reason, files) => {
  expect((await launchWith(files)).launch).toEqual({ ran: false, reason: expect.stringContaining(reason) });
});

test.runIf(process.platform === 'linux')('nothing is downloaded where there is no display', async () => {
  expect(await launchWith({}, {})).toMatchObject({
    launch: { ran: false, reason: 'there is no display' },
    said: [],
  });
});
