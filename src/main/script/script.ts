import { dirname, resolve } from 'node:path';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { Game } from '../game/api.ts';
import type { ScriptFailure } from '../game/driver.ts';
import { decodeSource } from '../program/encoding.ts';
import { readUserFile } from '../program/files.ts';
import type * as Api from './api.ts';
import { Containment } from './containment.ts';
import { callSynchronously, UsageError } from './errors.ts';
import { Assertions } from './expect/expect.ts';
import { Snapshots } from './expect/snapshots.ts';
import { failureOf } from './failure-of.ts';
import { parseLoad, type LoadRequest } from './load-request.ts';
import { LoadedGames, type BuiltGame, type GameTest, type Trial } from './loaded-games.ts';
import { importScript } from './modules/import-script.ts';
import { ScriptFiles } from './modules/script-files.ts';
import type { Pulse } from './pulse.ts';
import { range } from './range.ts';
import { TestTree, type PlannedTest, type Step } from './test-tree.ts';

export interface ScriptOptions {
  /** The path is absolute. */
  path: string;
  grep?: string;
  /** If this is true, the screen is saved over each snapshot that is missing or differs. */
  updatesSnapshots?: boolean;
  /** The tests are run for their verdicts alone, and to find the code that they reach. */
  isMutating?: boolean;
}

/** This is what a script needs from the thread that started it. Paths are absolute. */
export interface ScriptEnvironment {
  pulse: Pulse;
  /** Returns only if the game builds. */
  buildGame(request: LoadRequest, location: SourceLocation | undefined): BuiltGame;
  /** A file has its text if a failure's location can name it. */
  fileRead(path: string, text?: string): void;
  printed(text: string): void;
  snapshotWritten(name: string): void;
}

export interface ScriptTest extends GameTest {
  /** The test left work waiting, which must not run during another, so the thread has to be replaced. */
  hasSpoiltThread: boolean;
}

/** Loads one test file, and runs any of its tests. It needs a thread of its own. */
export class Script {
  private readonly games: LoadedGames;
  private readonly options: ScriptOptions;
  private readonly environment: ScriptEnvironment;
  private readonly files: ScriptFiles;
  private readonly tree: TestTree;
  private readonly assertions: Assertions;
  private readonly containment: Containment;
  private readonly loaded = new Map<string, Game>();
  private phase: 'declaring' | 'testing' | 'betweenTests' = 'declaring';

  constructor(options: ScriptOptions, environment: ScriptEnvironment) {
    this.options = options;
    this.environment = environment;
    const files = (this.files = new ScriptFiles(options.path));
    const currentLine = (): SourceLocation | undefined => files.currentLine();
    this.tree = new TestTree(currentLine);
    this.containment = new Containment(environment.pulse, environment.printed);
    const host = {
      currentLine,
      readInputFile: (path: string) => this.readInputFile(path),
      failureOf: (thrown: unknown) => failureOf(thrown, files),
      progressed: () => environment.pulse.beat(),
    };
    this.games = new LoadedGames(host, () => this.assertions.count++, options.isMutating ?? false);
    const snapshots = new Snapshots(dirname(options.path), options.updatesSnapshots ?? false, {
      read: environment.fileRead,
      wrote: environment.snapshotWritten,
    });
    this.assertions = new Assertions({
      noteAssertion: (text) => {
        if (this.phase === 'testing') return this.games.noteAssertion(text);
        if (this.phase === 'betweenTests')
          this.containment.fail(
            new UsageError('This expect ran after its test had ended. Game tests are synchronous.'),
          );
      },
      matchSnapshot: (screen, name) => snapshots.match(screen, name),
    });
  }

  /** Runs the file's top level, and returns its tests or why it has none to give. */
  async declareTests(): Promise<{ tests: PlannedTest[] } | { failure: ScriptFailure }> {
    const { describe, it, beforeEach, afterEach } = this.tree;
    const { expect } = this.assertions;
    const load: Api.Load = (path, options) => this.load(path, options);
    const exports: typeof Api = { describe, it, test: it, beforeEach, afterEach, expect, load, range };
    const thrown: unknown[] = [];
    let tests: PlannedTest[] = [];
    this.environment.pulse.isInScript = true;
    try {
      await importScript(this.files, exports, this.environment.fileRead);
      tests = this.tree.close(this.options.grep);
      this.assertions.requireAllFinished();
    } catch (error) {
      thrown.push(error);
    }
    this.phase = 'betweenTests';
    thrown.push(...(await this.containment.settle()).faults);
    this.environment.pulse.isInScript = false;
    return thrown.length > 0 ? { failure: failureOf(thrown[0], this.files) } : { tests };
  }

  /** Runs a test with its hooks. The first thing that goes wrong is its failure. */
  async runTest(index: number, trial?: Trial): Promise<ScriptTest> {
    const test = this.tree.tests[index];
    const { pulse } = this.environment;
    let failure: ScriptFailure | undefined;
    const fail = (thrown: unknown, { location }: Step): void => {
      failure ??= { ...(location && { location }), ...failureOf(thrown, this.files) };
    };
    const attempt = (step: Step, what: string): void => {
      pulse.beat();
      try {
        callSynchronously(step.body, what);
        this.assertions.requireAllFinished();
      } catch (error) {
        fail(error, step);
      }
    };

    this.games.beginTest(trial);
    this.assertions.reset();
    this.phase = 'testing';
    pulse.isInScript = true;
    for (const hook of test.groups.flatMap((group) => group.beforeEach))
      if (!failure) attempt(hook, 'beforeEach');
    if (!failure) attempt(test, 'The test');
    for (const hook of test.groups.flatMap((group) => group.afterEach).reverse()) attempt(hook, 'afterEach');
    this.phase = 'betweenTests';
    const { faults, hasPendingWork } = await this.containment.settle();
    for (const fault of faults) fail(fault, test);
    pulse.isInScript = false;

    const driven = this.games.endTest(failure);
    if (driven.result.status === 'passed' && this.assertions.count === 0) driven.result.noAssertion = true;
    return { ...driven, hasSpoiltThread: hasPendingWork };
  }

  /** Fails a test without running it, for one whose thread was lost. Its recording is of a game that did nothing. */
  failTest(failure: ScriptFailure): ScriptTest {
    this.games.beginTest();
    return { ...this.games.endTest(failure), hasSpoiltThread: false };
  }

  private load(path: unknown, options: unknown): Game {
    if (this.phase !== 'declaring')
      throw new UsageError(
        'load cannot be called once the tests are running. Move it to the top of the file.',
      );
    const request = parseLoad(this.options.path, path, options);
    const key = JSON.stringify(request);
    if (!this.loaded.has(key)) {
      this.loaded.set(key, this.games.add(this.environment.buildGame(request, this.files.currentLine())));
      this.environment.pulse.beat();
    }
    return this.loaded.get(key)!;
  }

  private readInputFile(name: string): string {
    const path = resolve(dirname(this.options.path), name);
    this.environment.fileRead(path);
    const { text } = decodeSource(readUserFile(path));
    this.environment.fileRead(path, text);
    return text;
  }
}
