import type { Cursor } from '../../core/cursor.ts';
import type { Expression } from '../values/values.ts';

const NUMBER =
  /(?:(?:\$|0x)[\da-f]+h?|%[01]+|\d[\da-f]*h|0b[01]+|\d+(?:\.\d+|\.(?![.a-z]))?)(?:\.[bwld])?(?![\w\\{])/iy;
export const SIZE_HINT = /\.[bwld]$/i;

export function readNumber(cursor: Cursor): Expression | null {
  const text = cursor.take(NUMBER);
  return text === null ? null : constant(parseNumber(withoutHint(text)));
}

/**
 * In a calculation, WLA DX takes digits with a letter among them for hexadecimal. A binary number in Intel's style,
 * such as `101b`, comes out that way too, hence the warning. Returns null for any other word.
 */
export function unmarkedHex(word: string): Expression | null {
  const digits = withoutHint(word);
  if (!/^(?!0b)\d[\da-f]*$/i.test(digits)) return null;
  const value = parseNumber(`$${digits}`);
  return (unit) => {
    unit.warn(`"${digits}" is taken as hexadecimal, as it is by WLA DX in a calculation. Write $${digits}.`);
    return value;
  };
}

/**
 * WLA DX reads `$` without digits as 0, so `$-1` is -1. Other assemblers mean the current address by it, hence the
 * warning.
 */
export function emptyNumber(prefix: string): Expression {
  return (unit) => {
    unit.warn(
      `"${prefix}" without digits is 0.${prefix === '$' || prefix === '%' ? ' The current address is CADDR.' : ''}`,
    );
    return 0;
  };
}

const smallConstants: Expression[] = new Array(0x100);

/** Compiled source stays in memory, so small constants share their closures. */
export function constant(value: number): Expression {
  return (value & 0xff) === value ? (smallConstants[value] ??= () => value) : () => value;
}

function withoutHint(number: string): string {
  return number.at(-2) === '.' ? number.replace(SIZE_HINT, '') : number;
}

/** Hexadecimal and binary numbers are signed 32-bit integers. */
function parseNumber(text: string): number {
  if (/^(\$|0x).*h$/i.test(text)) return parseNumber(text.slice(0, -1));
  if (text[0] === '$') return parseInt(text.slice(1).slice(-8), 16) | 0;
  if (text[0] === '%') return parseInt(text.slice(1).slice(-32), 2) | 0;
  if (/h$/i.test(text)) return parseInt(text.slice(-9, -1), 16) | 0;
  return /^0[xb]/i.test(text) ? Number(text) | 0 : Number(text);
}

/** Returns the number that the whole text spells, or undefined if it is not one. */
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
