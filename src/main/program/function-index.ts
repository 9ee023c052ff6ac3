import type { CompiledFunction, Program, Site } from './program.ts';
import { floorIndex } from './sorted.ts';

const sitesOfFunctions = new WeakMap<CompiledFunction[], Site[]>();

/** Returns the compiled function whose bytes include a site. */
export function functionAt(
  { functions }: Pick<Program, 'functions'>,
  site: Site,
): CompiledFunction | undefined {
  if (!functions) return undefined;
  if (!sitesOfFunctions.has(functions))
    sitesOfFunctions.set(
      functions,
      functions.map((each) => each.site),
    );
  const before = functions[floorIndex(sitesOfFunctions.get(functions)!, site)];
  return before && site < before.site + before.size ? before : undefined;
}
