import { Option } from 'commander';
import { UserError } from '../../../shared/diagnostics.ts';
import { DEFAULT_HANG_FRAMES, type RunSettings } from '../../../shared/results.ts';
import type { WarningKind } from '../../../shared/warnings.ts';
import { searchForSuites, type SuiteSearch } from '../../service/pipeline/find-suites.ts';
import type { BuildOptions } from '../../service/pipeline/load-program.ts';
import { formatError } from '../../service/report/diagnostics.ts';
import { isPlainGame } from '../../service/suites/games.ts';
import type { CommandModule } from '../command-table.ts';
import { addRunOptions, buildOptionsOf, positiveInteger, type RunFlags } from '../options.ts';
import { styleFor, type ExitCode, type Terminal } from '../terminal.ts';
import { exitCodeOf, type SearchProblem } from '../test-run/problems.ts';
import { runBatch, type BatchContext } from '../test-run/batch.ts';
import { ProjectBuilds } from '../test-run/project-builds.ts';
import { SuitePool } from '../test-run/suite-pool.ts';
import { keepYoungGenerationSmall } from '../v8-tuning.ts';
import { warningRule } from '../warning-rule.ts';

const REPORTERS = {
  pretty: () => import('../reporters/pretty.ts'),
  json: () => import('../reporters/json.ts'),
  jsonl: () => import('../reporters/json-lines.ts'),
  junit: () => import('../reporters/junit.ts'),
  tap: () => import('../reporters/tap.ts'),
};

const DEFAULT_LCOV = 'coverage/lcov.info';
/** `--list` refuses these flags, since passing over one would look like a check that held. */
const NEEDS_A_RUN = ['watch', 'coverage', 'lcov', 'updateSnapshots', 'strict', 'forbidOnly'];

interface TestFlags extends RunFlags {
  reporter: keyof typeof REPORTERS;
  list?: boolean;
  id?: string[];
  hangFrames?: number;
  verbose?: boolean;
  suspects: boolean;
  strict?: boolean;
  forbidOnly?: boolean;
  ignoreWarning?: WarningKind[];
  watch?: boolean;
  updateSnapshots?: boolean;
  db?: string;
  history: boolean;
  label?: string;
  coverage?: boolean;
  lcov?: string;
}

function settingsOf({ region, grep, id, hangFrames, strict, ignoreWarning }: TestFlags): RunSettings {
  return {
    region,
    ...(grep && { grep }),
    ...(id && { ids: [...new Set(id)] }),
    ...(hangFrames && { hangFrames }),
    ...(strict && { strict }),
    ...(ignoreWarning && { ignoredWarnings: ignoreWarning }),
  };
}

/** The coverage table goes to standard error when standard output holds a machine-readable report. */
async function coverageReporter(
  { coverage, lcov, reporter }: TestFlags,
  terminal: Terminal,
): Promise<BatchContext['reportCoverage']> {
  if (!coverage && !lcov) return undefined;
  const { reportCoverage } = await import('../profile/coverage-report.ts');
  return (suites) =>
    reportCoverage(suites, lcov ?? DEFAULT_LCOV, terminal, reporter === 'pretty' ? 'stdout' : 'stderr');
}

/** Finds the suites at these paths. A path with no suite becomes a problem of the run, so that the report lists it. */
function searchPaths(
  paths: string[],
  options: BuildOptions,
  terminal: Terminal,
): SuiteSearch & { searchProblems: SearchProblem[] } {
  const searchProblems: SearchProblem[] = [];
  const searches = paths.flatMap((file) => {
    try {
      return [searchForSuites(file, options)];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      terminal.stderr.write(formatError(error, styleFor(terminal, 'stderr')));
      searchProblems.push({
        kind: 'couldNotRun',
        file,
        message: error.message,
        diagnostics: error.diagnostics,
      });
      return [];
    }
  });
  return {
    suites: [...new Set(searches.flatMap(({ suites }) => suites))],
    testFiles: searches.flatMap(({ testFiles }) => testFiles),
    possibleGames: searches.flatMap(({ possibleGames = [] }) => possibleGames),
    searchProblems,
  };
}

/** Leaves out the programs that turn out to be only the games of the game tests beside them. */
async function withoutGames(
  { suites, possibleGames = [] }: SuiteSearch,
  options: BuildOptions,
  builds: ProjectBuilds,
): Promise<string[]> {
  const games = new Set<string>();
  for (const path of possibleGames)
    if (!(await builds.build(path)) && isPlainGame(path, options)) games.add(path);
  return suites.filter((path) => !games.has(path));
}

async function test(paths: string[], flags: TestFlags, terminal: Terminal): Promise<ExitCode> {
  if (flags.list && flags.reporter !== 'pretty' && flags.reporter !== 'json')
    throw new UserError(`--list has no ${flags.reporter} form. Use --json, or no reporter.`);
  const options = buildOptionsOf(flags);
  const search = searchPaths(paths, options, terminal);
  const { testFiles, searchProblems } = search;
  const builds = new ProjectBuilds(terminal);
  const suites = await withoutGames(search, options, builds);
  const requests = suites.map((path) => ({
    path,
    options,
    settings: settingsOf(flags),
    updatesSnapshots: flags.updateSnapshots,
  }));
  if (flags.list) {
    const { listSuites } = await import('../test-list/list-suites.ts');
    return listSuites(requests, { terminal, builds, searchProblems, isJson: flags.reporter === 'json' });
  }
  const { createReporter } = await REPORTERS[flags.reporter]();
  const recorder = flags.history
    ? new (await import('../test-run/recorder.ts')).Recorder(flags.db, flags.label, terminal)
    : null;
  keepYoungGenerationSmall();
  const reportCoverage = await coverageReporter(flags, terminal);
  const context = {
    reportCoverage,
    terminal,
    pool: new SuitePool(),
    builds,
    recorder,
    findsSuspects: flags.suspects,
    createReporter: (output: Terminal) => createReporter(output, { verbose: flags.verbose }),
    testFiles,
    searchProblems,
    forbidsOnly: flags.forbidOnly ?? false,
  };
  try {
    if (!flags.watch || searchProblems.length > 0)
      return exitCodeOf((await runBatch(requests, context)).problems);
    return await (await import('../test-run/watch.ts')).watchSuites(requests, context);
  } finally {
    recorder?.close();
    await context.pool.close();
  }
}

export const register: CommandModule['register'] = (program, terminal, finish) => {
  addRunOptions(program.command('test'))
    .description('run test suites')
    .argument('<path...>', 'a suite source, a game test, a ROM with its .sym beside it, or a folder')
    .addOption(
      new Option('--reporter <name>', 'how results are written')
        .choices(Object.keys(REPORTERS))
        .default('pretty'),
    )
    .addOption(new Option('--json', 'short for --reporter json').implies({ reporter: 'json' }))
    .addOption(
      new Option('--list', 'list the tests with their ids and lines, and run none').conflicts(NEEDS_A_RUN),
    )
    .option(
      '--id <id>',
      'run only the test with this id, from --list (may be repeated)',
      (id: string, earlier: string[] = []) => [...earlier, id],
    )
    .option('--no-suspects', 'do not search for the lines that may have caused a failure')
    .option('--verbose', 'list every test, warning and failure, however many there are')
    .option('--strict', 'fail if there is a hardware warning')
    .option('--forbid-only', 'fail if a test is marked with it.only')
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
