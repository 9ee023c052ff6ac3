import { SourceError } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import type { Macro } from '../state/macros.ts';
import type { Unit } from '../state/unit.ts';
import type { Arguments } from '../statements/arguments.ts';
import { interpreted, type Directive, type Directives } from '../statements/directive.ts';
import { callMacro } from '../statements/macro-calls.ts';
import { requireInteger } from '../values/constant-folding.ts';
import {
  BYTE,
  DATA_FIELDS,
  emitBytes,
  emitText,
  emitValue,
  reserveData,
  store,
  type Field,
} from '../values/fields.ts';
import type { Statement, Value } from '../values/values.ts';
import { openBlock } from './blocks.ts';
import { FILL_SIZES, VALUE_SIZES } from './sizes.ts';

const maskOf = (size: number): number => (size === 4 ? -1 : 2 ** (size * 8) - 1);

function emitItem(unit: Unit, field: Field, value: Value): void {
  if (typeof value === 'string' && field === BYTE) emitText(unit, value);
  else emitValue(unit, field, value);
}

function bytesOf(text: string): number[] {
  return Array.from(text, (character) => character.charCodeAt(0) & 0xff);
}

/** Matches a list of hex bytes. Most lines of a disassembly are such a list, so they skip the expression parser. */
const HEX_BYTES = /(?:\$[\da-f]{2}(?:[\s,]+|$)){1,256}$/iy;

const digitValue = (code: number): number => (code & 0xf) + (code >> 6) * 9;

function hexBytes(text: string): Statement {
  const bytes: number[] = [];
  for (let at = 0; at >= 0; at = text.indexOf('$', at + 3)) {
    bytes.push(digitValue(text.charCodeAt(at + 1)) * 16 + digitValue(text.charCodeAt(at + 2)));
  }
  return fixedText(String.fromCharCode(...bytes));
}

function fixedText(text: string): Statement {
  return (unit) => emitText(unit, text);
}

function values(size: number): Directive {
  const field = DATA_FIELDS[size];
  return (parser) => {
    const plainBytes = size === 1 ? parser.cursor.take(HEX_BYTES) : null;
    if (plainBytes !== null) return hexBytes(plainBytes);
    parser.notMask = maskOf(size);
    const items = parser.list();
    return (unit) => {
      for (let index = 0; index < items.length; index++) emitItem(unit, field, items[index](unit));
    };
  };
}

function fill(size: number): Directive {
  const field = DATA_FIELDS[size];
  return interpreted((unit, args) => {
    const count = args.integerInRange('The count', 0, LIMITS.outputBytes);
    args.parser.notMask = maskOf(size);
    const value = args.hasMore() ? args.value() : 0;
    const start = reserveData(unit, count * size);
    unit.build.countStatements(typeof value === 'number' ? 0 : count * 20);
    for (let index = 0; index < count; index++) store(unit, field, start + index * size, value);
  });
}

/** Calls a filter macro, and returns what it left in `_out`. */
export function applyFilter(unit: Unit, macro: Macro, inputs: Value[]): Value {
  callMacro(unit, macro, inputs, null);
  const result = unit.names.get('_out').value ?? unit.names.get('_OUT').value;
  if (result === undefined) throw new SourceError(`Filter macro "${macro.name}" must define _out.`);
  return result;
}

/** Yields the values in the rest of the line, and a string byte by byte. */
export function* itemsOf(args: Arguments): Generator<Value> {
  while (args.hasMore()) {
    const value = args.parser.item()(args.unit);
    if (typeof value === 'string') yield* bytesOf(value);
    else yield value;
  }
}

function filter(field: Field | null): Directive {
  return interpreted((unit, args) => {
    const macro = args.macro();
    let index = 0;
    for (const item of itemsOf(args)) {
      if (field) emitValue(unit, field, applyFilter(unit, macro, [item, index++]));
      else callMacro(unit, macro, [item, index++], null);
    }
  });
}

