import { resolve } from 'node:path';
import { snapshotFile } from '../../../shared/results.ts';
import type { Trial } from '../../script/loaded-games.ts';
import type { ScriptTest } from '../../script/script.ts';
import type { PlannedTest } from '../../script/test-tree.ts';
import type { SuiteRequest } from '../pipeline/attempt-suite.ts';
import { ScriptInputs } from './script-inputs.ts';
import { ScriptThread, ThreadLost } from './script-thread.ts';
import type { ScriptEvent } from './script.worker.ts';
import { DEFAULT_STALL_MILLISECONDS } from './watchdog.ts';

/** Runs the tests of one file on a thread that it replaces whenever a test has spoilt it. Call `close` when done. */
export class ScriptRunner {
  readonly inputs: ScriptInputs;
  /** This counts the threads so far, and so tells which of them ran the latest test. */
  threadCount = 0;
  private readonly request: SuiteRequest;
  private readonly isMutating: boolean;
  private thread: ScriptThread | null = null;
  private tests: PlannedTest[] | null = null;
  private printed = '';

  constructor(request: SuiteRequest, { isMutating = false } = {}) {
    this.isMutating = isMutating;
    this.request = request;
    this.inputs = new ScriptInputs(request);
  }

  /** Runs the file's top level. It rejects with a `BuildError` or a `BuildCommandNeeded` if no test can run. */
  async declareTests(): Promise<PlannedTest[]> {
    const { path, settings, updatesSnapshots } = this.request;
    const thread = (this.thread = new ScriptThread({
      path: resolve(path),
      grep: settings.grep,
      updatesSnapshots,
      isMutating: this.isMutating,
    }));
    this.threadCount++;
    const printedBefore = this.printed;
    try {
      const tests = await this.declareOn(thread);
      if (!this.tests) return (this.tests = tests);
      this.printed = printedBefore;
      if (JSON.stringify(tests) === JSON.stringify(this.tests)) return tests;
      throw this.inputs.errorAt(
        undefined,
        `${path} declared other tests when it was loaded again. Run it again.`,
      );
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async runTest(index: number, trial?: Trial): Promise<ScriptTest> {
    const { title, timeout = DEFAULT_STALL_MILLISECONDS } = this.tests![index];
    let test: ScriptTest;
    try {
      const thread = await this.readyThread();
      test = await thread.watch(
        thread.worker.call('runTest', { index, trial }, (event) => this.note(event)),
        timeout,
      );
      if (test.hasSpoiltThread) await this.close();
    } catch (error) {
      if (!(error instanceof ThreadLost)) throw error;
      await this.close();
      test = await (
        await this.readyThread()
      ).worker.call('failTest', { ...error.failure, location: title.location });
    }
    const consoleText = this.takePrinted() + (test.result.consoleText ?? '');
    if (consoleText) test.result.consoleText = consoleText;
    return test;
  }

  /** Returns what the script has printed since the last test ended. */
  takePrinted(): string {
    const { printed } = this;
    this.printed = '';
    return printed;
  }

  async close(): Promise<void> {
    const { thread } = this;
    this.thread = null;
    await thread?.stop();
  }

  private async readyThread(): Promise<ScriptThread> {
    if (!this.thread) await this.declareTests();
    return this.thread!;
  }

  private async declareOn(thread: ScriptThread): Promise<PlannedTest[]> {
    const { inputs, request } = this;
    const failedLoad = Promise.withResolvers<never>();
    const declaring = thread.worker.call('declareTests', null, (event) => {
      if (event.kind !== 'load') return this.note(event);
      try {
        thread.sendGame(inputs.game(event.request, event.location));
      } catch (error) {
        failedLoad.reject(error);
      }
    });
    const answer = await thread
      .watch(Promise.race([declaring, failedLoad.promise]), DEFAULT_STALL_MILLISECONDS)
      .catch((error: unknown) => (error instanceof ThreadLost ? error : Promise.reject(error)));
    if ('failure' in answer) {
      const { location, message } = answer.failure;
      inputs.print(this.takePrinted());
      throw inputs.errorAt(location, location ? message : `${request.path}: ${message}`);
    }
    if (inputs.games.length > 0) return answer.tests;
    const advice = "Import load from 'zester', and call it at the top, as in const game = load('game.asm').";
    throw inputs.errorAt(undefined, `${request.path} loads no game. ${advice}`);
  }

  private note(event: ScriptEvent): void {
    if (event.kind === 'fileRead') this.inputs.noteFile(event.path, event.text);
    else if (event.kind === 'printed') this.printed += event.text;
    else if (event.kind === 'snapshotWritten') this.inputs.print(`Wrote ${snapshotFile(event.name)}\n`);
  }
}
