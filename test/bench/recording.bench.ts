/**
 * The debugger on ten minutes of play, with each CPU in a process of its own. Times are the CPU time of the thread.
 * `npm run bench -- recording FRAMES [GAME]` takes another length, or another game.
 */
import { spawnSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { DebuggedRun } from '../../src/main/debug/debugged-run.ts';
import { stateAt } from '../../src/main/debug/inspect/state.ts';
import type { DebugSession } from '../../src/main/debug/session.ts';
import { step } from '../../src/main/debug/stepping/stepping.ts';
import { createMachine } from '../../src/main/emulator/create-machine.ts';
import { Harness } from '../../src/main/runner/harness.ts';
import { YOUNG_GENERATION_MEGABYTES } from '../../src/main/service/workers/limits.ts';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { grouped } from '../../src/shared/format.ts';
import { framesRecording, type RecordedEvent } from '../../src/shared/recording.ts';
import { cyclesPerFrame } from '../../src/shared/systems.ts';
import { report, reportRatio } from './measure.ts';

const GAMES = ['recording/game.asm', 'neogeo/busy.asm'];
const SAMPLES = 40;
const COLUMNS = 1600;
const FRAMES_BETWEEN_PRESSES = 10;

function threadTime(work: () => unknown): number {
  const start = process.threadCpuUsage();
  work();
  const { user, system } = process.threadCpuUsage(start);
  return (user + system) / 1000;
}

function measure(game: string, frames: number): void {
  const { program } = loadProgram(game);
  const machine = createMachine(program, 'ntsc');
  const frame = cyclesPerFrame(machine.timing);
  const events = Array.from({ length: frames / FRAMES_BETWEEN_PRESSES }, (_, index): RecordedEvent => {
    const buttons = [['left'], ['right', 'up'], []][index % 3];
    return { kind: 'buttons', cycle: index * FRAMES_BETWEEN_PRESSES * frame, player: 0, buttons };
  });
  console.log(`  ${basename(game)}: ${grouped(frames)} frames of the ${machine.cpuSpec.name}`);

  let session!: DebugSession;
  const open = threadTime(() => {
    session = new DebuggedRun(program, framesRecording({ region: 'ntsc' }, frames, events)).session({
      frames,
    });
    stateAt(session.playhead, session.overview.focus);
  });
  const { playhead, timelines } = session;
  const { end } = playhead;
  const bare = threadTime(() => new Harness(machine, events).runUntil(frames * frame));
  if (!isDeepStrictEqual(playhead.machine.snapshot(), machine.snapshot()))
    throw new Error('The debugger and the bare machine ended in different states.');
  report('open', open / 1000, 's');
  reportRatio('open, over the bare machine', open, bare, { atMost: 1.5 });

  /** The golden ratio scatters the moments evenly and out of order. */
  const slowest = (work: (moment: number, index: number) => unknown): number =>
    Math.max(
      ...Array.from({ length: SAMPLES }, (_, index) =>
        threadTime(() => work(Math.floor((((index + 1) * 0.618034) % 1) * end), index)),
      ),
    );
  report(
    `seek, slowest of ${SAMPLES}`,
    slowest((moment) => stateAt(playhead, moment)),
    'ms',
    { atMost: 100 },
  );
  let moment = playhead.seek(end / 2);
  const stepBack = (): number => (moment = step(playhead, { moment, kind: 'into', reverse: true }).moment);
  report(`step back, slowest of ${SAMPLES}`, slowest(stepBack), 'ms', { atMost: 100 });
  // The views run from the whole recording down to a few instructions.
  const zoom = (middle: number, index: number): unknown => {
    const half = Math.floor(end / 1.5 ** index);
    return timelines.soFar(middle - half, middle + half, COLUMNS);
  };
  report(`timeline's answer, slowest of ${SAMPLES} zooms`, slowest(zoom), 'ms', { atMost: 250 });

  const answers: number[] = [];
  for (let isComplete = false; !isComplete;)
    answers.push(threadTime(() => (isComplete = timelines.soFar(0, end, COLUMNS).replayedTo === undefined)));
  report('filling the whole timeline', answers.reduce((sum, time) => sum + time) / 1000, 's');
  report('its slowest answer', Math.max(...answers), 'ms', { atMost: 250 });
  report(
    'a new wide view after that',
    threadTime(() => timelines.between(frame, end, COLUMNS)),
    'ms',
    { atMost: 250 },
  );
  report('peak memory of the process', process.resourceUsage().maxRSS / 1024, 'MB', { atMost: 250 });
}

const [frames = '36000', game] = process.argv.slice(2);
if (game !== undefined) measure(game, Number(frames));
else
  for (const each of GAMES) {
    // The young generation is as large as that of the debugger's worker.
    const args = [
      `--max-semi-space-size=${YOUNG_GENERATION_MEGABYTES / 3}`,
      import.meta.filename,
      frames,
      join(import.meta.dirname, each),
    ];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
