/**
 * With `--debug`, SDCC defines symbols that describe the source, and the linker lists them in all three of its files:
 *
 *     G$name$…  Fmodule$name$…  Lmodule.function$name$…   a global, a static, a static local
 *     XG$name$…  XFmodule$name$…                          the last instruction of a function
 *     C$file$line$level$block                             the start of a C line
 *     A$file$line                                         an instruction
 */
import { floorIndex } from '../../sorted.ts';
import type { BankedAddress, SymbolContext } from '../symbol-file.ts';
import type { CompiledCode, CSymbol } from './c-symbol.ts';
import type { Cdb } from './cdb.ts';
import { siteOf, type Link } from './link.ts';
import { placeLocals, type BlockRow } from './locals.ts';

const NAMED = /^(([GFL])([^$]*)\$([^$]+))\$([\d_]*)/;
const FUNCTION_END = /^X([GF][^$]*\$[^$]+)\$/;
const C_LINE = /^C\$([^$]+)\$(\d+)\$(\d*)(?:_\d+)?\$?(\d*)/;
const COMPILER_DATA = /^(__str_|__xinit_)/;

interface Named {
  /** This is the scope and the name, as the keys of a `Cdb` have them. */
  key: string;
  site: number;
  symbol: CSymbol;
}

interface LineStart extends BankedAddress {
  site: number;
  file: string;
  line: number;
  level: number;
  block: number;
}

export const isDebugSymbol = (name: string): boolean => /^(X?[GFL][^$]*|[AC])\$/.test(name);

function cSymbolOf([, , scope, owner, name]: string[], place: BankedAddress): CSymbol {
  if (scope === 'G') return { name, linkerName: `_${name}`, ...place };
  if (scope === 'F')
    return { name, linkerName: `_${name}`, module: owner, isLocal: COMPILER_DATA.test(name), ...place };
  const [module, functionName = module] = owner.split('.');
  return { name: `${functionName}.${name}`, module, ...place };
}

class DebugSymbols {
  readonly named: Named[] = [];
  /** The starts are in ascending order. Of several lines that start at one byte, the last has the code. */
  readonly lineStarts: LineStart[] = [];
  readonly lastInstructions = new Map<string, number>();
  readonly instructions: number[] = [];
  /** Each function ends by the next of these sites, where something else starts or an area ends. */
  readonly boundaries: number[];

  constructor(link: Link, cdb: Cdb | undefined) {
    this.boundaries = link.sections().sections.map(({ romOffset, size }) => romOffset + size);
    for (const name of link.symbols.keys()) {
      const place = link.isConstant(name) ? undefined : link.placeOf(name);
      if (place) this.add(name, place, link, cdb);
    }
    this.lineStarts.sort((a, b) => a.site - b.site || a.line - b.line);
    for (const sites of [this.instructions, this.boundaries]) sites.sort((a, b) => a - b);
  }

  private add(name: string, place: BankedAddress, link: Link, cdb: Cdb | undefined): void {
    const site = siteOf(place);
    if (name.startsWith('A$')) return void this.instructions.push(site);
    const [, file, line, level, block] = C_LINE.exec(name) ?? [];
    if (file)
      return void this.lineStarts.push({ ...place, site, file, line: +line, level: +level, block: +block });
    const ended = FUNCTION_END.exec(name)?.[1];
    if (ended) return void this.lastInstructions.set(ended, site);

    const named = NAMED.exec(name);
    if (!named) return void (isDebugSymbol(name) || this.boundaries.push(site));
    const [, key, scope, , cName, nesting] = named;
    // A port has a debug symbol, but no global one.
    const isPort = cdb ? cdb.ports.has(key) : scope === 'G' && link.valueOf(`_${cName}`) === undefined;
    if (isPort) return;
    // The level of a variable has two parts, and that of a function one.
    const isFunction = scope !== 'L' && (cdb ? cdb.functions.has(key) : nesting === '0');
    this.named.push({ key, site, symbol: { ...cSymbolOf(named, place), isFunction } });
    this.boundaries.push(site);
  }
}

/** A library's static code has no symbol, so the next symbol may be far beyond the end of a function. */
function endOfFunction({ key, site }: Named, debug: DebugSymbols, context: SymbolContext): number {
  const { boundaries, instructions, lastInstructions } = debug;
  const limit = Math.min(boundaries[floorIndex(boundaries, site) + 1] ?? Infinity, context.rom.length);
  const last = instructions[floorIndex(instructions, limit - 1)] ?? lastInstructions.get(key) ?? -1;
  if (last < site || !context.instructionLength) return Math.max(site, limit);
  return Math.min(limit, last + context.instructionLength(last));
}

/** The sources have the names that SDCC gives them, which are without their folders. */
export function readDebugSymbols(link: Link, cdb: Cdb | undefined, context: SymbolContext): CompiledCode {
  const debug = new DebugSymbols(link, cdb);
  const lineSites = debug.lineStarts.map(({ site }) => site);
  const code: CompiledCode = { symbols: [], lines: [], sources: new Map() };
  for (const named of debug.named) {
    const { key, site, symbol } = named;
    const type = cdb?.types.get(key);
    code.symbols.push(symbol);
    if (type) Object.assign(symbol, { type, size: type.size });
    if (!symbol.isFunction) continue;

    const end = endOfFunction(named, debug, context);
    symbol.size = end - site;
    const starts = debug.lineStarts.slice(
      floorIndex(lineSites, site - 1) + 1,
      floorIndex(lineSites, end - 1) + 1,
    );
    const blocks: BlockRow[] = [];
    starts.forEach(({ bank, address, site: start, file, line, level, block }, index) => {
      const size = (starts[index + 1]?.site ?? end) - start;
      blocks.push({ offset: start - site, size, level, block });
      if (size === 0) return;
      code.sources.set(file, { path: file, isCompiled: true });
      code.lines.push({ bank, address, size, source: file, line });
    });
    const record = cdb?.functions.get(key);
    if (record) symbol.locals = placeLocals(record, blocks, site, context.rom);
  }
  return code;
}
