import { UserError } from '../../../shared/diagnostics.ts';
import { isScriptPath } from '../file-kinds.ts';
import { attemptSuite, failedAttempt, type SuiteAttempt, type SuiteRequest } from './attempt-suite.ts';

/** A game test has asked for this project, so run its build command and try again with it in `builtProjects`. */
export interface ProjectToBuild {
  projectToBuild: string;
}

/** Builds and runs an assembly suite or a file of game tests. Nothing of the second kind is loaded for the first. */
export async function attemptAnySuite(request: SuiteRequest): Promise<SuiteAttempt | ProjectToBuild> {
  if (!isScriptPath(request.path)) return attemptSuite(request);
  const { runScript } = await import('../scripts/run-script.ts');
  const { BuildCommandNeeded } = await import('../scripts/script-inputs.ts');
  try {
    return await runScript(request);
  } catch (error) {
    if (error instanceof BuildCommandNeeded) return { projectToBuild: error.projectPath };
    if (!(error instanceof UserError)) throw error;
    return failedAttempt(request.path, error);
  }
}
