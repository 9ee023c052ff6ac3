import { didYouMean } from '../../core/suggest.ts';
import type { Build } from '../state/build.ts';
import type { Section } from '../state/sections.ts';
import type { Label, LabelScope } from '../values/labels.ts';
import type { Name } from '../values/names.ts';
import type { Reference } from '../values/values.ts';
import { siteOf } from './addresses.ts';

type Place = Pick<Reference, 'section' | 'scope' | 'prefix' | 'frame'>;

/** Indexes every label of a program by the scope in which it is visible. */
export class LabelTable {
  /**
   * Pairs each repeated label with the earlier one of its name. Whether that is an error depends on where they are
   * placed.
   */
  readonly repeated: [Label, Label][] = [];
  /** Maps each name that isolated macros define to its label, or to undefined if several calls define it. */
  private readonly isolated = new Map<Name, Label | undefined>();
  private readonly build: Build;

  constructor(build: Build) {
    this.build = build;
    for (const { labels } of build.sections) for (const { name } of labels) name.label = undefined;
    for (const section of build.sections) {
      if (!section.isDuplicate) for (const label of section.labels) this.add(label);
    }
    // Unlike in WLA DX, the rest of the program sees a label that only one call defines.
    for (const [name, label] of this.isolated) name.label ??= label;
  }

  /** Finds a label by name. Anonymous labels need `findAnonymous`. */
  find(name: Name, { section, scope, prefix, frame }: Place): Label | undefined {
    if (name.kind === 'local') {
      for (let outer: LabelScope | null | undefined = scope; outer; outer = outer.outer) {
        const label = outer.localLabels?.get(name);
        if (label) return label[0];
      }
      const inSection = section.root.localLabels?.get(name);
      const own = inSection?.find((label) => label.section === section);
      return own ?? (inSection ?? section.unit.localLabels?.get(name))?.[0];
    }
    const { names } = this.build.cache;
    return (
      (section.namespace === ''
        ? undefined
        : visibleLabel(names.find(section.namespace + name.text), scope)) ??
      (prefix === '' ? undefined : visibleLabel(names.find(prefix + name.text), scope)) ??
      visibleLabel(name, scope) ??
      (this.build.exports.has(name) ? undefined : this.withoutNamespace(name.text, frame))
    );
  }

  /** WLA DX resolves an unknown `a.label` to `label`. Unless `a` is a namespace, that is probably a mistake. */
  private withoutNamespace(text: string, frame: number): Label | undefined {
    const { cache, namespaces, workspace } = this.build;
    const rest = text.indexOf('.') + 1;
    const label = rest > 1 ? cache.names.find(text.slice(rest))?.label : undefined;
    if (label && !namespaces.has(text.slice(0, rest))) {
      workspace.diagnostics.warn(
        `There is no "${text}", so "${label.name.text}" is used, as it is by WLA DX.`,
        frame,
      );
    }
    return label;
  }

  /** Finds the nearest `-` or `+` label by address. `site` is that of the bytes that refer to it. */
  findAnonymous({ name, scope }: Reference, section: Section, site: number): Label | undefined {
    const isForward = name.text[0] === '+' || /^_f$/i.test(name.text);
    const key = name.text[0] === '_' ? this.build.cache.names.get('__') : name;
    const nearest = (within: LabelScope): Label | undefined => {
      const labels = within.localLabels?.get(key) ?? [];
      const after = firstAfter(labels, site);
      return labels[isForward ? after : after - 1];
    };
    for (let outer: LabelScope | null | undefined = scope; outer; outer = outer.outer) {
      const label = nearest(outer);
      if (label) return label;
    }
    return nearest(section.type === 'absolute' ? section.unit : section.root);
  }

  /** Anonymous labels are ordered by address, so this must run after the sections are placed. */
  indexAnonymousLabels(): void {
    const labels = this.build.sections
      .flatMap((section) => (section.root.discarded ? [] : section.labels))
      .filter(({ role }) => role === 'anonymous');
    for (const label of labels) label.site = siteOf(this.build.memory, label.section, label.offset);
    for (const label of labels.sort((a, b) => a.site - b.site)) {
      const { scope, section } = label;
      addToScope(scope ?? section.unit, label);
      if (!scope && section.type !== 'absolute') addToScope(section.root, label);
    }
  }

  explainUnknown({ name, section }: Reference): string {
    const { text, kind } = name;
    if (kind === 'anonymous') {
      const side = text[0] === '+' || /^_f$/i.test(text) ? 'after' : 'before';
      const where = section.type === 'absolute' ? '' : ' in its section';
      return `There is no "${text[0] === '_' ? '__' : text}" label ${side} this line${where}.`;
    }
    const labels = this.build.sections
      .flatMap((other) => other.labels)
      .filter(({ role }) => role !== 'symbol');
    const hidden = kind === 'local' && labels.find((label) => label.name === name);
    if (hidden) {
      const place = this.build.workspace.diagnostics.describe(hidden.frame);
      return `"${text}" starts with _, so it is local to where it is defined, at ${place}.`;
    }
    if (this.isolated.has(name)) return `Several calls of isolated macros define "${text}", each for itself.`;
    const known = [...labels.map((label) => label.name.text), ...this.build.definitions.keys()];
    return `Unknown label "${text}".${didYouMean(text, known)}`;
  }

  private add(label: Label): void {
    const { name, section, role } = label;
    if (role === 'symbol' || role === 'anonymous') return;
    if (name.kind === 'local') {
      const sameName = addToScope(
        label.scope ?? (section.type === 'absolute' ? section.unit : section.root),
        label,
      );
      const earlier = sameName.find((other) => other.section === section || section.type === 'absolute')!;
      if (earlier !== label) this.repeated.push([label, earlier]);
    } else if (label.scope) {
      const [earlier] = addToScope(label.scope, label);
      if (earlier !== label) this.repeated.push([label, earlier]);
      else this.isolated.set(name, this.isolated.has(name) ? undefined : label);
    } else if (name.label) this.repeated.push([label, name.label]);
    else name.label = label;
  }
}

/** A call of an isolated macro sees its own label of a name before the program's. */
function visibleLabel(name: Name | undefined, scope: LabelScope | null): Label | undefined {
  if (!name) return undefined;
  for (let outer: LabelScope | null | undefined = scope; outer; outer = outer.outer) {
    const labels = outer.localLabels?.get(name);
    if (labels) return labels[0];
  }
  return name.label;
}

function addToScope(scope: LabelScope, label: Label): Label[] {
  const byName = (scope.localLabels ??= new Map<Name, Label[]>());
  let labels = byName.get(label.name);
  if (!labels) byName.set(label.name, (labels = []));
  labels.push(label);
  return labels;
}

/** Returns the index of the first label beyond a site. */
function firstAfter(labels: Label[], site: number): number {
  let [low, high] = [0, labels.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (labels[middle].site > site) high = middle;
    else low = middle + 1;
  }
  return low;
}
