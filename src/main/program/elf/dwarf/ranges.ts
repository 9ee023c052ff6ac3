/** Reads the addresses that an entry covers, and the lists that say where a variable is at each of them. */
import { ByteReader, DamagedData } from '../byte-reader.ts';
import { Attribute } from './constants.ts';
import type { Entry } from './entries.ts';

/** The byte at `end` is not part of the range. */
export interface AddressRange {
  start: number;
  end: number;
}

export interface RangeExpression extends AddressRange {
  expression: Uint8Array;
}

const EVERYWHERE: AddressRange = { start: 0, end: 2 ** 32 };
const NO_EXPRESSION = new Uint8Array();
/** Before version 5, a pair that starts with this sets the base address. */
const BASE_SELECTOR = 0xffffffff;

const SHARED_KINDS = ['end', 'baseIndex', 'startIndexEndIndex', 'startIndexLength', 'offsetPair'] as const;
/** Version 5 numbers the kinds of item differently in the two types of list. */
const LISTS = {
  ranges: {
    oldSection: 'ranges',
    section: 'rnglists',
    baseAttribute: Attribute.rnglistsBase,
    kinds: [...SHARED_KINDS, 'base', 'startEnd', 'startLength'],
  },
  locations: {
    oldSection: 'loc',
    section: 'loclists',
    baseAttribute: Attribute.loclistsBase,
    kinds: [...SHARED_KINDS, 'default', 'base', 'startEnd', 'startLength'],
  },
} as const;
type ListType = keyof typeof LISTS;

function readOldList(reader: ByteReader, type: ListType, unitBase: number): RangeExpression[] {
  const list: RangeExpression[] = [];
  for (let base = unitBase; ;) {
    const [start, end] = [reader.u32(), reader.u32()];
    if (start === 0 && end === 0) return list;
    if (start === BASE_SELECTOR) base = end;
    else {
      const expression = type === 'locations' ? reader.bytes(reader.u16()) : NO_EXPRESSION;
      list.push({ start: base + start, end: base + end, expression });
    }
  }
}

function readVersion5List(
  reader: ByteReader,
  type: ListType,
  unitBase: number,
  entry: Entry,
): RangeExpression[] {
  const list: RangeExpression[] = [];
  const indexed = (): number => entry.indexedAddress(reader.uleb128());
  const readExpression = (): Uint8Array =>
    type === 'locations' ? reader.bytes(reader.uleb128()) : NO_EXPRESSION;
  const add = (start: number, end: number): unknown =>
    list.push({ start, end, expression: readExpression() });
  const addWithLength = (start: number): unknown => add(start, start + reader.uleb128());
  for (let base = unitBase; ;) {
    const kind = LISTS[type].kinds.at(reader.u8());
    if (kind === 'end') return list;
    else if (kind === 'base') base = reader.u32();
    else if (kind === 'baseIndex') base = indexed();
    else if (kind === 'offsetPair') add(base + reader.uleb128(), base + reader.uleb128());
    else if (kind === 'startEnd') add(reader.u32(), reader.u32());
    else if (kind === 'startLength') addWithLength(reader.u32());
    else if (kind === 'startIndexEndIndex') add(indexed(), indexed());
    else if (kind === 'startIndexLength') addWithLength(indexed());
    else if (kind === 'default') readExpression();
    else throw new DamagedData('a list has an unknown kind of item');
  }
}

function readList(entry: Entry, attribute: number, type: ListType): RangeExpression[] {
  const value = entry.values.get(attribute);
  if (value?.kind !== 'constant' && value?.kind !== 'listIndex') return [];
  const { sections, version, offsetBytes, root } = entry.unit;
  const { oldSection, section, baseAttribute } = LISTS[type];
  const unitBase = root?.address(Attribute.lowPc) ?? 0;
  if (version < 5) return readOldList(new ByteReader(sections(oldSection), value.number), type, unitBase);
  const reader = new ByteReader(sections(section), value.number);
  if (value.kind === 'listIndex') {
    const tableBase = entry.tableBase(baseAttribute);
    reader.offset = tableBase + value.number * offsetBytes;
    reader.offset = tableBase + reader.unsigned(offsetBytes);
  }
  return readVersion5List(reader, type, unitBase, entry);
}

/** Returns the code that a function or a block covers. */
export function codeRangesOf(entry: Entry): AddressRange[] {
  const start = entry.address(Attribute.lowPc);
  const ranges =
    start === undefined || entry.values.has(Attribute.ranges)
      ? readList(entry, Attribute.ranges, 'ranges')
      : [{ start, end: entry.address(Attribute.highPc) ?? start + (entry.constant(Attribute.highPc) ?? 0) }];
  return ranges.filter((range) => range.end > range.start);
}

/** Returns the expressions of a location attribute. A single one holds everywhere. */
export function expressionsOf(entry: Entry, attribute: number): RangeExpression[] {
  const value = entry.values.get(attribute);
  return value?.kind === 'block'
    ? [{ ...EVERYWHERE, expression: value.bytes }]
    : readList(entry, attribute, 'locations');
}

/** Returns the parts of `ranges` that are within `limits`, with their other fields. */
export function intersect<Range extends AddressRange>(ranges: Range[], limits: AddressRange[]): Range[] {
  return ranges
    .flatMap((range) =>
      limits.map(({ start, end }) => ({
        ...range,
        start: Math.max(range.start, start),
        end: Math.min(range.end, end),
      })),
    )
    .filter(({ start, end }) => end > start);
}

/** Returns the parts of `ranges` that are outside all of `holes`. */
export function subtract<Range extends AddressRange>(ranges: Range[], holes: AddressRange[]): Range[] {
  const gaps: AddressRange[] = [];
  let start = EVERYWHERE.start;
  for (const hole of holes.toSorted((a, b) => a.start - b.start)) {
    if (hole.start > start) gaps.push({ start, end: hole.start });
    start = Math.max(start, hole.end);
  }
  return intersect(ranges, [...gaps, { start, end: EVERYWHERE.end }]);
}
