import { dirname, resolve, sep } from 'node:path';
import type { LabelIndex } from '../../program/label-index.ts';
import { BUNDLED_PREFIX, type Program, type Site, type SourceMap } from '../../program/program.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { Owner, type CodeOwners } from '../code-owners.ts';

const TEST_FOLDER = /^(tests?|specs?)$/i;

/** A target is a Program to mutate, with what is known of its code. */
export interface MutationTarget {
  program: Program;
  labels: LabelIndex;
  owners: CodeOwners;
  isTest(site: Site): boolean;
}

export interface MutationScope {
  /** This path is absolute. */
  suitePath: string;
  /** Lists the absolute paths of the files or folders to mutate. The default is every file outside a test folder. */
  only?: string[];
}

/**
 * Drops the paths that are in a test folder. A folder that holds the whole project does not count, whatever its name.
 */
function outsideTestFolders(paths: string[]): string[] {
  const folders = paths.map((path) => dirname(path).split(sep));
  let shared = 0;
  while (folders.every((names) => shared < names.length && names[shared] === folders[0][shared])) shared++;
  return paths.filter((_, index) => !folders[index].slice(shared).some((name) => TEST_FOLDER.test(name)));
}

/** Returns, for each of `Program.sources`, whether its code may be mutated. */
function chosenFiles({ program, owners }: MutationTarget, { suitePath, only }: MutationScope): boolean[] {
  const paths = program.sources.map(({ path }, index) =>
    owners.isLibraryFile[index] || path.startsWith(BUNDLED_PREFIX) ? null : resolve(dirname(suitePath), path),
  );
  const userPaths = paths.filter((path) => path !== null);
  const chosen = new Set(
    only
      ? userPaths.filter((path) => only.some((wanted) => (path + sep).startsWith(wanted + sep)))
      : outsideTestFolders(userPaths),
  );
  return paths.map((path) => path !== null && chosen.has(path));
}

/** Returns the macros that call the test library's macros, and so are test helpers. */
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

/** Returns the source map's spans that hold the instructions under test. */
export function spansUnderTest(target: MutationTarget, map: SourceMap, scope: MutationScope): number[] {
  const { program, owners, isTest } = target;
  const isChosen = chosenFiles(target, scope);
  const helpers = helperMacros(map, owners.isLibraryFile);
  // A hook is appended to one of the library's sections.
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
