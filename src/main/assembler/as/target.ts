import type { SystemId } from '../../../shared/systems.ts';
import type { Site } from '../../program/program.ts';

/** A target tells the dialect about a machine with a 68000, beyond the system's row in `ADDRESS_MAPS`. */
export interface Target {
  system: SystemId;
  /** Messages call the machine by this name. */
  name: string;
  /** This many bytes of ROM, from address 0, are never switched out. */
  fixedRomSize: number;
  /** The machine's own ROM is seen at these addresses. A source may be that ROM instead of a cartridge. */
  systemRom: { start: number; size: number };
  isRam(address: number): boolean;
  /** Returns whether some ROM can be seen at this address. */
  isRom(address: number): boolean;
  /** Returns the number that a symbol file gives to the bank which holds a site. */
  bankOf(site: Site): number;
  /** Returns the warning for bytes at an address that is not in the program's ROM. */
  outsideRomWarning(address: number): string;
  /** Turns the ROM as the CPU sees it into the file that is saved. */
  romFile(rom: Uint8Array): Uint8Array;
}
