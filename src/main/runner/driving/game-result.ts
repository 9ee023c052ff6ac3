import type { GameRecording } from '../../../shared/recording.ts';
import type { RoutineProfile, RunSettings, SuiteResult, TestResult } from '../../../shared/results.ts';
import { toScanlines } from '../../../shared/format.ts';
import { timingOf } from '../../emulator/create-machine.ts';
import { mergeFigures } from '../../profile/merge-figures.ts';
import type { Program } from '../../program/program.ts';
import { Figures } from './figures.ts';
import { RecordedTests } from './recorded-tests.ts';

type GameTotals = Record<'routines' | 'macros', RoutineProfile[]>;
type TestCosts = Pick<
  TestResult,
  'cycles' | 'idleCycles' | 'frameworkCycles' | 'interruptCycles' | 'scanlines' | 'routines'
>;

/** Returns the Program of one of a recording's games. */
export function programOfGame(program: Program, game = 0): Program {
  return game === 0 ? program : program.otherGames![game - 1];
}

export function testCostsOf(figures: Figures, cyclesPerLine: number): TestCosts {
  const { cycles, idleCycles, interruptCycles } = figures;
  const scanlines = toScanlines(cycles, cyclesPerLine);
  return {
    cycles,
    idleCycles,
    frameworkCycles: 0,
    interruptCycles,
    scanlines,
    routines: figures.routines.figures(),
  };
}

/** Routines of different games that have the same name are added up. */
export function gameResultOf(
  { system }: Program,
  settings: RunSettings,
  games: readonly GameTotals[],
  tests: TestResult[],
): SuiteResult {
  return {
    system,
    settings,
    timing: { ...timingOf(system, settings.region) },
    tests,
    routines: mergeFigures(games.flatMap(({ routines }) => routines)),
    macros: mergeFigures(games.flatMap(({ macros }) => macros)),
  };
}

/** Returns a test's result as far as its recording and its figures tell it. One with no recording counts as skipped. */
export function recordedResultOf(
  test: GameRecording['tests'][number],
  figures: Figures,
  cyclesPerLine: number,
): TestResult {
  const { describe = '', name = '', location, failure } = test ?? {};
  const status = !test ? 'skipped' : failure ? 'failed' : 'passed';
  const verdict = { ...(location && { location }), status, ...(failure && { failure }) } as const;
  return { describe, name, ...verdict, ...testCostsOf(figures, cyclesPerLine), warnings: [] };
}

/** Measures a recording's tests again, with the idle loops that its own settings name. It finds no warnings. */
export function runGameRecording(program: Program, recording: GameRecording): SuiteResult {
  const { settings } = recording;
  const games = recording.games.map((game, index) => ({
    totals: new Figures(),
    tests: new RecordedTests(
      programOfGame(program, index),
      index === 0 ? { ...game.settings, idle: settings.idle } : game.settings,
    ),
  }));
  const results = recording.tests.map((test) => {
    if (!test) return recordedResultOf(null, new Figures(), 1);
    const { tests, totals } = games[test.game ?? 0];
    const figures = tests.run(test, recording.games[test.game ?? 0]);
    totals.add(figures);
    return recordedResultOf(test, figures, tests.runner.machine.timing.cyclesPerLine);
  });
  return gameResultOf(
    program,
    settings,
    games.map(({ totals: { routines, macros } }) => ({
      routines: routines.figures(),
      macros: macros.figures(),
    })),
    results,
  );
}
