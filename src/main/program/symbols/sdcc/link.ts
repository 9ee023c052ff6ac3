import type { BankedAddress, SymbolFile } from '../symbol-file.ts';
import { ADDRESS_MAPS } from '../address-maps.ts';
import { ABSOLUTE_AREA, MAP_NAME_LENGTH, type LinkerMap, type LinkerSymbols } from './linker-output.ts';

const SLOT_2 = 0x8000;
const SLOT_2_FIRST_BANK = 2;
const RAM_START = 0xc000;
const MAX_ADDRESS = 0xffff;

interface Area {
  name: string;
  start: number;
  size: number;
}

export const siteOf = ({ bank, address }: BankedAddress): number => ADDRESS_MAPS.sms.siteOf(bank, address);

/** A link is what one run of SDCC's linker decided: the values of the symbols, and the banks that they are in. */
export class Link {
  readonly symbols: LinkerSymbols;
  private readonly map: LinkerMap | undefined;
  private readonly areas: Area[];
  /**
   * For ihx2sms, all banks are linked at $8000 and follow each other in the ROM. This has their names in that order,
   * which only a map tells. It is null for any other layout.
   */
  private readonly overlays: string[] | null;

  constructor(symbols: LinkerSymbols, map: LinkerMap | undefined, romSize: number) {
    this.symbols = symbols;
    this.map = map;
    // The linker defines s_NAME as the start of each area, and l_NAME as its length.
    this.areas = [...symbols].flatMap(([symbol, start]) => {
      const name = symbol.slice(2);
      const size = symbol.startsWith('s_') ? symbols.get(`l_${name}`) : undefined;
      return size ? [{ name, start, size }] : [];
    });
    const inSlot2 = this.areas.filter(({ start }) => start === SLOT_2).map(({ name }) => name);
    const hasOverlays =
      this.areas.length > 0
        ? inSlot2.length > 1
        : romSize > RAM_START && [...symbols.values()].every((value) => value <= MAX_ADDRESS);
    this.overlays = hasOverlays ? (map?.areaNames ?? []).filter((name) => inSlot2.includes(name)) : null;
  }

  valueOf(name: string): number | undefined {
    return this.symbols.get(name) ?? this.symbols.get(name.slice(0, MAP_NAME_LENGTH));
  }

  /** Returns whether a symbol is a number, such as an area's length or a function's bank, and names no bytes. */
  isConstant(name: string): boolean {
    const isLinkers =
      /^[sl]_/.test(name) && ['s', 'l'].every((kind) => this.symbols.has(kind + name.slice(1)));
    const isBank = name.startsWith('b_') && this.symbols.has(name.slice(1));
    const isAbsolute = this.map?.areaOf.get(name) === ABSOLUTE_AREA && this.symbols.get(name)! < SLOT_2;
    return isLinkers || isBank || isAbsolute || name.startsWith('.');
  }

  /** Returns undefined for a symbol that is not defined, or whose bank cannot be told. */
  placeOf(name: string): BankedAddress | undefined {
    const value = this.valueOf(name);
    const area = this.map?.areaOf.get(name.slice(0, MAP_NAME_LENGTH));
    return value === undefined ? undefined : this.placeIn(area, value);
  }

  /** Returns the areas that the linker placed. It gives one that has its own `.org` the start 0. */
  sections(): Pick<SymbolFile, 'sections' | 'ramSections'> {
    const placed = this.areas.flatMap(({ name, start, size }) => {
      const place = start > 0 && this.placeIn(name, start);
      return place ? [{ name, size, ...place }] : [];
    });
    return {
      ramSections: placed.filter(({ address }) => address >= RAM_START),
      sections: placed
        .filter(({ address }) => address < RAM_START)
        .map((area) => ({
          ...area,
          romOffset: siteOf(area),
          bankOffset: siteOf(area) - area.bank * ADDRESS_MAPS.sms.bankSize,
        })),
    };
  }

  private placeIn(area: string | undefined, value: number): BankedAddress | undefined {
    const [bank, address] = [value >>> 16, value & MAX_ADDRESS];
    if (!this.overlays || bank > 0 || address < SLOT_2 || address >= RAM_START) return { bank, address };
    if (area === undefined) return undefined;
    const index = this.overlays.indexOf(area);
    if (index >= 0) return { bank: SLOT_2_FIRST_BANK + index, address };
    return this.map && { bank, address };
  }
}
