/** Lists the small changes to one instruction that are worth trying as a fix. None of them moves any other code. */
import { Flow, type Instruction } from '../../../emulator/machine.ts';
import type { Site } from '../../../program/program.ts';
import type { RomCode } from '../lines/rom-code.ts';

/** A `number` is any change of an operand's value, and a `swap` exchanges the instruction with the next. */
export type AlterationKind = 'condition' | 'opposite' | 'number' | 'drop' | 'register' | 'operation' | 'swap';

export interface Alteration {
  kind: AlterationKind;
  /** This runs from 0 to 1. It is lower for a kind that has many members, any of which may pass a test by chance. */
  plausibility: number;
  /** Returns the bytes for any expansion of the same line, or nothing if the change does not fit that one. */
  bytesAt(site: Site): Uint8Array | undefined;
}

const PLAUSIBILITY = {
  condition: 1,
  opposite: 1,
  offByOne: 0.8,
  drop: 0.5,
  swap: 0.5,
  register: 0.4,
  otherNumber: 0.3,
  operation: 0.15,
};
const OTHER_NUMBERS: ((value: number) => number)[] = [
  (value) => value * 2,
  (value) => value >> 1,
  (value) => value + 2,
  (value) => value - 2,
];
/** Both CPUs choose registers and operations with fields of up to three bits, which start at these bits of a byte. */
const FIELD_MASKS = [
  ...new Set([0, 1, 3, 4].flatMap((shift) => [1, 2, 3, 4, 5, 6, 7].map((bits) => bits << shift))),
];
const NUMBER = /\$[\da-f]+|\b\d+\b/gi;

export const wordsOf = (text: string): string[] => text.split(/,\s*(?![^(]*\))|\s+/);
const shapeOf = ({ text }: Instruction): string => text.replace(NUMBER, '0');

function standardMutations(code: RomCode, site: Site): Alteration[] {
  const { flow, conditional } = code.instructionAt(site);
  // Without its jump or return, the CPU would run whatever bytes lie next.
  const canDrop = conditional || (flow !== Flow.jump && flow !== Flow.return);
  return code.cpu
    .mutations(code.bytesAt(site))
    .filter(({ kind }) => kind !== 'drop' || canDrop)
    .map(({ kind }) => {
      const bytesAt = (at: Site): Uint8Array | undefined =>
        code.cpu.mutations(code.bytesAt(at)).find((mutation) => mutation.kind === kind)?.bytes;
      return kind === 'plusOne' || kind === 'minusOne'
        ? { kind: 'number', plausibility: PLAUSIBILITY.offByOne, bytesAt }
        : { kind, plausibility: PLAUSIBILITY[kind], bytesAt };
    });
}

/** Finds the changes of one byte that alter just one word of the instruction, by disassembling each. */
function byteChanges(code: RomCode, site: Site): Alteration[] {
  const original = code.instructionAt(site);
  const words = wordsOf(original.text);
  const changed = (at: Site, offset: number, change: (byte: number) => number): Uint8Array => {
    const bytes = code.bytesAt(at);
    bytes[offset] = change(bytes[offset]);
    return bytes;
  };
  const found: Alteration[] = [];
  function consider(offset: number, change: (byte: number) => number, numberPlausibility?: number): void {
    const other = code.decode(site, changed(site, offset, change));
    const otherWords = wordsOf(other.text);
    const differing = words.flatMap((word, index) => (word === otherWords[index] ? [] : [index]));
    const isAlike = (['length', 'flow', 'target'] as const).every(
      (field) => other[field] === original[field],
    );
    if (!isAlike || otherWords.length !== words.length || differing.length !== 1) return;
    const operand = original.conditional ? 'condition' : 'register';
    const isNumber = shapeOf(other) === shapeOf(original);
    const kind = isNumber ? 'number' : differing[0] === 0 ? 'operation' : operand;
    const usual = kind === 'operation' ? PLAUSIBILITY.operation : PLAUSIBILITY.register;
    const plausibility = numberPlausibility ?? (isNumber ? PLAUSIBILITY.otherNumber : usual);
    const bytesAt = (at: Site): Uint8Array | undefined =>
      shapeOf(code.instructionAt(at)) === shapeOf(original) ? changed(at, offset, change) : undefined;
    found.push({ kind, plausibility, bytesAt });
  }
  const numbersIn = ({ text }: Instruction): number =>
    (text.match(NUMBER) ?? []).reduce((sum, digits) => sum + Number(digits.replace('$', '0x')), 0);

  for (let offset = 0; offset < original.length; offset++) {
    const probe = (mask: number): Instruction =>
      code.decode(
        site,
        changed(site, offset, (byte) => byte ^ mask),
      );
    const isOperand = [0x01, 0x40].every((mask) => shapeOf(probe(mask)) === shapeOf(original));
    if (!isOperand) for (const mask of FIELD_MASKS) consider(offset, (byte) => byte ^ mask);
    // Only the lowest byte of a number is changed.
    else if (Math.abs(numbersIn(probe(1)) - numbersIn(original)) === 1) {
      for (const step of [1, -1]) consider(offset, (byte) => byte + step, PLAUSIBILITY.offByOne);
      for (const change of OTHER_NUMBERS) consider(offset, change, PLAUSIBILITY.otherNumber);
    }
  }
  return found;
}

function swapWithNext(code: RomCode): Alteration {
  const canMove = ({ flow, text }: Instruction): boolean => flow === Flow.next && !/\bpc\b/.test(text);
  const bytesAt = (site: Site): Uint8Array | undefined => {
    const next = site + code.instructionAt(site).length;
    return [site, next].every((at) => canMove(code.instructionAt(at)))
      ? Uint8Array.of(...code.bytesAt(next), ...code.bytesAt(site))
      : undefined;
  };
  return { kind: 'swap', plausibility: PLAUSIBILITY.swap, bytesAt };
}

/** No two of the alterations give the same bytes. */
export function alterationsAt(code: RomCode, site: Site): Alteration[] {
  const seen = new Set([String(undefined), String(code.bytesAt(site))]);
  return [...standardMutations(code, site), swapWithNext(code), ...byteChanges(code, site)].filter(
    (alteration) => {
      const key = String(alteration.bytesAt(site));
      return !seen.has(key) && seen.add(key);
    },
  );
}
