import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { decodeSource } from '../../program/encoding.ts';
import { isFolder, readUserFile } from '../../program/files.ts';
import { isRomPath, symbolPathOf } from '../../program/load-rom.ts';
import { pRomIn } from '../../program/romset.ts';
import { hasExtension, SOURCE_EXTENSIONS } from '../file-kinds.ts';
import { isProjectFile, PROJECT_FILE, readProject } from '../project/project-file.ts';
import { filesUnder } from '../project/project-files.ts';

const INCLUDES_LIBRARY = /^[ \t]*\.?include[ \t]+"?([^";\n]*[/\\])?zest\.asm("|\s|$)/im;

function searchFolder(folder: string): string[] {
  const files = filesUnder(folder);
  const sources = files.filter(
    (file) =>
      hasExtension(file, SOURCE_EXTENSIONS) && INCLUDES_LIBRARY.test(decodeSource(readUserFile(file)).text),
  );
  const suites =
    sources.length > 0 ? sources : files.filter((file) => isRomPath(file) && existsSync(symbolPathOf(file)));
  if (suites.length > 0) return suites;
  const pRom = pRomIn(folder);
  if (pRom) return [pRom];
  throw new UserError(
    `There is no suite in ${folder}: no source that includes "zest.asm", and no ROM with a .sym beside it. ` +
      'Name the suite\'s file, or start one with "zester init".',
  );
}

/** A project with a build command of its own is a suite itself, under the path of its zester.json. */
function suitesOfProject(path: string): string[] {
  const project = readProject(path);
  if (project.build) return [path];
  const listed = project.suites
    .map((suite) => (isAbsolute(path) ? suite : relative('.', suite) || '.'))
    .flatMap((suite) => (isFolder(suite) ? searchFolder(suite) : [suite]));
  return listed.length > 0 ? listed : searchFolder(dirname(path));
}

/**
 * A file stands for itself, and a zester.json or its folder for the suites that it names. Any other folder stands
 * for the sources under it that include zest.asm or, where there are none, for its ROMs that have a symbol file.
 */
export function findSuites(path: string): string[] {
  if (!isFolder(path)) return isProjectFile(path) ? suitesOfProject(path) : [path];
  const projectFile = join(path, PROJECT_FILE);
  return existsSync(projectFile) ? suitesOfProject(projectFile) : searchFolder(path);
}
