import type { Build } from '../state/build.ts';
import type { Section } from '../state/sections.ts';
import { Calculation, LabelQuery, Reference, type Operand } from '../values/values.ts';
import type { LabelTable } from './label-table.ts';

const DISCARDABLE = new Set(['free', 'semifree', 'semisubfree', 'superfree']);
const DERIVED_NAME = /^_sizeof_(.*)|^SECTION(?:START|END)_(.*)/;

/**
 * Discards each section that no other refers to, until none is left. As with `wlalink -d`, a cycle of references
 * stays.
 */
export function discardUnused(build: Build, roots: Section[], table: LabelTable): void {
  const uses = new Map<Section, Section[]>();
  const use = (from: Section, reference: Reference): void => {
    const target = targetOf(reference);
    if (!target || target.root === from.root || from.isDuplicate) return;
    const used = uses.get(from.root);
    if (used) used.push(target.root);
    else uses.set(from.root, [target.root]);
  };
  const targetOf = (reference: Reference): Section | undefined => {
    const { name } = reference;
    if (reference.definition !== undefined || name.kind === 'anonymous') return undefined;
    const label = (reference.target = table.find(name, reference));
    const derived = label ? null : DERIVED_NAME.exec(name.text);
    if (!derived) return label?.section;
    if (derived[1] === undefined) return roots.find((section) => section.name === derived[2]);
    return table.find(build.cache.names.get(derived[1]), reference)?.section;
  };
  const followed = new Set<Reference>();
  // A definition's calculation is made in one section, and may be used in any.
  const useAll = (from: Section, operand: Operand | string | undefined): void => {
    if (operand instanceof Reference) {
      if (operand.section !== from || !operand.retainsSection) use(from, operand);
      if (operand.definition === undefined || followed.has(operand)) return;
      followed.add(operand);
      useAll(from, operand.definition);
    } else if (operand instanceof LabelQuery) useAll(from, operand.operand);
    else if (operand instanceof Calculation) for (const inner of operand.operands) useAll(from, inner);
  };
  for (const reference of build.references) if (reference.retainsSection) use(reference.section, reference);
  for (const { section, value } of build.fixups) useAll(section, value);

  const users = new Map<Section, number>();
  for (const target of [...uses.values()].flat()) users.set(target, (users.get(target) ?? 0) + 1);
  const isDiscardable = (section: Section): boolean => {
    // A section placed AFTER another counts as being of that one's type.
    let first = section;
    for (let step = 0; first.predecessor && step < roots.length; step++) first = first.predecessor;
    return DISCARDABLE.has(first.type) && !section.keep && !users.get(section);
  };
  const unused = roots.filter(isDiscardable);
  for (const section of unused) {
    section.discarded = true;
    for (const target of uses.get(section) ?? []) {
      users.set(target, users.get(target)! - 1);
      if (isDiscardable(target)) unused.push(target);
    }
  }
}
