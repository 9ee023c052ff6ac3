import { hex } from '../../../../shared/format.ts';
import {
  isInBankWindow,
  isWorkRam,
  P_BANK_SIZE,
  swapBytes,
  SYSTEM_ROM_SIZE,
  SYSTEM_ROM_START,
} from '../../../program/neogeo-map.ts';
import { OUTSIDE_ROM } from '../../../program/program.ts';
import type { Target } from '../target.ts';

export const neoGeoTarget: Target = {
  system: 'neogeo',
  name: 'Neo Geo',
  fixedRomSize: P_BANK_SIZE,
  systemRom: { start: SYSTEM_ROM_START, size: SYSTEM_ROM_SIZE },
  isRam: isWorkRam,
  // The system ROM is mirrored through its megabyte of the address space.
  isRom: (address) =>
    address < P_BANK_SIZE || isInBankWindow(address) || address >> 20 === SYSTEM_ROM_START >> 20,
  // The fixed megabyte and the first switched one are both bank 0.
  bankOf: (site) => (site < OUTSIDE_ROM ? Math.max(0, Math.floor(site / P_BANK_SIZE) - 1) : 0),
  outsideRomWarning: (address) =>
    `${hex(address, 24)} is not in the P ROM, so these bytes are left out. ` +
    'Reserve RAM with ds, and put a bank under "phase $200000".',
  romFile: (rom) => swapBytes(rom),
};
