/** Reads the types of a `.cdb` file, such as `{6}DA3d,SI:U` for an array of three unsigned ints. */
import type { CType } from '../../c-types.ts';

const POINTER_SIZE = 2;
const INTEGER_SIZES = new Map([
  ['SC', 1],
  ['SS', 2],
  ['SI', 2],
  ['SL', 4],
]);
const FLOAT_SIZE = 4;
/** No real declaration has more pointers and dimensions than this. */
const MAX_DECLARATORS = 16;

export interface TypeScope {
  /** Two modules may each have their own struct of one name. */
  module: string;
  structSize(key: string): number;
}

export const structKey = (module: string, name: string): string => `${module}$${name}`;

/** `size` is unknown for what a pointer points at, because the file gives only the size of the whole. */
function typeOf([first, ...rest]: string[], signed: boolean, scope: TypeScope, size?: number): CType {
  const count = Number(/^DA(\d{1,9})d?$/.exec(first)?.[1] ?? NaN);
  if (count >= 0 && rest.length > 0) {
    const element = typeOf(rest, signed, scope, size && size % count === 0 ? size / count : undefined);
    return { kind: 'array', size: size ?? count * element.size, element, count };
  }
  if (/^D[GCXDPI]$/.test(first) && rest.length > 0) {
    const target = typeOf(rest, signed, scope);
    return { kind: 'pointer', size: POINTER_SIZE, ...(target.size > 0 && { target }) };
  }
  if (first.startsWith('ST')) {
    const key = structKey(scope.module, first.slice(2));
    return { kind: 'struct', size: size ?? scope.structSize(key), key };
  }
  if (first === 'SF') return { kind: 'float', size: FLOAT_SIZE };
  if (first.startsWith('SB')) return { kind: 'unknown', size: 0 };
  // A _Bool has no letters.
  if (first === '') return { kind: 'integer', size: size ?? 1, signed: false };
  const integerSize = INTEGER_SIZES.get(first);
  return integerSize
    ? { kind: 'integer', size: size ?? integerSize, signed }
    : { kind: 'unknown', size: size ?? 0 };
}

export function isFunctionType(text: string): boolean {
  return /^\{\d+\}DF\b/.test(text);
}

export function sizeOfType(text: string): number {
  return Number(/^\{(\d{1,9})\}/.exec(text)?.[1] ?? 0);
}

export function parseCdbType(text: string, scope: TypeScope): CType {
  const [, chain, sign] = /^\{\d+\}(.*):([SU])$/.exec(text) ?? [];
  const parts = chain?.split(',') ?? [];
  const size = sizeOfType(text);
  if (parts.length === 0 || parts.length > MAX_DECLARATORS) return { kind: 'unknown', size };
  return typeOf(parts, sign === 'S', scope, size);
}
