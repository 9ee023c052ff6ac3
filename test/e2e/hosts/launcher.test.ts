import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { LAUNCHER, runZester, startHost } from '../support/launcher.ts';

const zester = (args: string[], launcher?: string) =>
  runZester(args, { dataFolder: temporaryFolder(), launcher });

test.each([
  [['tset'], 'tset is not a file, a folder or a command'],
  [['--port', '70000'], 'Give a number up to 65535'],
])('zester %j says what is wrong and exits 2', (args, message) => {
  expect(zester(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('a folder with no suite is one message, and no server is left waiting', () => {
  const { status, stderr } = zester(['--no-open', temporaryFolder()]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: There is no suite in [^\n]*\n$/)]);
});

test('a copy that is not built says so', () => {
  const folder = temporaryFolder({
    'package.json': '{"type":"module"}',
    'bin/zester.js': readFileSync(LAUNCHER),
  });
  expect(zester([], join(folder, 'bin/zester.js'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('npm run build'),
  });
});

test.runIf(process.platform === 'linux')(
  'with no display, one line says why the browser is used',
  async () => {
    // BROWSER=true makes xdg-open start /bin/true, provided that it recognises no desktop.
    const env = { DISPLAY: '', WAYLAND_DISPLAY: '', XDG_CURRENT_DESKTOP: 'X-Generic', BROWSER: 'true' };
    const host = await startHost([], { dataFolder: temporaryFolder(), env });
    const { status } = await fetch(host.url);
    expect([status, await host.stop()]).toEqual([200, 0]);
    expect(host.output()).toContain(
      'not available: there is no display. Zester runs in your browser instead.',
    );
  },
);
