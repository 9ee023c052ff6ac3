import type { RunEvents, RunOutcome } from '../../../shared/api/runs.ts';
import type { OpenSuite } from '../../../shared/api/suites.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import type { RunSettings, SuiteResult } from '../../../shared/results.ts';
import type { Emit } from '../context.ts';
import { explainError } from '../explain-error.ts';
import { runBuildCommand } from '../project/build-command.ts';
import { ownBuildCommand } from '../project/project-file.ts';
import { projectWatchList } from '../project/project-files.ts';
import { formatDiagnostic, formatError } from '../report/diagnostics.ts';
import { createStyle } from '../report/style.ts';
import { scriptsToAllow } from '../scripts/consent.ts';
import type { SettingsFile } from '../settings.ts';
import type { HistoryClient } from '../stored-runs/history-client.ts';
import { SourceWatcher, type WatchedBuild } from '../watching/source-watcher.ts';
import type { FinishedRun, RunProgress } from './build-and-run.ts';
import { LatestSuspects } from './latest-suspects.ts';
import { pipelineWorker } from './pipeline-client.ts';
import type { BuiltRun, RunRegistry } from './registry.ts';

interface SessionParts {
  emit: Emit;
  runs: RunRegistry;
  settings: SettingsFile;
  history: HistoryClient;
  storesRuns: boolean;
}

interface ActiveRun {
  key: string;
  suitePath: string;
  settings: RunSettings;
  startedAt: number;
  built?: BuiltRun;
  /** These are the zester.json files whose build commands have run. */
  builtProjects: string[];
  cancellation: AbortController;
  ended: PromiseWithResolvers<void>;
}

const STYLE = createStyle(true);

/** Runs the open suite, one run at a time, and watches its files. */
export class SuiteSession {
  private readonly parts: SessionParts;
  private readonly worker = pipelineWorker();
  private readonly suspects: LatestSuspects;
  private openSuite: OpenSuite | null = null;
  private settings: RunSettings = { region: 'ntsc' };
  private active: ActiveRun | null = null;
  private latestKey: string | null = null;
  private latestProject: string | null = null;
  private runCount = 0;
  private watching = false;
  private watcher: SourceWatcher | null = null;
  private lastBuild: WatchedBuild | null = null;

  constructor(parts: SessionParts) {
    this.parts = parts;
    this.suspects = new LatestSuspects(parts.emit, parts.history);
  }

  get suite(): OpenSuite | null {
    return this.openSuite;
  }

  /** Returns the key of the open suite's latest run. */
  get latestRun(): string | null {
    return this.latestKey;
  }

  /** Returns the zester.json whose build command the open suite needs: itself, or the last that its script asked for. */
  get project(): string | null {
    return this.latestProject ?? this.openSuite?.path ?? null;
  }

  open(suite: OpenSuite): void {
    this.close();
    this.openSuite = suite;
    this.worker.warm();
  }

  close(): void {
    this.cancel();
    this.openSuite = null;
    this.latestKey = null;
    this.latestProject = null;
    this.lastBuild = null;
    this.updateWatcher();
  }

  async dispose(): Promise<void> {
    this.close();
    await Promise.all([this.worker.stop(), this.suspects.dispose()]);
  }

  setWatching(enabled: boolean): void {
    this.watching = enabled;
    this.updateWatcher();
  }

  /** Returns the run's key at once. */
  start(settings: RunSettings, trigger: RunEvents['run.started']['trigger'] = 'request'): string {
    if (!this.openSuite) throw new UserError('No suite is open. Open one first.');
    this.cancel();
    this.settings = settings;
    // A page that is loaded again takes up the buttons of the last run.
    const { path, name } = this.openSuite;
    const { input, from } = settings;
    this.openSuite = { path, name, ...(input !== undefined && { input }), ...(from && { from }) };
    const run = {
      key: `live:${++this.runCount}`,
      suitePath: path,
      settings,
      startedAt: Date.now(),
      builtProjects: [],
      cancellation: new AbortController(),
      ended: Promise.withResolvers<void>(),
    };
    this.active = run;
    this.latestKey = run.key;
    this.parts.emit('run.started', { run: run.key, trigger });
    void this.execute(run);
    return run.key;
  }

  cancel(): void {
    this.suspects.drop();
    const run = this.active;
    if (!run) return;
    run.cancellation.abort();
    void this.worker.stop();
    this.print(run, `${STYLE.colors.yellow('Cancelled.')}\n`);
    this.end(run, { status: 'cancelled' });
  }

  private async execute(run: ActiveRun): Promise<void> {
    try {
      const outcome = await this.buildAndRun(run);
      if (!outcome) return;
      if (run.built) {
        run.built.result = outcome.result;
        this.findSuspects(run, run.built, outcome.result);
        void this.store(run, run.built, outcome.result);
      }
      this.end(run, outcome);
    } catch (error) {
      if (run !== this.active) return;
      const { message, diagnostics } = explainError(error);
      this.print(run, formatError({ message, diagnostics }, STYLE));
      void this.storeFailure(run, message);
      this.end(run, { status: 'error', message, diagnostics });
    }
  }

