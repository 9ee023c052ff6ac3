import { resolve } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { canonicalPath } from '../../history/suite-paths.ts';
import { hasExtension, SOURCE_EXTENSIONS } from '../file-kinds.ts';
import { assembleSource, BuildError, type BuildOptions } from '../pipeline/load-program.ts';
import { projectFileAbove, readProject } from '../project/project-file.ts';
import { isLibraryEntry, type IncludeTree, type SourceScanner } from './source-scanner.ts';

export interface SourceSuite {
  path: string;
  /** These are the canonical paths of the files that the suite includes. */
  included: string[];
}

interface Candidate extends IncludeTree {
  path: string;
}

function includeFoldersFor(source: string, { includeFolders = [] }: BuildOptions): string[] {
  const projectPath = projectFileAbove(source);
  try {
    return [...includeFolders, ...(projectPath ? readProject(projectPath).includeFolders : [])];
  } catch (error) {
    // A suite under a bad zester.json reports it when it is built, and the others still run.
    if (!(error instanceof UserError)) throw error;
    return includeFolders;
  }
}

function tryBuild(source: string, options: BuildOptions): { filesRead: string[]; isBuilt: boolean } {
  try {
    return { filesRead: assembleSource(source, options).filesRead, isBuilt: true };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { filesRead: error instanceof BuildError ? error.trace.filesRead : [], isBuilt: false };
  }
}

/** Returns the sources that may include the test library, each one before those that it includes. */
function candidatesAmong(files: string[], options: BuildOptions, scanner: SourceScanner): Candidate[] {
  const sources = files
    .filter((path) => hasExtension(path, SOURCE_EXTENSIONS) && !isLibraryEntry(path))
    .map((path) => ({ path, ...scanner.includeTree(path, includeFoldersFor(path, options)) }));
  const included = new Set(sources.flatMap((source) => [...source.files]));
  const isIncluded = ({ path }: Candidate): boolean => included.has(resolve(path));
  return sources
    .filter((source) => source.library !== 'none' || (!source.isComplete && !isIncluded(source)))
    .sort((a, b) => Number(isIncluded(a)) - Number(isIncluded(b)) || b.files.size - a.files.size);
}

/**
 * Returns, in the order given, the files that include the test library at any depth and that no other such file
 * includes. The text alone is usually enough. Where a condition or a computed path could change the answer, such as for
 * a game that shares a header with its suite, the source is assembled to see what it really reads.
 */
export function sourceSuitesAmong(
  files: string[],
  options: BuildOptions,
  scanner: SourceScanner,
): SourceSuite[] {
  const candidates = candidatesAmong(files, options, scanner);

  /** Returns null for a candidate that turns out not to be a suite. */
  function filesIncludedBy({ path, library, files: named }: Candidate): string[] | null {
    if (library === 'direct' && !candidates.some((other) => named.has(resolve(other.path))))
      return [...named];
    const { filesRead, isBuilt } = tryBuild(path, options);
    if (isBuilt) return library === 'direct' || filesRead.some(isLibraryEntry) ? filesRead : null;
    // The build may have failed before it reached the library, and a suite's errors must still be reported.
    const isSuite =
      library === 'direct' ||
      filesRead.some(isLibraryEntry) ||
      (library === 'indirect' && scanner.firstTestIn(path) !== undefined);
    return isSuite ? [...filesRead, ...named] : null;
  }

  const suites = new Map<string, SourceSuite>();
  const includedFiles = new Set<string>();
  for (const candidate of candidates) {
    const { path } = candidate;
    const included = includedFiles.has(canonicalPath(path)) ? null : filesIncludedBy(candidate);
    if (!included) continue;
    const suite = { path, included: included.filter((file) => file !== resolve(path)).map(canonicalPath) };
    suites.set(path, suite);
    for (const file of suite.included) includedFiles.add(file);
  }
  // With a computed include path, an earlier candidate can turn out to be part of a later one, so they are filtered
  // again.
  return files.flatMap((path) =>
    suites.has(path) && !includedFiles.has(canonicalPath(path)) ? [suites.get(path)!] : [],
  );
}
