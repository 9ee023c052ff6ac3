import { didYouMean } from '../../core/suggest.ts';
import type { Build } from '../state/build.ts';
import { Section } from '../state/sections.ts';

/** Finds the section that another names after APPENDTO or AFTER. One of its own file comes first. */
function sectionFinder(
  build: Build,
  sections: Section[],
): (from: Section, names: string[]) => Section | undefined {
  const byName = Map.groupBy(sections, ({ name }) => name);
  return (from, names) => {
    for (const name of names) {
      const found = byName.get(name)?.filter((other) => other !== from && other.isRam === from.isRam) ?? [];
      if (found.length > 0) return found.find(({ unit }) => unit === from.unit) ?? found[0];
    }
    const name = names.at(-1)!;
    const problem = `There is no section "${name}" for "${from.name}" to follow.${didYouMean(name, byName.keys())}`;
    build.workspace.diagnostics.warn(problem, from.frame);
    return undefined;
  };
}

/**
 * Returns the named sections in the order in which they are appended and placed: by priority, then by size before
 * anything is appended. Of those that share a name starting with `!__`, only the first stays.
 */
export function sortedSections(build: Build): Section[] {
  const unique = new Set<string>();
  const named = build.sections.filter((section) => {
    if (section.type === 'absolute') return false;
    if (!section.name.startsWith('!__')) return true;
    section.discarded = section.isDuplicate = unique.has(section.name);
    unique.add(section.name);
    return !section.discarded;
  });
  return named.sort((a, b) => b.priority - a.priority || b.size - a.size);
}

/**
 * Joins each APPENDTO section to its target, finds the predecessor of each AFTER section, and returns the sections
 * that are left to place.
 */
export function appendSections(build: Build, sorted: Section[]): Section[] {
  const find = sectionFinder(build, sorted);
  const targets = new Map<Section, Section>();
  for (const section of sorted) {
    const target = section.appendTo && find(section, section.appendTo);
    if (target) targets.set(section, target);
  }
  const copies = new Map<Section, Section>();
  // A section waits until everything has been appended to it.
  while (targets.size > 0) {
    const pendingTargets = new Set(targets.values());
    const ready = [...targets].filter(([section]) => !pendingTargets.has(section));
    if (ready.length === 0) {
      const [{ name, frame }] = targets.keys();
      build.workspace.diagnostics.error(`Section "${name}" is appended to itself by way of others.`, frame);
      break;
    }
    for (const [section, target] of ready) {
      if (section.keep && !build.workspace.options.keepUnused) copies.set(section, unlinkedCopy(section));
      append(section, target);
      targets.delete(section);
    }
  }
  for (const section of sorted)
    section.predecessor = (section.after && find(section, section.after)?.root) ?? null;
  return sorted.flatMap((root) =>
    root.root === root ? [root, ...root.parts.flatMap((part) => copies.get(part) ?? [])] : [],
  );
}

function append(section: Section, target: Section): void {
  for (const part of section.parts) {
    part.root = target;
    part.offsetInRoot += target.totalSize;
    target.parts.push(part);
  }
  target.totalSize += section.totalSize;
}

/**
 * `wlalink -d` also places a copy of an appended KEEP section after its target. The copy has no labels, and no fixups
 * are applied to it.
 */
function unlinkedCopy(section: Section): Section {
  const copy = new Section(section.unit, section.name, section.type, section.frame);
  const parts = section.parts.map((part) => ({ ...part, labels: [] }) as unknown as Section);
  return Object.assign(copy, section, { root: copy, parts, labels: [], isUnlinkedCopy: true });
}
