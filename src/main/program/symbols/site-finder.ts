import { OUTSIDE_ROM, type Site } from '../program.ts';
import { floorIndex } from '../sorted.ts';
import type { AddressMap } from './address-maps.ts';
import type { BankedAddress, RomPosition, SymbolFile } from './symbol-file.ts';

type RomRow = BankedAddress & RomPosition;

/** Indexes rows of a symbol file by bank and address. */
class RowIndex<Row extends BankedAddress> {
  private readonly banks = new Map<number, { rows: Row[]; addresses: number[] }>();

  constructor(all: Row[]) {
    for (const [bank, rows] of Map.groupBy(all, (row) => row.bank)) {
      rows.sort((a, b) => a.address - b.address);
      this.banks.set(bank, { rows, addresses: rows.map((row) => row.address) });
    }
  }

  /** Returns the bank's last row at or before the address, and its first one after it. */
  around({ bank, address }: BankedAddress): [before?: Row, after?: Row] {
    const { rows = [], addresses = [] } = this.banks.get(bank) ?? {};
    const index = floorIndex(addresses, address);
    return [rows[index], rows[index + 1]];
  }
}

/**
 * Finds the site of a bank and an address. Those alone do not say where a bank starts in the ROM, since banks can
 * have any size and `.base` renumbers them. The rows that give a ROM offset decide it for the bytes near them, and
 * the system's usual layout serves for the rest.
 */
export class SiteFinder {
  private readonly map: AddressMap;
  private readonly romSections: RowIndex<SymbolFile['sections'][number]>;
  private readonly ramSections: RowIndex<SymbolFile['ramSections'][number]>;
  private readonly romRows: RowIndex<RomRow>;

  constructor({ sections, ramSections, lines }: SymbolFile, map: AddressMap, romSize: number) {
    this.map = map;
    this.romSections = new RowIndex(sections.filter(({ size }) => size > 0));
    this.ramSections = new RowIndex(ramSections.filter(({ size }) => size > 0));
    const isInRom = (row: Partial<RomPosition>): row is RomRow => (row.romOffset ?? romSize) < romSize;
    const rows: Partial<RomPosition>[] = [...sections, ...lines];
    this.romRows = new RowIndex(rows.filter(isInRom));
  }

  siteOf(place: BankedAddress): Site {
    const { bank, address } = place;
    const [section] = this.romSections.around(place);
    if (section && address < section.address + section.size) return siteNear(section, address);
    const usualSite = this.map.siteOf(bank, address);
    if (usualSite >= OUTSIDE_ROM) return usualSite;

    // Cartridge RAM has the addresses of a ROM slot, and bank numbers of its own. A line of code shows which is meant.
    const [before, after] = this.romRows.around(place);
    const [ramSection] = this.ramSections.around(place);
    if (ramSection && address < ramSection.address + ramSection.size && before?.address !== address)
      return this.map.ramSiteOf(address);

    const neighbour = [before, after].find((row) => row && this.sharesSlot(row, address));
    return neighbour ? siteNear(neighbour, address) : usualSite;
  }

  /** A bank has the usual size, or the first multiple of it that holds the row. */
  private sharesSlot(row: RomRow, address: number): boolean {
    const { bankSize } = this.map;
    const bankOffset = row.bankOffset + address - row.address;
    return bankOffset >= 0 && bankOffset < (Math.floor(row.bankOffset / bankSize) + 1) * bankSize;
  }
}

function siteNear(row: RomRow, address: number): Site {
  return row.romOffset + address - row.address;
}
