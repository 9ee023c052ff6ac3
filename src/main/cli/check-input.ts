import type { InputSettings } from '../../shared/api/suites.ts';
import { UserError } from '../../shared/diagnostics.ts';
import { parseInput } from '../../shared/input-file.ts';
import type { Program } from '../program/program.ts';
import { loadProgram } from '../service/pipeline/load-program.ts';
import { planFrames } from '../service/pipeline/run-recording.ts';
import { onlyProgramIn } from './load.ts';

function tryToBuild(path: string): Program | null {
  try {
    return loadProgram(onlyProgramIn(path), { symbolsOptional: true }).program;
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

/**
 * Throws a `UserError` if the window could not run `path` with these settings. The names of the buttons depend on the
 * console, which only a build tells. A program that does not build yet is left to the window, which checks its input then.
 */
export function checkInput(path: string, settings: InputSettings, inputFile?: string): void {
  const program = tryToBuild(path);
  if (!program) return;
  parseInput(settings.input ?? '', program.system, inputFile);
  planFrames(program, { region: 'ntsc', ...settings });
}
