import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { readUserFile } from '../../program/files.ts';
import type { FileContent } from '../../program/whole-files.ts';
import { resourcesFolder } from '../../service/paths.ts';
import { filesUnder } from '../../service/project/project-files.ts';

const startersFolder = (): string => join(resourcesFolder(), 'starter');

export function starterSystems(): string[] {
  return readdirSync(startersFolder());
}

/** The files are read rather than copied, because a copy would keep an installed file's read-only mode. */
export function starterFiles(system: string, folder: string): FileContent[] {
  const starter = join(startersFolder(), system);
  return filesUnder(starter).map((from) => ({
    path: join(folder, relative(starter, from)),
    content: readUserFile(from),
  }));
}
