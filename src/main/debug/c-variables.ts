/** Finds C variables and their parts by name, and reads them by their types. */
import { UserError } from '../../shared/diagnostics.ts';
import type { Machine } from '../emulator/machine.ts';
import { peekNumber } from '../emulator/memory-access.ts';
import type { CType } from '../program/c-types.ts';
import { functionAt } from '../program/function-index.ts';
import type { LabelIndex } from '../program/label-index.ts';
import type { Label, Program } from '../program/program.ts';

/** This is a variable, or a member or an element of one. */
export interface CVariable {
  /** This is how the user wrote it. */
  text: string;
  /** The address can change, when it is reached through a pointer or an index. */
  address(): number;
  type: CType;
}

const NUMBER_SIZES = [1, 2, 4];
const NEEDS_TYPES = 'Compile and link with debug information, such as --debug for SDCC and -g for gcc.';

export function memberOf({ text, address, type }: CVariable, name: string, program: Program): CVariable {
  if (type.kind === 'unknown') throw new UserError(`The members of ${text} are not known. ${NEEDS_TYPES}`);
  if (type.kind !== 'struct') throw new UserError(`${text} is not a struct, so it has no member "${name}".`);
  const members = program.structs?.[type.key] ?? [];
  const member = members.find((each) => each.name === name);
  if (!member) {
    const names = members.map((each) => each.name).join(', ');
    throw new UserError(`${text} has no member "${name}".${names && ` It has ${names}.`}`);
  }
  return { text: `${text}.${name}`, address: () => address() + member.offset, type: member.type };
}

export function elementOf(variable: CVariable, index: () => number, machine: Machine): CVariable {
  const { text, type } = variable;
  if (type.kind === 'unknown') throw new UserError(`The elements of ${text} are not known. ${NEEDS_TYPES}`);
  const element = type.kind === 'array' ? type.element : type.kind === 'pointer' ? type.target : undefined;
  if (!element) throw new UserError(`${text} is not an array, or a pointer to a known type.`);
  const first = type.kind === 'array' ? variable.address : readerOf(variable, machine);
  return { text, address: () => first() + index() * element.size, type: element };
}

/** Splits `player.x` into the label of a C variable and its members. A label's own name may have dots too. */
export function splitMembers(
  labels: LabelIndex,
  name: string,
): { text: string; label: Label; members: string[] } | undefined {
  const parts = name.split('.');
  for (let count = parts.length; count > 0; count--) {
    const text = parts.slice(0, count).join('.');
    const label = labels.named(text);
    if (label)
      return label.type || label.linkerName ? { text, label, members: parts.slice(count) } : undefined;
  }
  return undefined;
}

/** Returns undefined for a name that is not a C variable's. */
export function variableNamed(labels: LabelIndex, program: Program, name: string): CVariable | undefined {
  const { text, label, members } = splitMembers(labels, name) ?? {};
  if (!text || !label || !members || (!label.type && functionAt(program, label.site))) return undefined;
  // Without a type, a label's size only reaches to the next label, and may take in a static that has none.
  const variable: CVariable = {
    text,
    address: () => label.address,
    type: label.type ?? { kind: 'unknown', size: 0 },
  };
  return members.reduce((outer, member) => memberOf(outer, member, program), variable);
}

/** A variable whose size is all that is known counts as an unsigned number if it could be one. */
export function isNumber({ kind, size }: CType): boolean {
  return ['integer', 'pointer', 'unknown'].includes(kind) && NUMBER_SIZES.includes(size);
}

export function withSign(unsigned: number, type: CType): number {
  const range = 2 ** (8 * type.size);
  return type.kind === 'integer' && type.signed && unsigned >= range / 2 ? unsigned - range : unsigned;
}

/** Throws a `UserError` for a variable that is not one whole number. */
export function readerOf({ text, address, type }: CVariable, machine: Machine): () => number {
  if (!isNumber(type)) {
    const reason =
      type.size === 0
        ? `The size of ${text} is not known`
        : `${text} is not a whole number of 1, 2 or 4 bytes`;
    throw new UserError(`${reason}. Say how much to read, as in byte[${text}] or word[${text}].`);
  }
  const addressMask = 2 ** machine.cpuSpec.addressBits - 1;
  return () => withSign(peekNumber(machine, address() & addressMask, type.size), type);
}
