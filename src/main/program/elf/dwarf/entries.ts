/** Reads `.debug_info`, which is a tree of entries for each compilation unit. */
import { ByteReader, DamagedData, unlessDamaged } from '../byte-reader.ts';
import { ADDRESS_BYTES, Attribute } from './constants.ts';
import {
  FORM_IMPLICIT_CONST,
  readValue,
  readVersion,
  takeUnit,
  type DebugSections,
  type UnitFormat,
  type Value,
} from './forms.ts';

/** These limits are far beyond any real program. They keep a damaged file from overflowing the stack or looping. */
const MAX_DEPTH = 200;
const MAX_ORIGINS = 8;

/** In version 5, the headers of these types of unit have more fields: a signature and an offset, or only an ID. */
const TYPE_UNITS = [2, 6];
const SPLIT_UNITS = [4, 5];

interface Abbreviation {
  tag: number;
  hasChildren: boolean;
  attributes: { name: number; form: number; constant?: Value }[];
}

export interface Unit extends UnitFormat {
  /** Holds the entries of all units by their offsets, because a reference may cross units. */
  entries: Map<number, Entry>;
  root?: Entry;
}

export class Entry {
  readonly children: Entry[] = [];
  readonly values = new Map<number, Value>();
  readonly unit: Unit;
  readonly offset: number;
  readonly tag: number;

  constructor(unit: Unit, offset: number, tag: number) {
    this.unit = unit;
    this.offset = offset;
    this.tag = tag;
  }

  get name(): string | undefined {
    return this.inherited((entry) => entry.text(Attribute.name));
  }

  get type(): Entry | undefined {
    return this.inherited((entry) => entry.reference(Attribute.type));
  }

  constant(attribute: number): number | undefined {
    const value = this.values.get(attribute);
    return value?.kind === 'constant' ? value.number : undefined;
  }

  address(attribute: number): number | undefined {
    const value = this.values.get(attribute);
    if (value?.kind === 'addressIndex') return this.indexedAddress(value.number);
    return value?.kind === 'address' ? value.number : undefined;
  }

  text(attribute: number): string | undefined {
    const value = this.values.get(attribute);
    if (value?.kind !== 'textIndex') return value?.kind === 'text' ? value.text : undefined;
    const { sections, offsetBytes } = this.unit;
    const at = this.tableBase(Attribute.strOffsetsBase) + value.number * offsetBytes;
    return new ByteReader(
      sections('str'),
      new ByteReader(sections('str_offsets'), at).unsigned(offsetBytes),
    ).text();
  }

  reference(attribute: number): Entry | undefined {
    const value = this.values.get(attribute);
    return value?.kind === 'reference' ? this.unit.entries.get(value.number) : undefined;
  }

  indexedAddress(index: number): number {
    const at = this.tableBase(Attribute.addrBase) + index * ADDRESS_BYTES;
    return new ByteReader(this.unit.sections('addr'), at).u32();
  }

  /** Returns where the unit's part of a shared table starts. */
  tableBase(attribute: number): number {
    return this.unit.root?.constant(attribute) ?? 0;
  }

  /** An inlined copy or a definition leaves its name and its type to the entry that it is an instance of. */
  private inherited<Result>(get: (entry: Entry) => Result | undefined, hops = 0): Result | undefined {
    const own = get(this);
    if (own !== undefined || hops === MAX_ORIGINS) return own;
    const origin = this.reference(Attribute.abstractOrigin) ?? this.reference(Attribute.specification);
    return origin?.inherited(get, hops + 1);
  }
}

function readAbbreviations(reader: ByteReader): Map<number, Abbreviation> {
  const table = new Map<number, Abbreviation>();
  while (reader.remaining > 0) {
    const code = reader.uleb128();
    if (code === 0) break;
    const abbreviation: Abbreviation = {
      tag: reader.uleb128(),
      hasChildren: reader.u8() !== 0,
      attributes: [],
    };
    for (;;) {
      const [name, form] = [reader.uleb128(), reader.uleb128()];
      if (name === 0 && form === 0) break;
      const constant: Value | undefined =
        form === FORM_IMPLICIT_CONST ? { kind: 'constant', number: reader.sleb128() } : undefined;
      abbreviation.attributes.push({ name, form, constant });
    }
    table.set(code, abbreviation);
  }
  return table;
}

/** Reads the rest of a unit's header, and returns the offset of its abbreviations. */
function readHeader(reader: ByteReader, { version, offsetBytes }: UnitFormat): number {
  const [unitType, addressBytes] = version >= 5 ? reader.bytes(2) : [];
  const abbreviations = reader.unsigned(offsetBytes);
  if ((addressBytes ?? reader.u8()) !== ADDRESS_BYTES)
    throw new DamagedData('its addresses are not of 32 bits');
  if (TYPE_UNITS.includes(unitType)) reader.skip(8 + offsetBytes);
  if (SPLIT_UNITS.includes(unitType)) reader.skip(8);
  return abbreviations;
}

function readEntries(reader: ByteReader, unit: Unit): void {
  const abbreviations = readAbbreviations(new ByteReader(unit.sections('abbrev'), readHeader(reader, unit)));
  const parents: Entry[] = [];
  while (reader.remaining > 0) {
    const offset = reader.offset;
    const code = reader.uleb128();
    if (code === 0) {
      parents.pop();
      continue;
    }
    const abbreviation = abbreviations.get(code);
    if (!abbreviation) throw new DamagedData('an entry has an unknown abbreviation');
    const entry = new Entry(unit, offset, abbreviation.tag);
    for (const { name, form, constant } of abbreviation.attributes)
      entry.values.set(name, constant ?? readValue(reader, form, unit));
    unit.entries.set(offset, entry);
    unit.root ??= entry;
    parents.at(-1)?.children.push(entry);
    if (abbreviation.hasChildren && parents.push(entry) > MAX_DEPTH)
      throw new DamagedData('its entries nest too deeply');
  }
}

/** Returns the root entry of each unit. A damaged unit keeps the entries that come before the damage. */
export function readUnits(sections: DebugSections, report: (reason: string) => void): Entry[] {
  const entries = new Map<number, Entry>();
  const units: Unit[] = [];
  unlessDamaged(() => {
    const section = new ByteReader(sections('info'));
    while (section.remaining > 0) {
      const { reader, ...format } = takeUnit(section);
      unlessDamaged(() => {
        const unit: Unit = { ...format, version: readVersion(reader), sections, entries };
        units.push(unit);
        readEntries(reader, unit);
      }, report);
    }
  }, report);
  return units.flatMap(({ root }) => root ?? []);
}
