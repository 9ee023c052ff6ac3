import { expect, test } from 'vitest';
import { recordRuns } from '../../support/run-events.ts';
import { DOUBLE, routine, SUITE } from '../../support/small-suites.ts';
import { temporaryFolder, writeFileIn } from '../../support/temporary-folder.ts';
import { startStandIn } from '../support/electron/start.ts';
import { ENDLESS_SUITE } from '../support/window.ts';

test('when every worker dies in mid-run, the run says so, and all works again with the history whole', async () => {
  const folder = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': DOUBLE });
  const { connection, act } = await startStandIn({ dataFolder: temporaryFolder(), args: [folder] });
  const runs = recordRuns(connection);
  const start = async () => (await connection.call('run.start', {})).run;
  const askEveryWorker = (run: string) =>
    Promise.all([
      connection.call('run.screen', { run, test: 0 }),
      connection.call('debug.open', { target: { run, test: 0 } }),
      connection.call('profile.figures', { run }),
      connection.call('history.list', {}),
    ]);
  const first = await start();
  await runs.first('run.stored', first);
  const answers = await askEveryWorker(first);

  writeFileIn(folder, 'suite.asm', ENDLESS_SUITE);
  const crashed = await start();
  await runs.first('run.planned', crashed);
  await act('endWorkers');
  expect(await runs.outcome(crashed)).toMatchObject({
    status: 'error',
    message: expect.stringContaining('A worker thread ended'),
  });
  expect(await askEveryWorker(first)).toEqual(answers);

  writeFileIn(folder, 'suite.asm', SUITE);
  writeFileIn(folder, 'double.asm', routine('inc a'));
  await runs.first('run.stored', await start());
  expect(await connection.call('history.list', {})).toMatchObject([{ failed: 1 }, { passed: 1 }]);
});

test('a build that runs out of memory says so, and the next one works', async () => {
  const hoard = '.repeat 60000 index i\n.repeat 100 index j\n.define value_{i}_{j} i\n.endr\n.endr\n';
  const folder = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': hoard });
  // This limit replaces the workers' own, which would take a minute to reach.
  const env = { NODE_OPTIONS: '--max-old-space-size=40' };
  const { connection } = await startStandIn({ dataFolder: temporaryFolder(), args: [folder], env });
  const runs = recordRuns(connection);
  const start = async () => (await connection.call('run.start', {})).run;
  expect(await runs.outcome(await start())).toMatchObject({
    message: expect.stringContaining('out of memory'),
  });

  writeFileIn(folder, 'double.asm', DOUBLE);
  await runs.first('run.stored', await start());
  expect(await connection.call('history.list', {})).toMatchObject([{ passed: 1 }]);
});