function hexLine(unit: Unit, args: Arguments): void {
  while (args.hasMore()) {
    const digits = args.cursor.take(/[\da-f]+\b/iy) ?? args.string();
    if (!/^([\da-f]{2})*$/i.test(digits)) {
      throw new SourceError(`.hex takes pairs of hexadecimal digits, not "${digits}".`);
    }
    emitBytes(unit, Buffer.from(digits, 'hex'));
  }
}

class Table {
  columns: Field[] = [];
  next = 0;
}

function declareTable(unit: Unit, args: Arguments): void {
  const columns: Field[] = [];
  do {
    const type = args.requireKeyword(...Object.keys(VALUE_SIZES), ...Object.keys(FILL_SIZES));
    const count = type in FILL_SIZES ? args.integerInRange('The count', 1, 0x10000) : 1;
    for (let index = 0; index < count; index++)
      columns.push(DATA_FIELDS[VALUE_SIZES[type] ?? FILL_SIZES[type]]);
  } while (args.hasMore());
  Object.assign(unit.state(Table), { columns, next: 0 });
}

function tableData(isWholeRow: boolean): Directive {
  return interpreted((unit, args) => {
    const table = unit.state(Table);
    const { columns } = table;
    if (columns.length === 0) throw new SourceError('Declare the columns with .table first.');
    if (isWholeRow && table.next !== 0) throw new SourceError('.data has left a row unfinished.');
    let count = 0;
    const put = (value: Value): void => {
      emitValue(unit, columns[table.next], value);
      table.next = (table.next + 1) % columns.length;
      count++;
    };
    while (args.hasMore()) {
      const value = args.value();
      if (typeof value !== 'string') put(value);
      // A column takes as many characters as it has bytes, the first as the most significant.
      for (const bytes = typeof value === 'string' ? bytesOf(value) : []; bytes.length > 0;) {
        put(bytes.splice(0, columns[table.next].size).reduce((packed, byte) => (packed << 8) | byte));
      }
    }
    if (!isWholeRow || count === columns.length) return;
    table.next = 0;
    throw new SourceError(`This .row has ${count} values, but the .table has ${columns.length} columns.`);
  });
}

class BitStream {
  byte = 0;
  length = 0;
}

function endBits(unit: Unit): void {
  const stream = unit.state(BitStream);
  if (stream.length > 0) emitValue(unit, BYTE, stream.byte << (8 - stream.length));
  stream.byte = stream.length = 0;
}

function bits(unit: Unit, args: Arguments): void {
  const stream = unit.state(BitStream);
  if (args.keyword('start')) return void (stream.byte = stream.length = 0);
  const width = args.integerInRange('The number of bits', 1, 32);
  args.keyword('data');
  for (const item of itemsOf(args)) {
    const value = requireInteger(unit, item);
    if (width < 32 && (value >= 2 ** width || value < -(2 ** (width - 1)))) {
      throw new SourceError(`${value} does not fit in ${width} bits.`);
    }
    for (let bit = width - 1; bit >= 0; bit--) {
      stream.byte = (stream.byte << 1) | ((value >> bit) & 1);
      if (++stream.length === 8) endBits(unit);
    }
  }
}

export function dataDirectives(): Directives {
  return {
    ...Object.fromEntries(Object.entries(VALUE_SIZES).map(([name, size]) => [name, values(size)])),
    ...Object.fromEntries(Object.entries(FILL_SIZES).map(([name, size]) => [name, fill(size)])),
    dbm: filter(DATA_FIELDS[1]),
    dwm: filter(DATA_FIELDS[2]),
    dlm: filter(DATA_FIELDS[3]),
    ddm: filter(DATA_FIELDS[4]),
    filter: filter(null),
    hex: interpreted((unit, args) => {
      if (args.keyword('block')) openBlock(unit, '.hex block', '.endhex', (line) => hexLine(unit, line));
      else hexLine(unit, args);
    }),
    table: interpreted(declareTable),
    data: tableData(false),
    row: tableData(true),
    bits: interpreted(bits),
    endbits: () => endBits,
  };
}
