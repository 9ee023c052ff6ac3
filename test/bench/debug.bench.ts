/** The debugger on a busy test of 255 frames, in process. Opening includes running the test again. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DebuggedRun } from '../../src/main/debug/debugged-run.ts';
import { stateAt } from '../../src/main/debug/inspect/state.ts';
import type { DebugSession } from '../../src/main/debug/session.ts';
import { step } from '../../src/main/debug/stepping/stepping.ts';
import type { Program } from '../../src/main/program/program.ts';
import { loadProgram } from '../../src/main/service/pipeline/load-program.ts';
import { suiteRecording } from '../../src/shared/recording.ts';
import { busyRoutines } from '../support/busy-routines.ts';
import { cpuTime, medianOf, report, reportRatio, wallTime } from './measure.ts';

const SAMPLES = 200;

function build(tenths: number): Program {
  const folder = mkdtempSync(join(tmpdir(), 'zester-bench-'));
  const body = `${'zest.setTimeout 100\ncall busy\n'.repeat(tenths)}expect.d.toBe 1`;
  const source = `.include "zest.asm"\n.section "suite" appendto zest.suite\ndescribe "d"\nit "t"\n${body}\n.ends\n.section "code" free\n${busyRoutines(25.8)}\n.ends\n`;
  try {
    writeFileSync(join(folder, 'suite.asm'), source);
    return loadProgram(join(folder, 'suite.asm')).program;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function open(program: Program): DebugSession {
  const session = new DebuggedRun(program, suiteRecording({ region: 'ntsc' })).session({ test: 0 });
  const { start, end, focus } = session.overview;
  session.timelines.between(start, end, 1600);
  stateAt(session.playhead, focus);
  return session;
}

const [usual, tenfold] = [build(10), build(100)];
let session!: DebugSession;
let firstOpen = 0;
const firstOpenCpu = cpuTime(() => (firstOpen = wallTime(() => (session = open(usual)))));
const { playhead, timelines } = session;
const { start, end } = playhead;
/** The golden ratio scatters the moments evenly and out of order. */
const slowest = (work: (moment: number) => unknown): number =>
  Math.max(
    ...Array.from({ length: SAMPLES }, (_, index) =>
      wallTime(() => work(Math.floor(start + ((index * 0.618034) % 1) * (end - start)))),
    ),
  );

report('length of the test', (end - start) / 59_736, 'frames', { atLeast: 255 });
report('first open', firstOpen, 'ms', { atMost: 500 });
report('first open, CPU time with the compiler threads', firstOpenCpu, 'ms');
report(
  `step back, slowest of ${SAMPLES}`,
  slowest((moment) => stateAt(playhead, step(playhead, { moment, kind: 'into', reverse: true }).moment)),
  'ms',
  { atMost: 16 },
);
report(
  `seek, slowest of ${SAMPLES}`,
  slowest((moment) => stateAt(playhead, moment)),
  'ms',
  { atMost: 50 },
);
report(
  'timeline of one frame',
  medianOf(9, () => wallTime(() => timelines.between(start, start + 59_736, 1600))),
  'ms',
);
report('peak memory of the process', process.resourceUsage().maxRSS / 1024, 'MB', { atMost: 300 });
const warmOpen = (program: Program): number => medianOf(3, () => wallTime(() => open(program)));
reportRatio('open, ten times the length', warmOpen(tenfold), warmOpen(usual), { atMost: 10 });
