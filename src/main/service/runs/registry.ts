import { LRUCache } from 'lru-cache';
import { UserError } from '../../../shared/diagnostics.ts';
import type { Recording } from '../../../shared/recording.ts';
import type { SuiteResult } from '../../../shared/results.ts';
import { storedRunId } from '../../../shared/run-keys.ts';
import type { Program } from '../../program/program.ts';
import { sourcesOfGames } from '../../program/sources-of-games.ts';
import type { HistoryClient } from '../stored-runs/history-client.ts';

/** A built run holds all that is needed to replay it. */
export interface BuiltRun {
  /** The path is absolute. */
  suitePath: string;
  program: Program;
  recording: Recording;
  /** The result is absent until the last test has run, and stays so if the run was cancelled. */
  result?: SuiteResult;
}

/** This run has only its sources: its build failed, or it is a script's, which has no recording until it ends. */
interface UnbuiltRun {
  suitePath: string;
  sources: Map<string, string | null>;
  /** For a script's run, this resolves when the run has ended in any way. */
  ended?: Promise<void>;
}

/** A Program with its sources is a few megabytes, and watching makes one with every save. */
const MAX_RUNS = 6;
const MAX_STORED_IDS = 1000;

/**
 * Finds a run's Program, recording and result by its key. The latest few are in memory, and the rest in the history.
 */
export class RunRegistry {
  private readonly runs = new LRUCache<string, BuiltRun | UnbuiltRun>({ max: MAX_RUNS });
  /** This lets the key of a live run be used after `runs` has evicted it. */
  private readonly storedIds = new LRUCache<string, number>({ max: MAX_STORED_IDS });
  private readonly history: HistoryClient;

  constructor(history: HistoryClient) {
    this.history = history;
  }

  remember(key: string, run: BuiltRun | UnbuiltRun): void {
    this.runs.set(key, run);
  }

  /** Writes a finished run to the history, and returns its id there. */
  async store(
    key: string,
    { suitePath, program, recording }: BuiltRun,
    result: SuiteResult,
  ): Promise<number> {
    const { id } = await this.history.call('save', {
      suitePath,
      program,
      recording,
      result,
      time: Date.now(),
    });
    this.storedIds.set(key, id);
    return id;
  }

  /** Notes in the history that the suite could not be built or run, so that a gate does not pass on an older run. */
  async storeFailure(suitePath: string, message: string): Promise<void> {
    await this.history.call('saveFailedAttempt', { path: suitePath, time: Date.now(), message });
  }

  /** Returns the run's id in the history, if it is there. */
  storedId(key: string): number | undefined {
    return storedRunId(key) ?? this.storedIds.get(key);
  }

  async get(key: string): Promise<BuiltRun> {
    let run = await this.find(key);
    if (!('program' in run) && run.ended) run = await run.ended.then(() => this.find(key));
    if ('program' in run) return run;
    throw new UserError(
      run.ended
        ? 'That run did not finish. Run it again.'
        : 'That run did not build. Mend the error and run it again.',
    );
  }

  /** Returns null for a file that is not a source of that run. */
  async source(key: string, file: string): Promise<{ suitePath: string; text: string | null } | null> {
    const run = await this.find(key);
    const text =
      'program' in run
        ? sourcesOfGames(run.program).find(({ path }) => path === file)?.text
        : run.sources.get(file);
    return text === undefined ? null : { suitePath: run.suitePath, text };
  }

  private async find(key: string): Promise<BuiltRun | UnbuiltRun> {
    const known = this.runs.get(key);
    if (known) return known;
    const id = this.storedId(key);
    if (id === undefined) throw new UserError('That run is no longer at hand. Run the suite again.');
    const { summary, program, recording, result } = await this.history.call('load', id);
    const run = { suitePath: summary.suite, program, recording, result };
    this.remember(key, run);
    return run;
  }
}
