import { chmodSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { zester } from '../../../support/cli.ts';
import { openHistory } from '../../../support/history.ts';
import { startService } from '../../../support/service.ts';
import { DOUBLE, routine, SUITE } from '../../../support/small-suites.ts';
import { temporaryFolder, writeFileIn } from '../../../support/temporary-folder.ts';

const PASSED = { status: 'finished', result: { tests: [{ status: 'passed' }] } };
const FAILED = { status: 'finished', result: { tests: [{ status: 'failed' }] } };

async function openSuite(double = DOUBLE, dataFiles = {}) {
  const folder = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': double });
  const { service, dataFolder, runs } = startService(temporaryFolder(dataFiles));
  await service.call('suite.open', { path: folder });
  const start = async (settings = {}) => (await service.call('run.start', settings)).run;
  const expectLatest = (outcome: object) =>
    expect.poll(() => runs.all('run.ended').at(-1)?.outcome).toMatchObject(outcome);
  return { folder, dataFolder, service, runs, start, expectLatest };
}

describe('a run', () => {
  test('that is cancelled, or overtaken by another, ends once and stays out of the history', async () => {
    const { service, dataFolder, runs, start } = await openSuite();
    const cancelled = await start();
    await service.call('run.cancel', {});
    const [overtaken, last] = [await start(), await start()];
    await runs.first('run.stored', last);
    expect(runs.all('run.ended')).toMatchObject([
      { run: cancelled, outcome: { status: 'cancelled' } },
      { run: overtaken, outcome: { status: 'cancelled' } },
      { run: last, outcome: PASSED },
    ]);
    expect(openHistory(join(dataFolder, 'history.db')).list()).toMatchObject([{ passed: 1 }]);
  });

  test('that is cancelled among its tests tells nothing more, and keeps its source', async () => {
    const { folder, service, runs, start } = await openSuite(routine('di\n- jr -'));
    service.onEvent(
      ({ name }) =>
        name === 'run.planned' && runs.all('run.started').length === 1 && service.call('run.cancel', {}),
    );
    const run = await start();
    expect(await runs.outcome(run)).toEqual({ status: 'cancelled' });
    writeFileIn(folder, 'double.asm', DOUBLE);
    expect(await runs.outcome(await start())).toMatchObject(PASSED);
    expect(runs.all('run.progress', run)).toEqual([]);
    expect((await service.call('run.source', { run, file: 'double.asm' })).text).toContain('jr -');
  });

  test('that does not build gives the error and its source', async () => {
    const broken = routine('frobnicate a');
    const { service, runs, start } = await openSuite(broken);
    const run = await start();
    expect(await runs.outcome(run)).toMatchObject({
      status: 'error',
      diagnostics: [{ location: { file: 'double.asm', line: 3 } }],
    });
    expect(runs.output(run)).toContain('double.asm:3');
    expect(await service.call('run.source', { run, file: 'double.asm' })).toEqual({ text: broken });
    await expect(service.call('run.screen', { run, test: 0 })).rejects.toThrow('did not build');
  });

  test('that does not build keeps the gate from passing on the runs before it', async () => {
    const { folder, dataFolder, service, runs, start } = await openSuite();
    const gate = () => zester(['compare', '--fail-on-regression', '--db', join(dataFolder, 'history.db')]);
    for (let count = 0; count < 2; count++) await runs.first('run.stored', await start());
    expect((await gate()).code).toBe(0);

    writeFileIn(folder, 'double.asm', routine('frobnicate a'));
    await runs.outcome(await start());
    writeFileIn(folder, 'double.asm', DOUBLE);
    // The history answers in order, so the failure is stored by the time that this is answered.
    expect(await service.call('history.list', {})).toHaveLength(2);
    expect(await gate()).toMatchObject({
      code: 2,
      stdout: expect.stringContaining('could not be built or run after run 2'),
    });
  });

  test('finishes when the history is damaged, says so, and leaves that file alone', async () => {
    const damaged = 'not a database '.repeat(100);
    const { dataFolder, runs, start } = await openSuite(DOUBLE, { 'history.db': damaged });
    const run = await start();
    expect(await runs.outcome(run)).toMatchObject(PASSED);
    await expect.poll(() => runs.output(run)).toMatch(/not in the history.*damaged/);
    expect(readFileSync(join(dataFolder, 'history.db'), 'utf8')).toBe(damaged);
  });

  test('is found by its key long after it has left memory', async () => {
    const { folder, service, runs, start } = await openSuite();
    const old = await start();
    await runs.first('run.stored', old);
    writeFileIn(folder, 'double.asm', routine('frobnicate a'));
    const unstored = await start();
    await runs.outcome(unstored);
    for (let count = 0; count < 8; count++) await runs.outcome(await start());
    expect(await service.call('run.source', { run: old, file: 'double.asm' })).toEqual({ text: DOUBLE });
    await expect(service.call('run.source', { run: unstored, file: 'double.asm' })).rejects.toThrow(
      'no longer',
    );
  });
});

describe('watching', () => {
  test('reruns with the same settings through a half-written file, a deletion and their mending', async () => {
    const { folder, service, runs, start, expectLatest } = await openSuite();
    await service.call('suite.watch', { enabled: true });
    await runs.outcome(await start({ region: 'pal' }));

    writeFileIn(folder, 'double.asm', DOUBLE.slice(0, 36));
    await expectLatest({ status: 'error' });
    writeFileIn(folder, 'double.asm', routine('inc a'));
    await expectLatest(FAILED);
    rmSync(join(folder, 'suite.asm'));
    await expectLatest({ status: 'error', message: expect.stringContaining('no such file') });
    writeFileIn(folder, 'suite.asm', SUITE);
    writeFileIn(folder, 'double.asm', DOUBLE);
    await expectLatest({ result: { ...PASSED.result, settings: { region: 'pal' } } });
    expect(runs.all('run.started').at(-1)?.trigger).toBe('watch');
  });

  test('catches up with a save that came while it was off', async () => {
    const { folder, service, runs, start, expectLatest } = await openSuite();
    await runs.first('run.stored', await start());
    writeFileIn(folder, 'double.asm', routine('inc a'));
    await service.call('suite.watch', { enabled: true });
    await expectLatest(FAILED);
  });
});

test.skipIf(process.platform === 'win32')("the editor gets a run's own files, and no other", async () => {
  const { folder, service, runs, start } = await openSuite();
  const editor = writeFileIn(
    temporaryFolder(),
    'code',
    '#!/bin/sh\necho "$@" > "$0.part" && mv "$0.part" "$0.args"\n',
  );
  chmodSync(editor, 0o755);
  vi.stubEnv('LAUNCH_EDITOR', editor);
  onTestFinished(() => void vi.unstubAllEnvs());
  const run = await start();
  await runs.outcome(run);

  await expect(service.call('run.openInEditor', { run, file: editor, line: 1 })).rejects.toThrow(
    'not a source',
  );
  await service.call('run.openInEditor', { run, file: 'double.asm', line: 3 });
  await expect.poll(() => existsSync(`${editor}.args`)).toBe(true);
  expect(readFileSync(`${editor}.args`, 'utf8')).toContain(`${join(folder, 'double.asm')}:3`);
});
