/** Builds the games that a script loads, and keeps track of every file that its run depends on. */
import { dirname, relative, resolve } from 'node:path';
import { UserError, type Diagnostic, type SourceLocation } from '../../../shared/diagnostics.ts';
import { isFolder } from '../../program/files.ts';
import { BUNDLED_PREFIX, type Program } from '../../program/program.ts';
import type { LoadRequest } from '../../script/load-request.ts';
import type { BuiltGame } from '../../script/loaded-games.ts';
import type { SuiteRequest } from '../pipeline/attempt-suite.ts';
import { BuildError, loadProgram, type BuildTrace } from '../pipeline/load-program.ts';
import { checkIdleLabels } from '../project/idle-labels.ts';
import { ownBuildCommand } from '../project/project-file.ts';
import { withProjectSettings } from '../project/project-settings.ts';

/**
 * The script loads a zester.json whose build command has yet to run. Only the caller can get the user's consent, and keep
 * two scripts from building one project at once, so it runs the command and tries again.
 */
export class BuildCommandNeeded extends Error {
  readonly projectPath: string;

  constructor(projectPath: string) {
    super(`The build command of ${projectPath} has not been run.`);
    this.projectPath = projectPath;
  }
}

/** Returns a copy in which the `file` of every location has been moved. */
function withMovedFiles<Value>(value: Value, move: (file: string) => string): Value {
  const text = JSON.stringify(value, (key, field: unknown) =>
    key === 'file' ? move(field as string) : field,
  );
  return JSON.parse(text) as Value;
}

export class ScriptInputs {
  /** The games are in the order of loading. Their sources' paths are from the script's folder. */
  readonly games: BuiltGame[] = [];
  private readonly request: SuiteRequest;
  private readonly folder: string;
  private readonly gamesByRequest = new Map<string, BuiltGame>();
  private readonly texts = new Map<string, string>();
  private readonly filesRead: Set<string>;
  private readonly warnings: Diagnostic[] = [];
  private output = '';

  constructor(request: SuiteRequest) {
    this.request = request;
    this.folder = dirname(resolve(request.path));
    this.filesRead = new Set([resolve(request.path)]);
  }

  get trace(): BuildTrace {
    return { warnings: this.warnings, output: this.output, filesRead: [...this.filesRead] };
  }

  noteFile(path: string, text?: string): void {
    this.filesRead.add(path);
    if (text !== undefined) this.texts.set(this.nameOf(path), text);
  }

  print(text: string): void {
    this.output += text;
  }

  /** Returns the Program of the run. Each of its games has the script, its imports and its input files among its sources. */
  program(): Program {
    const scripts = [...this.texts].map(([path, text]) => ({ path, text, includedBy: -1 }));
    const [first, ...otherGames] = this.games.map(({ program }) => ({
      ...program,
      sources: [...program.sources, ...scripts],
    }));
    return { ...first, ...(otherGames.length > 0 && { otherGames }) };
  }

  /** Returns the error of a suite that cannot be run, with the script's line if one is to blame. */
  errorAt(location: SourceLocation | undefined, message: string, others: Diagnostic[] = []): BuildError {
    const { filesRead, output } = this.trace;
    const isExplained = others.some(({ severity }) => severity === 'error');
    if (!location || isExplained) return new BuildError(message, others, filesRead, output);
    const sourceLine = this.texts.get(location.file)?.split('\n')[location.line - 1];
    return new BuildError(
      message,
      [...others, { severity: 'error', message, location, sourceLine }],
      filesRead,
      output,
    );
  }

  /** Builds a game once, however many threads ask for it. `location` is the line of the `load`. */
  game(load: LoadRequest, location: SourceLocation | undefined): BuiltGame {
    const key = JSON.stringify(load);
    if (this.gamesByRequest.has(key)) return this.gamesByRequest.get(key)!;
    const gameFolder = isFolder(load.path) ? load.path : dirname(load.path);
    const move = (file: string): string =>
      file.startsWith(BUNDLED_PREFIX) ? file : this.nameOf(resolve(gameFolder, file));
    try {
      const game = this.build(load, move);
      this.gamesByRequest.set(key, game);
      this.games.push(game);
      return game;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.absorb(
        error instanceof BuildError ? error.trace : { warnings: [], output: '', filesRead: [load.path] },
        move,
      );
      throw this.errorAt(location, error.message, withMovedFiles(error.diagnostics, move));
    }
  }

  private nameOf(path: string): string {
    return relative(this.folder, path).replaceAll('\\', '/');
  }

  private absorb({ warnings, output, filesRead }: BuildTrace, move: (file: string) => string): void {
    this.warnings.push(...withMovedFiles(warnings, move));
    this.output += output;
    for (const path of filesRead) this.filesRead.add(path);
  }

  /** What `load` says comes first, then the command line, and then the nearest zester.json. */
  private build(
    { path, includeFolders, defines, symbols, system, region }: LoadRequest,
    move: (file: string) => string,
  ): BuiltGame {
    const { options, settings: given, builtProjects = [] } = this.request;
    if (ownBuildCommand(path) !== undefined && !builtProjects.includes(path))
      throw new BuildCommandNeeded(path);
    const { program, ...trace } = loadProgram(path, {
      ...options,
      includeFolders: [...includeFolders, ...(options.includeFolders ?? [])],
      defines: { ...options.defines, ...defines },
      ...(symbols.length > 0 && { symbols }),
      system: system ?? options.system,
      symbolsOptional: true,
    });
    this.absorb(trace, move);
    const ofScript = withProjectSettings(this.request.path, { ...given, region: region ?? given.region });
    const settings = withProjectSettings(path, ofScript);
    checkIdleLabels(program, settings);
    const sources = program.sources.map((source) => ({ ...source, path: move(source.path) }));
    const memoryUse = program.memoryUse && withMovedFiles(program.memoryUse, move);
    return { program: { ...program, sources, ...(memoryUse && { memoryUse }) }, settings };
  }
}
