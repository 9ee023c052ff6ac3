import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { storedRunKey } from '../../../../src/shared/run-keys.ts';
import { startService } from '../../../support/service.ts';
import { gameSource, SLEEPY_GAME } from '../../../support/sms-games.ts';
import { section, suiteSource } from '../../../support/suites.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';

async function run(source: string, settings = {}, files = {}) {
  const { service, runs } = startService();
  await service.call('suite.open', {
    path: join(temporaryFolder({ ...files, 'main.asm': source }), 'main.asm'),
  });
  const { run } = await service.call('run.start', settings);
  const { id } = await runs.first('run.stored', run);
  return { service, run, stored: storedRunKey(id), outcome: await runs.outcome(run) };
}

test('min and max name the very call, also after a failure and in a stored run', async () => {
  const delay = (rounds: number) => `ld b, ${rounds}\ncall delay\n`;
  const tests = `describe "d"\nit "fails"\n${delay(9)}${delay(2)}expect.b.toBe 1\nit "passes"\n${delay(5)}${delay(30)}${delay(6)}`;
  const {
    service,
    run: live,
    stored,
  } = await run(suiteSource(tests, section('delay', 'delay:\n djnz delay\n ret')));
  const figures = await service.call('profile.figures', { run: stored });
  expect(figures).toEqual(await service.call('profile.figures', { run: live }));

  const [{ minCall, maxCall }] = figures.routines;
  for (const [{ test, moment }, b] of [
    [minCall, 2],
    [maxCall, 30],
  ] as const) {
    const state = await service.call('debug.state', { target: { run: stored, test: test! }, moment });
    expect(state).toMatchObject({ moment, registers: { b }, instruction: { label: 'delay' } });
  }
  expect((await service.call('profile.figures', { run: live, test: 1 })).routines).toMatchObject([
    { calls: 3, min: 70 },
  ]);
  await expect(service.call('profile.raster', { run: live, frame: 0 })).rejects.toThrow('Choose a test');
  await expect(service.call('profile.figures', { run: live, test: 2 })).rejects.toThrow('no test number 3');
});

test('a program with no tests runs for the frames asked, and any of them can be drawn and debugged', async () => {
  const { service, run: key, outcome } = await run(SLEEPY_GAME, { frames: 1100, region: 'pal' });
  expect(outcome).toMatchObject({ status: 'finished', result: { tests: [], frames: 1100 } });

  for (const frame of [3, 1099]) {
    const { paths, slices } = await service.call('profile.raster', { run: key, frame });
    const drawn = slices.map(({ from, to, path }) => [
      paths[path].at(-1)!.name,
      Math.floor(from / 228),
      to - from,
    ]);
    expect(drawn.map(([name]) => name)).toEqual(['main', '(interrupt)', 'vblank', 'work', 'vblank', 'main']);
    expect(drawn[3]).toEqual(['work', 193, 1312]);
    expect(slices.at(-1)!.to).toBe(228 * 313);
  }
  const { routines } = await service.call('profile.figures', { run: key });
  const { moment } = routines.find(({ name }) => name === 'work')!.maxCall;
  const state = await service.call('debug.state', { target: { run: key, frames: 1100 }, moment });
  expect(state).toMatchObject({ moment, instruction: { label: 'work' } });
});

test('the loops that zester.json names are idle in the profile of a run, live or stored', async () => {
  const files = { 'zester.json': '{ "idle": ["main"] }' };
  const { service, run: live, stored } = await run(gameSource('inc a\njr main'), { frames: 2 }, files);
  for (const key of [live, stored]) {
    const { idle, routines } = await service.call('profile.figures', { run: key });
    expect(routines).toMatchObject([{ name: 'main', total: idle, work: { max: 0 } }]);
    const { slices } = await service.call('profile.raster', { run: key, frame: 1 });
    expect(slices).toEqual([{ from: 0, to: 228 * 262, path: 0, idle: true }]);
  }
});

test('a stored run keeps its buttons, and every method answers for a range of it', async () => {
  const read = (name) => readFileSync(join(import.meta.dirname, '../../../cases/game', name), 'utf8');
  const { service, stored, outcome } = await run(read('walker.asm'), { input: read('walk.input'), from: 5 });
  expect(outcome).toMatchObject({
    result: { frames: 60, warnings: [], perFrame: { 27: { status: 'dropped' } } },
  });

  const range = { run: stored, from: 32, to: 32 };
  const { routines, perFrame } = await service.call('profile.figures', range);
  const [{ name, self }] = routines;
  expect([name, perFrame.length]).toEqual(['explode', 1]);
  const [main] = (await service.call('profile.callTree', range))[0].children;
  expect(main.children[0].children[0]).toMatchObject({ name, totalWork: self });
  const lines = await service.call('profile.lines', { ...range, file: 'main.asm' });
  expect(lines.filter(({ line }) => line > 94).reduce((sum, { cycles }) => sum + cycles, 0)).toBe(self);
  expect(await service.call('profile.export', { ...range, format: 'csv' })).toContain(`explode,1,1,${self},`);

  const chart = await service.call('profile.frameChart', { run: stored });
  expect([chart.first, chart.status.indexOf('dropped'), chart.series[0].name]).toEqual([5, 27, name]);
  expect((await service.call('profile.frameBlame', { run: stored, frame: 32 })).routines[0].name).toBe(name);
  expect(await service.call('profile.screen', { run: stored, frame: 32 })).toMatchObject({ width: 256 });
});
