import { existsSync, statSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { UserError, type Diagnostic } from '../../../shared/diagnostics.ts';
import type { MemoryUse } from '../../../shared/memory-use.ts';
import type { MapperId, SystemId } from '../../../shared/systems.ts';
import { assemble, AssemblerCache } from '../../assembler/assemble.ts';
import type { AssembleOptions } from '../../assembler/assembly.ts';
import { instructionAt } from '../../profile/code-shape.ts';
import { fileError, isFile, isFolder } from '../../program/files.ts';
import { isRomPath, loadRom, refuseOtherConsoleAt, symbolPathOf } from '../../program/load-rom.ts';
import type { Program } from '../../program/program.ts';
import { detectMapper, hasCodemastersHeader } from '../../program/roms/detect-mapper.ts';
import { SourceIndex } from '../../program/source-index.ts';
import { findPRom } from '../../program/romset.ts';
import { symbolPathsBeside } from '../../program/symbols/symbol-formats.ts';
import { refuseVasmSource } from '../../program/symbols/vasm/source.ts';
import { resourcesFolder } from '../paths.ts';
import { isProjectFile, projectFileAbove, readProject, type Project } from '../project/project-file.ts';
import { projectWatchList } from '../project/project-files.ts';
import { explainMissingLibrary } from './missing-library.ts';
import { addNeoGeoRoms } from './neogeo-roms.ts';
import { refuseCSource, refuseWhatIsNoSource } from './not-assembly.ts';
import { withScreenSnapshots } from './screen-snapshots.ts';
import { addWlaLines } from './wla-lines.ts';

export interface BuildOptions extends Omit<AssembleOptions, 'entry' | 'resourcesFolder' | 'cache'> {
  /** Accept a ROM that has no symbol file. Tests cannot be found without one. */
  symbolsOptional?: boolean;
  /** Symbol files for a ROM, besides those that are found beside it. */
  symbols?: string[];
  /** Files, folders or zips with a Neo Geo's system, S and C ROMs. */
  roms?: string[];
  /** The mapper of a Master System or Game Gear cartridge, in place of the one that the ROM suggests. */
  mapper?: MapperId;
}

/** What a build leaves behind, whether or not it made a Program. */
export interface BuildTrace {
  warnings: Diagnostic[];
  /** What the source printed while it was assembled. */
  output: string;
  /** Absolute paths of the files to watch. */
  filesRead: string[];
}

export interface LoadedProgram extends BuildTrace {
  program: Program;
  /** The folder that `snapshots/` is in, if its tests ask for any. */
  suiteFolder?: string;
}

interface AssembledProgram extends LoadedProgram {
  program: Program & { memoryUse: MemoryUse };
  /** The ROM as it is saved. */
  file: Uint8Array;
}

/** Input that gave no Program. */
export class BuildError extends UserError {
  readonly trace: BuildTrace;

  constructor(message: string, diagnostics: Diagnostic[], filesRead: string[], output = '') {
    super(message, diagnostics);
    this.trace = { warnings: [], output, filesRead };
  }
}

/** Each gives a Program the ROMs that its machine needs besides its code, and returns the files that it read. */
const OTHER_ROM_LOADERS: Record<SystemId, ((program: Program, paths: string[]) => string[]) | null> = {
  sms: null,
  gg: null,
  neogeo: addNeoGeoRoms,
};

function addOtherRoms(program: Program, paths: string[]): string[] {
  return OTHER_ROM_LOADERS[program.system]?.(program, paths) ?? [];
}

/**
 * The Sega mapper is left unnamed, so that one ROM is one Program, whichever release stored it. A stray write to the ROM
 * looks just like paging, so a mapper that is guessed from the code gets a warning.
 */
function addMapper(program: Program, chosen: MapperId | undefined, sources?: SourceIndex): Diagnostic[] {
  if (program.system === 'neogeo') return [];
  const isCode = sources && ((offset: number): boolean => sources.startsInstruction(offset));
  const mapper = chosen ?? detectMapper(program.rom, isCode);
  if (mapper === 'sega') return [];
  program.mapper = mapper;
  if (chosen || hasCodemastersHeader(program.rom)) return [];
  const message = `The mapper is taken to be ${mapper}, because the code writes to its register. To choose one, use --mapper or "mapper" in zester.json.`;
  return [{ severity: 'warning', message }];
}

function requireFile(path: string): void {
  try {
    statSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
  if (isFolder(path)) throw new UserError(`${path} is a folder. Name a source file or a ROM in it.`);
}

function missingSymbols(path: string, problems: string[]): UserError {
  if (problems.length > 0) return new UserError(problems.join(' '));
  return new UserError(
    `${path} has no ${basename(symbolPathOf(path))} beside it, and its tests cannot be found without one. ` +
      'Make one with "zester build" or wlalink -S, name one with --symbols, or give Zester the source.',
  );
}

/** A project that builds a ROM names the symbols of that ROM, and not of the others in its folder. */
function projectSymbolsFor(path: string, project: Project | null): string[] {
  const isAnotherRom = project?.build && resolve(project.build.rom) !== resolve(path);
  return !project || isAnotherRom ? [] : project.symbols;
}

function fromRom(path: string, options: BuildOptions): LoadedProgram {
  const projectPath = projectFileAbove(path);
  const project = projectPath ? readProject(projectPath) : null;
  const { program, symbolFiles, symbolProblems, filesRead, ...loaded } = loadRom(path, options.system, {
    symbols: [...(options.symbols ?? []), ...projectSymbolsFor(path, project)],
    instructionLength: (rom, offset) => instructionAt(rom, offset).length,
  });
  if (symbolFiles.length === 0 && !options.symbolsOptional) throw missingSymbols(path, symbolProblems);
  filesRead.push(...addOtherRoms(program, options.roms ?? []));
  if (projectPath) filesRead.push(projectPath);
  const sourceOptions = {
    includeFolders: [...(options.includeFolders ?? []), ...(project?.includeFolders ?? [])],
    defines: { ...project?.defines, ...options.defines },
  };
  const symbolWarnings = addWlaLines(program, symbolFiles, path, sourceOptions, loaded.warnings);
  const warnings = [...symbolProblems, ...symbolWarnings].map((message): Diagnostic => ({
    severity: 'warning',
    message,
  }));
  warnings.push(...addMapper(program, options.mapper ?? project?.mapper));
  return { program, warnings, output: '', filesRead: filesRead.map((file) => resolve(file)) };
}

/** Loads the ROM that the project's build command has made. Running the command is the caller's decision. */
function fromProject(path: string, options: BuildOptions): LoadedProgram {
  const { build, roms, mapper, symbols } = readProject(path);
  if (!build) throw new UserError(`${path} has no "build". Name one of its suites.`);
  const loaded = fromRom(build.rom, {
    ...options,
    mapper: options.mapper ?? mapper,
    roms: [...(options.roms ?? []), ...roms],
    symbols: [...(options.symbols ?? []), ...symbols],
  });
  for (const source of loaded.program.sources) {
    source.path = relative(dirname(path), resolve(dirname(build.rom), source.path)).replaceAll('\\', '/');
  }
  return { ...loaded, filesRead: projectWatchList(path) };
}

/** Each thread keeps what it has parsed, which makes a rerun quick. */
const cache = new AssemblerCache();

/** Otherwise a mistyped path to the project's Zest would silently select the bundled library. */
function missingFolderWarning(folder: string): Diagnostic {
  return {
    severity: 'warning',
    message: `The include folder "${folder}" does not exist. Check -I and zester.json.`,
  };
}

/** The nearest zester.json adds its include folders and defines; the caller's come first and win. */
export function assembleSource(path: string, options: BuildOptions): AssembledProgram {
  requireFile(path);
  refuseOtherConsoleAt(path);
  refuseWhatIsNoSource(path);
  const projectPath = projectFileAbove(path);
  const project = projectPath ? readProject(projectPath) : null;
  const includeFolders = [...(options.includeFolders ?? []), ...(project?.includeFolders ?? [])];
  const { program, file, memoryUse, diagnostics, output, filesRead } = assemble({
    ...options,
    entry: resolve(path),
    includeFolders,
    defines: { ...project?.defines, ...options.defines },
    resourcesFolder: resourcesFolder(),
    cache,
  });
  if (projectPath) filesRead.push(projectPath);
  diagnostics.unshift(...includeFolders.filter((folder) => !existsSync(folder)).map(missingFolderWarning));
  if (!program) refuseCSource(path);
  if (!program) refuseVasmSource(path, filesRead);
  if (!program || !file || !memoryUse)
    throw new BuildError(
      `${path} does not assemble.`,
      explainMissingLibrary(diagnostics, filesRead),
      filesRead,
      output,
    );
  filesRead.push(...addOtherRoms(program, [...(options.roms ?? []), ...(project?.roms ?? [])]));
  diagnostics.push(...addMapper(program, options.mapper ?? project?.mapper, new SourceIndex(program)));
  return { program: { ...program, memoryUse }, file, warnings: diagnostics, output, filesRead };
}

function filesToWatch(path: string, { symbols = [] }: BuildOptions): string[] {
  if (isProjectFile(path)) return projectWatchList(path);
  const companions = [
    ...(isRomPath(path) ? [symbolPathOf(path), ...symbolPathsBeside(path).filter(isFile), ...symbols] : []),
    projectFileAbove(path),
  ];
  return [path, ...companions].flatMap((file) => (file ? [resolve(file)] : []));
}

/** Assembles a source file, or loads a ROM or a romset with its symbols. Bad input throws a `BuildError`. */
export function loadProgram(path: string, options: BuildOptions = {}): LoadedProgram {
  try {
    const pRom = isFolder(path) ? findPRom(path) : undefined;
    if (pRom) return withScreenSnapshots(fromRom(pRom, options), pRom);
    requireFile(path);
    const load = isProjectFile(path) ? fromProject : isRomPath(path) ? fromRom : assembleSource;
    return withScreenSnapshots(load(path, options), path);
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof BuildError) throw error;
    throw new BuildError(error.message, error.diagnostics, filesToWatch(path, options));
  }
}
