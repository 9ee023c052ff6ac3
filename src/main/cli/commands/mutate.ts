import { resolve } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted, grouped } from '../../../shared/format.ts';
import { countMutants, type MutationProgress, type MutationReport } from '../../../shared/mutation.ts';
import type { MutationJob } from '../../runner/mutation/mutator.ts';
import { Suite } from '../../runner/suite.ts';
import { isScriptPath } from '../../service/file-kinds.ts';
import { runMutations } from '../../service/mutation/run-mutations.ts';
import type { ScriptMutationJob } from '../../service/mutation/script-mutator.ts';
import type { CommandModule } from '../command-table.ts';
import { jsonReport, withShownPaths } from '../json-report.ts';
import { loadForTerminal, onlyProgramIn, reportingErrors } from '../load.ts';
import { formatMutations } from '../mutate/format-mutations.ts';
import { addRunOptions, buildOptionsOf, collect, positiveInteger, type RunFlags } from '../options.ts';
import { ExitCode, styleFor, writeWarning, type Terminal } from '../terminal.ts';

const CLEAR_LINE = '\r\x1b[K';

interface MutateFlags extends RunFlags {
  only?: string[];
  jobs?: number;
  json?: boolean;
  failOnSurvivor?: boolean;
}

/** Runs the mutants and shows progress on a terminal. Ctrl+C cancels the run and keeps the results so far. */
async function runWithProgress(
  job: MutationJob | ScriptMutationJob,
  jobs: number | undefined,
  { stderr, env }: Terminal,
): Promise<MutationReport> {
  const show = (text: string): unknown =>
    stderr.isTTY && env.TERM !== 'dumb' && stderr.write(CLEAR_LINE + text);
  const onProgress = ({ tried, total, survived }: MutationProgress): unknown =>
    show(`Tried ${grouped(tried)} of ${grouped(total)}, ${grouped(survived)} survived`);
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  process.on('SIGINT', cancel);
  try {
    return await runMutations(job, { jobs, signal: controller.signal, onProgress });
  } finally {
    process.off('SIGINT', cancel);
    show('');
  }
}

function toJson(report: MutationReport, job: MutationJob | ScriptMutationJob, path: string): string {
  const { mutants, failingTests } = report;
  const tests =
    'script' in job ? report.tests : new Suite(job.program, job.settings).tests.map(({ title }) => title);
  const head = { file: path, counts: countMutants(mutants), failingTests };
  return jsonReport({ ...head, ...withShownPaths({ mutants, tests }, path) });
}

/**
 * Returns the exit code under `--fail-on-survivor`. Having no survivors proves nothing unless the tests pass and at
 * least one mutant was tried.
 */
function gateExitCode({ mutants, failingTests }: MutationReport, terminal: Terminal): ExitCode {
  const { survived, unreached } = countMutants(mutants);
  if (failingTests > 0) {
    throw new UserError(
      `--fail-on-survivor cannot judge a suite in which ${counted(failingTests, 'test fails', 'tests fail')} with no change made. Run zester test to see why.`,
    );
  }
  if (unreached === mutants.length)
    throw new UserError('--fail-on-survivor checked nothing, because no test reaches any of the mutants.');
  if (unreached > 0)
    writeWarning(
      terminal,
      `--fail-on-survivor did not check ${counted(unreached, 'mutant')} that no test reaches.`,
    );
  return survived > 0 ? ExitCode.failed : ExitCode.ok;
}

async function mutate(path: string, flags: MutateFlags, terminal: Terminal): Promise<ExitCode> {
  const options = buildOptionsOf(flags);
  const settings = { region: flags.region, grep: flags.grep };
  const scope = { suitePath: resolve(path), only: flags.only?.map((each) => resolve(each)) };
  const job = isScriptPath(path)
    ? { ...scope, script: { path, options, settings } }
    : { ...scope, program: loadForTerminal(path, options, terminal).program, settings };
  const report = await runWithProgress(job, flags.jobs, terminal);
  if (report.mutants.length === 0) {
    throw new UserError(
      flags.only
        ? `${path} has no code to mutate in ${flags.only.join(' or ')}.`
        : `${path} has no code outside its tests. If that is in a folder of tests, name it with --only.`,
    );
  }
  terminal.stdout.write(
    flags.json ? toJson(report, job, path) : formatMutations(report, styleFor(terminal, 'stdout', path)),
  );
  if (countMutants(report.mutants).untried > 0) return ExitCode.couldNotRun;
  return flags.failOnSurvivor ? gateExitCode(report, terminal) : ExitCode.ok;
}

export const register: CommandModule['register'] = (program, terminal, finish) => {
  addRunOptions(program.command('mutate'))
    .description('change one instruction at a time, and list the changes that no test notices')
    .argument('<path>', 'the source of a suite, a game test, or its folder')
    .option('--only <path>', 'mutate only this file or folder (may be repeated)', collect)
    .option('--jobs <n>', 'threads to use (default: one for each core)', positiveInteger)
    .option('--json', 'write every mutant as JSON')
    .option('--fail-on-survivor', 'exit with 1 if a change goes unnoticed')
    .action(async (given: string, flags: MutateFlags) => {
      const path = onlyProgramIn(given, buildOptionsOf(flags));
      finish(await reportingErrors(path, terminal, () => mutate(path, flags, terminal)));
    });
};
