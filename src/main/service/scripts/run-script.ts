import type { GameRecording } from '../../../shared/recording.ts';
import type { RunSettings, SuiteResult, TestResult, TestTitle } from '../../../shared/results.ts';
import { namedByIds } from '../../../shared/test-ids.ts';
import { gameRunOf, type FinishedTest } from '../../game/game-run.ts';
import type { SuiteRequest } from '../pipeline/attempt-suite.ts';
import type { LoadedProgram } from '../pipeline/load-program.ts';
import { GameRecords } from './game-records.ts';
import { ScriptRunner } from './script-runner.ts';

export interface ScriptRun extends LoadedProgram {
  recording: GameRecording;
  result: SuiteResult;
}

interface ScriptListener {
  /** `soFar` lacks the input files and snapshots that the tests will read. */
  planned?(tests: TestTitle[], soFar: LoadedProgram): void;
  /** Runs as each test gets its verdict, in order. */
  judged?(result: TestResult): void;
}

function skipped(): Omit<TestResult, keyof TestTitle> {
  return {
    status: 'skipped',
    cycles: 0,
    frameworkCycles: 0,
    interruptCycles: 0,
    scanlines: 0,
    warnings: [],
    routines: [],
  };
}

/** Runs a file of game tests. It rejects with a `BuildError` or a `BuildCommandNeeded` if they cannot run. */
export async function runScript(request: SuiteRequest, listener: ScriptListener = {}): Promise<ScriptRun> {
  const runner = new ScriptRunner(request);
  const { inputs } = runner;
  try {
    const planned = await runner.declareTests();
    const titles = planned.map(({ title }) => title);
    const isNamed = namedByIds(titles, request.settings.ids);
    listener.planned?.(titles, { ...inputs.trace, program: inputs.program() });
    const records = inputs.games.map(({ settings }) => new GameRecords(settings));
    const tests: FinishedTest[] = [];
    for (const [index, { title, isSelected, isOnly }] of planned.entries()) {
      const ran = isSelected && isNamed[index] ? await runner.runTest(index) : null;
      const result = { ...title, ...(ran?.result ?? skipped()), ...(isOnly && { only: true as const }) };
      const recording = ran && records[ran.game].add(runner.threadCount, ran.driver, ran.recording);
      tests.push({
        result,
        recording: recording && { ...recording, ...(ran.game > 0 && { game: ran.game }) },
      });
      listener.judged?.(result);
    }
    inputs.print(runner.takePrinted());
    const program = inputs.program();
    return { ...inputs.trace, program, ...gameRunOf(program, inputs.games[0].settings, records, tests) };
  } finally {
    await runner.close();
  }
}

/** Loads a file of game tests without running them, and returns the first game that it loads. */
export async function firstGameOf(request: SuiteRequest): Promise<LoadedProgram & { settings: RunSettings }> {
  const runner = new ScriptRunner(request);
  await runner.declareTests();
  await runner.close();
  const [{ program, settings }] = runner.inputs.games;
  return { ...runner.inputs.trace, program, settings };
}
