import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { IPC_CHANNELS } from '../../../src/shared/api/transport.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { forkMainProcess, startStandIn } from '../support/electron/start.ts';

const start = (options = {}) => startStandIn({ dataFolder: temporaryFolder(), ...options });
const suites = () => temporaryFolder({ 'a.asm': '', 'b & c.asm': '' });

test('the window is sandboxed, and shows our page and nothing else', async () => {
  const { act, window, globals } = await start();
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(Object.keys(globals)).toEqual(['zesterBridge']);
  await expect.poll(async () => (await act('state')).windows[0].visible).toBe(true);

  expect(await act('mayNavigateTo', window.url)).toBe(true);
  for (const url of ['file:///dropped.asm', 'https://other.example/', 'zester://app.other/']) {
    expect(await act('mayNavigateTo', url), url).toBe(false);
    expect(await act('openWindow', url)).toEqual({ action: 'deny' });
  }
  expect((await act('state')).openedExternally).toEqual(['https://other.example/']);
  expect(await act('requestPermission', 'media')).toBe(false);
  expect(await act('requestPermission', 'clipboard-sanitized-write')).toBe(true);
});

test("the scheme serves the page's files with the policy, and no others", async () => {
  const { act, window } = await start();
  const page = await act('fetch', window.url);
  expect(page.headers['content-security-policy']).toMatch(/script-src 'self';.*connect-src 'none';/);
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(new TextDecoder().decode(page.body))!;
  expect(await act('fetch', new URL(script, window.url).href)).toMatchObject({
    status: 200,
    headers: { 'content-type': 'text/javascript' },
  });
  for (const url of [
    'zester://app/../main/cli.js',
    'zester://app/..%2fmain/cli.js',
    'zester://other/index.html',
  ]) {
    expect((await act('fetch', url)).status, url).toBe(404);
  }
});

test('IPC is refused from another origin, an inner frame and a frame that is gone', async () => {
  const { act, window } = await start();
  for (const frame of [
    { url: 'https://other.example/', parent: null },
    { url: window.url, parent: {} },
    null,
  ]) {
    for (const channel of [IPC_CHANNELS.call, IPC_CHANNELS.chooseSuite, IPC_CHANNELS.setMenu]) {
      await expect(act('invoke', channel, ['app.welcome', {}], frame)).rejects.toThrow('Refused');
    }
  }
});

test('a path opens from the arguments, from a second launch, from the system and from the recent files', async () => {
  const folder = suites();
  const [a, b] = [join(folder, 'a.asm'), join(folder, 'b & c.asm')];
  const { act, connection } = await start({ cwd: folder, args: ['--some-chromium-switch', 'a.asm'] });
  const openPath = async () => (await connection.call('app.welcome', {})).open?.path;
  expect(await openPath()).toBe(a);
  expect((await act('state')).lockData).toEqual({ path: a });

  await act('emitOnApp', 'second-instance', ['reordered'], folder, { path: b });
  await expect.poll(openPath).toBe(b);
  await act('emitOnApp', 'open-file', a);
  await expect.poll(openPath).toBe(a);
  await act('clickMenu', ['&File', 'Open Recent', b.replace('&', '&&')]);
  await expect.poll(openPath).toBe(b);
  expect((await act('state')).windows).toHaveLength(1);
});

test('--input and --from open with those buttons, from the arguments and from a second launch', async () => {
  const folder = temporaryFolder({ 'a.asm': '', 'one.input': '3 up\n', 'two.input': '4 down\n' });
  const path = join(folder, 'a.asm');
  const { act, connection } = await start({
    cwd: folder,
    args: ['--input', 'one.input', 'a.asm', '--from=2'],
  });
  const opened = async () => (await connection.call('app.welcome', {})).open;
  expect(await opened()).toEqual({ path, name: 'a.asm', input: '3 up\n', from: 2 });
  expect((await act('state')).lockData).toEqual({ path, input: join(folder, 'one.input'), from: 2 });

  await act('emitOnApp', 'second-instance', [], folder, { path, input: join(folder, 'two.input') });
  await expect.poll(opened).toEqual({ path, name: 'a.asm', input: '4 down\n' });
});

