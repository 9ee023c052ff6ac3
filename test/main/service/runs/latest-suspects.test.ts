import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withHistory } from '../../../../src/main/history/history.ts';
import { runScript } from '../../../../src/main/service/scripts/run-script.ts';
import { storedRunKey } from '../../../../src/shared/run-keys.ts';
import { HEAD, walkerFolder } from '../../../support/game-tests.ts';
import { startService } from '../../../support/service.ts';
import { DOUBLE, routine, SUITE } from '../../../support/small-suites.ts';
import { temporaryFolder, writeFileIn } from '../../../support/temporary-folder.ts';

test('suspects follow the verdicts, name the edit, and are dropped for a new run', async () => {
  const folder = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': DOUBLE });
  const { service, runs } = startService();
  const start = async () => (await service.call('run.start', {})).run;
  await service.call('suite.open', { path: folder });
  const passed = await start();
  await runs.first('run.stored', passed);

  writeFileIn(folder, 'double.asm', routine('sub a'));
  const stopListening = service.onEvent(({ name }) => {
    if (name !== 'run.ended') return;
    stopListening();
    void start();
  });
  const overtaken = await start();
  expect(await runs.first('run.suspects', overtaken)).toMatchObject({
    suspects: {},
    problem: expect.stringContaining('stopped'),
  });
  const { run } = runs.all('run.started').at(-1);
  const { suspects } = await runs.first('run.suspects', run);
  expect(suspects[0][0].reason).toContain('became `sub a`');
  const order = runs.log.filter(({ event }) => event.run === run).map(({ name }) => name);
  expect(order.indexOf('run.ended')).toBeLessThan(order.indexOf('run.suspects'));
  expect(runs.output(run)).toMatch(/1 failed[^]*Suspects of [^]*Likely cause:/);
  expect(runs.all('run.suspects').map((event) => event.run)).toEqual([overtaken, run]);

  const { id } = await runs.first('run.stored', overtaken);
  expect(await service.call('run.suspects', { run: storedRunKey(id) })).toEqual(suspects);
});

test("a stored game test's suspects are found without running its script", async () => {
  const script = `import { writeFileSync } from 'node:fs'; ${HEAD}
writeFileSync(import.meta.dirname + '/ran', '');
it('walks', () => { game.frames(3); expect(game.byte('playerX')).toBe(1); });`;
  const folder = walkerFolder({ 'a.test.ts': script });
  const suitePath = join(folder, 'a.test.ts');
  const run = await runScript({ path: suitePath, options: {}, settings: { region: 'ntsc' } });
  const { service, dataFolder } = startService();
  const { id } = withHistory(join(dataFolder, 'history.db'), (history) =>
    history.saveRun({ ...run, suitePath }),
  );
  rmSync(join(folder, 'ran'));
  const suspects = await service.call('run.suspects', { run: storedRunKey(id) });
  expect(suspects[0].map(({ instruction }) => instruction)).toContain('ldir');
  expect(existsSync(join(folder, 'ran'))).toBe(false);
});
