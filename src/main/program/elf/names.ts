/** Joins an ELF's symbol table with what DWARF says of the same functions and variables. */
import { isWorkRam } from '../neogeo-map.ts';
import { addUntypedSymbols, type UntypedSymbol } from '../symbols/untyped-symbols.ts';
import type { SymbolContext, SymbolFile } from '../symbols/symbol-file.ts';
import type { Definitions } from './dwarf/definitions.ts';
import { SHN_ABS, SymbolType, type ElfSymbol } from './elf-file.ts';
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

/** Fills in a symbol file's functions, labels and definitions. Its lines must be there already. */
export function addNames(
  file: SymbolFile,
  { symbols, definitions, finder }: { symbols: ElfSymbol[]; definitions: Definitions; finder: SectionFinder },
  context: SymbolContext,
): void {
  const described = addDefinitions(file, definitions, symbols, finder);
  const untyped: UntypedSymbol[] = [];
  for (const symbol of symbols) {
    const { name, value: address, size, type, isGlobal, sectionIndex } = symbol;
    if (!name || described.has(symbol) || type === SymbolType.section || type === SymbolType.file) continue;
    const section = finder.sectionAt(sectionIndex);
    const place = { name, address, bank: section?.bank ?? 0 };
    // vasm makes a label after `org` an absolute symbol, just like a constant. A linker script's symbols are global.
    if (
      sectionIndex === SHN_ABS &&
      (!isGlobal || finder.isObjectFile || isWorkRam(address)) &&
      !LINKER_MARKER.test(name)
    )
      untyped.push({ name, value: address, bank: finder.sectionOf(address, 1)?.bank });
    else if (sectionIndex === SHN_ABS) file.definitions.set(name, address);
    else if (!section) continue;
    else if (type === SymbolType.function && size > 0 && finder.holds(section, address, size))
      file.functions.push({ ...place, size });
    else if (type === SymbolType.object && finder.holds(section, address, size)) {
      const declared = definitions.declaredTypes.get(name)?.();
      file.labels.push({
        ...place,
        size,
        isLocal: false,
        ...(declared?.size === size && { type: declared }),
      });
    } else if (type === SymbolType.none && (LINKER_MARKER.test(name) || (isGlobal && address < VECTORS_END)))
      file.definitions.set(name, address);
    else if (finder.holds(section, address, 0))
      file.labels.push({ ...place, ...(isGlobal && { isLocal: false }) });
  }
  addUntypedSymbols(file, untyped, context);
}
