import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { storedRunKey } from '../../../../src/shared/run-keys.ts';
import { HEAD, WALKER, walkerFolder } from '../../../support/game-tests.ts';
import { startService } from '../../../support/service.ts';
import { writeFileIn } from '../../../support/temporary-folder.ts';

const SCRIPT = `${HEAD}import { writeFileSync } from 'node:fs';
import { product } from './model';
writeFileSync(new URL('ran', import.meta.url), '');
it('multiplies', () => expect(game.call('multiply', { h: 2, e: 3 }).hl).toBe(product));
it('shows its title', () => { game.frames(2); expect(game.screen()).toMatchSnapshot('title'); });
`;

test('the window asks before it runs a script, follows its imports, and replays it without running it', async () => {
  const folder = walkerFolder({ 'a.test.ts': SCRIPT, 'model.ts': 'export const product = 7;' });
  const { service, runs, dataFolder } = startService();
  const start = async () => (await service.call('run.start', {})).run;
  await service.call('suite.open', { path: folder });
  expect(await runs.outcome(await start())).toMatchObject({ status: 'error', scriptsToAllow: folder });
  expect(existsSync(join(folder, 'ran'))).toBe(false);
  await expect(service.call('suite.allowScripts', { folder: dataFolder })).rejects.toThrow(/not the folder/);

  await service.call('suite.allowScripts', { folder });
  const run = await start();
  expect((await runs.first('run.planned', run)).tests).toMatchObject([
    { location: { line: 5 } },
    { name: 'shows its title' },
  ]);
  const { id } = await runs.first('run.stored', run);
  expect(runs.all('run.progress', run).flatMap(({ tests }) => tests)).toMatchObject([
    { failure: { expected: 7, actual: 6 } },
    { failure: { snapshot: 'title' } },
  ]);

  await service.call('run.acceptSnapshot', { run, test: 1 });
  await service.call('suite.watch', { enabled: true });
  writeFileIn(folder, 'model.ts', 'export const product = 6;');
  await expect
    .poll(() => runs.all('run.ended').at(-1)!.outcome)
    .toMatchObject({
      result: { tests: [{ status: 'passed' }, { status: 'passed' }] },
    });
  await service.call('suite.close', {});
  await expect(service.call('mutation.run', { run })).rejects.toThrow(/model\.ts has changed/);

  rmSync(join(folder, 'ran'));
  const stored = storedRunKey(id);
  expect(await service.call('run.source', { run: stored, file: 'model.ts' })).toEqual({
    text: 'export const product = 7;',
  });
  expect(await service.call('run.source', { run: stored, file: 'walker.asm' })).toEqual({ text: WALKER });
  expect(await service.call('run.screen', { run: stored, test: 1 })).toMatchObject({ width: 256 });
  expect(existsSync(join(folder, 'ran'))).toBe(false);
});

test('the window asks again for the build command of a project that a script loads', async () => {
  const command = `"${process.execPath}" -e "process.exit(3)"`;
  const folder = walkerFolder({
    'a.test.ts': HEAD.replace('walker.asm', 'game/zester.json'),
    'game/zester.json': JSON.stringify({ build: { command, rom: 'game.sms' } }),
  });
  const { service, runs } = startService();
  const outcome = async () => runs.outcome((await service.call('run.start', {})).run);
  await service.call('suite.open', { path: join(folder, 'a.test.ts') });
  await service.call('suite.allowScripts', { folder });
  expect(await outcome()).toMatchObject({ commandToAllow: command });
  await service.call('suite.allowCommand', { command });
  expect(await outcome()).toMatchObject({ message: expect.stringContaining('exited with 3') });
});
