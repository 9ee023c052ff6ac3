import type { Cursor } from '../../core/cursor.ts';
import type { Expression } from '../values/values.ts';

const NUMBER = /(?:\$[\da-f]+|%[01]+|0x[\da-f]+|\d[\da-f]*h|0b[01]+|\d+(?:\.\d+)?)(?:\.[bwld])?(?![\w\\{])/iy;
export const SIZE_HINT = /\.[bwld]$/i;

export function readNumber(cursor: Cursor): Expression | null {
  const text = cursor.take(NUMBER);
  return text === null ? null : constant(parseNumber(withoutHint(text)));
}

/** `$-1` is -1. Other assemblers take `$` for the current address, so this is worth a warning. */
export function emptyNumber(prefix: string): Expression {
  return (unit) => {
    unit.warn(`"${prefix}" without digits is 0. The current address is CADDR.`);
    return 0;
  };
}

const smallConstants: Expression[] = new Array(0x100);

/** Compiled source is kept, so the commonest expressions are shared. */
export function constant(value: number): Expression {
  return (value & 0xff) === value ? (smallConstants[value] ??= () => value) : () => value;
}

function withoutHint(number: string): string {
  return number.at(-2) === '.' ? number.replace(SIZE_HINT, '') : number;
}

/** Hexadecimal and binary numbers are signed 32-bit integers. */
function parseNumber(text: string): number {
  if (text[0] === '$') return parseInt(text.slice(1).slice(-8), 16) | 0;
  if (text[0] === '%') return parseInt(text.slice(1).slice(-32), 2) | 0;
  if (/h$/i.test(text)) return parseInt(text.slice(-9, -1), 16) | 0;
  return /^0[xb]/i.test(text) ? Number(text) | 0 : Number(text);
}

/** The number that the whole of a text spells, if it spells one. */
export function numberIn(text: string): number | undefined {
  const digits = text[0] === '-' ? text.slice(1) : text;
  NUMBER.lastIndex = 0;
  if (!NUMBER.test(digits) || NUMBER.lastIndex < digits.length) return undefined;
  return (digits === text ? 1 : -1) * parseNumber(withoutHint(digits));
}

/** After `-D` and in a link file, `FFh` needs no leading zero. */
export function optionNumber(text: string): number | undefined {
  return numberIn(/^[\da-f]+h$/i.test(text) ? `0${text}` : text);
}
