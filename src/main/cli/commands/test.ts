import { Option } from 'commander';
import { UserError } from '../../../shared/diagnostics.ts';
import { countStatuses, type TestResult } from '../../../shared/results.ts';
import type { Region } from '../../../shared/systems.ts';
import { findSuites } from '../../service/pipeline/find-suites.ts';
import { runTests } from '../../service/pipeline/run-tests.ts';
import { loadForTerminal, reportError } from '../load.ts';
import {
  addBuildOptions,
  buildOptionsOf,
  positiveInteger,
  regionOption,
  type BuildFlags,
} from '../options.ts';
import type { Reporter } from '../reporters/reporter.ts';
import type { CommandModule } from '../run-cli.ts';
import { ExitCode, type Terminal } from '../terminal.ts';

const REPORTERS = {
  pretty: () => import('../reporters/pretty.ts'),
  json: () => import('../reporters/json.ts'),
};

interface TestFlags extends BuildFlags {
  reporter: keyof typeof REPORTERS;
  grep?: string;
  region: Region;
  hangFrames?: number;
}

/** Returns null for a suite that could not be run. */
function testSuite(
  path: string,
  flags: TestFlags,
  reporter: Reporter,
  terminal: Terminal,
): TestResult[] | null {
  try {
    const { program } = loadForTerminal(path, buildOptionsOf(flags), terminal);
    const { region, grep, hangFrames } = flags;
    const result = runTests(program, { region, ...(grep && { grep }), ...(hangFrames && { hangFrames }) });
    reporter.suiteEnded({ path, program, result });
    return result.tests;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    reportError(error, path, terminal);
    reporter.couldNotRun(path, error);
    return null;
  }
}

function exitCodeOf(suites: (TestResult[] | null)[]): ExitCode {
  if (suites.includes(null)) return ExitCode.couldNotRun;
  const { passed, failed } = countStatuses(suites.flatMap((tests) => tests ?? []));
  return failed > 0 || passed === 0 || suites.some((tests) => tests?.length === 0)
    ? ExitCode.failed
    : ExitCode.ok;
}

export const register: CommandModule['register'] = (program, terminal, finish) => {
  addBuildOptions(program.command('test'))
    .description('run test suites')
    .argument('<path...>', 'a suite source, a ROM with its .sym beside it, or a folder')
    .addOption(
      new Option('--reporter <name>', 'how results are written')
        .choices(Object.keys(REPORTERS))
        .default('pretty'),
    )
    .option('--grep <text>', 'run only the tests whose describe and name contain this')
    .addOption(regionOption())
    .option(
      '--hang-frames <n>',
      'frames after which a test with interrupts off counts as hung (default: 600)',
      positiveInteger,
    )
    .action(async (paths: string[], flags: TestFlags) => {
      const suites = paths.flatMap(findSuites);
      const reporter = (await REPORTERS[flags.reporter]()).createReporter(terminal);
      const outcomes = suites.map((path) => testSuite(path, flags, reporter, terminal));
      reporter.end();
      finish(exitCodeOf(outcomes));
    });
};
