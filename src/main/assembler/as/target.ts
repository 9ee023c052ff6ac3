import type { SystemId } from '../../../shared/systems.ts';
import type { Site } from '../../program/program.ts';

/** What the dialect needs to know of a machine with a 68000, besides the system's row in `ADDRESS_MAPS`. */
export interface Target {
  system: SystemId;
  /** The machine's name, for messages. */
  name: string;
  /** The number of bytes of ROM, from address 0, that are never switched out. */
  fixedRomSize: number;
  isRam(address: number): boolean;
  /** Whether some ROM can be seen at this address. */
  isRom(address: number): boolean;
  /** The number that a symbol file gives to the bank which holds a site. */
  bankOf(site: Site): number;
  /** The warning for bytes at an address that is not in the program's ROM. */
  outsideRomWarning(address: number): string;
  /** Turns the ROM as the CPU sees it into the file that is saved. */
  romFile(rom: Uint8Array): Uint8Array;
}
