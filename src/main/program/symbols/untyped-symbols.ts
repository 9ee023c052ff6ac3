/** Many tools list labels and constants alike, as a name and a value. This file decides which of them name a place. */
import { OUTSIDE_ROM } from '../program.ts';
import { ADDRESS_MAPS } from './address-maps.ts';
import type { SymbolContext, SymbolFile, SymbolLabel } from './symbol-file.ts';

export interface UntypedSymbol {
  name: string;
  value: number;
  bank?: number;
  /** This is set where the file says that the symbol is no label in the ROM. It may still name a variable. */
  isEquate?: boolean;
}

/** A variable is taken to reach up to the next one, unless that is further away than this many bytes. */
const MAX_GUESSED_SIZE = 0x400;
/** A 68000 has only its exception vectors below this address. A Z80 has code from 0. */
const FIRST_CODE_ADDRESS = { sms: 0, gg: 0, neogeo: 0x100 };

const isCapitals = (name: string): boolean => name === name.toUpperCase();

/** Gives each label that is in work RAM and has no size the distance to the next one there. */
export function guessVariableSizes(labels: SymbolLabel[], { system }: SymbolContext): void {
  const { start, size } = ADDRESS_MAPS[system].workRam;
  const variables = labels.filter(({ address }) => address >= start && address < start + size);
  const addresses = [...new Set(variables.map(({ address }) => address))].sort((a, b) => a - b);
  const distances = new Map(addresses.map((address, index) => [address, addresses[index + 1] - address]));
  for (const label of variables) {
    const distance = distances.get(label.address)!;
    if (distance <= MAX_GUESSED_SIZE) label.size ??= distance;
  }
}

/**
 * A value in work RAM names a variable, and one in the ROM is a label. Any other is a constant. A name in capitals, in
 * a list that has other names too, is more likely a constant than a label. Unless a source line starts there, it is
 * made a local label, so that it can be called but does not split the routine that it falls in.
 */
export function addUntypedSymbols(file: SymbolFile, symbols: UntypedSymbol[], context: SymbolContext): void {
  const { system, rom } = context;
  const map = ADDRESS_MAPS[system];
  const hasSmallLetters = symbols.some(({ name }) => !isCapitals(name));
  const lineStarts = new Set(file.lines.map(({ address }) => address));
  for (const { name, value: address, bank = 0, isEquate } of symbols) {
    const isVariable = address >= map.workRam.start && address < map.workRam.start + map.workRam.size;
    const isInRom =
      address >= FIRST_CODE_ADDRESS[system] && map.siteOf(bank, address) < Math.min(rom.length, OUTSIDE_ROM);
    const mayBeConstant = isInRom && hasSmallLetters && isCapitals(name) && !lineStarts.has(address);
    const isLabel = isVariable || (isInRom && !isEquate);
    if (isLabel) file.labels.push({ name, bank, address, ...(mayBeConstant && { isLocal: true }) });
    if (!isLabel || mayBeConstant) file.definitions.set(name, address);
  }
  guessVariableSizes(file.labels, context);
}
