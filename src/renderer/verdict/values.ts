import { hex } from '../../shared/format.ts';
import type { Subject } from '../../shared/results.ts';

export function subjectName(subject: Subject | undefined): string {
  switch (subject?.kind) {
    case 'register':
      return subject.name.toUpperCase();
    case 'flag':
      return `${subject.name} flag`;
    case 'memory':
      return `(${hex(subject.address, 16)})`;
    default:
      return 'Value';
  }
}

/** The subject's width, or else the narrowest that holds both values. */
export function widthInBits(subject: Subject | undefined, expected: number, actual: number): number {
  if (subject) return subject.kind === 'flag' ? 1 : subject.bits;
  return [8, 16].find((bits) => Math.max(expected, actual) < 2 ** bits) ?? 32;
}
