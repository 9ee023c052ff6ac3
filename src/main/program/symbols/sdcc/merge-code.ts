/** Makes one symbol file of what SDCC's listings, its debug symbols and its linker each know. */
import { floorIndex } from '../../sorted.ts';
import { renameStaticNamesakes } from '../namesakes.ts';
import type { SymbolFile } from '../symbol-file.ts';
import type { CSymbol } from './c-symbol.ts';
import { siteOf } from './link.ts';
import { MAP_NAME_LENGTH } from './linker-output.ts';

/** An earlier record of a symbol wins, and later ones add what it lacks. A map may have only the start of a name. */
function mergeRecords(records: CSymbol[]): CSymbol[] {
  const merged = new Map<string, CSymbol>();
  for (const record of records) {
    const key = `${siteOf(record)} ${record.name.slice(0, MAP_NAME_LENGTH - 1)}`;
    merged.set(key, { ...record, ...merged.get(key) });
  }
  return [...merged.values()];
}

/** A listing gives a variable's exact size, but no type. */
function addTypesOfSizes(symbols: CSymbol[]): void {
  for (const symbol of symbols) {
    const { isFunction, isLocal, size } = symbol;
    if (!isFunction && !isLocal && size) symbol.type ??= { kind: 'unknown', size };
  }
}

/** A static local belongs to the function of its own module that has the name, or else to the global one. */
function addStaticLocals(symbols: CSymbol[]): void {
  const functions = Map.groupBy(
    symbols.filter(({ isFunction }) => isFunction),
    ({ name }) => name,
  );
  for (const { name: fullName, module, type, address } of symbols) {
    const [ownerName, name] = fullName.split('.');
    const namesakes = functions.get(ownerName) ?? [];
    const owner = namesakes.find((each) => each.module === module) ?? namesakes.find((each) => !each.module);
    if (!name || !type || !owner) continue;
    owner.hasOnlyStatics ??= owner.locals === undefined;
    (owner.locals ??= []).push({ name, type, location: { kind: 'static', address } });
  }
}

/** A global C name gives way to the same name in assembly, and keeps its underscore. */
function makeNamesUnique(symbols: CSymbol[]): void {
  renameStaticNamesakes(symbols, new Map(symbols.map((symbol) => [symbol, symbol.module])));
  for (const namesakes of Map.groupBy(symbols, ({ name }) => name).values()) {
    if (namesakes.length === 1) continue;
    for (const symbol of namesakes) {
      symbol.name = symbol.linkerName ?? symbol.name;
      delete symbol.linkerName;
    }
  }
}

/** A symbol that no file gives a size reaches to the next one in its area. */
function addMissingSizes(symbols: CSymbol[], { sections, ramSections }: SymbolFile): void {
  const areas = [...sections, ...ramSections].map((area) => ({ start: siteOf(area), size: area.size }));
  const sites = symbols.map(siteOf).sort((a, b) => a - b);
  for (const symbol of symbols) {
    const site = siteOf(symbol);
    const area = areas.find(({ start, size }) => site >= start && site < start + size);
    const next = sites[floorIndex(sites, site) + 1] ?? Infinity;
    symbol.size ??= area ? Math.min(next, area.start + area.size) - site : 0;
  }
}

/** `records` has the most exact ones first. The file must have its sections already. */
export function addCSymbols(file: SymbolFile, records: CSymbol[]): void {
  const symbols = mergeRecords(records);
  addTypesOfSizes(symbols);
  addStaticLocals(symbols);
  makeNamesUnique(symbols);
  addMissingSizes(symbols, file);
  for (const symbol of symbols) {
    const { name, linkerName, bank, address, size, isLocal = false, type, locals, hasOnlyStatics } = symbol;
    const common = { name, bank, address, size: size ?? 0, ...(linkerName && { linkerName }) };
    if (symbol.isFunction) file.functions.push({ ...common, locals, hasOnlyStatics });
    else file.labels.push({ ...common, isLocal, ...(type && { type }) });
  }
}
