/** Joins an ELF's symbol table with what DWARF says of the same functions and variables. */
import { renameStaticNamesakes, UNKNOWN_MODULE } from '../symbols/namesakes.ts';
import { addUntypedSymbols, type UntypedSymbol } from '../symbols/untyped-symbols.ts';
import type { SymbolContext, SymbolFile } from '../symbols/symbol-file.ts';
import type { Definitions } from './dwarf/definitions.ts';
import { SHN_ABS, SymbolType, type ElfSymbol } from './elf-file.ts';
import { holds, type PlacedSection } from './rom-layout.ts';
import type { SectionFinder } from './section-finder.ts';

/** gcc numbers a static local's symbol, as in `count.3`. */
const STATIC_LOCAL_SUFFIX = /\.\d+$/;
const CPP_PREFIX = '_Z';
/** Linker scripts mark the ends of sections with such names. */
const LINKER_MARKER = /^__|^_e(nd|data|text)$/;
/** ngdevkit's linker script sets a missing callback to 0. Nothing but the exception vectors is below this address. */
const VECTORS_END = 0x100;

/** `symbol` is the name in the symbol table, if that has one. A copy that gcc specialised keeps it, as `draw.part.0`. */
function functionNames(sourceName: string, symbol = sourceName): { name: string; linkerName?: string } {
  return symbol.startsWith(CPP_PREFIX) ? { name: sourceName, linkerName: symbol } : { name: symbol };
}

/** Adds what DWARF describes, and returns the symbols that stand for the same things. */
function addDefinitions(
  file: SymbolFile,
  definitions: Definitions,
  symbols: ElfSymbol[],
  finder: SectionFinder,
): Set<ElfSymbol> {
  const symbolsAt = Map.groupBy(symbols, ({ value }) => value);
  const described = new Set<ElfSymbol>();
  function symbolFor(name: string, address: number, sectionIndex: number, type: number): string | undefined {
    const candidates = (symbolsAt.get(address) ?? []).filter(
      (each) => each.sectionIndex === sectionIndex && each.type === type,
    );
    const symbol =
      candidates.find((each) => each.name.replace(STATIC_LOCAL_SUFFIX, '') === name) ??
      candidates.find((each) => each.name.includes(name));
    if (symbol) described.add(symbol);
    return symbol?.name;
  }

  for (const { name, address, size, unit, locals } of definitions.functions) {
    const section = finder.sectionOf(address, size, unit);
    if (!section) continue;
    const symbol = symbolFor(name, address, section.index, SymbolType.function);
    file.functions.push({ ...functionNames(name, symbol), bank: section.bank, address, size, locals });
  }
  for (const { name, owner, address, size, unit, type } of definitions.variables) {
    const section = finder.sectionOf(address, size, unit);
    if (!section) continue;
    const symbol = symbolFor(name, address, section.index, SymbolType.object);
    const names = {
      name: owner ? `${owner}.${name}` : name,
      ...(symbol && symbol !== name && { linkerName: symbol }),
    };
    file.labels.push({ ...names, bank: section.bank, address, size, type, isLocal: false });
  }
  return described;
}

/** Adds a symbol that has a section, and that DWARF does not describe. */
function addSymbol(
  file: SymbolFile,
  symbol: ElfSymbol,
  section: PlacedSection,
  definitions: Definitions,
): void {
  const { name, value: address, size, type, isGlobal } = symbol;
  const place = { name, address, bank: section.bank };
  const isMarker =
    type === SymbolType.none && (LINKER_MARKER.test(name) || (isGlobal && address < VECTORS_END));
  if (isMarker || !holds(section, address, size)) file.definitions.set(name, address);
  else if (type === SymbolType.function && size > 0) file.functions.push({ ...place, size });
  else if (type !== SymbolType.object) file.labels.push({ ...place, ...(isGlobal && { isLocal: false }) });
  else {
    const declared = definitions.declaredTypes.get(name)?.();
    file.labels.push({ ...place, size, isLocal: false, ...(declared?.size === size && { type: declared }) });
  }
}

/** A symbol table lists each source file, and then that file's static symbols. `my-game.c` is the module `my_game`. */
function renameStatics(file: SymbolFile, symbols: ElfSymbol[]): void {
  const modules = new Map<string, string>();
  let module = UNKNOWN_MODULE;
  for (const { name, value, type, isGlobal } of symbols) {
    if (type === SymbolType.file) module = name.replace(/^.*[\\/]|\.\w+$/g, '').replace(/\W/g, '_');
    else if (!isGlobal && (type === SymbolType.object || type === SymbolType.function))
      modules.set(`${value} ${name}`, module);
  }
  const named = [...file.functions, ...file.labels];
  renameStaticNamesakes(
    named,
    new Map(named.map((each) => [each, modules.get(`${each.address} ${each.linkerName ?? each.name}`)])),
  );
}

/** Fills in a symbol file's functions, labels and definitions. Its lines must be there already. */
export function addNames(
  file: SymbolFile,
  { symbols, definitions, finder }: { symbols: ElfSymbol[]; definitions: Definitions; finder: SectionFinder },
  context: SymbolContext,
): void {
  const described = addDefinitions(file, definitions, symbols, finder);
  const named = symbols.filter(
    ({ name, type }) => name && type !== SymbolType.section && type !== SymbolType.file,
  );
  const sectionsWithLabels = new Set(named.map(({ sectionIndex }) => sectionIndex));
  const untyped: UntypedSymbol[] = [];
  for (const symbol of named.filter((each) => !described.has(each))) {
    const { name, value, sectionIndex } = symbol;
    const section = finder.sectionAt(sectionIndex);
    if (section) addSymbol(file, symbol, section, definitions);
    else if (sectionIndex !== SHN_ABS) continue;
    else if (LINKER_MARKER.test(name)) file.definitions.set(name, value);
    else {
      // vasm makes a label after `org` an absolute symbol, just like a constant. Its section then has no symbols.
      const around = finder.sectionOf(value, 1);
      untyped.push({
        name,
        value,
        bank: around?.bank,
        isEquate: !around || sectionsWithLabels.has(around.index),
      });
    }
  }
  addUntypedSymbols(file, untyped, context);
  renameStatics(file, symbols);
}
