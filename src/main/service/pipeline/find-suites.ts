import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { UserError, type SourceLocation } from '../../../shared/diagnostics.ts';
import { canonicalPath } from '../../history/suite-paths.ts';
import { isFolder } from '../../program/files.ts';
import { isRomPath, isRomWithSuiteSymbols } from '../../program/load-rom.ts';
import { findPRom } from '../../program/romset.ts';
import { hasExtension, INCLUDE_EXTENSIONS, isScriptPath, SOURCE_EXTENSIONS } from '../file-kinds.ts';
import { isProjectFile, PROJECT_FILE, readProject } from '../project/project-file.ts';
import { filesUnder } from '../project/project-files.ts';
import { gameTestsAmong, misnamedGameTestsAmong } from '../suites/script-suites.ts';
import { SourceScanner } from '../suites/source-scanner.ts';
import { sourceSuitesAmong } from '../suites/source-suites.ts';
import type { BuildOptions } from './load-program.ts';

export interface SuiteSearch {
  suites: string[];
  /**
   * Gives the first test of each file that the suites should read. Each `file` is a path in the same form as `suites`.
   */
  testFiles: SourceLocation[];
  /** These `suites` were found beside game tests. If one has no test library, it is their game and not a suite. */
  possibleGames?: string[];
}

function testFilesAmong(files: string[], scanner: SourceScanner): SourceLocation[] {
  return files
    .filter((file) => hasExtension(file, [...SOURCE_EXTENSIONS, ...INCLUDE_EXTENSIONS]))
    .flatMap((file) => {
      const line = scanner.firstTestIn(file);
      return line === undefined ? [] : [{ file, line }];
    });
}

/** Adds the game tests among a folder's `files`. */
function withGameTests(search: SuiteSearch, files: string[]): SuiteSearch {
  const scripts = gameTestsAmong(files);
  const testFiles = [...search.testFiles, ...misnamedGameTestsAmong(files)];
  return scripts.length === 0
    ? { ...search, testFiles }
    : { suites: [...scripts, ...search.suites], testFiles, possibleGames: search.suites };
}

function searchFolder(folder: string, options: BuildOptions): SuiteSearch {
  const scanner = new SourceScanner();
  const files = filesUnder(folder);
  const scripts = gameTestsAmong(files);
  const sources = sourceSuitesAmong(files, options, scanner).map(({ path }) => path);
  const testFiles = (): SourceLocation[] => [
    ...testFilesAmong(files, scanner),
    ...misnamedGameTestsAmong(files),
  ];
  if (sources.length > 0) return { suites: [...sources, ...scripts], testFiles: testFiles() };

  // A ROM does not say which sources it was built from, so there is no check for unread test files.
  const roms = files.filter(isRomWithSuiteSymbols);
  if (roms.length > 0) return withGameTests({ suites: roms, testFiles: [] }, files);
  const pRom = findPRom(folder);
  if (pRom) return withGameTests({ suites: [pRom], testFiles: [] }, files);
  if (scripts.length > 0) return { suites: scripts, testFiles: testFiles() };
  throw new UserError(
    `There is no suite in ${folder}: no source that includes "zest.asm", no *.test.ts that imports "zester", and no ROM with a .sym beside it. ` +
      'Name the suite\'s file, or start one with "zester init".',
  );
}

/** A suite that a zester.json does not name is left out on purpose, and so are the files that it includes. */
function testFilesOfProject(folder: string, named: string[], options: BuildOptions): SourceLocation[] {
  const scanner = new SourceScanner();
  const files = filesUnder(folder);
  const namedPaths = new Set(named.map(canonicalPath));
  const leftOut = new Set(
    sourceSuitesAmong(files, options, scanner).flatMap(({ path, included }) =>
      namedPaths.has(canonicalPath(path)) ? [] : [canonicalPath(path), ...included],
    ),
  );
  return testFilesAmong(files, scanner).filter(({ file }) => !leftOut.has(canonicalPath(file)));
}

/**
 * A project that has its own build command counts as one suite, named by the path of its zester.json. A project that
 * names no game test has all those in its folder.
 */
function searchProject(path: string, options: BuildOptions): SuiteSearch {
  const project = readProject(path);
  if (project.build) return withGameTests({ suites: [path], testFiles: [] }, filesUnder(dirname(path)));
  if (project.suites.length === 0) return searchFolder(dirname(path), options);
  const searches = project.suites
    .map((suite) => (isAbsolute(path) ? suite : relative('.', suite) || '.'))
    .map((suite) => (isFolder(suite) ? searchFolder(suite, options) : { suites: [suite] }));
  const named = searches.flatMap(({ suites }) => suites);
  const programs = named.filter((suite) => !isScriptPath(suite));
  const testFiles = named.some(isRomPath) ? [] : testFilesOfProject(dirname(path), named, options);
  if (programs.length < named.length) return { suites: named, testFiles, possibleGames: programs };
  return withGameTests({ suites: named, testFiles }, filesUnder(dirname(path)));
}

/**
 * Finds the suites at a path. A file is itself a suite. A zester.json, or its folder, gives the suites that it names.
 * Any other folder gives the sources under it that include the test library or, if there are none, its ROMs that have
 * symbols. Its game tests come with either.
 */
export function searchForSuites(path: string, options: BuildOptions = {}): SuiteSearch {
  if (!isFolder(path))
    return isProjectFile(path) ? searchProject(path, options) : { suites: [path], testFiles: [] };
  const projectFile = join(path, PROJECT_FILE);
  return existsSync(projectFile) ? searchProject(projectFile, options) : searchFolder(path, options);
}

/** Returns the suites at a path for a command that takes one program. Game tests count only where there is nothing else. */
export function findSuites(path: string, options: BuildOptions = {}): string[] {
  const { suites } = searchForSuites(path, options);
  return suites.every(isScriptPath) ? suites : suites.filter((suite) => !isScriptPath(suite));
}

/** Returns the `testFiles` that are not among `filesRead`, without duplicates. */
export function unreadTestFiles(testFiles: SourceLocation[], filesRead: string[]): SourceLocation[] {
  if (testFiles.length === 0) return [];
  const unread = new Map(testFiles.map((test) => [canonicalPath(test.file), test]));
  for (const file of filesRead) unread.delete(canonicalPath(file));
  return [...unread.values()];
}
