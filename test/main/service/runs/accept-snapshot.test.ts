import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { storedRunKey } from '../../../../src/shared/run-keys.ts';
import { startService } from '../../../support/service.ts';
import { firstPixelOf, RED, snapshotSuite } from '../../../support/snapshot-suite.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';

async function failedRun() {
  const folder = temporaryFolder({ 'suite.asm': snapshotSuite(RED) });
  const { service, runs } = startService();
  await service.call('suite.open', { path: folder });
  const { run } = await service.call('run.start', {});
  const { id } = await runs.first('run.stored', run);
  const accept = (request = {}) => service.call('run.acceptSnapshot', { run, test: 0, ...request });
  return { folder, service, id, accept };
}

test('the picture that failed is written beside the suite', async () => {
  const { folder, accept } = await failedRun();
  const { path } = await accept();
  expect([path, firstPixelOf(path)]).toEqual([join(folder, 'snapshots/title.png'), RED.rgba]);
});

test('nothing is written for another failure, a past run, an overtaken one or a closed suite', async () => {
  const { folder, service, id, accept } = await failedRun();
  for (const test of [1, 2]) await expect(accept({ test })).rejects.toThrow('did not fail on a snapshot');
  await expect(accept({ run: storedRunKey(id) })).rejects.toThrow('latest run');
  const { run } = await service.call('run.start', {});
  await expect(accept()).rejects.toThrow('latest run');
  await service.call('suite.close', {});
  await expect(accept({ run })).rejects.toThrow('latest run');
  expect(readdirSync(folder)).toEqual(['suite.asm']);
});

// Windows lets few users make links.
test.skipIf(process.platform === 'win32').each(['folder', 'file'])(
  'nothing is written through a %s that is a link',
  async (kind) => {
    const { folder, accept } = await failedRun();
    const elsewhere = temporaryFolder();
    if (kind === 'folder') symlinkSync(elsewhere, join(folder, 'snapshots'));
    else {
      mkdirSync(join(folder, 'snapshots'));
      symlinkSync(join(elsewhere, 'other.png'), join(folder, 'snapshots/title.png'));
    }
    await expect(accept()).rejects.toThrow('is a link');
    expect(readdirSync(elsewhere)).toEqual([]);
  },
);
