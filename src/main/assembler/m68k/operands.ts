/** Parses Motorola's notation for operands, both old and new: `4(a0,d1.w)` and `(4,a0,d1.w)`. */
import { Mode } from '../../emulator/m68k/modes.ts';
import { SourceError } from '../core/errors.ts';

export interface Operand {
  /** An address is `absoluteLong` and a distance is `displacement` until the encoder has seen its value. */
  mode: Mode;
  /** This is a register's number, from 0 to 15, or the mask of a register list. */
  number: number;
  /** This is empty for an operand without a value. */
  expression: string;
  /** This is the `.w` or `.l` after the expression. */
  width?: 'w' | 'l';
  /** This is the extension word of an indexed mode, without its displacement. */
  index?: number;
}

/** Gives the number of a register, whether by its own name or by an alias. */
export type RegisterLookup = (name: string) => number | undefined;

const SPECIAL = new Map<string, Mode>([
  ['ccr', Mode.ccr],
  ['sr', Mode.sr],
  ['usp', Mode.usp],
]);
const WIDTH = /^(.+)\.([wl])$/i;

export function registerNumber(name: string): number | undefined {
  if (name.length !== 2) return undefined;
  if (/^sp$/i.test(name)) return 15;
  return /^[ad][0-7]$/i.test(name) ? Number(name[1]) + (/^a/i.test(name) ? 8 : 0) : undefined;
}

function withWidth(text: string): Pick<Operand, 'expression' | 'width'> {
  const match = WIDTH.exec(text) ?? /^\(([^()]+)\.([wl])\)$/i.exec(text);
  return match ? { expression: match[1], width: match[2].toLowerCase() as 'w' | 'l' } : { expression: text };
}

/** A range may wrap from a7 to d0. */
function registerMask(text: string, registerOf: RegisterLookup): number | undefined {
  let mask = 0;
  for (const range of text.split('/')) {
    const ends = range.split('-').map((name) => registerOf(name.trim()));
    if (ends.length > 2 || !ends.every((end) => end !== undefined)) return undefined;
    for (let step = 0; step <= ((ends.at(-1)! - ends[0]) & 15); step++) mask |= 1 << ((ends[0] + step) & 15);
  }
  return mask;
}

/** Returns the text before a closing pair of brackets, and the parts between them. */
function splitBrackets(text: string): { outer: string; parts: string[] } | null {
  if (!text.endsWith(')')) return null;
  const parts: string[] = [];
  let end = text.length - 1;
  for (let position = end - 1, depth = 0; position >= 0; position--) {
    const character = text[position];
    if (character === ')') depth++;
    else if (character === '(' && depth > 0) depth--;
    else if (depth === 0 && (character === ',' || character === '(')) {
      parts.unshift(text.slice(position + 1, end).trim());
      end = position;
      if (character === '(') return { outer: text.slice(0, position).trim(), parts };
    }
  }
  return null;
}

function indexBits(text: string, registerOf: RegisterLookup): number | undefined {
  const { expression, width } = withWidth(text);
  const register = registerOf(expression);
  return register === undefined ? undefined : (register << 12) | (width === 'l' ? 0x800 : 0);
}

/** Returns null when the brackets hold no register, and so are part of an expression. */
function parseIndirect(text: string, registerOf: RegisterLookup): Operand | null {
  const isPostIncrement = text.endsWith(')+');
  const brackets = splitBrackets(isPostIncrement ? text.slice(0, -1) : text);
  if (!brackets) return null;
  const { outer, parts } = brackets;
  const baseAt = parts.findIndex((part) => /^pc$/i.test(part) || (registerOf(part) ?? 0) >= 8);
  const others = parts.filter((_, at) => at !== baseAt);
  const indexes = others.map((part) => indexBits(part, registerOf)).filter((bits) => bits !== undefined);
  if (baseAt < 0 && indexes.length === 0) return null;
  const distances = [outer, ...others.filter((part) => indexBits(part, registerOf) === undefined)].filter(
    Boolean,
  );
  const base = baseAt < 0 ? undefined : registerOf(parts[baseAt]);
  if (base !== undefined && parts.length === 1) {
    if (outer === '')
      return { mode: isPostIncrement ? Mode.postIncrement : Mode.indirect, number: base, expression: '' };
    if (outer === '-' && !isPostIncrement) return { mode: Mode.preDecrement, number: base, expression: '' };
  }
  const isPcWithoutTarget = base === undefined && distances.length === 0;
  if (baseAt < 0 || isPostIncrement || isPcWithoutTarget || indexes.length > 1 || distances.length > 1) {
    throw new SourceError(`"${text}" is not an addressing mode of the 68000.`);
  }
  const distance = withWidth(distances[0] ?? '0');
  if (distance.width === 'l') throw new SourceError(`The 68000 has no long displacement, as in "${text}".`);
  const modes =
    base === undefined ? [Mode.pcDisplacement, Mode.pcIndexed] : [Mode.displacement, Mode.indexed];
  return { mode: modes[indexes.length], number: base ?? 0, ...distance, index: indexes[0] };
}

export function parseOperand(text: string, registerOf: RegisterLookup): Operand {
  if (text === '') throw new SourceError('An operand is missing.');
  if (text[0] === '#') return { mode: Mode.immediate, number: 0, expression: text.slice(1) };
  const register = registerOf(text);
  if (register !== undefined)
    return { mode: register < 8 ? Mode.data : Mode.address, number: register, expression: '' };
  const special = SPECIAL.get(text.toLowerCase());
  if (special) return { mode: special, number: 0, expression: '' };
  const mask = /[-/]/.test(text) ? registerMask(text, registerOf) : undefined;
  if (mask !== undefined) return { mode: Mode.registerList, number: mask, expression: '' };
  return parseIndirect(text, registerOf) ?? { mode: Mode.absoluteLong, number: 0, ...withWidth(text) };
}
