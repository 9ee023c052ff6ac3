import { dirname, resolve, sep } from 'node:path';
import { BUNDLED_PREFIX, type Site, type SourceMap } from '../../program/program.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { Owner } from '../code-owners.ts';
import { classifierOf } from '../profiling/suite-classifier.ts';
import type { Suite } from '../suite.ts';

const TEST_FOLDER = /^(tests?|specs?)$/i;

export interface MutationScope {
  /** Absolute. */
  suitePath: string;
  /** Absolute paths of the files or folders to mutate. Without them, all but those in a folder of tests. */
  only?: string[];
}

/** A folder that holds the whole project says nothing of its files, whatever its name. */
function outsideTestFolders(paths: string[]): string[] {
  const folders = paths.map((path) => dirname(path).split(sep));
  let shared = 0;
  while (folders.every((names) => shared < names.length && names[shared] === folders[0][shared])) shared++;
  return paths.filter((_, index) => !folders[index].slice(shared).some((name) => TEST_FOLDER.test(name)));
}

/** For each of `Program.sources`, whether its code may be mutated. */
function chosenFiles({ program, owners }: Suite, { suitePath, only }: MutationScope): boolean[] {
  const paths = program.sources.map(({ path }, index) =>
    owners.isLibraryFile[index] || path.startsWith(BUNDLED_PREFIX) ? null : resolve(dirname(suitePath), path),
  );
  const usersOwn = paths.filter((path) => path !== null);
  const chosen = new Set(
    only
      ? usersOwn.filter((path) => only.some((wanted) => (path + sep).startsWith(wanted + sep)))
      : outsideTestFolders(usersOwn),
  );
  return paths.map((path) => path !== null && chosen.has(path));
}

/** The macros that call the test library's, and so are written for the tests. */
function helperMacros(
  { frameCaller, frameFile, frameMacro }: SourceMap,
  isLibraryFile: boolean[],
): Set<number> {
  const macros = new Set<number>();
  frameCaller.forEach((caller, frame) => {
    if (caller !== NO_FRAME && isLibraryFile[frameFile[frame]]) macros.add(frameMacro[caller]);
  });
  return macros;
}

/** The spans of the source map that hold the instructions which the tests are there to check. */
export function spansUnderTest(suite: Suite, map: SourceMap, scope: MutationScope): number[] {
  const { program, owners } = suite;
  const isChosen = chosenFiles(suite, scope);
  const helpers = helperMacros(map, owners.isLibraryFile);
  const { isTest } = classifierOf(suite);
  // A hook is appended to a section of the library's.
  const hooks = program.sections.filter(({ site, size }) =>
    owners.romOwners.subarray(site, site + size).includes(Owner.library),
  );
  const isInHook = (at: Site): boolean => hooks.some(({ site, size }) => at >= site && at < site + size);

  return [...map.spanStart.keys()].filter((span) => {
    const [site, frame] = [map.spanStart[span], map.spanFrame[span]];
    if (!map.spanIsCode[span] || !isChosen[map.frameFile[frame]]) return false;
    if (map.frameCaller[frame] !== NO_FRAME) return !helpers.has(map.frameMacro[frame]);
    return !isTest(site) && !isInHook(site);
  });
}
