/** A Master System's or Game Gear's ROM is a plain image of its banks. */
import type { RomFormat } from './rom-format.ts';

/** Backup units put this many bytes of their own in front of a ROM. */
export const COPIER_HEADER_SIZE = 512;
/** A cartridge's size is a multiple of this, which is how a copier's header shows. */
const MIN_ROM_SIZE = 0x2000;

export const segaRom: RomFormat = {
  systems: ['sms', 'gg'],
  extensions: { '.sms': 'sms', '.gg': 'gg', '.bin': 'sms', '.rom': 'sms' },
  exclusiveExtensions: ['.sms', '.gg'],
  read({ file: { bytes } }) {
    const hasHeader = bytes.length > COPIER_HEADER_SIZE && bytes.length % MIN_ROM_SIZE === COPIER_HEADER_SIZE;
    return { rom: new Uint8Array(bytes.subarray(hasHeader ? COPIER_HEADER_SIZE : 0)), filesRead: [] };
  },
};
