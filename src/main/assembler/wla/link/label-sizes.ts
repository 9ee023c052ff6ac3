import type { Build } from '../state/build.ts';
import type { Section } from '../state/sections.ts';
import type { Label } from '../values/labels.ts';
import { bankOffsetOf } from './addresses.ts';
import type { Placer } from './place.ts';

/** Gives each label the size that `_sizeof_` reports, which runs to the next label that is not a child. */
export function measureLabels(build: Build, placer: Placer): void {
  const isAbsolute = ({ type }: Section): boolean => type === 'absolute';
  for (const root of placer.placed) {
    if (isAbsolute(root)) continue;
    const position = ({ section, offset }: Label): number => section.offsetInRoot + offset;
    measure(root.parts, position, () => root.totalSize);
  }
  // Outside sections, an unused byte ends a label too.
  for (const [bank, runs] of Map.groupBy(build.sections.filter(isAbsolute), (section) => section.bank)) {
    const position = ({ section, offset }: Label): number => bankOffsetOf(section, offset);
    measure(runs, position, (start) => placer.rom[bank].nextFree(start));
  }
}

function measure(
  sections: Section[],
  position: (label: Label) => number,
  limit: (start: number) => number,
): void {
  const labels = sections
    .flatMap((section) => section.labels)
    .filter(({ role }) => role === 'parent' || role === 'child')
    .sort((a, b) => position(a) - position(b));
  let nextParent = Infinity;
  let next = Infinity;
  for (const label of labels.reverse()) {
    const start = position(label);
    if (label.size < 0)
      label.size = Math.min(label.role === 'child' ? next : nextParent, limit(start)) - start;
    next = start;
    if (label.role === 'parent') nextParent = start;
  }
}
