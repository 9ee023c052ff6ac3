/** Reads what DWARF's sections have in common: the start of a unit, and values in their many forms. */
import { ByteReader, DamagedData } from '../byte-reader.ts';
import { ADDRESS_BYTES } from './constants.ts';

/** Returns the bytes of `.debug_NAME`, which are empty if the file has no such section. */
export type DebugSections = (name: string) => Uint8Array;

export interface UnitFormat {
  sections: DebugSections;
  /** This is the offset of the unit in its section. */
  start: number;
  version: number;
  /** An offset into another section has 4 bytes, or 8 in 64-bit DWARF. */
  offsetBytes: number;
}

/** A `reference` is an offset in `.debug_info`. An index is into a table that the unit names. */
export type Value =
  | {
      kind: 'constant' | 'address' | 'reference' | 'addressIndex' | 'textIndex' | 'listIndex';
      number: number;
    }
  | { kind: 'text'; text: string }
  | { kind: 'block'; bytes: Uint8Array }
  | { kind: 'unused' };

const LENGTH_OF_64_BIT_UNIT = 0xffffffff;

/** Reads a unit's length, and moves `section` on to the next unit. */
export function takeUnit(section: ByteReader): { reader: ByteReader; start: number; offsetBytes: number } {
  const start = section.offset;
  const length = section.u32();
  return length === LENGTH_OF_64_BIT_UNIT
    ? { start, offsetBytes: 8, reader: section.part(section.unsigned(8)) }
    : { start, offsetBytes: 4, reader: section.part(length) };
}

export function readVersion(reader: ByteReader): number {
  const version = reader.u16();
  if (version < 2 || version > 5) throw new DamagedData(`it has DWARF version ${version}, and not 2 to 5`);
  return version;
}

type ReadNumber = (reader: ByteReader, unit: UnitFormat) => number;
type ReadValue = (reader: ByteReader, unit: UnitFormat) => Value;

const fixed =
  (size: number): ReadNumber =>
  (reader) =>
    reader.unsigned(size);
const uleb128: ReadNumber = (reader) => reader.uleb128();
const offset: ReadNumber = (reader, unit) => reader.unsigned(unit.offsetBytes);

const numeric =
  (kind: Extract<Value, { number: number }>['kind'], read: ReadNumber): ReadValue =>
  (reader, unit) => ({ kind, number: read(reader, unit) });
const block =
  (readLength: ReadNumber): ReadValue =>
  (reader, unit) => ({ kind: 'block', bytes: reader.bytes(readLength(reader, unit)) });
const textIn =
  (section: string): ReadValue =>
  (reader, unit) => ({
    kind: 'text',
    text: new ByteReader(unit.sections(section), offset(reader, unit)).text(),
  });
const unitReference = (read: ReadNumber): ReadValue =>
  numeric('reference', (reader, unit) => unit.start + read(reader, unit));
const unused =
  (read: ReadNumber): ReadValue =>
  (reader, unit) => {
    read(reader, unit);
    return { kind: 'unused' };
  };

const FORM_INDIRECT = 0x16;
/** The value of this form is in the abbreviation, and not in the entry. */
export const FORM_IMPLICIT_CONST = 0x21;

const FORMS: Record<number, ReadValue> = {
  0x01: numeric('address', fixed(ADDRESS_BYTES)), // addr
  0x03: block(fixed(2)), // block2
  0x04: block(fixed(4)), // block4
  0x05: numeric('constant', fixed(2)), // data2
  0x06: numeric('constant', fixed(4)), // data4
  0x07: numeric('constant', fixed(8)), // data8
  0x08: (reader) => ({ kind: 'text', text: reader.text() }), // string
  0x09: block(uleb128), // block
  0x0a: block(fixed(1)), // block1
  0x0b: numeric('constant', fixed(1)), // data1
  0x0c: numeric('constant', fixed(1)), // flag
  0x0d: numeric('constant', (reader) => reader.sleb128()), // sdata
  0x0e: textIn('str'), // strp
  0x0f: numeric('constant', uleb128), // udata
  0x10: numeric('reference', (reader, unit) =>
    reader.unsigned(unit.version === 2 ? ADDRESS_BYTES : unit.offsetBytes),
  ), // ref_addr
  0x11: unitReference(fixed(1)), // ref1
  0x12: unitReference(fixed(2)), // ref2
  0x13: unitReference(fixed(4)), // ref4
  0x14: unitReference(fixed(8)), // ref8
  0x15: unitReference(uleb128), // ref_udata
  0x17: numeric('constant', offset), // sec_offset
  0x18: block(uleb128), // exprloc
  0x19: numeric('constant', () => 1), // flag_present
  0x1a: numeric('textIndex', uleb128), // strx
  0x1b: numeric('addressIndex', uleb128), // addrx
  0x1c: unused(fixed(4)), // ref_sup4
  0x1d: unused(offset), // strp_sup
  0x1e: unused(fixed(16)), // data16
  0x1f: textIn('line_str'), // line_strp
  0x20: unused(fixed(8)), // ref_sig8
  0x22: numeric('listIndex', uleb128), // loclistx
  0x23: numeric('listIndex', uleb128), // rnglistx
  0x24: unused(fixed(8)), // ref_sup8
  0x25: numeric('textIndex', fixed(1)), // strx1
  0x26: numeric('textIndex', fixed(2)), // strx2
  0x27: numeric('textIndex', fixed(3)), // strx3
  0x28: numeric('textIndex', fixed(4)), // strx4
  0x29: numeric('addressIndex', fixed(1)), // addrx1
  0x2a: numeric('addressIndex', fixed(2)), // addrx2
  0x2b: numeric('addressIndex', fixed(3)), // addrx3
  0x2c: numeric('addressIndex', fixed(4)), // addrx4
  0x1f01: unused(uleb128), // GNU_addr_index
  0x1f02: unused(uleb128), // GNU_str_index
  0x1f20: unused(offset), // GNU_ref_alt
  0x1f21: unused(offset), // GNU_strp_alt
};

export function readValue(reader: ByteReader, form: number, unit: UnitFormat): Value {
  const read = FORMS[form === FORM_INDIRECT ? reader.uleb128() : form];
  if (!read) throw new DamagedData('a value has an unknown form');
  return read(reader, unit);
}
