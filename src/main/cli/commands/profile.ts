import { basename, resolve } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { grouped } from '../../../shared/format.ts';
import { cyclesIn, DEFAULT_FRAMES, MAX_FRAMES, type Profile } from '../../../shared/profile.ts';
import { countStatuses, failsStrictly } from '../../../shared/results.ts';
import { toSpeedscope } from '../../profile/speedscope.ts';
import type { Program } from '../../program/program.ts';
import { isScriptPath } from '../../service/file-kinds.ts';
import type { CommandModule } from '../command-table.ts';
import {
  addGameHistoryOptions,
  storingGameRun,
  type GameHistoryFlags,
  type KeepRun,
} from '../history/store-game-run.ts';
import { jsonReport, withShownPaths } from '../json-report.ts';
import { loadForTerminal, onlyProgramIn, reportingErrors, runOwnBuild } from '../load.ts';
import { addRunOptions, buildOptionsOf, frameNumber, positiveInteger } from '../options.ts';
import { formatProfile } from '../profile/format-profile.ts';
import { measure, type MeasureFlags, type Measurement } from '../profile/measure.ts';
import { writeReport } from '../profile/write-report.ts';
import { ExitCode, styleFor, type Terminal } from '../terminal.ts';
import { warningRule } from '../warning-rule.ts';

interface ProfileFlags extends MeasureFlags, GameHistoryFlags {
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

function toJson(path: string, system: string, measurement: Measurement): string {
  const { profile, tests, settings, warnings, consoleText, blame } = measurement;
  const figures = {
    ...profile,
    frames: profile.frames ? profile.frames.last + 1 : undefined,
    from: settings.from,
    tests: tests && countStatuses(tests),
    worstFrame: blame,
    warnings,
    consoleText,
  };
  const cycles = cyclesIn(profile.split);
  return jsonReport({
    file: path,
    system,
    region: settings.region,
    cycles,
    ...withShownPaths(figures, path),
  });
}

async function measureProgram(
  path: string,
  flags: ProfileFlags,
  terminal: Terminal,
): Promise<{ program: Program; filesRead: string[]; measurement: Measurement }> {
  if (isScriptPath(path))
    return (await import('../profile/measure-script.ts')).measureScript(path, flags, terminal);
  await runOwnBuild(path, terminal);
  const { program, filesRead } = loadForTerminal(
    path,
    { ...buildOptionsOf(flags), symbolsOptional: true },
    terminal,
  );
  return { program, filesRead, measurement: measure(path, program, flags) };
}

async function profile(
  path: string,
  flags: ProfileFlags,
  terminal: Terminal,
  keep: KeepRun,
): Promise<ExitCode> {
  const { program, filesRead, measurement } = await measureProgram(path, flags, terminal);
  keep(program, measurement);
  const { profile, tree, settings } = measurement;
  const inputs = flags.input === undefined ? filesRead : [...filesRead, resolve(flags.input)];
  if (flags.speedscope) writeReport(flags.speedscope, toSpeedscope(tree, basename(path)), inputs);
  if (flags.csv) {
    const { toCsv } = await import('../../profile/csv.ts');
    writeReport(flags.csv, toCsv(withShownPaths(profile, path) as Profile), inputs);
  }
  terminal.stdout.write(
    flags.json
      ? toJson(path, program.system, measurement)
      : formatProfile(measurement, program, flags.top, styleFor(terminal, 'stdout', path)),
  );
  const hasCrashed = settings.strict && profile.fault !== undefined;
  return hasCrashed || failsStrictly(measurement, settings) ? ExitCode.failed : ExitCode.ok;
}

export const register: CommandModule['register'] = (program, terminal, finish) => {
  addGameHistoryOptions(addRunOptions(program.command('profile')))
    .description('cost the routines and macros of a suite or a game')
    .argument('<path>', 'a source or a ROM, with or without tests')
    .option(
      '--frames <n>',
      `run this many frames from power-on (default: the input's length, a suite's tests, or else ${DEFAULT_FRAMES})`,
      frameCount,
    )
    .option('--input <file>', 'play the buttons of this input file')
    .option('--from <n>', 'leave the frames before this one out of the figures', frameNumber)
    .option('--strict', 'fail if a run of frames has a hardware warning or crashes')
    .option('--ignore-warning <rule>', 'turn a hardware warning off (may be repeated)', warningRule)
    .option('--top <n>', 'rows to show in each table', positiveInteger, 25)
    .option('--json', 'write every figure as JSON')
    .option('--speedscope <file>', 'write the call tree for speedscope')
    .option('--csv <file>', 'write the tables as CSV')
    .action(async (given: string, flags: ProfileFlags) => {
      const path = onlyProgramIn(given);
      const work = (keep: KeepRun): Promise<ExitCode> => profile(path, flags, terminal, keep);
      finish(await reportingErrors(path, terminal, () => storingGameRun(path, flags, terminal, work)));
    });
};
