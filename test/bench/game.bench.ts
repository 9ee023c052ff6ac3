/**
 * The speed of game tests: a sweep beside libz80ex, where that and a C compiler are installed, how a sweep scales, and
 * the restoring of a checkpoint.
 *
 * Each sweep is a test of game/sweeps.ts, run as `zester test` runs it: with a real `expect` for each case, under the
 * profiler and the hardware's rules. A time is the CPU time of the whole process from a test's start to its verdict,
 * as the median of seven tests in one file. The first of them also pays for V8's compiling, and is shown by itself.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { runScript } from '../../src/main/service/scripts/run-script.ts';
import { drive } from '../support/game-driver.ts';
import { cpuTime, median, medianOf, report, reportRatio, reportSkipped } from './measure.ts';

const PEER_TURNS = 7;
const RESTORES = 500;

// The script's thread collects its garbage before it measures its memory.
setFlagsFromString('--expose-gc');

const walker = loadProgram(join(import.meta.dirname, '../cases/game/walker.asm')).program;

/** Runs the tests of game/sweeps.ts that have this in their names, and adds to each result the CPU time that it took. */
async function runSweeps(grep: string) {
  const results = [];
  let start = process.cpuUsage();
  await runScript(
    { path: join(import.meta.dirname, 'game/sweeps.ts'), options: {}, settings: { region: 'ntsc', grep } },
    {
      planned: () => void (start = process.cpuUsage()),
      judged(result) {
        const { user, system } = process.cpuUsage(start);
        if (result.status !== 'skipped') results.push({ ...result, milliseconds: (user + system) / 1000 });
        start = process.cpuUsage();
      },
    },
  );
  const failed = results.find(({ failure }) => failure);
  if (failed) throw new Error(`"${failed.name}" failed: ${failed.failure.message}`);
  return results;
}

/** Compiles the peer, if it can be. The function returned gives the CPU time of a run, having checked its cycles. */
function buildPeer(folder: string): ((cycles: number) => number) | null {
  const [driver, rom] = [join(folder, 'z80ex-calls'), join(folder, 'walker.sms')];
  const source = join(import.meta.dirname, 'game/z80ex-calls.c');
  if (spawnSync('cc', ['-O2', '-o', driver, source, '-lz80ex']).status !== 0) return null;
  writeFileSync(rom, walker.rom);
  const { bank, address } = walker.labels.find(({ name }) => name === 'multiply');
  return (cycles) => {
    const output = execFileSync(driver, [rom, String(bank), String(address)], { encoding: 'utf8' });
    const [milliseconds, peerCycles] = output.split('\n').map(Number);
    if (peerCycles !== cycles) throw new Error(`libz80ex ran ${peerCycles} cycles, and Zester ${cycles}.`);
    return milliseconds;
  };
}

/** Returns the milliseconds that one restore takes, with a frame played before each so that there is something to undo. */
function timeRestore(program): number {
  const { game, test } = drive(program);
  const started = game.checkpoint('started', () => void game.frames(30));
  let milliseconds = 0;
  const { failure } = test(() => {
    started.restore();
    for (let count = 0; count < RESTORES; count++) {
      game.frames(1);
      milliseconds += cpuTime(started.restore);
    }
  });
  if (failure) throw new Error(failure.message);
  return milliseconds / RESTORES;
}

const folder = mkdtempSync(join(tmpdir(), 'zester-bench-'));
try {
  const runPeer = buildPeer(folder);
  const timed = await runSweeps('time');
  const medianOfNamed = (name: string) =>
    median(timed.filter((each) => each.name.startsWith(name)).map((each) => each.milliseconds));
  const [once, tenTimes] = [medianOfNamed('time once'), medianOfNamed('time ten')];
  report('65,536 cases of multiply, with checks', once, 'ms');
  report('the same as the first test of its file', timed[0].milliseconds, 'ms');
  if (runPeer) {
    const peer = medianOf(PEER_TURNS, () => runPeer(timed[0].cycles));
    report('the same calls on libz80ex', peer, 'ms');
    reportRatio('sweep / libz80ex', once, peer, { atMost: 10 });
    reportRatio('first sweep of a file / libz80ex', timed[0].milliseconds, peer);
  } else {
    reportSkipped('libz80ex', 'it needs cc and libz80ex-dev');
  }
  report('655,360 cases', tenTimes, 'ms');
  reportRatio('time of ten times the cases', tenTimes, once, { atMost: 11 });

  const [held, heldTenTimes] = [await runSweeps('memory once'), await runSweeps('memory ten')].map(
    ([{ consoleText }]) => Number(consoleText) / 2 ** 20,
  );
  report('memory held at the last of 65,536 cases', held, 'MB');
  report('memory held at the last of 655,360 cases', heldTenTimes, 'MB');
  // Two runs of the same test differ by up to a hundredth, in V8's own compiled code.
  reportRatio('memory of ten times the cases', heldTenTimes, held, { atMost: 1.02 });

  const neoGeo = loadProgram(
    join(import.meta.dirname, '../../resources/examples/neogeo-hello/hello.asm'),
  ).program;
  report('restore a checkpoint, Master System', timeRestore(walker), 'ms', { atMost: 1 });
  report('restore a checkpoint, Neo Geo', timeRestore(neoGeo), 'ms', { atMost: 1 });
} finally {
  rmSync(folder, { recursive: true });
}
