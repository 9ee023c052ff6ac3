import { crc32 } from 'node:zlib';
import { OUTSIDE_ROM, type Placement, type Program } from '../program.ts';

export interface SymbolFileSource {
  /** The path is relative to the ROM's folder. */
  path: string;
  /** This is the CRC-32 of the file as it is on disk. */
  crc: number;
}

const BYTES = Array.from({ length: 0x100 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const hex = (value: number, digits: number): string => (value >>> 0).toString(16).padStart(digits, '0');
/** Gives the same as `hex(value, 4)`, but is quick enough to run for every instruction. */
const word = (value: number): string =>
  value >>> 16 ? hex(value, 4) : BYTES[value >> 8] + BYTES[value & 0xff];
const bankField = ({ bank, base = 0 }: { bank: number; base?: number }): string =>
  BYTES[bank + base] ?? hex(bank + base, 2);
const sectionRow = (section: Placement): string =>
  `${bankField(section)}:${word(section.bankOffset)} ${word(section.address)} ${hex(section.size, 8)} ${section.name}`;

/** Returns the index of the placement of each byte of the ROM. Where two overlap, the later one wins. */
function placementIndexes(placements: Placement[], romSize: number): Int32Array {
  const indexes = new Int32Array(romSize);
  placements.forEach(({ site, size }, index) => indexes.fill(index, site, site + size));
  return indexes;
}

/** The format has one line for a byte, so a macro's bytes are given the line that called it. */
function lineRows({ sourceMap: map, placements, rom }: Program): string[] {
  if (!map || !placements) return [];
  const indexes = placementIndexes(placements, rom.length);
  return Array.from(map.spanStart, (site, span) => {
    let frame = map.spanFrame[span];
    while (map.frameCaller[frame] >= 0) frame = map.frameCaller[frame];
    const placement = placements[indexes[site]];
    const distance = site - placement.site;
    const line = map.frameLine[frame];
    // V8 would keep each piece of a template literal alive, whereas `join` makes one flat string.
    return [
      word(site >> 16) + word(site & 0xffff),
      `${bankField(placement)}:${word(placement.bankOffset + distance)}`,
      word(placement.address + distance),
      `0001:${word(map.frameFile[frame] + 1)}:${word(line >> 16)}${word(line & 0xffff)}`,
    ].join(' ');
  });
}

/**
 * Writes version 3 of WLA DX's symbol file. `sources` follows `program.sources`, and `romFile` is the ROM as it is
 * saved.
 */
export function writeSymbolFile(program: Program, sources: SymbolFileSource[], romFile: Uint8Array): string {
  const { labels, definitions, placements = [], breakpoints = [] } = program;
  const sections = placements.filter(({ name }) => name !== undefined);
  const parts: Record<string, string[]> = {
    information: ['version 3', 'wlasymbol true'],
    labels: labels.map((label) => `${bankField(label)}:${hex(label.address, 4)} ${label.name}`),
    breakpoints: breakpoints.map(({ bank, address }) => `${hex(bank, 2)}:${hex(address, 4)}`),
    definitions: [
      ...Object.entries(definitions).flatMap(([name, value]) =>
        Number.isInteger(value) && !name.startsWith('_sizeof_') ? [`${hex(value, 8)} ${name}`] : [],
      ),
      ...labels.map(({ name, size }) => `${hex(size, 8)} _sizeof_${name}`),
    ],
    sections: sections
      .filter(({ site }) => site < OUTSIDE_ROM)
      .map((section) => `${hex(section.site, 8)} ${sectionRow(section)}`),
    ramsections: sections.filter(({ site }) => site >= OUTSIDE_ROM).map(sectionRow),
    'source files v2': sources.map(
      ({ path, crc }, index) => `0001:${hex(index + 1, 4)} ${hex(crc, 8)} ${path}`,
    ),
    'rom checksum': [hex(crc32(romFile), 8)],
    'addr-to-line mapping v2': lineRows(program),
  };
  const blocks = Object.entries(parts).flatMap(([heading, rows]) =>
    rows.length > 0 ? [`[${heading}]\n${rows.join('\n')}\n`] : [],
  );
  return ['; Symbols written by Zester, in the format of WLA DX.\n', ...blocks].join('\n');
}
