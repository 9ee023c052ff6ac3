/** Runs the programs of `.debug_line`, which give the source line of each address. */
import { ByteReader, DamagedData, unlessDamaged } from '../byte-reader.ts';
import { Attribute } from './constants.ts';
import type { Entry } from './entries.ts';
import { readValue, readVersion, takeUnit, type DebugSections, type UnitFormat } from './forms.ts';
import type { AddressRange } from './ranges.ts';

export interface LineRange extends AddressRange {
  path: string;
  line: number;
}

/** A sequence is one unbroken run of code. */
export interface LineSequence extends AddressRange {
  /** This is the root entry of the unit that the code is from, if `.debug_info` has it. */
  unit?: Entry;
  rows: LineRange[];
}

interface Header {
  instructionBytes: number;
  lineBase: number;
  lineRange: number;
  /** Holds the number of arguments of each standard opcode, from opcode 1. All later opcodes are special. */
  argumentCounts: Uint8Array;
  /** Holds each file's path at the index that the program uses for it. */
  paths: (string | undefined)[];
}

const Opcode = {
  extended: 0,
  copy: 1,
  advancePc: 2,
  advanceLine: 3,
  setFile: 4,
  constAddPc: 8,
  fixedAdvancePc: 9,
} as const;
const ExtendedOpcode = { endSequence: 1, setAddress: 2 } as const;
const Content = { path: 1, directoryIndex: 2 } as const;

/** The file may have been built on another system, so this takes both kinds of path wherever it runs. */
function joinPath(folder: string | undefined, path: string): string {
  const isAbsolute = /^([a-z]:)?[\\/]/i.test(path);
  return isAbsolute || !folder ? path : `${folder}/${path}`;
}

function readOldPaths(reader: ByteReader, buildFolder?: string): Header['paths'] {
  const folders = [buildFolder];
  for (let name = reader.text(); name; name = reader.text()) folders.push(joinPath(buildFolder, name));
  const paths: Header['paths'] = [undefined];
  for (let name = reader.text(); name; name = reader.text()) {
    // The time and the size of the file follow the index of its folder.
    const [folder] = [reader.uleb128(), reader.uleb128(), reader.uleb128()];
    paths.push(joinPath(folders[folder], name));
  }
  return paths;
}

function readVersion5Names(reader: ByteReader, format: UnitFormat): { name: string; folder: number }[] {
  const fields = Array.from({ length: reader.u8() }, () => ({
    content: reader.uleb128(),
    form: reader.uleb128(),
  }));
  const count = reader.uleb128();
  if (count > reader.remaining) throw new DamagedData('it has too many files');
  return Array.from({ length: count }, () => {
    const row = { name: '', folder: 0 };
    for (const { content, form } of fields) {
      const value = readValue(reader, form, format);
      if (content === Content.path && value.kind === 'text') row.name = value.text;
      if (content === Content.directoryIndex && value.kind === 'constant') row.folder = value.number;
    }
    return row;
  });
}

function readVersion5Paths(reader: ByteReader, format: UnitFormat): Header['paths'] {
  const folders = readVersion5Names(reader, format).map(({ name }, index, all) =>
    index === 0 ? name : joinPath(all[0].name, name),
  );
  return readVersion5Names(reader, format).map(({ name, folder }) => name && joinPath(folders[folder], name));
}

function readHeader(program: ByteReader, format: UnitFormat, unit?: Entry): Header {
  // Version 5 gives the sizes of an address and a segment here.
  if (format.version >= 5) program.skip(2);
  const reader = program.part(program.unsigned(format.offsetBytes));
  const instructionBytes = reader.u8();
  // The operations in an instruction, from version 4, and the default of `is_stmt` do not affect a line's addresses.
  reader.skip(format.version >= 4 ? 2 : 1);
  const [lineBase, lineRange] = [reader.s8(), reader.u8()];
  if (lineRange === 0) throw new DamagedData('its range of lines is 0');
  const argumentCounts = reader.bytes(reader.u8() - 1);
  const paths =
    format.version >= 5
      ? readVersion5Paths(reader, format)
      : readOldPaths(reader, unit?.text(Attribute.compDir));
  return { instructionBytes, lineBase, lineRange, argumentCounts, paths };
}

type Row = { address: number; file: number; line: number };

/** Yields the rows of each sequence. The last row only marks where the sequence ends. */
function* runProgram(reader: ByteReader, header: Header): Generator<Row[]> {
  const { instructionBytes, lineBase, lineRange, argumentCounts } = header;
  const firstSpecial = argumentCounts.length + 1;
  const advanceOf = (opcode: number): number =>
    Math.floor((opcode - firstSpecial) / lineRange) * instructionBytes;
  let rows: Row[] = [];
  let row: Row = { address: 0, file: 1, line: 1 };
  while (reader.remaining > 0) {
    const opcode = reader.u8();
    if (opcode >= firstSpecial) {
      row.address += advanceOf(opcode);
      row.line += lineBase + ((opcode - firstSpecial) % lineRange);
      rows.push({ ...row });
    } else if (opcode === Opcode.extended) {
      const operands = reader.part(reader.uleb128());
      const extended = operands.u8();
      if (extended === ExtendedOpcode.setAddress) row.address = operands.u32();
      if (extended !== ExtendedOpcode.endSequence) continue;
      yield [...rows, row];
      rows = [];
      row = { address: 0, file: 1, line: 1 };
    } else if (opcode === Opcode.copy) rows.push({ ...row });
    else if (opcode === Opcode.advancePc) row.address += reader.uleb128() * instructionBytes;
    else if (opcode === Opcode.advanceLine) row.line += reader.sleb128();
    else if (opcode === Opcode.setFile) row.file = reader.uleb128();
    else if (opcode === Opcode.constAddPc) row.address += advanceOf(255);
    else if (opcode === Opcode.fixedAdvancePc) row.address += reader.u16();
    else for (let count = argumentCounts[opcode - 1]; count > 0; count--) reader.uleb128();
  }
  if (rows.length > 0) throw new DamagedData('a sequence has no end');
}

/** Of several rows at one address, the last one counts. Line 0 marks code that belongs to no line. */
function rangesOf(rows: Row[], { paths }: Header, report: (reason: string) => void): LineRange[] {
  return rows.slice(0, -1).flatMap(({ address, file, line }, index) => {
    const [path, end] = [paths[file], rows[index + 1].address];
    if (end === address || line === 0) return [];
    if (path && end > address && line > 0 && line < 2 ** 31) return { start: address, end, path, line };
    report('a row has an impossible file, line or address');
    return [];
  });
}

/** Damage costs only the sequences that come after it in the same unit. */
export function readLineSequences(
  sections: DebugSections,
  units: Entry[],
  report: (reason: string) => void,
): LineSequence[] {
  const unitAt = new Map(units.map((unit) => [unit.constant(Attribute.stmtList), unit]));
  const sequences: LineSequence[] = [];
  // Each program says where the next one starts, and so do the units. Either may be damaged.
  const starts = new Set([0, ...unitAt.keys()]);
  for (const start of starts) {
    unlessDamaged(() => {
      const section = new ByteReader(sections('line'), start);
      if (start === undefined || section.remaining === 0) return;
      const { reader, ...format } = takeUnit(section);
      starts.add(section.offset);
      const unit = unitAt.get(start);
      const header = readHeader(reader, { ...format, sections, version: readVersion(reader) }, unit);
      for (const rows of runProgram(reader, header))
        sequences.push({
          unit,
          start: rows[0].address,
          end: rows.at(-1)!.address,
          rows: rangesOf(rows, header, report),
        });
    }, report);
  }
  return sequences;
}
