import { LRUCache } from 'lru-cache';
import { UserError } from '../../../shared/diagnostics.ts';
import type { RunSettings, SuiteResult } from '../../../shared/results.ts';
import type { Program } from '../../program/program.ts';

/** All that is needed to replay a run. */
export interface BuiltRun {
  /** Absolute. */
  suitePath: string;
  program: Program;
  settings: RunSettings;
  /** Absent until the last test has run, and for good if the run was cancelled. */
  result?: SuiteResult;
}

interface FailedBuild {
  suitePath: string;
  sources: Map<string, string>;
}

/** A Program with its sources is a few megabytes, and watching makes one with every save. */
const RUNS_KEPT = 6;

/** From a run key to its Program, settings and result. */
export class RunRegistry {
  readonly #runs = new LRUCache<string, BuiltRun | FailedBuild>({ max: RUNS_KEPT });

  remember(key: string, run: BuiltRun | FailedBuild): void {
    this.#runs.set(key, run);
  }

  async get(key: string): Promise<BuiltRun> {
    const run = await this.#find(key);
    if (!('program' in run)) throw new UserError('That run did not build. Mend the error and run it again.');
    return run;
  }

  /** Null for a file that is no source of that run. */
  async source(key: string, file: string): Promise<{ suitePath: string; text: string | null } | null> {
    const run = await this.#find(key);
    const text =
      'program' in run ? run.program.sources.find(({ path }) => path === file)?.text : run.sources.get(file);
    return text === undefined ? null : { suitePath: run.suitePath, text };
  }

  async #find(key: string): Promise<BuiltRun | FailedBuild> {
    const run = this.#runs.get(key);
    if (!run) throw new UserError('That run is no longer at hand. Run the suite again.');
    return run;
  }
}
