/** Finds the game in a folder that knows nothing of Zester. */
import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import type { SystemId } from '../../../shared/systems.ts';
import { decodeText } from '../../program/encoding.ts';
import { readUserFile } from '../../program/files.ts';
import { LabelIndex } from '../../program/label-index.ts';
import { isRomPath } from '../../program/load-rom.ts';
import type { Program } from '../../program/program.ts';
import { findLibrary } from '../../runner/libraries/find-library.ts';
import { hasExtension, SOURCE_EXTENSIONS } from '../../service/file-kinds.ts';
import { loadProgram } from '../../service/pipeline/load-program.ts';
import { ownBuildCommand, PROJECT_FILE } from '../../service/project/project-file.ts';
import { filesUnder } from '../../service/project/project-files.ts';
import { SourceScanner } from '../../service/suites/source-scanner.ts';
import {
  buildsForGameGear,
  flagsOf,
  isMakefile,
  namesFile,
  readBuildScripts,
  type AssemblerFlags,
  type ScriptLine,
} from './build-scripts.ts';

/** A whole program has a memory map in WLA DX. On the Neo Geo it names its CPU, or has a cartridge header. */
const WHOLE_PROGRAM = /^[ \t]*\.?(memorymap|rombankmap|rombanks|cpu[ \t]+68000)\b|["']NEO-GEO/im;
/** A linker writes these, and further steps may add assets or banks to make the ROM. One may be a sound driver's. */
const LINKER_OUTPUTS = ['.ihx', '.elf'];
const NO_FLAGS: AssemblerFlags = { includeFolders: [], defines: {} };

export interface FoundGame extends AssemblerFlags {
  /** This is a source, a ROM, or a zester.json that has a build command. */
  path: string;
  program: Program;
  /** This is set where only the build scripts tell the console. */
  system?: SystemId;
  /** This command makes the ROM at `path`, and belongs in a new zester.json. */
  buildCommand?: string;
  /** These could be the game as well. */
  others: string[];
}

function depthOf(path: string): number {
  return resolve(path).split(sep).length;
}

/** Returns the sources that no other includes and that make a whole program, the likeliest first. */
function entryFilesAmong(files: string[], scripts: ScriptLine[], folder: string): string[] {
  const scanner = new SourceScanner();
  const includeFolders = [...new Set([folder, ...scripts.flatMap((line) => flagsOf(line).includeFolders)])];
  const sources = files
    .filter((path) => hasExtension(path, SOURCE_EXTENSIONS))
    .map((path) => ({ path, ...scanner.includeTree(path, includeFolders) }));
  const included = new Set(sources.flatMap((source) => [...source.files]));
  const isWhole = (path: string): boolean => WHOLE_PROGRAM.test(decodeText(readUserFile(path)));
  return sources
    .filter(({ path, library }) => library === 'none' && !included.has(resolve(path)))
    .filter(({ path, files: parts }) => [path, ...parts].some(isWhole))
    .map((source) => ({ ...source, isNamed: scripts.some((line) => namesFile(line, source.path)) }))
    .sort(
      (a, b) =>
        Number(b.isNamed) - Number(a.isNamed) ||
        depthOf(a.path) - depthOf(b.path) ||
        b.files.size - a.files.size,
    )
    .map(({ path }) => path);
}

/** Tries the flags that the scripts give this file first, and then the others that they hold. Throws the first error. */
function loadWithAnyFlags(path: string, scripts: ScriptLine[], folder: string): Omit<FoundGame, 'others'> {
  const attempts = [
    ...scripts.filter((line) => namesFile(line, path)).map(flagsOf),
    NO_FLAGS,
    { ...NO_FLAGS, includeFolders: [resolve(folder)] },
    ...scripts.filter(({ words }) => words.some((word) => /wla-z80|\basl?\b/.test(word))).map(flagsOf),
  ];
  const target = !isRomPath(path) && buildsForGameGear(scripts) ? { system: 'gg' as const } : {};
  let firstError: UserError | undefined;
  for (const flags of new Map(attempts.map((each) => [JSON.stringify(each), each])).values()) {
    try {
      // The test must build from any working folder, so this must not find an include through its own.
      const options = { ...flags, ...target, symbolsOptional: true, workingFolder: dirname(resolve(path)) };
      return { path, ...flags, ...target, program: loadProgram(path, options).program };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      firstError ??= error;
    }
  }
  throw firstError;
}

/**
 * Returns the ROMs that are games and not suites. Those that a script names, or that have symbols, come first. A linker's
 * output counts only where there is no finished ROM.
 */
function gameRomsAmong(files: string[], scripts: ScriptLine[]): Omit<FoundGame, 'others'>[] {
  const roms = files.filter((path) => isRomPath(path) && !hasExtension(path, ['.bin', '.zip']));
  const games = roms.flatMap((path) => {
    try {
      const { program } = loadProgram(path, { symbolsOptional: true });
      const isNamed = scripts.some((line) => namesFile(line, path));
      const rank = 2 * Number(program.labels.length > 0) + Number(isNamed);
      return findLibrary(program, new LabelIndex(program)) ? [] : [{ path, ...NO_FLAGS, program, rank }];
    } catch (error) {
      if (error instanceof UserError) return [];
      throw error;
    }
  });
  const finished = games.filter(({ path }) => !hasExtension(path, LINKER_OUTPUTS));
  return (finished.length > 0 ? finished : games).sort(
    (a, b) => b.rank - a.rank || depthOf(a.path) - depthOf(b.path),
  );
}

function hasMakefileIn(folder: string, files: string[]): boolean {
  return files.some((path) => isMakefile(path) && relative(folder, dirname(path)) === '');
}

function notBuiltYet(folder: string, cause?: UserError): UserError {
  return new UserError(
    `There is a Makefile in ${folder === '.' ? 'this folder' : folder}, but no ROM that it has made. ` +
      'Run "make", and then "zester init" again: it will put that command and the ROM into a zester.json. ' +
      `For a starter project instead, add --starter.${cause ? ` Zester cannot build it alone: ${cause.message}` : ''}`,
    cause?.diagnostics,
  );
}

/** Loads the game that the user named. The scripts in `folder` may know its flags. */
export function namedGame(path: string, folder: string): FoundGame {
  const files = filesUnder(folder);
  const needsBuild =
    isRomPath(path) && hasMakefileIn(folder, files) && !existsSync(join(folder, PROJECT_FILE));
  const game = loadWithAnyFlags(path, readBuildScripts(files), folder);
  return { ...game, others: [], ...(needsBuild && { buildCommand: 'make' }) };
}

/** Returns null if the folder holds no game. Throws a `UserError` if it holds one that cannot be loaded. */
export function findGame(folder: string): FoundGame | null {
  const projectFile = join(folder, PROJECT_FILE);
  const hasProject = existsSync(projectFile);
  if (hasProject && ownBuildCommand(projectFile)) return namedGame(projectFile, folder);

  const files = filesUnder(folder);
  const scripts = readBuildScripts(files);
  const [entry, ...otherEntries] = entryFilesAmong(files, scripts, resolve(folder));
  let buildError: UserError | undefined;
  try {
    if (entry) return { ...loadWithAnyFlags(entry, scripts, folder), others: otherEntries };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    buildError = error;
  }

  // The source is for another toolchain, or there is none.
  const hasMakefile = hasMakefileIn(folder, files);
  const [rom, ...otherRoms] = gameRomsAmong(files, scripts);
  const others = otherRoms.map(({ path }) => path);
  if (rom && hasMakefile) return { ...rom, others, ...(!hasProject && { buildCommand: 'make' }) };
  if (hasMakefile && (buildError || files.some((path) => hasExtension(path, ['.c']))))
    throw notBuiltYet(folder, buildError);
  // A ROM that nothing rebuilds would go on passing after its source had changed.
  if (buildError) {
    const advice = 'Put its "include" and "defines" into a zester.json, or name its ROM: "zester init ROM".';
    throw new UserError(`${buildError.message} ${advice}`, buildError.diagnostics);
  }
  return rom ? { ...rom, others } : null;
}
