import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startService } from '../../support/service.ts';
import { SUITE } from '../../support/small-suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const dropped = (path: string, text = SUITE) => ({ path, bytes: new TextEncoder().encode(text) });

describe('opening', () => {
  test('a folder opens its one suite, or the first of several with the others on offer', async () => {
    const folder = temporaryFolder({ 'one/tests/suite.asm': SUITE, 'one/code.asm': 'ret', 'two.asm': SUITE });
    const { service } = startService();
    expect(await service.call('suite.open', { path: join(folder, 'one') })).toEqual({
      path: join(folder, 'one', 'tests', 'suite.asm'),
      name: 'suite.asm',
    });
    expect(await service.call('suite.siblings', {})).toEqual([]);
    const siblings = ['one/tests/suite.asm', 'two.asm'].map((name) => ({ name, path: join(folder, name) }));
    expect(await service.call('suite.open', { path: folder })).toMatchObject({ path: siblings[0].path });
    await service.call('suite.open', { path: siblings[1].path });
    expect(await service.call('suite.siblings', {})).toEqual(siblings);
    await service.call('suite.open', { path: join(folder, 'one/code.asm') });
    expect(await service.call('suite.siblings', {})).toEqual([]);
  });

  test('a missing file is refused, and the open suite stays open', async () => {
    const folder = temporaryFolder({ 'suite.asm': SUITE });
    const { service } = startService();
    const suite = await service.call('suite.open', { path: join(folder, 'suite.asm') });
    await expect(service.call('suite.open', { path: join(folder, 'gone.asm') })).rejects.toThrow(
      /no such file/,
    );
    expect((await service.call('app.welcome', {})).open).toEqual(suite);
  });

  test('recent suites come latest first, once each, in the next launch too', async () => {
    const folder = temporaryFolder({ 'a.asm': SUITE, 'b.asm': SUITE });
    const { service, dataFolder } = startService();
    for (const name of ['a.asm', 'b.asm', 'a.asm'])
      await service.call('suite.open', { path: join(folder, name) });
    rmSync(join(folder, 'b.asm'));
    const { recent, open } = await startService(dataFolder).service.call('app.welcome', {});
    expect(recent.map(({ path, missing }) => [basename(path), missing])).toEqual([
      ['a.asm', false],
      ['b.asm', true],
    ]);
    expect(open).toBeNull();
  });

  test('a folder listing has folders first, then what can be opened', async () => {
    const files = ['z/x', '.git/x', 'b10.asm', 'b9.SMS', 'b9.sym'];
    const folder = temporaryFolder(Object.fromEntries(files.map((name) => [name, ''])));
    const { service } = startService();
    const { entries, parent } = await service.call('app.listFolder', { path: folder });
    expect(entries.map(({ name }) => name)).toEqual(['z', 'b9.SMS', 'b10.asm']);
    expect(parent).toBe(dirname(folder));
    await expect(service.call('app.listFolder', { path: join(folder, 'gone') })).rejects.toThrow(
      /no such file/,
    );
  });

  test('damaged settings are a notice on the welcome screen', async () => {
    const { service } = startService(temporaryFolder({ 'settings.json': '{' }));
    expect((await service.call('app.welcome', {})).notices).toEqual([expect.stringContaining('damaged')]);
  });
});

describe('dropped files', () => {
  test('keep their layout, and a second drop does not undo an edit of the copy', async () => {
    const { service } = startService();
    const files = [dropped('/game/suite.asm'), dropped('/game/src/code.asm', 'ret')];
    const { path } = await service.call('suite.openDropped', { files });
    const code = join(dirname(path), 'src', 'code.asm');
    expect([basename(path), readFileSync(code, 'utf8')]).toEqual(['suite.asm', 'ret']);
    writeFileSync(code, 'edited');
    await service.call('suite.openDropped', { files });
    expect(readFileSync(code, 'utf8')).toBe('edited');
  });

  test.each(['../out.asm', 'a/../../out.asm', '..\\out.asm', '/'])('cannot be called %s', async (path) => {
    const { service, dataFolder } = startService();
    const files = [dropped('fine.asm'), dropped(path)];
    await expect(service.call('suite.openDropped', { files })).rejects.toThrow(/cannot be called/);
    expect(readdirSync(dataFolder)).toEqual([]);
  });
});
