/**
 * The Z80's speed on z80/workload.asm, beside libz80ex where that and a C compiler are installed.
 *
 * The three take turns, and each figure is the median CPU time of its turns. "Bare" is the whole console, VDP
 * included, with nobody watching. "Watched" is what `zester test` does: the runner with its profiler and guards.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createMachine } from '../../src/main/emulator/create-machine.ts';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { runTests } from '../../src/main/service/pipeline/run-tests.ts';
import { cpuTime, median, report, reportRatio, reportSkipped } from './measure.ts';

const TURNS = 7;
const RAM_START = 0xc000;
/** More than the library needs to reach the test, so that a run of the test's cycles plus these finishes it. */
const START_UP_CYCLES = 2_000_000;

const { program } = loadProgram(join(import.meta.dirname, 'z80/workload.asm'));
const addressOf = (name: string) => program.labels.find((label) => label.name === name)!.address;
const [stateStart, stateEnd] = ['workloadState', 'workloadStateEnd'].map(addressOf);

/** Returns the cycles of the test. */
function runWatched(): number {
  const [result] = runTests(program, { region: 'ntsc', hangFrames: 100_000 }).tests;
  if (result.status !== 'passed') throw new Error(`The workload failed: ${result.failure?.message}`);
  return result.cycles;
}

/** Returns the workload's RAM in hex. */
function runBare(cycles: number): string {
  const machine = createMachine(program, 'ntsc');
  machine.runUntil(cycles);
  const state = Array.from({ length: stateEnd - stateStart }, (_, offset) =>
    machine.peek(stateStart + offset),
  );
  return Buffer.from(state).toString('hex');
}

/** Compiles the peer, if it can be. The function returned gives the CPU time of a run, having checked its result. */
function buildPeer(folder: string, cycles: number, expectedState: string): (() => number) | null {
  const [driver, rom] = [join(folder, 'z80ex-driver'), join(folder, 'workload.sms')];
  const source = join(import.meta.dirname, 'z80/z80ex-driver.c');
  if (spawnSync('cc', ['-O2', '-o', driver, source, '-lz80ex']).status !== 0) return null;
  writeFileSync(rom, program.rom);
  return () => {
    const [milliseconds, ram] = execFileSync(driver, [rom, String(cycles)], { encoding: 'utf8' }).split('\n');
    const state = ram.slice((stateStart - RAM_START) * 2, (stateEnd - RAM_START) * 2);
    if (state !== expectedState) throw new Error('libz80ex and Zester ended with different RAM.');
    return Number(milliseconds);
  };
}

const folder = mkdtempSync(join(tmpdir(), 'zester-bench-'));
try {
  const cycles = runWatched() + START_UP_CYCLES;
  const runPeer = buildPeer(folder, cycles, runBare(cycles));
  const turns = Array.from({ length: TURNS }, () => [
    cpuTime(() => runBare(cycles)),
    cpuTime(runWatched),
    runPeer?.() ?? NaN,
  ]);
  const [bare, watched, peer] = [0, 1, 2].map(
    (column) => cycles / 1000 / median(turns.map((turn) => turn[column])),
  );

  report('bare', bare, 'MHz');
  report('watched', watched, 'MHz');
  if (runPeer) {
    report('libz80ex', peer, 'MHz');
    reportRatio('bare / libz80ex', bare, peer, { atLeast: 1 });
    reportRatio('watched / libz80ex', watched, peer, { atLeast: 0.5 });
  } else {
    reportSkipped('libz80ex', 'it needs cc and libz80ex-dev');
  }
} finally {
  rmSync(folder, { recursive: true });
}
