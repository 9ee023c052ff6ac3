import { LabelIndex } from '../../program/label-index.ts';
import type { Program } from '../../program/program.ts';
import { CodeOwners, Owner } from '../../runner/code-owners.ts';
import { findLibrary } from '../../runner/libraries/find-library.ts';

const indexes = new WeakMap<Program, { labels: LabelIndex; owners: CodeOwners }>();

/**
 * Returns whether a name such as `score.add+3` is based on a label that the test library generated. Such a label is on
 * the library's own code, or directly after code that one of its macros expanded inside user code.
 */
export function isNamedByLibrary(place: string, program: Program): boolean {
  if (!indexes.has(program)) {
    const labels = new LabelIndex(program);
    indexes.set(program, { labels, owners: new CodeOwners(program, findLibrary(program, labels)) });
  }
  const { labels, owners } = indexes.get(program)!;
  const label = labels.named(place.replace(/\+\d+$/, ''));
  if (!label) return false;
  return owners.ownerOf(label.site) !== Owner.user || owners.ownerOf(label.site - 1) === Owner.inline;
}
