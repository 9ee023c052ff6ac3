import { InvalidArgumentError, Option } from 'commander';
import { DEFAULT_HANG_FRAMES, type RunSettings } from '../../../shared/results.ts';
import { WARNING_KINDS, type WarningKind } from '../../../shared/warnings.ts';
import { findSuites } from '../../service/pipeline/find-suites.ts';
import type { CommandModule } from '../command-table.ts';
import { addRunOptions, buildOptionsOf, positiveInteger, type RunFlags } from '../options.ts';
import type { ExitCode, Terminal } from '../terminal.ts';
import { exitCodeOf, runRound, type RoundParts } from '../test-run/round.ts';
import { SuitePool } from '../test-run/suite-pool.ts';
import { keepYoungGenerationSmall } from '../v8-tuning.ts';

const REPORTERS = {
  pretty: () => import('../reporters/pretty.ts'),
  json: () => import('../reporters/json.ts'),
  junit: () => import('../reporters/junit.ts'),
  tap: () => import('../reporters/tap.ts'),
};

const DEFAULT_LCOV = 'coverage/lcov.info';

interface TestFlags extends RunFlags {
  reporter: keyof typeof REPORTERS;
  hangFrames?: number;
  strict?: boolean;
  ignoreWarning?: WarningKind[];
  watch?: boolean;
  updateSnapshots?: boolean;
  db?: string;
  history: boolean;
  label?: string;
  coverage?: boolean;
  lcov?: string;
}

function warningRule(text: string, earlier: WarningKind[] = []): WarningKind[] {
  const kind = WARNING_KINDS.find((each) => each === text);
  if (!kind) throw new InvalidArgumentError(`The rules are ${WARNING_KINDS.join(', ')}.`);
  return [...earlier, kind];
}

function settingsOf({ region, grep, hangFrames, strict, ignoreWarning }: TestFlags): RunSettings {
  return {
    region,
    ...(grep && { grep }),
    ...(hangFrames && { hangFrames }),
    ...(strict && { strict }),
    ...(ignoreWarning && { ignoredWarnings: ignoreWarning }),
  };
}

/** The table keeps out of the way of a report that a program reads. */
async function coverageReporter(
  { coverage, lcov, reporter }: TestFlags,
  terminal: Terminal,
): Promise<RoundParts['reportCoverage']> {
  if (!coverage && !lcov) return undefined;
  const { reportCoverage } = await import('../profile/coverage-report.ts');
  return (suites) =>
    reportCoverage(suites, lcov ?? DEFAULT_LCOV, terminal, reporter === 'pretty' ? 'stdout' : 'stderr');
}

async function test(paths: string[], flags: TestFlags, terminal: Terminal): Promise<ExitCode> {
  const suites = new Set(paths.flatMap(findSuites));
  const requests = [...suites].map((path) => ({
    path,
    options: buildOptionsOf(flags),
    settings: settingsOf(flags),
    updatesSnapshots: flags.updateSnapshots,
  }));
  const { createReporter } = await REPORTERS[flags.reporter]();
  const recorder = flags.history
    ? new (await import('../test-run/recorder.ts')).Recorder(flags.db, flags.label, terminal)
    : null;
  keepYoungGenerationSmall();
  const reportCoverage = await coverageReporter(flags, terminal);
  const parts = { reportCoverage, terminal, pool: new SuitePool(), recorder, createReporter };
  try {
    if (!flags.watch) return exitCodeOf(await runRound(requests, parts));
    return await (await import('../test-run/watch.ts')).watchSuites(requests, parts);
  } finally {
    recorder?.close();
    await parts.pool.close();
  }
}

export const register: CommandModule['register'] = (program, terminal, finish) => {
  addRunOptions(program.command('test'))
    .description('run test suites')
    .argument('<path...>', 'a suite source, a ROM with its .sym beside it, or a folder')
    .addOption(
      new Option('--reporter <name>', 'how results are written')
        .choices(Object.keys(REPORTERS))
        .default('pretty'),
    )
    .addOption(new Option('--json', 'short for --reporter json').implies({ reporter: 'json' }))
    .option('--strict', 'fail if there is a hardware warning')
    .option('--ignore-warning <rule>', 'turn a hardware warning off (may be repeated)', warningRule)
    .option('--watch', 'run again whenever a file that a suite reads is saved')
    .option('--update-snapshots', 'write the screen over each PNG snapshot that is missing or differs')
    .option(
      '--hang-frames <n>',
      `frames after which a test with interrupts off counts as hung (default: ${DEFAULT_HANG_FRAMES})`,
      positiveInteger,
    )
    .option('--coverage', `count the lines and branches that the tests reach, and write ${DEFAULT_LCOV}`)
    .option('--lcov <file>', 'as --coverage, but write this file')
    .option('--db <file>', 'the history database (default: in your data folder)')
    .option('--no-history', 'do not store this run')
    .option('--label <text>', 'a label for this run in the history')
    .action(async (paths: string[], flags: TestFlags) => finish(await test(paths, flags, terminal)));
};
