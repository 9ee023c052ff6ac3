import { LRUCache } from 'lru-cache';
import { firstFrames, type Recording } from '../../shared/recording.ts';
import type { TestResult } from '../../shared/results.ts';
import type { Program } from '../program/program.ts';
import { createReplayer } from '../runner/replay/create-replayer.ts';
import type { Replay, Replayer } from '../runner/replay/replay.ts';
import { DebugSession } from './session.ts';

const SESSIONS_KEPT = 3;

type Part = { test: number } | { frames: number };

/** The debugger's sessions on one recording. The latest few are kept. */
export class DebuggedRun {
  /** The tests as the run reported them. They hold the warnings, which a plain replay does not look for. */
  reported: TestResult[] = [];
  private readonly program: Program;
  private readonly recording: Recording;
  private readonly sessions = new LRUCache<string, DebugSession>({ max: SESSIONS_KEPT });
  private replayer?: Replayer;

  constructor(program: Program, recording: Recording) {
    this.program = program;
    this.recording = recording;
  }

  session(part: Part): DebugSession {
    const key = 'test' in part ? `test ${part.test}` : `frames ${part.frames}`;
    let session = this.sessions.get(key);
    if (!session) this.sessions.set(key, (session = new DebugSession(this.open(part))));
    const { result } = session.playhead.replay;
    if (result && 'test' in part) result.warnings = this.reported.at(part.test)?.warnings ?? [];
    return session;
  }

  private open(part: Part): Replay {
    const { program, recording } = this;
    if ('frames' in part) return createReplayer(program, firstFrames(recording, part.frames)).open();
    const replay = (this.replayer ??= createReplayer(program, recording)).open(part.test);
    // A game test's replay cannot judge it again, and its recording has only part of the verdict.
    if (replay.script) replay.result = this.reported.at(part.test) ?? replay.result;
    return replay;
  }
}
