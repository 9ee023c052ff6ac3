import type { SystemId } from '../../../shared/systems.ts';
import { neoGeoSite, P_BANK_SIZE, WORK_RAM_SIZE, WORK_RAM_START } from '../neogeo-map.ts';
import { OUTSIDE_ROM, type Site } from '../program.ts';

/** An address map is a system's usual memory layout. It places the labels that a symbol file gives no ROM offset for. */
export interface AddressMap {
  /** This is the number of bytes in a bank of ROM. */
  bankSize: number;
  workRam: { start: number; size: number };
  siteOf(bank: number, address: number): Site;
  /** Returns the site of an address known to be RAM. */
  ramSiteOf(address: number): Site;
}

const SEGA_BANK_SIZE = 0x4000;
const SEGA_RAM_START = 0xc000;
const SEGA_RAM_SIZE = 0x2000;

const sega: AddressMap = {
  bankSize: SEGA_BANK_SIZE,
  workRam: { start: SEGA_RAM_START, size: SEGA_RAM_SIZE },
  siteOf(bank, address) {
    if (address >= SEGA_RAM_START) return sega.ramSiteOf(address);
    // Small games have one bank of 32 or 48 KB.
    return bank === 0 ? address : bank * SEGA_BANK_SIZE + (address % SEGA_BANK_SIZE);
  },
  ramSiteOf: (address) =>
    OUTSIDE_ROM + (address >= SEGA_RAM_START ? SEGA_RAM_START + (address % SEGA_RAM_SIZE) : address),
};

const neogeo: AddressMap = {
  bankSize: P_BANK_SIZE,
  workRam: { start: WORK_RAM_START, size: WORK_RAM_SIZE },
  siteOf: neoGeoSite,
  ramSiteOf: (address) => neoGeoSite(0, address),
};

export const ADDRESS_MAPS: Record<SystemId, AddressMap> = { sms: sega, gg: sega, neogeo };
