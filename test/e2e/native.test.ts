import { BRIDGE_NAME } from '../../src/shared/api/transport.ts';
import { expect, test } from './support/app.ts';

/** Runs in the page, in place of the preload. It notes what it is asked in `standIn`. */
function installBridge(name: string) {
  const answers = {
    'app.preferences': {},
    'app.welcome': { version: '1', examples: [], recent: [], open: null, notices: [] },
  };
  const standIn = { opened: [], menu: [], choose: null };
  Object.assign(globalThis, {
    standIn,
    [name]: {
      async call(method, request) {
        if (method === 'suite.open') standIn.opened.push(request.path);
        return { ok: true, value: answers[method] ?? null };
      },
      onEvent: () => () => {},
      chooseSuite: async () => '/chosen/suite.asm',
      pathOfFile: (file) => (file.name === 'from a zip' ? '' : `/dropped/${file.name}`),
      setMenu: (commands) => (standIn.menu = structuredClone(commands)),
      onMenuCommand(listener) {
        standIn.choose = listener;
        return () => {};
      },
    },
  });
}

test('with a native bridge, the page fills the menu and uses its dialog and file paths', async ({
  openApp,
}) => {
  const { page } = await openApp();
  await page.addInitScript(installBridge, BRIDGE_NAME);
  await page.reload();
  const menuItem = (id: string) => page.evaluate(`standIn.menu.find((item) => item.id === '${id}')`);

  await expect
    .poll(() => menuItem('suite.open'))
    .toMatchObject({ enabled: true, accelerator: 'CmdOrCtrl+O' });
  expect(await menuItem('run.start')).toMatchObject({ enabled: false });
  await page.evaluate(`standIn.choose('theme.dark')`);
  await expect.poll(() => menuItem('theme.dark')).toMatchObject({ checked: true });

  await page.evaluate(`standIn.choose('suite.open')`);
  const drop = (...names: string[]) =>
    page.evaluate((names) => {
      const dataTransfer = new DataTransfer();
      for (const name of names) dataTransfer.items.add(new File([], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    }, names);
  await drop('from a zip');
  await expect.poll(() => page.getByRole('alert').innerText()).toContain('not a file on this computer');
  await drop('game.sym', 'game.sms');
  await expect
    .poll(() => page.evaluate('standIn.opened'))
    .toEqual(['/chosen/suite.asm', '/dropped/game.sms']);
});
