import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { UserError } from '../../shared/diagnostics.ts';
import type { GitState, RunFigures, RunSummary } from '../../shared/history.ts';
import { countStatuses, type SuiteResult } from '../../shared/results.ts';
import type { Program } from '../program/program.ts';
import { ContentStore } from './content.ts';
import { HistoryDatabase, type OpenOptions } from './database.ts';
import { figuresOf } from './figures.ts';
import { addPoints } from './points.ts';
import { summaryOf, type RunRow } from './run-rows.ts';

export interface NewRun {
  suitePath: string;
  program: Program;
  result: SuiteResult;
  label?: string;
  git?: GitState | null;
  /** Milliseconds since 1970; now unless given. */
  time?: number;
}

export interface StoredRun {
  summary: RunSummary;
  program: Program;
  result: SuiteResult;
}

export interface RunFilter {
  /** A suite, or a folder of suites. */
  path?: string;
  limit?: number;
}

/** One spelling of a path, through whichever links its folder was reached. */
function canonicalPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch {
    const folder = dirname(absolute);
    return folder === absolute ? absolute : join(canonicalPath(folder), basename(absolute));
  }
}

/** Runs are listed under this path. A suite that is itself a link keeps its name, as its includes are relative to it. */
export function suiteIdentity(suitePath: string): string {
  const absolute = resolve(suitePath);
  return join(canonicalPath(dirname(absolute)), basename(absolute));
}

/** The stored runs. Several processes may have the same file open. Problems with it throw `UserError`s. */
export class History {
  readonly database: HistoryDatabase;
  readonly #content: ContentStore;

  constructor(path: string, options?: OpenOptions) {
    this.database = new HistoryDatabase(path, options);
    this.#content = new ContentStore(this.database);
  }

  saveRun({ suitePath, program, result, label, git, time = Date.now() }: NewRun): RunSummary {
    const figures = figuresOf(result, program);
    return this.database.write(() => {
      const figuresDocument = this.#content.put(figures);
      if (figuresDocument.isNew) addPoints(this.database, figuresDocument.id, figures);
      const row: Omit<RunRow, 'id' | 'pin_order'> = {
        suite: suiteIdentity(suitePath),
        time: Math.round(time),
        label: label?.trim() || null,
        git_commit: git?.commit ?? null,
        git_dirty: git ? Number(git.dirty) : null,
        system: result.system,
        settings: JSON.stringify(result.settings),
        ...countStatuses(result.tests),
        cycles: result.tests.reduce((sum, test) => sum + test.cycles, 0),
        program: this.#content.put(program).id,
        result: this.#content.put(result).id,
        figures: figuresDocument.id,
      };
      const columns = Object.keys(row);
      const insert = `INSERT INTO runs (${columns}) VALUES (${columns.map((column) => `:${column}`)})`;
      return this.summary(Number(this.database.statement(insert).run(row).lastInsertRowid));
    });
  }

  summary(id: number): RunSummary {
    return this.database.read(() => summaryOf(this.#row(id)));
  }

  loadRun(id: number): StoredRun {
    return this.database.read(() => ({
      summary: this.summary(id),
      program: this.program(id),
      result: this.result(id),
    }));
  }

  program(id: number): Program {
    return this.database.read(() => this.#content.get(this.#row(id).program));
  }

  result(id: number): SuiteResult {
    return this.database.read(() => this.#content.get(this.#row(id).result));
  }

  figures(id: number): RunFigures {
    return this.database.read(() => this.#content.get(this.#row(id).figures));
  }

  /** Newest first. */
  list({ path, limit = -1 }: RunFilter = {}): RunSummary[] {
    const suite = path === undefined ? null : suiteIdentity(path);
    const folder = path === undefined ? '' : join(canonicalPath(path), sep);
    const select = `SELECT * FROM runs WHERE suite = :suite OR substr(suite, 1, length(:folder)) = :folder
      ORDER BY id DESC LIMIT :limit`;
    return this.database.read(() =>
      this.database.statement<RunRow>(select).all({ suite, folder, limit }).map(summaryOf),
    );
  }

  close(): void {
    this.database.close();
  }

  #row(id: number): RunRow {
    const row = this.database.statement<RunRow>('SELECT * FROM runs WHERE id = ?').get(id);
    if (!row) throw new UserError(`There is no run ${id} in the history. It may have been deleted.`);
    return row;
  }
}
