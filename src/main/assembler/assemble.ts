import { assembleAs } from './as/assemble.ts';
import { isAsSource } from './as/detect.ts';
import type { AssembleOptions, Assembly, BuiltProgram } from './assembly.ts';
import { AssemblerCache } from './cache.ts';
import { Workspace } from './core/workspace.ts';
import { assembleWla } from './wla/assemble.ts';

export { AssemblerCache };

/** Builds a program from source. Bad input gives diagnostics, never an exception. */
export function assemble(options: AssembleOptions): Assembly {
  const workspace = new Workspace(options);
  if (isAsSource(workspace)) return assembleAs(workspace);
  const cache = options.cache ?? new AssemblerCache();
  let built: BuiltProgram | null = null;
  try {
    built = assembleWla(workspace, cache.wla);
  } catch (error) {
    workspace.diagnostics.recordEnd(error);
  }
  return workspace.outcome(built);
}
