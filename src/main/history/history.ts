import { UserError } from '../../shared/diagnostics.ts';
import type { GameFigures } from '../../shared/game-figures.ts';
import { costOf, type GitState, type RunFigures, type RunSummary } from '../../shared/history.ts';
import { runsToPrune, type PruneRule } from '../../shared/pruning.ts';
import { recordingOf, type Recording } from '../../shared/recording.ts';
import { countStatuses, type SuiteResult } from '../../shared/results.ts';
import { filterText } from '../../shared/test-ids.ts';
import type { Program } from '../program/program.ts';
import { ContentStore } from './content.ts';
import { HistoryDatabase, type OpenOptions } from './database.ts';
import { figuresOf } from './figures.ts';
import { gameFiguresOf } from './game-figures.ts';
import { addPoints } from './points.ts';
import { SELECT_RUNS, summaryOf, type RunRow, type SelectedRow } from './run-rows.ts';
import { isSuiteAt, suiteIdentity } from './suite-paths.ts';

export interface NewRun {
  suitePath: string;
  program: Program;
  /** It may be left out for a run with no events. */
  recording?: Recording;
  result: SuiteResult;
  label?: string;
  git?: GitState | null;
  /** The time is in milliseconds since 1970, and defaults to now. */
  time?: number;
}

interface StoredRun {
  summary: RunSummary;
  program: Program;
  recording: Recording;
  result: SuiteResult;
}

/** A recording is kept with its result. A run that was stored without one had no events. */
type ResultDocument = SuiteResult & { recording?: Recording };

/** The stored runs. Several processes may have the same file open. Problems with it throw `UserError`s. */
export class History {
  readonly database: HistoryDatabase;
  private readonly content: ContentStore;

  constructor(path: string, options?: OpenOptions) {
    this.database = new HistoryDatabase(path, options);
    this.content = new ContentStore(this.database);
  }

  saveRun({ suitePath, program, recording, result, label, git, time = Date.now() }: NewRun): RunSummary {
    const figures = figuresOf(result, program, recording);
    const costs = figures.tests.map(costOf);
    const isWorkKnown = costs.every(({ work }) => work !== null);
    return this.database.write(() => {
      const figuresDocument = this.content.put(figures);
      if (figuresDocument.isNew) addPoints(this.database, figuresDocument.id, figures);
      const row: Omit<RunRow, 'id' | 'pin_order'> = {
        suite: suiteIdentity(suitePath),
        time: Math.round(time),
        label: label?.trim() || null,
        git_commit: git?.commit ?? null,
        git_dirty: git ? Number(git.dirty) : null,
        system: result.system,
        region: result.settings.region,
        grep: filterText(result.settings) ?? null,
        ...countStatuses(result.tests),
        cycles: result.tests.reduce((sum, test) => sum + test.cycles, 0),
        work: isWorkKnown ? costs.reduce((sum, { work }) => sum + work!, 0) : null,
        game: figures.game ? JSON.stringify(figures.game) : null,
        program: this.content.put(program).id,
        result: this.content.put(recording ? { ...result, recording } : result).id,
        figures: figuresDocument.id,
      };
      const columns = Object.keys(row);
      const insert = `INSERT INTO runs (${columns}) VALUES (${columns.map((column) => `:${column}`)})`;
      return this.summary(Number(this.database.statement(insert).run(row).lastInsertRowid));
    });
  }

  summary(id: number): RunSummary {
    return this.database.read(() => this.summaryOf(this.row(id)));
  }

  loadRun(id: number): StoredRun {
    return this.database.read(() => ({
      summary: this.summary(id),
      program: this.program(id),
      ...this.resultAndRecording(id),
    }));
  }

  program(id: number): Program {
    return this.database.read(() => this.content.get(this.row(id).program));
  }

  result(id: number): SuiteResult {
    return this.resultAndRecording(id).result;
  }

  figures(id: number): RunFigures {
    return this.database.read(() => {
      const row = this.row(id);
      const game = this.gameOf(row);
      return { ...this.content.get<RunFigures>(row.figures), ...(game && { game }) };
    });
  }

