import { counted } from '../../../../shared/format.ts';
import { SourceError } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { didYouMean } from '../../core/suggest.ts';
import { Parser } from '../expressions/parser.ts';
import { LABEL_TEXT, readWord } from '../expressions/words.ts';
import { findMacro } from '../state/macros.ts';
import type { Member, Struct } from '../state/structs.ts';
import type { Unit } from '../state/unit.ts';
import type { Arguments } from '../statements/arguments.ts';
import { interpreted, type Directives } from '../statements/directive.ts';
import { DATA_FIELDS, emitFill, emitText, emitValue } from '../values/fields.ts';
import { defineLabel, defineMemberLabel, setSize } from '../values/labels.ts';
import type { Name } from '../values/names.ts';
import { definePadding, findStruct } from './layout.ts';

/** The members of the first of several instances can also be named without its number. */
function memberAliases({ name }: Member): Set<string> {
  return new Set([name, name.replace(/\.1(?=\.)/g, '')]);
}

function defineLabels(unit: Unit, name: Name, struct: Struct, size: number): void {
  const label = defineLabel(unit, name);
  setSize(unit, label, size);
  const prefix = name.kind === 'child' ? label.text : name.text;
  for (const member of struct.members) {
    if (member.name === '') continue;
    for (const text of memberAliases(member)) {
      defineMemberLabel(unit, `${prefix}.${text}`, unit.offset + member.offset, member.size, unit.frame());
    }
  }
}

/** Handles the older form of `.dstruct`, which gives one value for each member in order. */
function fillInOrder(unit: Unit, args: Arguments, struct: Struct, start: number): void {
  if (struct.hasUnion && args.hasMore())
    throw new SourceError('A struct with a union needs .dstruct with VALUES.');
  for (const { offset, size, valueSize, name } of struct.members) {
    if (valueSize === 0 || !args.hasMore()) continue;
    unit.output.position = start + offset;
    const value = args.value();
    if (typeof value !== 'string') {
      emitValue(unit, DATA_FIELDS[size <= 4 ? size : 1], value);
      continue;
    }
    if (value.length > size) unit.warn(`The string is cut to the ${counted(size, 'byte')} of "${name}".`);
    emitText(unit, value.slice(0, size));
  }
  if (args.hasMore())
    throw new SourceError(`There are more values here than struct "${struct.name}" has members.`);
}

/** Each line names a member, which moves the output there, or holds data directives, or both. */
function fillByName(unit: Unit, struct: Struct, start: number, size: number): void {
  const { output } = unit;
  let member: Pick<Member, 'name' | 'offset' | 'size'> = { name: struct.name, offset: 0, size };
  output.position = start;
  const read = (text: string): boolean => {
    const excess = output.position - (start + member.offset + member.size);
    if (excess > 0) {
      output.position -= excess;
      const problem = `The data before this line is ${counted(excess, 'byte')} too long for "${member.name}".`;
      unit.build.workspace.diagnostics.error(problem, unit.frame());
    }
    const parser = new Parser(unit.names, text);
    if (parser.cursor.take(/\.endst\b/iy)) {
      unit.block = null;
      output.position = start + size;
    } else {
      const name = text[0] === '.' ? undefined : readWord(parser, LABEL_TEXT)?.name(unit);
      if (!name) return false;
      const named = struct.members.find((other) => memberAliases(other).has(name.text));
      if (!named && findMacro(unit, name)) return false;
      if (!named) {
        const suggestion = didYouMean(
          name.text,
          struct.members.map((other) => other.name),
        );
        throw new SourceError(`Struct "${struct.name}" has no member "${name.text}".${suggestion}`);
      }
      member = named;
      output.position = start + named.offset;
      parser.cursor.accept(':');
    }
    if (!parser.cursor.atEnd()) unit.runRest(unit, parser.cursor.rest());
    return true;
  };
  unit.block = { opener: '.dstruct', closer: '.endst', frame: unit.frame(), read };
}

function structData(unit: Unit, args: Arguments): void {
  if (unit.block) throw new SourceError(`.dstruct cannot be inside ${unit.block.opener}.`);
  const name = args.seesKeyword('instanceof') ? null : args.name();
  args.keyword('instanceof');
  const struct = findStruct(unit, args.name().text);
  let hasLabels = !args.keyword('nolabels');
  const size = args.keyword('size') ? args.integerInRange('SIZE', struct.size, LIMITS.romBytes) : struct.size;
  if (args.keyword('nolabels')) hasLabels = false;
  if (name) definePadding(unit, name.text, { padding: size - struct.size + struct.padding });
  if (hasLabels && name) defineLabels(unit, name, struct, size);
  const start = emitFill(unit, size);
  if (args.keyword('data', 'values') === 'values') return fillByName(unit, struct, start, size);
  try {
    fillInOrder(unit, args, struct, start);
  } finally {
    unit.output.position = start + size;
  }
}

export function structDataDirectives(): Directives {
  return { dstruct: interpreted(structData) };
}
