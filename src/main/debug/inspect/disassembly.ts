import type { DisassemblyLine } from '../../../shared/debug.ts';
import type { Site } from '../../program/program.ts';
import { Owner } from '../../runner/code-owners.ts';
import { instructionAt, placeOf } from '../places.ts';
import type { Playhead } from '../playhead.ts';
import type { Replay } from '../../runner/replay/replay.ts';
import { dataRangeAt } from './data-ranges.ts';

/** Decoding starts this many bytes back for each instruction that is wanted before an address. */
const BYTES_BACK = 4;
/** A row of data holds at most this many bytes. */
const MAX_DATA_ROW_BYTES = 32;
/** Matches data that is printable text, with an optional length byte before it and zeros after it. */
const TEXT = /^[^ -~]?([ -~]{3,})\0*$/;

/**
 * Returns how many bytes of data are on the row that starts at a site, or 0 for code. Data that is being run counts as
 * code.
 */
function dataRowLength(replay: Replay, site: Site): number {
  const { machine } = replay.harness;
  const data = dataRangeAt(replay, site);
  if (!data || data.site === dataRangeAt(replay, machine.siteOf(machine.pc))?.site) return 0;
  return Math.min(
    data.site + data.size - site,
    MAX_DATA_ROW_BYTES - ((site - data.site) % MAX_DATA_ROW_BYTES),
  );
}

function describeData(bytes: number[]): Pick<DisassemblyLine, 'bytes' | 'text' | 'cycles' | 'cyclesTaken'> {
  const text = TEXT.exec(String.fromCharCode(...bytes))?.[1];
  return { bytes, text: text ? `; data "${text}"` : '; data', cycles: 0, cyclesTaken: undefined };
}

function lineAt(replay: Replay, address: number): DisassemblyLine {
  const { machine } = replay.harness;
  const site = machine.siteOf(address);
  const read = (length: number): number[] =>
    Array.from({ length }, (_, offset) => machine.peek(address + offset));
  const place = {
    address,
    label: replay.labels.at(site)?.name,
    location: placeOf(replay, site).location,
    isLibrary: replay.owners.ownerOf(site) !== Owner.user,
  };
  const dataLength = dataRowLength(replay, site);
  if (dataLength > 0) return { ...place, ...describeData(read(dataLength)) };
  const { text, length, cycles, cyclesTaken } = instructionAt(replay, address);
  return { ...place, bytes: read(length), text, cycles, cyclesTaken };
}

function listFrom(
  replay: Replay,
  first: number,
  goesOn: (address: number, count: number) => boolean,
): DisassemblyLine[] {
  const end = 2 ** replay.harness.machine.cpuSpec.addressBits;
  const lines: DisassemblyLine[] = [];
  for (let address = first; address < end && goesOn(address, lines.length);) {
    const line = lineAt(replay, address);
    lines.push(line);
    address += line.bytes.length;
  }
  return lines;
}

/** Code cannot be read backwards, so this takes the earliest start from which decoding lands on the address. */
function listUpTo(replay: Replay, earliest: number, address: number): DisassemblyLine[] {
  const startingAt = (first: number): DisassemblyLine[] => listFrom(replay, first, (next) => next < address);
  for (let first = earliest; first < address; first++) {
    const lines = startingAt(first);
    const last = lines.at(-1);
    if (last && last.address + last.bytes.length === address) return lines;
  }
  // No start fits after unmarked data whose last bytes decode as a long instruction, so those bytes are listed as data.
  return startingAt(earliest).map((line) => {
    const room = address - line.address;
    return line.bytes.length <= room ? line : { ...line, ...describeData(line.bytes.slice(0, room)) };
  });
}

export function disassemble(
  { replay }: Playhead,
  address: number,
  before: number,
  count: number,
): DisassemblyLine[] {
  const leading = listUpTo(replay, Math.max(0, address - before * BYTES_BACK), address).slice(-before);
  return [...leading, ...listFrom(replay, address, (_, listed) => listed < count)];
}
