import type { SystemId } from '../../shared/systems.ts';
import { OUTSIDE_ROM } from './program.ts';
import { ADDRESS_MAPS } from './symbols/address-maps.ts';

/** Returns the parts of work RAM that a range of CPU addresses reaches, through its mirrors too, as offsets into it. */
export function workRamRanges(
  system: SystemId,
  start: number,
  length: number,
): { offset: number; size: number }[] {
  const { workRam, ramSiteOf } = ADDRESS_MAPS[system];
  const ranges = [];
  const end = start + length;
  for (let address = Math.max(start, workRam.start); address < end;) {
    const offset = ramSiteOf(address) - OUTSIDE_ROM - workRam.start;
    if (offset < 0 || offset >= workRam.size) break;
    const size = Math.min(end - address, workRam.size - offset);
    ranges.push({ offset, size });
    address += size;
  }
  return ranges;
}
