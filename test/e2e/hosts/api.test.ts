import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { connectionOver } from '../../../src/renderer/connection/link.ts';
import { socketLink } from '../../../src/renderer/connection/socket-link.ts';
import { storedRunKey } from '../../../src/shared/run-keys.ts';
import { recordRuns } from '../../support/run-events.ts';
import { DOUBLE, routine, SUITE } from '../../support/small-suites.ts';
import { temporaryFolder, writeFileIn } from '../../support/temporary-folder.ts';
import { startStandIn } from '../support/electron/start.ts';
import { startHost } from '../support/launcher.ts';

/** The built bundles of each host, and the page's own code for connecting to it. */
const HOSTS = {
  async browser(dataFolder: string) {
    const host = await startHost(['--no-open'], { dataFolder });
    const link = socketLink(host.url);
    onTestFinished(async () => {
      link.close();
      await host.stop();
    });
    return { connection: connectionOver(link), quit: host.stop };
  },
  async 'Electron stand-in'(dataFolder: string) {
    const { connection, act, exitCode } = await startStandIn({ dataFolder });
    return { connection, quit: () => Promise.race([exitCode, act('closeWindow').then(() => exitCode)]) };
  },
};

describe.each(Object.entries(HOSTS))('the API in the %s host', (_name, start) => {
  test('a run tells its plan, verdicts and end in order, and then answers for its source and screen', async () => {
    const folder = temporaryFolder({
      'suite.asm': SUITE,
      'double.asm': routine('inc a'),
      'secret.txt': 'secret',
    });
    const { connection } = await start(temporaryFolder());
    const runs = recordRuns(connection);
    await connection.call('suite.open', { path: folder });
    const { run } = await connection.call('run.start', {});
    await runs.first('run.stored', run);

    // The suspects may come before or after the run is stored.
    const names = runs.log.map(({ name }) => name);
    expect(names.filter((name) => name !== 'run.output' && name !== 'run.suspects')).toEqual([
      'run.started',
      'run.planned',
      'run.progress',
      'run.ended',
      'run.stored',
    ]);
    const failure = { expected: 6, actual: 4, location: { file: 'suite.asm', line: 9 } };
    expect(await runs.outcome(run)).toMatchObject({ result: { tests: [{ name: 'doubles A', failure }] } });
    expect(runs.output(run)).toContain('suite.asm:9');

    expect(await connection.call('run.source', { run, file: 'suite.asm' })).toEqual({ text: SUITE });
    for (const file of ['secret.txt', join(folder, 'secret.txt')]) {
      expect(await connection.call('run.source', { run, file })).toEqual({ text: null });
    }
    const { width, height, rgba } = await connection.call('run.screen', { run, test: 0 });
    expect(rgba).toBeInstanceOf(Uint8Array);
    expect([width, height, rgba.length]).toEqual([256, 192, 256 * 192 * 4]);
  });

  test('a save starts a run, which is in the history even if the host quits at once', async () => {
    const dataFolder = temporaryFolder();
    const folder = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': routine('inc a') });
    const { connection, quit } = await start(dataFolder);
    const runs = recordRuns(connection);
    await connection.call('suite.open', { path: folder });
    await connection.call('suite.watch', { enabled: true });
    await runs.outcome((await connection.call('run.start', {})).run);

    writeFileIn(folder, 'double.asm', DOUBLE);
    const rerun = await new Promise<{ run: string }>((ended) => connection.on('run.ended', ended));
    // Windows ends a process without a signal that it could act on.
    if (process.platform === 'win32') await runs.first('run.stored', rerun.run);
    expect(await quit()).toBeOneOf(process.platform === 'win32' ? [0, null] : [0]);

    const next = await start(dataFolder);
    const stored = await next.connection.call('run.source', { run: storedRunKey(2), file: 'double.asm' });
    expect(stored).toEqual({ text: DOUBLE });
  });

  test('a bad call is refused with a message for the user, and dropped bytes then arrive whole', async () => {
    const { connection } = await start(temporaryFolder());
    await expect(connection.call('run.start', {})).rejects.toThrow(/^No suite is open/);
    await expect(connection.call('suite.open', { path: 7 } as never)).rejects.toThrow(
      /^Bad request.*at path/s,
    );
    await expect(connection.call('constructor' as never, {} as never)).rejects.toThrow(/^There is no method/);
    await expect(connection.call('run.screen', { run: 'live:9', test: 0 })).rejects.toThrow(
      /no longer at hand/,
    );
    await connection.call('app.setPreference', { key: 'layout', value: [30, 70] });
    expect(await connection.call('app.preferences', {})).toEqual({ layout: [30, 70] });

    const runs = recordRuns(connection);
    const files = Object.entries({ 'suite.asm': SUITE, 'double.asm': DOUBLE }).map(([path, text]) => ({
      path,
      bytes: new TextEncoder().encode(text),
    }));
    expect(await connection.call('suite.openDropped', { files })).toMatchObject({ name: 'suite.asm' });
    const { run } = await connection.call('run.start', {});
    expect(await runs.outcome(run)).toMatchObject({ result: { tests: [{ status: 'passed' }] } });
  });
});
