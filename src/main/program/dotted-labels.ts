import type { Label } from './program.ts';

/** The test library puts these among the user's labels, for the runner alone. */
const LIBRARY_MARKER = /^zest\.(request|handler|mock|skip|only)\.\d/;

/**
 * AS lists `.loop` after `Clear` as `Clear.loop`. This marks such labels as local, and returns all labels in order of
 * site.
 */
export function markDottedLocals(labels: Label[]): Label[] {
  const sorted = labels.toSorted((a, b) => a.site - b.site || a.name.length - b.name.length);
  const siteOf = new Map(sorted.map(({ name, site }) => [name, site]));
  let parentSite = -1;
  for (const label of sorted) {
    const dot = label.name.lastIndexOf('.');
    const isChild = dot > 0 && siteOf.get(label.name.slice(0, dot)) === parentSite;
    if ((isChild && label.isLocal === undefined) || LIBRARY_MARKER.test(label.name)) label.isLocal = true;
    else parentSite = label.site;
  }
  return sorted;
}