  /** Returns null if the run has ended meanwhile, by being cancelled or for want of the user's consent. */
  private async buildAndRun(run: ActiveRun): Promise<FinishedRun | null> {
    const { suitePath: path, settings, builtProjects } = run;
    const folder = scriptsToAllow(path, this.parts.settings.read());
    if (folder !== undefined) {
      const message =
        'Game tests run on your computer with your rights, now and at every save. Allow them only if you trust this project.';
      this.end(run, { status: 'error', message, diagnostics: [], scriptsToAllow: folder });
      return null;
    }
    for (let project = path; ;) {
      const command = ownBuildCommand(project);
      if (command !== undefined) {
        await this.runOwnBuild(run, project, command);
        builtProjects.push(project);
      }
      if (run !== this.active) return null;
      const request = { path, settings, builtProjects };
      const outcome = await this.worker.call('buildAndRun', request, (progress) => this.relay(run, progress));
      if (run !== this.active) return null;
      if (!('projectToBuild' in outcome)) return outcome;
      project = outcome.projectToBuild;
    }
  }

  /** Runs the project's build command if the user has allowed exactly that command, and otherwise ends the run. */
  private async runOwnBuild(run: ActiveRun, projectPath: string, command: string): Promise<void> {
    this.latestProject = projectPath;
    const sources = projectWatchList(projectPath);
    this.follow(run, sources);
    if (this.parts.settings.read().allowedCommands?.[projectPath] !== command) {
      const message =
        'It runs on your computer with your rights, now and at every save. Allow it only if you trust this project.';
      return this.end(run, { status: 'error', message, diagnostics: [], commandToAllow: command });
    }
    const watcher = this.watcher;
    watcher?.pauseForCommand();
    try {
      const print = (text: string): void => this.print(run, text);
      await runBuildCommand({ command, projectPath, print, signal: run.cancellation.signal });
    } finally {
      const isOvertaken = this.active !== null && this.active !== run;
      if (watcher && watcher === this.watcher && !isOvertaken) this.follow(run, sources);
    }
  }

  private findSuspects(
    { key, settings, builtProjects }: ActiveRun,
    built: BuiltRun,
    result: SuiteResult,
  ): void {
    if (!result.tests.some(({ failure }) => failure)) return;
    const request = { path: built.suitePath, options: {}, settings, builtProjects };
    this.suspects.start(key, { ...built, result, request });
  }

  /** Stores a finished run in the background, so that its verdicts do not wait for the disk. */
  private async store(run: ActiveRun, built: BuiltRun, result: SuiteResult): Promise<void> {
    if (!this.parts.storesRuns) return;
    try {
      const id = await this.parts.runs.store(run.key, built, result);
      this.parts.emit('run.stored', { run: run.key, id });
    } catch (error) {
      const message = `This run is not in the history. ${explainError(error).message}`;
      this.print(run, formatDiagnostic({ severity: 'warning', message }, STYLE));
      this.parts.emit('run.notStored', { run: run.key, message });
    }
  }

  private async storeFailure(run: ActiveRun, reason: string): Promise<void> {
    if (!this.parts.storesRuns) return;
    try {
      await this.parts.runs.storeFailure(run.suitePath, reason);
    } catch (error) {
      const message = `This failure is not in the history. ${explainError(error).message}`;
      this.print(run, formatDiagnostic({ severity: 'warning', message }, STYLE));
    }
  }

  private relay(run: ActiveRun, progress: RunProgress): void {
    const { emit, runs } = this.parts;
    const { key, suitePath } = run;
    switch (progress.kind) {
      case 'built':
        run.built = { suitePath, program: progress.program, recording: progress.recording };
        runs.remember(key, run.built);
        return this.follow(run, progress.filesRead);
      case 'buildFailed':
        runs.remember(key, { suitePath, sources: progress.sources });
        return this.follow(run, progress.filesRead);
      case 'declared':
        return runs.remember(key, { suitePath, sources: progress.sources, ended: run.ended.promise });
      case 'output':
        return this.print(run, progress.text);
      case 'planned':
        return emit('run.planned', { run: key, tests: progress.tests });
      case 'judged':
        return emit('run.progress', { run: key, from: progress.from, tests: progress.tests });
    }
  }

  private print(run: ActiveRun, text: string): void {
    if (text) this.parts.emit('run.output', { run: run.key, text });
  }

  private end(run: ActiveRun, outcome: RunOutcome): void {
    this.active = null;
    run.ended.resolve();
    // A first build that crashed or was cancelled named no files.
    if (!this.lastBuild) this.follow(run, []);
    this.parts.emit('run.ended', { run: run.key, outcome });
  }

  private follow({ suitePath, startedAt, built }: ActiveRun, filesRead: string[]): void {
    this.lastBuild = { filesRead: [suitePath, ...filesRead], startedAt, failed: !built };
    this.updateWatcher();
  }

  private updateWatcher(): void {
    if (this.watching && this.lastBuild) {
      this.watcher ??= new SourceWatcher(() => this.start(this.settings, 'watch'));
      this.watcher.follow(this.lastBuild);
    } else {
      void this.watcher?.close();
      this.watcher = null;
    }
  }
}
