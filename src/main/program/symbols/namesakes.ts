/** Static symbols of C may share a name. This file gives each its own, so that no name finds the wrong one. */
import type { SymbolLabel } from './symbol-file.ts';

type Named = Pick<SymbolLabel, 'name' | 'linkerName' | 'bank' | 'address'>;

/** This stands for the module of a static symbol, where a file does not name it. */
export const UNKNOWN_MODULE = '';

const placeOf = ({ bank, address }: Named): string => `${bank}:${address}`;

function namesakesAmong<Item extends Named>(symbols: Item[]): Item[][] {
  return [...Map.groupBy(symbols, ({ name }) => name).values()].filter(
    (group) => new Set(group.map(placeOf)).size > 1,
  );
}

function rename(symbol: Named, name: string): void {
  symbol.name = name;
  delete symbol.linkerName;
}

/**
 * A static that shares its name gets its module's name and a dot before it. Those that still share one are numbered in
 * the order of their addresses, as `count.1`. `modules` holds the module of each static, and globals keep their names.
 */
export function renameStaticNamesakes<Item extends Named>(
  symbols: Item[],
  modules: ReadonlyMap<Item, string | undefined>,
): void {
  for (const symbol of namesakesAmong(symbols).flat()) {
    const module = modules.get(symbol);
    if (module) rename(symbol, `${module}.${symbol.name}`);
  }
  for (const group of namesakesAmong(symbols)) {
    const statics = group
      .filter((symbol) => modules.get(symbol) !== undefined)
      .sort((a, b) => a.bank - b.bank || a.address - b.address);
    [...Map.groupBy(statics, placeOf).values()].forEach((atOnePlace, index) => {
      for (const symbol of atOnePlace) rename(symbol, `${symbol.name}.${index + 1}`);
    });
  }
}
