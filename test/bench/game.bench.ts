/**
 * The speed of game tests: a sweep beside libz80ex, where that and a C compiler are installed, how a sweep scales, and
 * the restoring of a checkpoint.
 *
 * Each sweep is a test of game/sweeps.ts, run as `zester test` runs it: with a real `expect` for each case, under the
 * profiler and the hardware's rules, and in a new thread, so that the time includes V8's warming up. A time is the
 * median CPU time of the whole process, from the test's start to its verdict.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { runScript } from '../../src/main/service/scripts/run-script.ts';
import { drive } from '../support/game-driver.ts';
import { cpuTime, median, report, reportRatio, reportSkipped } from './measure.ts';

const TURNS = 5;
const RESTORES = 500;

// The script's thread collects its garbage before it measures its memory.
setFlagsFromString('--expose-gc');

const walker = loadProgram(join(import.meta.dirname, '../cases/game/walker.asm')).program;

/** Runs one test of game/sweeps.ts, and returns its result with the milliseconds of CPU time that it took. */
async function runSweep(name: string) {
  let [start, milliseconds, result] = [process.cpuUsage(), 0, undefined];
  const path = join(import.meta.dirname, 'game/sweeps.ts');
  await runScript(
    { path, options: {}, settings: { region: 'ntsc', grep: name } },
    {
      planned: () => void (start = process.cpuUsage()),
      judged(judged) {
        if (judged.name !== name) return;
        const { user, system } = process.cpuUsage(start);
        [milliseconds, result] = [(user + system) / 1000, judged];
      },
    },
  );
  if (result?.status !== 'passed') throw new Error(`"${name}" did not pass: ${result?.failure?.message}`);
  return { ...result, milliseconds };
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
  const turns: number[][] = [];
  for (let turn = 0; turn < TURNS; turn++) {
    const [once, tenTimes] = [await runSweep('time once'), await runSweep('time ten')];
    turns.push([once.milliseconds, tenTimes.milliseconds, runPeer?.(once.cycles) ?? NaN]);
  }
  const [once, tenTimes, peer] = [0, 1, 2].map((column) => median(turns.map((turn) => turn[column])));
  report('65,536 cases of multiply, with checks', once, 'ms');
  if (runPeer) {
    report('the same calls on libz80ex', peer, 'ms');
    reportRatio('sweep / libz80ex', once, peer, { atMost: 10 });
  } else {
    reportSkipped('libz80ex', 'it needs cc and libz80ex-dev');
  }
  report('655,360 cases', tenTimes, 'ms');
  reportRatio('time of ten times the cases', tenTimes, once, { atMost: 11 });

  const [held, heldTenTimes] = [await runSweep('memory once'), await runSweep('memory ten')].map(
    ({ consoleText }) => Number(consoleText) / 2 ** 20,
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
