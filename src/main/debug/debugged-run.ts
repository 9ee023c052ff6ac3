import { LRUCache } from 'lru-cache';
import { UserError } from '../../shared/diagnostics.ts';
import type { RunSettings, TestResult } from '../../shared/results.ts';
import type { Program } from '../program/program.ts';
import { SuiteRun, type Verdict } from '../runner/suite-run.ts';
import { Suite } from '../runner/suite.ts';
import { replayOfFrames, replayOfTest, type Replay } from '../runner/replay/replay.ts';
import { DebugSession } from './session.ts';

const SESSIONS_KEPT = 3;

/** A run being looked into. Its tests are run again only as far as they are asked for. */
export class DebuggedRun {
  /** As the run reported them. They hold the warnings, which a plain replay does not look for. */
  reported: TestResult[] = [];
  private readonly program: Program;
  private readonly settings: RunSettings;
  private readonly sessions = new LRUCache<string, DebugSession>({ max: SESSIONS_KEPT });
  private readonly verdicts: Verdict[] = [];
  private run?: SuiteRun;

  constructor(program: Program, settings: RunSettings) {
    this.program = program;
    this.settings = settings;
  }

  session(target: { test: number } | { frames: number }): DebugSession {
    const key = 'test' in target ? `test ${target.test}` : `frames ${target.frames}`;
    let session = this.sessions.get(key);
    if (!session) {
      session = new DebugSession(
        'test' in target
          ? this.replayOf(target.test)
          : replayOfFrames(this.program, this.settings, target.frames),
      );
      this.sessions.set(key, session);
    }
    const { result } = session.playhead.replay;
    if (result && 'test' in target) result.warnings = this.reported.at(target.test)?.warnings ?? [];
    return session;
  }

  private replayOf(test: number): Replay {
    const suite = this.runAsFarAs(test);
    if (test >= this.verdicts.length) throw new UserError(`This run has no test number ${test + 1}.`);
    return replayOfTest(suite, this.verdicts[test]);
  }

  private runAsFarAs(test: number): Suite {
    this.run ??= new SuiteRun(new Suite(this.program, this.settings));
    while (this.verdicts.length <= test) {
      const verdict = this.run.next();
      if (!verdict) break;
      this.verdicts.push(verdict);
    }
    return this.run.suite;
  }
}
