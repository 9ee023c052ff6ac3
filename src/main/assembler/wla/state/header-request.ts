import { LIMITS } from '../../core/limits.ts';
import type { Section } from './sections.ts';

/** Lists the fields of `.smsheader`, with the highest value of each of a field's numbers. */
export const HEADER_FIELDS = {
  productcode: [0xff, 0xff, 0xf],
  version: [0xf],
  regioncode: [0xf],
  reservedspace: [0xff, 0xff],
  romsize: [0xf],
  checksumsize: [LIMITS.romBytes],
  forcechecksum: [0xffff],
  baseaddress: [LIMITS.romBytes],
};
export type HeaderField = keyof typeof HEADER_FIELDS;

/** Records what the source asked for in the Master System's ROM header. */
export interface HeaderRequest {
  frame: number;
  /** This is true if `TMR SEGA` is to be written. */
  signature: boolean;
  /** Holds the fields of `.smsheader`, by their names in lower case. */
  fields: Map<HeaderField, number[]> | null;
  /** This section has the 16 bytes of `.sdsctag`, which go just before the header. */
  sdsc: Section | null;
}
