import { dirname, sep } from 'node:path';
import { isScriptPath } from '../file-kinds.ts';
import { resourcesFolder } from '../paths.ts';
import type { Settings } from '../settings.ts';

/** Returns the folder of a game test if the user has yet to allow its scripts. Zester's own examples need no consent. */
export function scriptsToAllow(
  suitePath: string,
  { allowedScriptFolders = [] }: Settings,
): string | undefined {
  if (!isScriptPath(suitePath) || suitePath.startsWith(resourcesFolder() + sep)) return undefined;
  const folder = dirname(suitePath);
  return allowedScriptFolders.includes(folder) ? undefined : folder;
}
