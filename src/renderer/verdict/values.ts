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
