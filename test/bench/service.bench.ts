/**
 * Ten minutes of play through the whole service, as the window asks for it, with the runner, the history, the profiler
 * and the debugger in one process. Times are elapsed. `npm run bench -- service FRAMES [GAME]` takes another length, or
 * another game.
 */
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { createService } from '../../src/main/service/service.ts';
import { report } from './measure.ts';

const SAMPLES = 20;
const FRAMES_BETWEEN_PRESSES = 10;

const [length = '36000', game = join(import.meta.dirname, 'recording/game.asm')] = process.argv.slice(2);
const frames = Number(length);
const input = `${FRAMES_BETWEEN_PRESSES} right\n${FRAMES_BETWEEN_PRESSES} left\n`.repeat(
  frames / FRAMES_BETWEEN_PRESSES / 2,
);
const dataFolder = mkdtempSync(join(tmpdir(), 'zester-bench-'));
const service = (await builtCreateService())({ dataFolder });

/** Users run the build. Run from source, every worker would load a TypeScript stripper, which adds to its memory. */
async function builtCreateService(): Promise<typeof createService> {
  const folder = join(import.meta.dirname, '../../out/main');
  for (const file of readdirSync(folder).filter((name) => name.startsWith('service-'))) {
    const exports = Object.values(await import(pathToFileURL(join(folder, file)).href));
    const found = exports.find((value) => typeof value === 'function' && value.name === 'createService');
    if (found) return found as typeof createService;
  }
  throw new Error('The build has no service. Run `npm run build`.');
}

async function timed<Value>(work: () => Promise<Value>): Promise<[milliseconds: number, value: Value]> {
  const start = performance.now();
  const value = await work();
  return [performance.now() - start, value];
}

/** The samples jump about, so that none finds the machine already near its place. */
async function slowest(work: (fraction: number) => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (let sample = 1; sample <= SAMPLES; sample++)
    times.push((await timed(() => work((sample * 0.618) % 1)))[0]);
  return Math.max(...times);
}

function runToEnd(): Promise<string> {
  return new Promise((finish, fail) => {
    service.onEvent(({ name, event }) => {
      if (name === 'run.stored') finish(event.run);
      if (name === 'run.notStored') fail(new Error(event.message));
      if (name === 'run.ended' && event.outcome.status !== 'finished')
        fail(new Error(JSON.stringify(event.outcome)));
    });
    service.call('run.start', { input }).catch(fail);
  });
}

try {
  await service.call('suite.open', { path: resolve(game) });
  const [runTime, run] = await timed(runToEnd);
  report('the run, stored', runTime / 1000, 's');
  const target = { run, frames };
  const [openTime, [{ end }]] = await timed(() =>
    Promise.all([service.call('debug.open', { target }), service.call('profile.frameChart', { run })]),
  );
  report('then the chart and the debugger, side by side', openTime / 1000, 's');

  const seek = (fraction: number) =>
    service.call('debug.state', { target, moment: Math.floor(fraction * end) });
  report(`seek, slowest of ${SAMPLES}`, await slowest(seek), 'ms', { atMost: 100 });
  const tables = (fraction: number) => {
    const from = Math.floor((fraction * frames) / 2);
    return service.call('profile.figures', { run, from, to: from + Math.floor(frames / 2) - 3 });
  };
  report(`a range's tables, slowest of ${SAMPLES}`, await slowest(tables), 'ms', { atMost: 300 });
  report('peak memory of the process', process.resourceUsage().maxRSS / 1024, 'MB', { atMost: 500 });
} finally {
  await service.close();
  rmSync(dataFolder, { recursive: true });
}
