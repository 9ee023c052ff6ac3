/** Profiles a file of game tests. */
import type { Program } from '../../program/program.ts';
import type { SuiteRequest } from '../../service/pipeline/attempt-suite.ts';
import { firstGameOf, runScript } from '../../service/scripts/run-script.ts';
import { BuildCommandNeeded } from '../../service/scripts/script-inputs.ts';
import { runOwnBuild, writeBuildTrace } from '../load.ts';
import { buildOptionsOf } from '../options.ts';
import type { Terminal } from '../terminal.ts';
import { measure, measureTests, refuseFrameFlags, type MeasureFlags, type Measurement } from './measure.ts';

interface MeasuredScript {
  program: Program;
  filesRead: string[];
  measurement: Measurement;
}

async function measureOnce(
  request: SuiteRequest,
  flags: MeasureFlags,
  terminal: Terminal,
): Promise<MeasuredScript> {
  const { path } = request;
  if (flags.frames !== undefined || flags.input !== undefined) {
    const game = await firstGameOf(request);
    writeBuildTrace(game, path, terminal);
    return { ...game, measurement: measure(path, game.program, { ...flags, region: game.settings.region }) };
  }
  refuseFrameFlags(flags);
  const run = await runScript(request);
  writeBuildTrace(run, path, terminal);
  return { ...run, measurement: { ...measureTests(run.program, run.recording), tests: run.result.tests } };
}

/** Measures the script's tests or, with `--frames` or `--input`, a run of frames of the first game that it loads. */
export async function measureScript(
  path: string,
  flags: MeasureFlags,
  terminal: Terminal,
): Promise<MeasuredScript> {
  const { region, grep } = flags;
  const builtProjects: string[] = [];
  const request = { path, options: buildOptionsOf(flags), settings: { region, grep }, builtProjects };
  for (;;) {
    try {
      return await measureOnce(request, flags, terminal);
    } catch (error) {
      if (!(error instanceof BuildCommandNeeded)) throw error;
      await runOwnBuild(error.projectPath, terminal);
      builtProjects.push(error.projectPath);
    }
  }
}
