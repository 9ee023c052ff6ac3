/** Works out where the linker put the areas of a listing, and checks that the ROM has its bytes there. */
import { findUpwards } from '../source-files.ts';
import type { BankedAddress } from '../symbol-file.ts';
import { namesOf, type CompiledCode, type CSymbol } from './c-symbol.ts';
import { siteOf, type Link } from './link.ts';
import type { ListedArea, ListedLabel, Listing } from './listing.ts';

const RAM_START = 0xc000;
/** These are the strings and the initial values that the compiler names for itself. */
const COMPILER_DATA = /^(___str_|__xinit_)/;

type Bases = Map<ListedArea, BankedAddress>;

const placeAt = ({ bank, address }: BankedAddress, offset: number): BankedAddress => ({
  bank,
  address: address + offset,
});

function basesFromGlobals({ areas }: Listing, link: Link): Bases {
  const bases: Bases = new Map();
  for (const area of areas) {
    for (const { name, offset, isGlobal } of area.labels) {
      const place = isGlobal && !bases.has(area) && link.placeOf(name);
      if (place) bases.set(area, placeAt(place, -offset));
    }
  }
  return bases;
}

/** The linker lists nothing of an area that has only static symbols, but has put their addresses into the code. */
function addBasesFromOperands({ areas }: Listing, bases: Bases, rom: Uint8Array): void {
  const areaOfLabel = new Map(areas.flatMap((area) => area.labels.map(({ name }) => [name, area] as const)));
  // A Map's iterator also visits the entries that are added on the way.
  for (const [area, base] of bases) {
    for (const { offset, bytes, isRelocated, text } of area.statements) {
      const names = text.split(';', 1)[0].match(/\b_\w+/g) ?? [];
      const target = names.length === 1 ? areaOfLabel.get(names[0]) : undefined;
      const at = bytes.length - 2;
      if (!target || bases.has(target) || !isRelocated[at] || !isRelocated[at + 1] || /[<>]/.test(text))
        continue;
      const site = siteOf(base) + offset + at;
      const address = (rom[site] + rom[site + 1] * 0x100 - bytes[at] - bytes[at + 1] * 0x100) & 0xffff;
      // Static bytes in a bank that is switched in by hand could be in any bank.
      if (address >= RAM_START || (base.bank === 0 && address < 0x4000))
        bases.set(target, { bank: 0, address });
    }
  }
}

function matches(area: ListedArea, base: BankedAddress, link: Link, rom: Uint8Array): boolean {
  const start = siteOf(base);
  const isInPlace = ({ name, offset, isGlobal }: ListedLabel): boolean => {
    const value = isGlobal ? link.symbols.get(name) : undefined;
    return value === undefined || (value & 0xffff) === base.address + offset;
  };
  return (
    area.labels.every(isInPlace) &&
    area.statements.every(({ offset, bytes, isRelocated }) =>
      bytes.every((byte, index) => isRelocated[index] || rom[start + offset + index] === byte),
    )
  );
}

/** The static `count` of a function `tick` is listed as `_tick_count_65536_3`, with its level and its block. */
function staticLocalName(linkerName: string, functions: string[]): string | undefined {
  const stem = /^(\w+)_\d+_\d+$/.exec(linkerName)?.[1];
  const owner = stem && functions.find((name) => stem.startsWith(`${name}_`));
  return owner && `${owner.slice(1)}.${stem.slice(owner.length + 1)}`;
}

/** A function ends with the last instruction before the next one, since its strings and tables follow it. */
function functionEnds({ labels, statements }: ListedArea): Map<ListedLabel, number> {
  const functions = labels.filter(({ isFunction }) => isFunction);
  const ends = new Map(functions.map((label) => [label, label.offset]));
  let index = -1;
  for (const { offset, bytes, isCode } of statements) {
    while (functions[index + 1]?.offset <= offset) index++;
    if (isCode && index >= 0) ends.set(functions[index], offset + bytes.length);
  }
  return ends;
}

function addArea(code: CompiledCode, listing: Listing, area: ListedArea, base: BankedAddress): void {
  const functionNames = listing.areas
    .flatMap(({ labels }) => labels.filter(({ isFunction }) => isFunction).map(({ name }) => name))
    .sort((a, b) => b.length - a.length);
  const ends = functionEnds(area);
  const isInFunction = (offset: number): boolean =>
    ends.entries().some(([label, end]) => offset >= label.offset && offset < end);
  area.labels.forEach((label, index) => {
    const { name, offset, isGlobal, isFunction } = label;
    const symbol: CSymbol = {
      ...namesOf(name),
      ...placeAt(base, offset),
      size: Math.max(0, (ends.get(label) ?? area.labels[index + 1]?.offset ?? area.end) - offset),
      isFunction,
      isLocal: !isFunction && !isGlobal && (isInFunction(offset) || COMPILER_DATA.test(name)),
    };
    if (!isGlobal) symbol.module = listing.module;
    if (!isGlobal && !isFunction) symbol.name = staticLocalName(name, functionNames) ?? symbol.name;
    code.symbols.push(symbol);
  });
  for (const { offset, bytes, isCode, cLine } of area.statements) {
    if (!cLine || !(isCode || isInFunction(offset))) continue;
    const { path, line, text } = cLine;
    if (!code.sources.has(path)) code.sources.set(path, { path, isCompiled: true, quotedLines: new Map() });
    code.sources.get(path)!.quotedLines!.set(line, text);
    code.lines.push({ ...placeAt(base, offset), size: bytes.length, source: path, line, isData: !isCode });
  }
}

/** A listing is `unrelated` if the link has none of its globals, and `stale` if the ROM has other bytes for them. */
export function placeListing(
  listing: Listing,
  folder: string,
  link: Link,
  rom: Uint8Array,
): CompiledCode | 'unrelated' | 'stale' {
  const bases = basesFromGlobals(listing, link);
  if (bases.size === 0) return 'unrelated';
  addBasesFromOperands(listing, bases, rom);
  if ([...bases].some(([area, base]) => base.address < 0 || !matches(area, base, link, rom))) return 'stale';
  const code: CompiledCode = { symbols: [], lines: [], sources: new Map() };
  for (const [area, base] of bases) addArea(code, listing, area, base);
  for (const source of code.sources.values()) source.path = findUpwards(folder, source.path) ?? source.path;
  return code;
}
