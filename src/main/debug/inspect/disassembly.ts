import type { DisassemblyLine } from '../../../shared/debug.ts';
import { Owner } from '../../runner/code-owners.ts';
import { instructionAt, placeOf } from '../places.ts';
import type { Playhead } from '../playhead.ts';
import type { Scene } from '../scene.ts';

/** Bytes to go back for each instruction wanted before an address. */
const BYTES_BACK = 4;

function listFrom(
  scene: Scene,
  first: number,
  goesOn: (address: number, count: number) => boolean,
): DisassemblyLine[] {
  const { machine } = scene.rig;
  const lines: DisassemblyLine[] = [];
  for (let address = first; address < 2 ** machine.cpuSpec.addressBits && goesOn(address, lines.length);) {
    const { text, length, cycles, cyclesTaken } = instructionAt(scene, address);
    const site = machine.siteOf(address);
    lines.push({
      address,
      bytes: Array.from({ length }, (_, offset) => machine.peek(address + offset)),
      text,
      cycles,
      cyclesTaken,
      label: scene.labels.at(site)?.name,
      location: placeOf(scene, site).location,
      isLibrary: scene.owners.ownerOf(site) !== Owner.user,
    });
    address += length;
  }
  return lines;
}

/** Code cannot be read backwards, so this takes the earliest start from which decoding lands on the address. */
function listUpTo(scene: Scene, earliest: number, address: number): DisassemblyLine[] {
  const startingAt = (first: number): DisassemblyLine[] => listFrom(scene, first, (next) => next < address);
  for (let first = earliest; first < address; first++) {
    const lines = startingAt(first);
    const last = lines.at(-1);
    if (last && last.address + last.bytes.length === address) return lines;
  }
  // None does after some data, such as a test's name, whose end would swallow the instruction's first bytes.
  return startingAt(earliest).map((line) => {
    const room = address - line.address;
    if (line.bytes.length <= room) return line;
    return { ...line, bytes: line.bytes.slice(0, room), text: '; data', cycles: 0, cyclesTaken: undefined };
  });
}

export function disassemble(
  { scene }: Playhead,
  address: number,
  before: number,
  count: number,
): DisassemblyLine[] {
  const leading = listUpTo(scene, Math.max(0, address - before * BYTES_BACK), address).slice(-before);
  return [...leading, ...listFrom(scene, address, (_, listed) => listed < count)];
}
