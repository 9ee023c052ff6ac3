import type { Moment } from '../../../../shared/debug.ts';
import type { Failure } from '../../../../shared/results.ts';
import type { Site } from '../../../program/program.ts';
import { lineText } from '../../../program/source-index.ts';
import type { Replay } from '../../../runner/replay/replay.ts';
import type { Seed } from './criterion.ts';
import { Dependence, NO_CELL, type DependenceGraph, type Node } from './dependence-graph.ts';

/** A script names its game's costs with these fields. */
const COST_FIELD = /\b(cycles|scanlines|dropped|worst)\b/;

/** Returns whether a test failed because its code took too long, though it ended. */
export function isAboutCost(
  { script, program }: Replay,
  { kind, subject, quantity, location }: Failure,
): boolean {
  if (kind !== 'assertion' || subject) return false;
  if (!script) return quantity?.isLimit === true;
  return COST_FIELD.test((location && lineText(program, location)) ?? '');
}

/** Gives each instruction a strength by how often it ran from a moment on. Waiting is not traced, and so does not count. */
export function costSeeds({ size, statements, moments }: DependenceGraph, from: Moment): Seed[] {
  const runs = new Map<Site, { count: number; node: Node }>();
  for (let node = size - 1; node >= 0 && moments[node] >= from; node--) {
    const { site, isUsers } = statements[node];
    if (!isUsers || moments[node] === moments[node - 1]) continue;
    if (!runs.has(site)) runs.set(site, { count: 0, node });
    runs.get(site)!.count++;
  }
  const most = [...runs.values()].reduce((found, { count }) => Math.max(found, count), 0);
  return [...runs.values()].map(({ count, node }) => ({
    node,
    strength: count / most,
    dependence: Dependence.data,
    cell: NO_CELL,
  }));
}
