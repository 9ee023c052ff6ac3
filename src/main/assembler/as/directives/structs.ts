/** `struct` and `union` define names for offsets. */
import { SourceError } from '../../core/errors.ts';
import { requireLabel, type Directive } from '../statements/directive.ts';
import type { Statement } from '../statements/lines.ts';
import type { Pass } from '../statements/pass.ts';
import { placeStruct } from '../statements/structs.ts';

function open(pass: Pass, statement: Statement): void {
  const options = statement.operands.map((operand) => operand.toLowerCase());
  const refused = options.find((option) => !['dots', 'nodots', 'extnames'].includes(option));
  if (refused !== undefined) throw new SourceError(`Zester does not support the struct option "${refused}".`);
  pass.structs.push({
    name: pass.structs.length > 0 ? statement.label : requireLabel(statement),
    separator: options.includes('dots') ? '.' : (pass.structs.at(-1)?.separator ?? '_'),
    isUnion: statement.operation === 'union',
    fields: [],
    size: 0,
    offset: 0,
    frame: pass.frame,
  });
}

function close(pass: Pass, { label, operation, operands }: Statement): void {
  const struct = pass.structs.pop();
  if (!struct) throw new SourceError(`This ${operation} has no struct.`);
  const { name, separator, size } = struct;
  if (label && label.toLowerCase() !== name.toLowerCase()) {
    throw new SourceError(`The open struct is "${name}", not "${label}".`);
  }
  const path = [...pass.structs, struct].map((each) => each.name).filter(Boolean);
  if (name) pass.define(operands[0] ?? [...path, 'len'].join(separator), 'constant', BigInt(size));
  if (pass.structs.length > 0) return placeStruct(pass, name, struct);
  for (const field of struct.fields) pass.define(name + field.name, 'constant', BigInt(field.offset));
  pass.structTypes.set(name.toLowerCase(), struct);
}

const opener: Directive = { operands: [0, 2], ownsLabel: true, run: open };
const closer: Directive = { operands: [0, 1], ownsLabel: true, run: close };

export const STRUCT_DIRECTIVES: Record<string, Directive> = {
  struct: opener,
  struc: opener,
  union: opener,
  endstruct: closer,
  endstruc: closer,
  ends: closer,
  endunion: closer,
};