test('a path that cannot be opened gives a window and an error box', async () => {
  const { act } = await start({ args: [join(suites(), 'gone.asm')] });
  expect((await act('state')).errorBoxes).toMatchObject([
    { content: expect.stringContaining('no such file') },
  ]);
});

test('a second instance ends at once', async () => {
  const env = { STAND_IN_IS_SECOND_INSTANCE: '1' };
  expect(await forkMainProcess({ dataFolder: temporaryFolder(), env }).exitCode).toBe(0);
});

test("the page's commands fill the menu, and a click sends the command's id once", async () => {
  const { act, connection } = await start();
  const chosen: unknown[][] = [];
  connection.native!.onMenuCommand((...values) => chosen.push(values));
  const watch = {
    id: 'run.watch',
    title: 'Watch',
    menu: 'Run',
    accelerator: 'F6',
    enabled: true,
    checked: true,
  } as const;
  connection.native!.setMenu(new Proxy([watch], {}));

  const { menu } = await act('state');
  expect(menu.find(({ label }) => label === '&Run').submenu).toEqual([
    {
      label: 'Watch',
      type: 'checkbox',
      checked: true,
      enabled: true,
      accelerator: 'F6',
      registerAccelerator: false,
    },
  ]);
  await act('clickMenu', ['&Run', 'Watch'], true);
  await act('clickMenu', ['&Run', 'Watch']);
  expect(chosen).toEqual([['run.watch']]);
  await act('clickMenu', ['&Run', 'Watch']);
  expect((await act('state')).menu, 'the mark, which the page has not changed').toEqual(menu);

  await act('becomePackagedMacApp');
  await act('closeWindow');
  await act('clickMenu', ['&Run', 'Watch']);
  await expect.poll(async () => (await act('state')).windows, { message: 'a new window' }).toHaveLength(2);
});

test('the open dialog answers with a path, or with null when cancelled', async () => {
  const chosen = await start({ env: { STAND_IN_CHOSEN_FILE: '/games/suite.asm' } });
  expect(await chosen.connection.native!.chooseSuite()).toBe('/games/suite.asm');
  const [{ filters }] = (await chosen.act('state')).openDialogs;
  expect(filters[0].extensions).toEqual(expect.arrayContaining(['asm', '68k', 'sms', 'gg', 'p1', 'zip']));
  const cancelled = await start();
  expect(await cancelled.connection.native!.chooseSuite()).toBeNull();
  expect(cancelled.connection.native!.pathOfFile(new File([], 'suite.asm'))).toBe('/dropped/suite.asm');
});

test('an export is offered beside a suite that came as a URL, and one that fails is told', async () => {
  const folder = suites();
  const { act } = await start({ args: [pathToFileURL(join(folder, 'b & c.asm')).href] });
  const blob = 'blob:zester://app/0e1f';
  expect(await act('download', blob, 'b.csv', 'completed')).toMatchObject({
    defaultPath: join(folder, 'b.csv'),
    filters: [{ extensions: ['csv'] }, { extensions: ['*'] }],
  });
  await act('download', blob, 'cancelled.csv', 'cancelled');
  await act('download', blob, 'failed.csv', 'interrupted');
  expect((await act('state')).errorBoxes).toMatchObject([{ content: expect.stringContaining('failed.csv') }]);
  for (const url of ['https://other.example/b.csv', 'blob:https://other.example/0e1f']) {
    expect(await act('download', url, 'b.csv', 'completed'), url).toBeNull();
  }
});

test('closing the window quits, and the next launch has its place and its theme', async () => {
  const dataFolder = temporaryFolder();
  const bounds = { x: 100, y: 50, width: 1000, height: 700 };
  const first = await start({ dataFolder });
  await first.connection.call('app.setPreference', { key: 'theme', value: 'dark' });
  expect((await first.act('state')).theme).toBe('dark');
  await first.act('arrangeWindow', bounds, true);
  void first.act('closeWindow');
  expect(await first.exitCode).toBe(0);

  const { act } = await start({ dataFolder });
  await expect
    .poll(() => act('state'))
    .toMatchObject({ theme: 'dark', windows: [{ options: bounds, maximized: true }] });
});