  /** Lists all runs, or those of the suite or the folder of suites at `path`, newest first. */
  list(path?: string): RunSummary[] {
    const { database } = this;
    return database.read(() => {
      const suites = database
        .statement<{ suite: string }>('SELECT DISTINCT suite FROM runs')
        .all()
        .filter(({ suite }) => path === undefined || isSuiteAt(suite, path));
      return suites.flatMap(({ suite }) => this.runsOf(suite)).sort((a, b) => b.id - a.id);
    });
  }

  /** Lists the runs of the suite that is stored under exactly this path, oldest first. */
  runsOf(suite: string): RunSummary[] {
    const { database } = this;
    return database.read(() =>
      database
        .statement<SelectedRow>(`${SELECT_RUNS} WHERE suite = ? ORDER BY id`)
        .all(suite)
        .map((row) => this.summaryOf(row)),
    );
  }

  /** Pinning a run, even one that is pinned already, makes it the baseline of its suite. */
  setPinned(id: number, pinned: boolean): RunSummary {
    const next = '(SELECT coalesce(max(pin_order), 0) + 1 FROM runs)';
    return this.update(id, `pin_order = ${pinned ? next : 'NULL'}`);
  }

  /** An empty label removes it. */
  setLabel(id: number, label: string): RunSummary {
    return this.update(id, 'label = ?', label.trim() || null);
  }

  /** Deletes all of the runs or, if one is pinned or missing, none. */
  delete(ids: number[]): void {
    this.database.write(() => {
      const pinned = ids.find((id) => this.summary(id).pinned);
      if (pinned !== undefined)
        throw new UserError(`Run ${pinned} is pinned. Unpin it first. Nothing was deleted.`);
      for (const id of ids) this.database.statement('DELETE FROM runs WHERE id = ?').run(id);
      this.content.removeUnused();
      this.database.shrink();
    });
  }

  /** Returns the ids of the runs that were deleted. */
  prune(rule: PruneRule, path?: string): number[] {
    return this.database.write(() => {
      const ids = runsToPrune(this.list(path), rule, Date.now()).map(({ id }) => id);
      this.delete(ids);
      return ids;
    });
  }

  close(): void {
    this.database.close();
  }

  private summaryOf(row: SelectedRow): RunSummary {
    return summaryOf(row, this.gameOf(row));
  }

  /** A run of format 1 has no `game` column filled in, so if it has no tests its result must tell what it was. */
  private gameOf({ id, game, passed, failed, skipped }: RunRow): GameFigures | undefined {
    if (game !== null) return JSON.parse(game) as GameFigures;
    if (passed + failed + skipped > 0) return undefined;
    try {
      const { result, recording } = this.resultAndRecording(id);
      return gameFiguresOf(result, recording);
    } catch (error) {
      // A damaged run must still be listed, so that it can be deleted.
      if (error instanceof UserError) return undefined;
      throw error;
    }
  }

  private resultAndRecording(id: number): Pick<StoredRun, 'result' | 'recording'> {
    const { recording, ...result } = this.database.read(() =>
      this.content.get<ResultDocument>(this.row(id).result),
    );
    return { result, recording: recording ?? recordingOf(result) };
  }

  private update(id: number, assignment: string, ...values: unknown[]): RunSummary {
    return this.database.write(() => {
      this.database.statement(`UPDATE runs SET ${assignment} WHERE id = ?`).run(...values, id);
      return this.summary(id);
    });
  }

  private row(id: number): SelectedRow {
    const row = this.database.statement<SelectedRow>(`${SELECT_RUNS} WHERE id = ?`).get(id);
    if (!row) throw new UserError(`There is no run ${id} in the history. It may have been deleted.`);
    return row;
  }
}

/** Opens the history, calls `work` and closes it again, so `work` must not be asynchronous. */
export function withHistory<Value>(file: string, work: (history: History) => Value): Value {
  const history = new History(file);
  try {
    return work(history);
  } finally {
    history.close();
  }
}
