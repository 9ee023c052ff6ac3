import { basename } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted, grouped } from '../../../shared/format.ts';
import { cyclesIn, DEFAULT_FRAMES, MAX_FRAMES, type Profile } from '../../../shared/profile.ts';
import { framesRecording } from '../../../shared/recording.ts';
import { countStatuses, type TestResult } from '../../../shared/results.ts';
import type { DetailedProfile } from '../../profile/detailed-profile.ts';
import { toSpeedscope } from '../../profile/speedscope.ts';
import type { Program } from '../../program/program.ts';
import { createReplayer } from '../../runner/replay/create-replayer.ts';
import { planRecording } from '../../service/pipeline/run-recording.ts';
import { checkIdleLabels } from '../../service/project/idle-labels.ts';
import { withProjectSettings } from '../../service/project/project-settings.ts';
import type { CommandModule } from '../command-table.ts';
import { jsonReport, withShownPaths } from '../json-report.ts';
import { loadForTerminal, onlyProgramIn, reportingErrors, runOwnBuild } from '../load.ts';
import { addRunOptions, buildOptionsOf, positiveInteger, type RunFlags } from '../options.ts';
import { formatProfile } from '../profile/format-profile.ts';
import { writeReport } from '../profile/write-report.ts';
import { ExitCode, styleFor, type Terminal } from '../terminal.ts';

interface ProfileFlags extends RunFlags {
  frames?: number;
  top: number;
  json?: boolean;
  speedscope?: string;
  csv?: string;
}

function frameCount(text: string): number {
  const frames = positiveInteger(text);
  if (frames > MAX_FRAMES) throw new InvalidArgumentError(`Give at most ${grouped(MAX_FRAMES)}.`);
  return frames;
}

function measure(
  path: string,
  program: Program,
  { frames, grep, region }: ProfileFlags,
): DetailedProfile & { tests?: TestResult[] } {
  const settings = withProjectSettings(path, { region, grep });
  checkIdleLabels(program, settings);
  const recording =
    frames === undefined ? planRecording(program, settings) : framesRecording(settings, frames);
  if (grep !== undefined && recording.source !== 'suite')
    throw new UserError('--grep chooses tests, so it needs a suite and no --frames.');
  // No raster is wanted, so its log is asked to start after the end.
  return createReplayer(program, recording).profile(undefined, Infinity);
}

async function profile(path: string, flags: ProfileFlags, terminal: Terminal): Promise<ExitCode> {
  await runOwnBuild(path, terminal);
  const { program, filesRead } = loadForTerminal(
    path,
    { ...buildOptionsOf(flags), symbolsOptional: true },
    terminal,
  );
  const { profile, tree, tests } = measure(path, program, flags);
  if (flags.speedscope) writeReport(flags.speedscope, toSpeedscope(tree, basename(path)), filesRead);
  if (flags.csv) {
    const { toCsv } = await import('../../profile/csv.ts');
    writeReport(flags.csv, toCsv(withShownPaths(profile, path) as Profile), filesRead);
  }

  const frames = profile.frames ? profile.frames.last + 1 : undefined;
  const counts = tests && countStatuses(tests);
  if (flags.json) {
    const { system } = program;
    const figures = withShownPaths({ ...profile, frames, tests: counts }, path);
    const report = {
      file: path,
      system,
      region: flags.region,
      cycles: cyclesIn(profile.split),
      ...figures,
    };
    terminal.stdout.write(jsonReport(report));
    return ExitCode.ok;
  }
  const extent = counts
    ? `${counted(counts.passed + counts.failed, 'test')}${counts.failed ? ` (${counts.failed} failed)` : ''}`
    : counted(frames!, 'frame');
  const { colors } = styleFor(terminal, 'stdout');
  terminal.stdout.write(
    formatProfile(profile, `${extent}, ${flags.region.toUpperCase()}`, flags.top, colors),
  );
  return ExitCode.ok;
}

export const register: CommandModule['register'] = (program, terminal, finish) => {
  addRunOptions(program.command('profile'))
    .description('cost the routines and macros of a suite or a game')
    .argument('<path>', 'a source or a ROM, with or without tests')
    .option(
      '--frames <n>',
      `run this many frames from power-on (default: a suite's tests, or else ${DEFAULT_FRAMES})`,
      frameCount,
    )
    .option('--top <n>', 'rows to show in each table', positiveInteger, 25)
    .option('--json', 'write every figure as JSON')
    .option('--speedscope <file>', 'write the call tree for speedscope')
    .option('--csv <file>', 'write the tables as CSV')
    .action(async (given: string, flags: ProfileFlags) => {
      const path = onlyProgramIn(given);
      finish(await reportingErrors(path, terminal, () => profile(path, flags, terminal)));
    });
};
