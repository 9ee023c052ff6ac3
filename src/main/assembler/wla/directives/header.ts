import { SourceError } from '../../core/errors.ts';
import { HEADER_FIELDS, type HeaderField, type HeaderRequest } from '../state/header-request.ts';
import { buildTime } from '../state/predefined.ts';
import {
  closeSection,
  openAbsoluteSection,
  openSection,
  Section,
  type SectionType,
} from '../state/sections.ts';
import type { Unit } from '../state/unit.ts';
import type { Arguments } from '../statements/arguments.ts';
import { interpreted, type Directives } from '../statements/directive.ts';
import { emitBytes, emitText, emitValue, WORD } from '../values/fields.ts';
import { defineMemberLabel } from '../values/labels.ts';
import type { Value } from '../values/values.ts';
import { openBlock } from './blocks.ts';

const NO_TEXT = 0xffff;

function request(unit: Unit, signature: boolean): HeaderRequest {
  const header = (unit.build.headerRequest ??= { frame: unit.frame(), signature, fields: null, sdsc: null });
  header.signature ||= signature;
  return header;
}

function smsHeader(unit: Unit): void {
  const fields = (request(unit, true).fields ??= new Map());
  openBlock(unit, '.smsheader', '.endsms', (args) => {
    const field = args.requireKeyword(...(Object.keys(HEADER_FIELDS) as HeaderField[]));
    fields.set(
      field,
      HEADER_FIELDS[field].map((highest) => args.integerInRange(field.toUpperCase(), 0, highest)),
    );
  });
}

const bcd = (value: number): number => parseInt(String(value % 100), 16);

/** The digits after the point count as a whole number, so 1.2 is version 1.02, and 1.20 is not. */
function readVersion(args: Arguments): number[] {
  const written = args.cursor.take(/\d+\.\d+/y) ?? String(args.number());
  const [major, minor = 0] = written.split('.').map(Number);
  if (!(major >= 0 && major < 100 && minor < 100))
    throw new SourceError('The version must be from 0.0 to 99.99.');
  return [bcd(major), bcd(minor)];
}

function addSection(unit: Unit, name: string, type: SectionType, fill: () => void): Section {
  const section = new Section(unit, `!__WLA_SDSCTAG_${name}`, type, unit.frame());
  // The section may not start at 0, because a pointer of 0 means that there is no text.
  Object.assign(section, { bank: 0, slot: 0, org: 1, keep: true, returnsOrg: true });
  closeSection(unit);
  openSection(unit, section);
  fill();
  closeSection(unit);
  openAbsoluteSection(unit);
  return section;
}

function textPointer(unit: Unit, role: string, value: Value): Value {
  if (typeof value !== 'string') return value;
  if (value === '') return NO_TEXT;
  const label = `*WLA_SDSC_PRG_${role}_PTR`;
  addSection(unit, `STRING_${role}`, 'semifree', () => {
    defineMemberLabel(unit, label, 0, -1, unit.frame());
    emitText(unit, `${value}\0`);
  });
  return unit.names.get(label);
}

function sdscTag(unit: Unit, args: Arguments): void {
  if (unit.section.type !== 'absolute') throw new SourceError('.sdsctag cannot be inside a section.');
  const header = request(unit, true);
  // Several object files may include the same tag, so only the first counts.
  if (header.sdsc) return void (args.cursor.position = args.cursor.text.length);
  const version = readVersion(args);
  const [name, notes, author] = [args.value(), args.value(), args.value()];
  const pointers = [
    textPointer(unit, 'AUTHOR', author),
    textPointer(unit, 'NAME', name),
    textPointer(unit, 'NOTES', notes),
  ];
  const day = buildTime();
  const year = day.getUTCFullYear();
  header.sdsc = addSection(unit, 'DATA', 'overwrite', () => {
    emitText(unit, 'SDSC');
    emitBytes(unit, [
      ...version,
      ...[day.getUTCDate(), day.getUTCMonth() + 1, year, Math.floor(year / 100)].map(bcd),
    ]);
    for (const pointer of pointers) emitValue(unit, WORD, pointer);
  });
}

export function headerDirectives(): Directives {
  return {
    computesmschecksum: () => (unit) => request(unit, false),
    smstag: () => (unit) => request(unit, true),
    smsheader: () => smsHeader,
    sdsctag: interpreted(sdscTag),
  };
}
