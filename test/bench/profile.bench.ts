/**
 * The profiler on ten minutes of play, with each CPU in a process of its own. Times are CPU time.
 * `npm run bench -- profile FRAMES [GAME]` takes another length, or another game.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createMachine } from '../../src/main/emulator/create-machine.ts';
import { Harness } from '../../src/main/runner/harness.ts';
import { ProfiledFrames } from '../../src/main/runner/profiling/profiled-frames.ts';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { planFrames } from '../../src/main/service/pipeline/run-recording.ts';
import { grouped } from '../../src/shared/format.ts';
import { cyclesPerFrame } from '../../src/shared/systems.ts';
import { ENABLE_VBLANK, gameSource } from '../support/sms-games.ts';
import { cpuTime, report, reportRatio } from './measure.ts';

const SAMPLES = 12;
const ROUTINES = 240;
const STATES = 3;

/**
 * The profiler's memory grows with the code that runs, so this game runs as much as a large one does: 80 routines in
 * every frame, and 240 routines with 4,000 instructions in every second.
 */
function wideGame(): string {
  const names = Array.from({ length: ROUTINES }, (_, index) => `routine${index}`);
  const state = (index: number): string =>
    `halt\n${names.flatMap((name, at) => (at % STATES === index ? `call ${name}\n` : [])).join('')}`;
  const body = (index: number): string =>
    `ld hl, $c000 + ${16 * index}\n${'inc (hl)\nadd a, (hl)\ninc hl\n'.repeat(4)}ld b, 12\n-: djnz -\nret\n`;
  return gameSource(
    `${ENABLE_VBLANK}\n--:\n${Array.from({ length: STATES }, (_, index) => state(index)).join('')}jp --`,
    `${names.map((name, index) => `${name}:\n${body(index)}`).join('')}.org $38\nin a, ($bf)\nei\nret`,
  );
}

function measure(game: string, frames: number): void {
  const { program } = loadProgram(game);
  const input = '10 left\n10 right+button1\n'.repeat(Math.floor(frames / 20));
  const recording = planFrames(program, { region: 'ntsc', frames, input });
  const machine = createMachine(program, 'ntsc');
  console.log(`  ${basename(game)}: ${grouped(frames)} frames of the ${machine.cpuSpec.name}`);

  const memoryBefore = process.memoryUsage.rss();
  let profiled!: ProfiledFrames;
  const first = cpuTime(() => (profiled = new ProfiledFrames(program, recording)));
  const memoryKept = process.memoryUsage.rss() - memoryBefore;
  // The bare machine runs a tenth of the recording, to keep the benchmark short.
  const tenth = (frames / 10) * cyclesPerFrame(machine.timing);
  const bare = 10 * cpuTime(() => new Harness(machine, recording.events).runUntil(tenth));
  report('first profile', first / 1000, 's');
  reportRatio('first profile, over the bare machine', first, bare);

  /** The golden ratio scatters the frames evenly and out of order. */
  const frameAt = (index: number): number => Math.floor((((index + 1) * 0.618034) % 1) * (frames - 1));
  function reportSlowest(what: string, atMost: number, work: (frame: number) => unknown): void {
    const times = Array.from({ length: SAMPLES }, (_, index) => cpuTime(() => work(frameAt(index))));
    report(`${what}, slowest of ${SAMPLES}`, Math.max(...times), 'ms', { atMost });
  }
  /** The ranges run from a few frames up to nearly all of them. */
  const rangeOf = (frame: number) => ({ from: frame >> 1, to: frames - 2 - (frame >> 1) });
  reportSlowest("a range's tables and tree", 300, (frame) => profiled.profile(rangeOf(frame)).tree.nested());
  reportSlowest('the same with its gutters', 300, (frame) => profiled.profile(rangeOf(frame)).lines());
  reportSlowest("a range's chart", 300, (frame) => profiled.chart(rangeOf(frame)));
  reportSlowest("a frame's blame", 300, (frame) => profiled.blame(frame));
  reportSlowest("a frame's raster", 150, (frame) => profiled.raster(frame, true));
  reportSlowest("a frame's picture", 150, (frame) => profiled.screen(frame));
  report('memory that the first profile adds', memoryKept / 2 ** 20, 'MB', { atMost: 150 });
  report('peak memory of the process', process.resourceUsage().maxRSS / 1024, 'MB', { atMost: 500 });
}

const [frames = '36000', game] = process.argv.slice(2);
if (game !== undefined) measure(game, Number(frames));
else {
  const folder = mkdtempSync(join(tmpdir(), 'zester-bench-'));
  writeFileSync(join(folder, 'wide.asm'), wideGame());
  for (const each of [join(folder, 'wide.asm'), join(import.meta.dirname, 'neogeo/busy.asm')]) {
    const { status } = spawnSync(process.execPath, [import.meta.filename, frames, each], {
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
  rmSync(folder, { recursive: true });
}
