import type { NewRun } from '../../src/main/history/history.ts';
import type { Program } from '../../src/main/program/program.ts';
import type { RoutineProfile, SuiteResult, TestResult } from '../../src/shared/results.ts';

export function sampleProgram(sources: Record<string, string> = {}, rest: Partial<Program> = {}): Program {
  return {
    system: 'sms',
    rom: Uint8Array.of(0x87, 0xc9),
    labels: [],
    definitions: {},
    sections: [],
    sources: Object.entries(sources).map(([path, text]) => ({ path, text, includedBy: -1 })),
    sourceMap: null,
    ...rest,
  };
}

export function sampleTest(name: string, cycles: number, rest: Partial<TestResult> = {}): TestResult {
  return {
    describe: 'double',
    name,
    status: 'passed',
    cycles,
    idleCycles: 0,
    frameworkCycles: 90,
    interruptCycles: 0,
    scanlines: Math.round(cycles / 2.28) / 100,
    warnings: [],
    routines: [],
    ...rest,
  };
}

/** A test that does `work` cycles of work and waits for `idleCycles` more. */
export function waitingTest(name: string, work: number, idleCycles: number): TestResult {
  return sampleTest(name, work + idleCycles, { idleCycles });
}

/** A passing test as it was stored before waiting was told from work. */
export function testWithoutIdle(name: string, cycles: number): TestResult {
  return sampleTest(name, cycles, { idleCycles: undefined });
}

export function unreachedTest(name: string): TestResult {
  const failure = { kind: 'unreached' as const, message: 'It never ran.', cycle: 0 };
  return sampleTest(name, 0, { status: 'failed', unreached: true, failure, idleCycles: undefined });
}

export function sampleRoutine(
  name: string,
  cycles: number,
  rest: Partial<RoutineProfile> = {},
): RoutineProfile {
  const routine = {
    name,
    calls: 1,
    min: cycles,
    max: cycles,
    average: cycles,
    self: cycles,
    total: cycles,
    ...rest,
  };
  const { min, max, average } = routine;
  return { work: { min, max, average }, ...routine };
}

export function sampleResult(tests: TestResult[], routines: RoutineProfile[] = []): SuiteResult {
  const timing = { clockRate: 3_579_545, cyclesPerLine: 228, linesPerFrame: 262, activeLines: 192 };
  return { system: 'sms', settings: { region: 'ntsc' }, timing, tests, routines };
}

export function sampleRun(tests = [sampleTest('doubles', 38)], rest: Partial<NewRun> = {}): NewRun {
  return { suitePath: '/game/suite.asm', program: sampleProgram(), result: sampleResult(tests), ...rest };
}
