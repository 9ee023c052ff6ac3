/**
 * The line table that wlalink writes is wrong from WLA DX 10.2 on. Its `.sym` still names the sources, so this file
 * assembles them and takes Zester's own source map, if that build turns out to be the ROM.
 */
import { dirname, relative, resolve } from 'node:path';
import { assemble, AssemblerCache } from '../../assembler/assemble.ts';
import type { AssembleOptions, Assembly } from '../../assembler/assembly.ts';
import { isFile } from '../../program/files.ts';
import { readStartOf } from '../../program/input-files.ts';
import { OUTSIDE_ROM, type Label, type Program, type SourceMap } from '../../program/program.ts';
import { ADDRESS_MAPS } from '../../program/symbols/address-maps.ts';
import type { ParsedSymbols } from '../../program/symbols/find-symbols.ts';
import type { SymbolFile } from '../../program/symbols/symbol-file.ts';
import { sourcesOfLinksNear } from './wla-objects.ts';
import { findWlaSources, undefinedConditions, type WlaSources } from './wla-sources.ts';

type KnownOptions = Pick<AssembleOptions, 'includeFolders' | 'defines'>;

/** A `.sym` does not record `-D`, so up to this many names are tried, one at a time. */
const MAX_GUESSED_DEFINES = 8;
/** wlalink names itself within this many bytes of the start of its `.sym`. */
const SIGNATURE_BYTES = 80;

/** Each thread keeps what it has parsed, which makes further tries and reruns quick. */
const cache = new AssemblerCache();

function isFromWlalink({ name }: ParsedSymbols): boolean {
  return isFile(name) && Buffer.from(readStartOf(name, SIGNATURE_BYTES)).includes('created with wlalink');
}

/** Returns the map without the data that differs, such as a date or a checksum, or null if any instruction differs. */
function matchingMap({ rom, sourceMap: map }: Program, original: Uint8Array): SourceMap | null {
  if (!map) return null;
  const kept: number[] = [];
  for (let span = 0; span < map.spanStart.length; span++) {
    const end = map.spanStart[span] + map.spanLength[span];
    let site = map.spanStart[span];
    while (site < end && rom[site] === original[site]) site++;
    if (site === end) kept.push(span);
    else if (map.spanIsCode[span] === 1) return null;
  }
  return {
    ...map,
    spanStart: Int32Array.from(kept, (span) => map.spanStart[span]),
    spanLength: Int32Array.from(kept, (span) => map.spanLength[span]),
    spanFrame: Int32Array.from(kept, (span) => map.spanFrame[span]),
    spanIsCode: Uint8Array.from(kept, (span) => map.spanIsCode[span]),
  };
}

/**
 * Two routines can have the same bytes, so each label that both builds have must be at the same place too. Local labels
 * are left out, since wlalink lists only some of those that share a name.
 */
function labelsAgree(built: Program, { labels }: SymbolFile): boolean {
  const theirs = Map.groupBy(labels, ({ name }) => name);
  return built.labels.every(
    ({ name, address, bank, base = 0, site }) =>
      site >= OUTSIDE_ROM ||
      name.startsWith('_') ||
      (theirs.get(name)?.some((label) => label.address === address && label.bank === bank + base) ?? true),
  );
}

/** Yields the builds that the ROM may be, likeliest first. */
function* candidateBuilds(
  { system }: Program,
  symbols: SymbolFile,
  sources: WlaSources,
  { includeFolders, defines }: KnownOptions,
): Iterable<Assembly> {
  const placedSections = new Set([...symbols.sections, ...symbols.ramSections].map(({ name }) => name));
  const guesses = undefinedConditions(sources).filter((name) => defines?.[name] === undefined);
  for (const guess of [null, ...guesses.slice(0, MAX_GUESSED_DEFINES)]) {
    const options: AssembleOptions = {
      entry: sources.entries[0],
      objects: sources.entries,
      system,
      includeFolders,
      defines: guess === null ? defines : { ...defines, [guess]: '' },
      workingFolder: sources.root,
      fallbackFolders: sources.folders,
      cache,
    };
    const built = assemble(options);
    // wlalink keeps unused sections unless it is given -d. Older versions list no sections, so both ways are tried.
    const discarded = built.memoryUse?.discarded ?? [];
    const hasKept = discarded.some(({ name }) => placedSections.has(name));
    if (hasKept || (discarded.length > 0 && placedSections.size === 0))
      yield assemble({ ...options, keepUnused: true });
    yield built;
  }
}

