import { resolve } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import type { ProjectToBuild } from '../../service/pipeline/attempt-any-suite.ts';
import { failedAttempt, type SuiteAttempt, type SuiteRequest } from '../../service/pipeline/attempt-suite.ts';
import { isProjectFile } from '../../service/project/project-file.ts';
import { projectWatchList } from '../../service/project/project-files.ts';
import { runOwnBuild } from '../load.ts';
import type { Terminal } from '../terminal.ts';

type Attempted = SuiteAttempt | ProjectToBuild;

/** Runs each project's build command once, however many suites need it. */
export class ProjectBuilds {
  private readonly terminal: Terminal;
  /** Maps the absolute path of a zester.json to the error of its command, or to null if that succeeded. */
  private readonly outcomes = new Map<string, UserError | null>();

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  /** Lists the projects whose commands have succeeded. */
  get built(): string[] {
    return [...this.outcomes].flatMap(([path, error]) => (error ? [] : [path]));
  }

  /** Makes every command run again when it is next needed. */
  forget(): void {
    this.outcomes.clear();
  }

  /** Returns the failed attempt of `suitePath` if `path` is a zester.json whose command fails. */
  async build(path: string, suitePath = path): Promise<SuiteAttempt | null> {
    if (!isProjectFile(path)) return null;
    if (!this.outcomes.has(resolve(path))) this.outcomes.set(resolve(path), await this.run(path));
    const error = this.outcomes.get(resolve(path));
    if (!error) return null;
    return failedAttempt(suitePath, error, { warnings: [], output: '', filesRead: projectWatchList(path) });
  }

  /** Builds each project that a game test asks for, and attempts it again, until it has run or failed. */
  async complete(
    request: SuiteRequest,
    first: Attempted,
    attempt: (request: SuiteRequest) => Promise<Attempted>,
  ): Promise<SuiteAttempt> {
    let latest = first;
    while ('projectToBuild' in latest) {
      const failure = await this.build(latest.projectToBuild, request.path);
      latest = failure ?? (await attempt({ ...request, builtProjects: this.built }));
    }
    return latest;
  }

  private async run(path: string): Promise<UserError | null> {
    try {
      await runOwnBuild(path, this.terminal);
      return null;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return error;
    }
  }
}
