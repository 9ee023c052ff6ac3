import { LRUCache } from 'lru-cache';
import type { DebugTarget } from '../../../shared/api/debug.ts';
import type { Recording } from '../../../shared/recording.ts';
import type { TestResult } from '../../../shared/results.ts';
import { Breakpoints } from '../../debug/stepping/breakpoints.ts';
import { DebuggedRun } from '../../debug/debugged-run.ts';
import { disassemble } from '../../debug/inspect/disassembly.ts';
import { localsAt } from '../../debug/inspect/locals.ts';
import { memoryAt } from '../../debug/inspect/memory.ts';
import { stateAt } from '../../debug/inspect/state.ts';
import type { Playhead } from '../../debug/playhead.ts';
import { whoWrote } from '../../debug/provenance/provenance.ts';
import type { DebugSession } from '../../debug/session.ts';
import { countLogLines, logPage } from '../../debug/stepping/log-points.ts';
import { step } from '../../debug/stepping/stepping.ts';
import { runStretch } from '../../debug/stepping/stretch.ts';
import type { Program } from '../../program/program.ts';
import type { Handlers } from '../context.ts';
import { serve } from '../workers/serve.ts';

export interface DebugRequest {
  name: keyof Handlers<'debug'>;
  request: unknown;
  run: string;
  /** The build is large, so it is sent only after the worker has said that it lacks it. */
  build?: { program: Program; recording: Recording; tests: TestResult[] };
  /** Whether the run has its results by now. */
  isFinished: boolean;
}

/** Two runs are kept, so that the user can switch between a run and an older one without a replay. */
const runs = new LRUCache<string, DebuggedRun>({ max: 2 });

function sessionOf(target: DebugTarget): DebugSession {
  return runs.get(target.run)!.session(target);
}

function playheadAt({ target, moment }: { target: DebugTarget; moment: number }): Playhead {
  const { playhead } = sessionOf(target);
  playhead.seek(moment);
  return playhead;
}

const handlers: Handlers<'debug'> = {
  'debug.open': ({ target }) => sessionOf(target).overview,
  'debug.timeline': ({ target, from, to, columns }) => sessionOf(target).timelines.soFar(from, to, columns),
  'debug.state': (request) => stateAt(playheadAt(request), request.moment, request.watches, request),
  'debug.step': (request) => step(playheadAt(request), request),
  'debug.runStretch': (request) => runStretch(playheadAt(request), request),
  'debug.sources': ({ target }) => sessionOf(target).playhead.replay.program.sources.map(({ path }) => path),
  'debug.log': (request) => logPage(sessionOf(request.target).playhead, request),
  'debug.countLog': ({ target, ranges }) => countLogLines(sessionOf(target).playhead, ranges),
  'debug.checkBreakpoints': ({ target, breakpoints }) =>
    new Breakpoints(sessionOf(target).playhead.replay, breakpoints).statuses,
  'debug.whoWrote': (request) => whoWrote(playheadAt(request), request.moment, request.subject),
  'debug.disassemble'(request) {
    const playhead = playheadAt(request);
    return disassemble(playhead, request.address ?? playhead.machine.pc, request.before, request.count);
  },
  'debug.memory': (request) => memoryAt(playheadAt(request), request),
  'debug.locals': (request) => localsAt(playheadAt(request)),
  'debug.mocks': ({ target, moment }) => sessionOf(target).mocks(moment),
  'debug.screen': (request) => playheadAt(request).machine.renderScreen(),
  'debug.video': (request) => playheadAt(request).machine.inspectVideo(),
};

const api = {
  /** Returns null when the request must be sent again with its `build`. */
  ask({ name, request, run, build, isFinished }: DebugRequest): { answer: unknown } | null {
    if (build && !runs.has(run)) runs.set(run, new DebuggedRun(build.program, build.recording));
    const known = runs.get(run);
    if (!known || (!build && isFinished && known.reported.length === 0)) return null;
    if (build) known.reported = build.tests;
    return { answer: handlers[name](request as never) };
  },
};

export type DebugWorkerApi = typeof api;
serve(api);