/** wlalink lists the members of an exported `.enum` as definitions, each with its size. */
function exportedVariables({ system, labels }: Program, { definitions }: SymbolFile): Label[] {
  const { workRam, ramSiteOf } = ADDRESS_MAPS[system];
  const inRam = labels.filter(({ site }) => site >= OUTSIDE_ROM);
  return [...definitions].flatMap(([name, address]): Label[] => {
    const size = definitions.get(`_sizeof_${name}`);
    if (size === undefined || address < workRam.start || address >= workRam.start + workRam.size) return [];
    const site = ramSiteOf(address);
    const isTaken = inRam.some((label) => site < label.site + label.size && label.site < site + size);
    return isTaken ? [] : [{ name, bank: 0, address, site, size }];
  });
}

function addVariables(program: Program, variables: Label[]): void {
  const names = new Set(program.labels.map(({ name }) => name));
  program.labels = [...program.labels, ...variables.filter(({ name }) => !names.has(name))];
}

/** Returns why no build of the sources is the ROM, or null once the Program has its lines. */
function addRebuiltLines(
  program: Program,
  { name, symbols }: ParsedSymbols,
  romFolder: string,
  options: KnownOptions,
): string | null {
  const sources = findWlaSources(symbols, dirname(name));
  if (typeof sources === 'string') return sources;
  let reason: string | undefined;
  for (const { program: built, diagnostics } of candidateBuilds(program, symbols, sources, options)) {
    const sourceMap = built && labelsAgree(built, symbols) ? matchingMap(built, program.rom) : null;
    if (!built || !sourceMap) {
      const error = diagnostics.find(({ severity }) => severity === 'error');
      reason ??= error
        ? `Zester cannot assemble its sources: ${error.message}`
        : 'Zester makes other bytes of its sources.';
      continue;
    }
    program.sourceMap = sourceMap;
    program.sources = built.sources.map((source) => ({
      ...source,
      path: relative(romFolder, resolve(dirname(sources.entries[0]), source.path)).replaceAll('\\', '/'),
    }));
    addVariables(
      program,
      built.labels.filter(
        (label) => label.site >= OUTSIDE_ROM && Object.hasOwn(built.definitions, label.name),
      ),
    );
    return null;
  }
  return `${reason} If it was built with -I or -D, give the same here.`;
}

/**
 * Gives a ROM that wlalink made its lines and its `.enum` variables. `warnings` are those of loading its symbols, and
 * the result takes their place. Any other ROM is left as it is.
 */
export function addWlaLines(
  program: Program,
  symbolFiles: ParsedSymbols[],
  romPath: string,
  options: KnownOptions,
  warnings: string[],
): string[] {
  const file = program.system === 'neogeo' ? undefined : symbolFiles.find(isFromWlalink);
  if (!file) return warnings;
  const { name, symbols } = file;
  const isAboutOthers = (warning: string): boolean => !warning.startsWith(`${name} has line numbers`);
  const rebuild = (sources: SymbolFile['sources']): string | null =>
    addRebuiltLines(program, { name, symbols: { ...symbols, sources } }, resolve(dirname(romPath)), options);
  const reason = symbols.sources.size > 0 ? rebuild(symbols.sources) : undefined;
  if (reason === null) return warnings.filter(isAboutOthers);
  // A link file near the ROM may be another program's, so it is no cause for a warning if it does not fit. Lines change
  // a test's cycles, by telling the library's inline code, so a suite's must not come and go in that silence.
  const isSuite = symbols.labels.some((label) => label.name.startsWith('zest.'));
  if (
    reason === undefined &&
    !isSuite &&
    sourcesOfLinksNear(dirname(name)).some((sources) => rebuild(sources) === null)
  )
    return warnings;

  addVariables(program, exportedVariables(program, symbols));
  // WLA DX 9 writes a table that is right, and it has no ROM offsets.
  const hasOldTable = symbols.lines.length > 0 && symbols.lines[0].romOffset === undefined;
  if (reason === undefined || hasOldTable) return warnings;
  Object.assign(program, { sources: [], sourceMap: null });
  return [...warnings.filter(isAboutOthers), `${romPath} runs without source lines. ${reason}`];
}
