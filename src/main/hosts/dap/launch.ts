/** Builds and runs what a launch names, since the debugger works on the recording of a finished run. */
import { resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { DebugTarget } from '../../../shared/api/debug.ts';
import type { Request } from '../../../shared/api/index.ts';
import type { RunEvents, RunOutcome } from '../../../shared/api/runs.ts';
import type { DebugOverview } from '../../../shared/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { printable } from '../../../shared/format.ts';
import { hasRun, testLabel, type SuiteResult, type TestResult } from '../../../shared/results.ts';
import type { Suspect } from '../../../shared/suspects.ts';
import { testIds } from '../../../shared/test-ids.ts';
import { readInputSettings } from '../../service/play/input-settings.ts';
import type { Service } from '../../service/service.ts';
import type { Arguments } from './arguments.ts';

/** The debuggee is one test of a finished run, or the whole of a run of frames. */
export interface Debuggee {
  service: Service;
  /** The path is absolute. */
  suitePath: string;
  target: DebugTarget;
  overview: DebugOverview;
  result: SuiteResult;
  /** This is absent for a run of frames. */
  test?: TestResult;
  /** The search for a failed test's suspects goes on after the launch. For a test that passed, this may never resolve. */
  suspects: Promise<Suspect[]>;
}

type Print = (text: string) => void;

function onRunEvent<Name extends keyof RunEvents>(
  service: Service,
  wanted: Name,
  listener: (event: RunEvents[Name]) => void,
): () => void {
  return service.onEvent(({ name, event }) => name === wanted && listener(event as RunEvents[Name]));
}

/** Prints what the build says, but not the verdicts, of which only one is wanted. */
async function runOnce(
  service: Service,
  settings: Request<'run.start'>,
  print: Print,
): Promise<RunEvents['run.ended']> {
  const ended = Promise.withResolvers<RunEvents['run.ended']>();
  const stopPrinting = onRunEvent(service, 'run.output', ({ text }) => print(stripVTControlCharacters(text)));
  const listeners = [
    stopPrinting,
    onRunEvent(service, 'run.planned', stopPrinting),
    onRunEvent(service, 'run.ended', ended.resolve),
  ];
  try {
    await service.call('run.start', settings);
    return await ended.promise;
  } finally {
    for (const stop of listeners) stop();
  }
}

/** Returns whether the run lacked only a consent, which a launch gives. The service forgets it with the session. */
async function grantConsent(service: Service, outcome: RunOutcome & { status: 'error' }): Promise<boolean> {
  const { commandToAllow: command, scriptsToAllow: folder } = outcome;
  if (command !== undefined) await service.call('suite.allowCommand', { command });
  if (folder !== undefined) await service.call('suite.allowScripts', { folder });
  return (command ?? folder) !== undefined;
}

async function runToEnd(
  service: Service,
  settings: Request<'run.start'>,
  print: Print,
  signal: AbortSignal,
): Promise<{ run: string; result: SuiteResult }> {
  for (;;) {
    signal.throwIfAborted();
    const { run, outcome } = await runOnce(service, settings, print);
    if (outcome.status === 'finished') return { run, result: outcome.result };
    if (outcome.status === 'error' && !(await grantConsent(service, outcome)))
      throw new UserError(outcome.message);
  }
}

function indexOfTest(tests: TestResult[], wanted: string): number {
  const ids = testIds(tests);
  if (ids.includes(wanted)) return ids.indexOf(wanted);
  const namesOf = (test: TestResult): string[] => [
    test.name,
    testLabel(test),
    `${test.describe} ${test.name}`,
  ];
  const matches = [...tests.keys()].filter((index) => namesOf(tests[index]).includes(wanted));
  if (matches.length === 1) return matches[0];
  const shown = `"${printable(wanted)}"`;
  if (matches.length === 0)
    throw new UserError(`No test has the id or name ${shown}. zester test --list shows them all.`);
  const choices = matches.map((index) => `${ids[index]} (${printable(testLabel(tests[index]))})`);
  throw new UserError(`Several tests are called ${shown}. Give one of their ids: ${choices.join(', ')}.`);
}

function indexOfDefaultTest(tests: TestResult[]): number {
  const failed = tests.findIndex((test) => hasRun(test) && test.failure);
  const index = failed >= 0 ? failed : tests.findIndex(hasRun);
  if (index < 0) throw new UserError('No test of this suite ran, so there is nothing to debug.');
  return index;
}

function chooseTarget(run: string, { tests, frames }: SuiteResult, test: string | undefined): DebugTarget {
  if (test !== undefined) return { run, test: indexOfTest(tests, test) };
  return tests.length === 0 && frames ? { run, frames } : { run, test: indexOfDefaultTest(tests) };
}

export async function launch(
  service: Service,
  args: Arguments<'launch'>,
  print: Print,
  signal: AbortSignal,
): Promise<Debuggee> {
  const { cwd, program, test, input, frames, region } = args;
  if (test !== undefined && input !== undefined)
    throw new UserError('Give "test" or "input", not both: an input file is played in place of the tests.');
  const buttons = readInputSettings({ input: input && resolve(cwd, input) });
  const { path: suitePath } = await service.call('suite.open', { path: resolve(cwd, program) });
  const suites = await service.call('suite.siblings', {});
  if (suites.length > 1) {
    const names = suites.map(({ name }) => printable(name)).join(', ');
    throw new UserError(`${printable(program)} holds several suites. Give one as "program": ${names}.`);
  }
  const search = Promise.withResolvers<RunEvents['run.suspects']>();
  onRunEvent(service, 'run.suspects', search.resolve);
  const { run, result } = await runToEnd(service, { ...buttons, frames, region }, print, signal);
  const target = chooseTarget(run, result, test);
  const overview = await service.call('debug.open', { target });
  const debuggee = { service, suitePath, target, overview, result, suspects: Promise.resolve([]) };
  if ('frames' in target) return debuggee;
  const suspects = search.promise.then((found) => found.suspects[target.test] ?? []);
  return { ...debuggee, test: result.tests[target.test], suspects };
}
