import { printable } from '../../shared/format.ts';
import type { Subject } from '../../shared/results.ts';
import type { RegisterSpec } from '../../shared/systems.ts';

/** Joins the halves of register pairs: `b`, `d` and `e` become `b` and `de`. */
export function wholeRegisters(names: string[], registers: RegisterSpec[]): string[] {
  const wholeOf = (name: string): string =>
    registers.find(({ parts }) => parts?.includes(name) && parts.every((part) => names.includes(part)))
      ?.name ?? name;
  return [...new Set(names.map(wholeOf))];
}

/** Returns the subject's width, or else the narrowest width that holds both values. */
export function widthInBits(subject: Subject | undefined, expected: number, actual: number): number {
  if (subject) return subject.kind === 'flag' ? 1 : subject.bits;
  return [8, 16].find((bits) => Math.max(expected, actual) < 2 ** bits) ?? 32;
}

/** A script can compare any numbers, such as -1 or 2.5, and those have no bits to show. */
export function fitsBits(value: number, bits: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < 2 ** bits;
}

/** Formats the registers of a sweep's case in the script's own terms, such as `a: 1, b: 255`. */
export function inputText(input: Record<string, number>): string {
  return Object.entries(input)
    .map(([name, value]) => `${printable(name)}: ${value}`)
    .join(', ');
}
