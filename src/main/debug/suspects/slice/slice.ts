/** A dynamic slice holds the steps that a failure depends on, each with a strength that fades with its distance. */
import type { Moment } from '../../../../shared/debug.ts';
import type { Flow } from '../../../emulator/machine.ts';
import type { Site } from '../../../program/program.ts';
import type { Cell } from './cells.ts';
import type { Seed } from './criterion.ts';
import { Dependence, NO_NODE, type DependenceGraph, type Node } from './dependence-graph.ts';

export interface SliceStep {
  site: Site;
  moment: Moment;
  flow: Flow;
  isConditional: boolean;
  strength: number;
  /** The next step on the way to the failure depends on this one in this way, and through this cell. */
  dependence: Dependence;
  cell: Cell;
  /** This is null if the failure itself is next. */
  next: SliceStep | null;
}

export interface Slice {
  /** Holds the strongest step of each of the user's instructions. */
  code: Map<Site, SliceStep>;
  /** Holds the strongest step that read each byte of data in the ROM. */
  data: Map<Site, SliceStep>;
}

/** This share of a step's strength goes to one that it depends on, for each kind of `Dependence`. */
const CARRIED = [0.95, 0.85, 0.6, 0.6];
/** A step that is weaker than this is left out. */
const MIN_STRENGTH = 0.01;

/** With `isSeedsOnly`, the steps that the seeds depend on are left out. */
export function sliceFrom(graph: DependenceGraph, seeds: Seed[], isSeedsOnly = false): Slice {
  const { size, statements, moments, flows } = graph;
  const strengths = new Float32Array(size);
  const dependences = new Uint8Array(size);
  const cells = new Int32Array(size);
  const nextSteps = new Array<SliceStep | null>(size);
  const slice: Slice = { code: new Map(), data: new Map() };

  let strength = 0;
  let step: SliceStep | null = null;
  let isFading = false;
  let isPlainTransfer = false;
  function reach(node: Node, dependence: Dependence, cell: Cell): void {
    // A jump or call with no condition only passes on the decision before it.
    const fades = isFading && !(isPlainTransfer && dependence === Dependence.control);
    const carried =
      fades || (dependence >= Dependence.control && !isPlainTransfer)
        ? strength * CARRIED[dependence]
        : strength;
    if (node === NO_NODE || carried <= strengths[node]) return;
    strengths[node] = carried;
    dependences[node] = dependence;
    cells[node] = cell;
    nextSteps[node] = step;
  }

  isPlainTransfer = true;
  for (const seed of seeds) {
    strength = seed.strength;
    reach(seed.node, seed.dependence, seed.cell);
  }
  for (let node = size - 1; node >= 0; node--) {
    strength = strengths[node];
    if (strength < MIN_STRENGTH) continue;
    const { site, isUsers, isConditional } = statements[node];
    const dependence = dependences[node] as Dependence;
    step = nextSteps[node];
    if (isUsers) {
      const later = slice.code.get(site);
      // Every iteration of a loop counts as the last one, so that a whole loop is one step.
      if (later && later.strength >= strength) step = later;
      else {
        const [moment, flow, cell] = [moments[node], flows[node], cells[node]];
        step = { site, moment, flow, isConditional, strength, dependence, cell, next: step };
        slice.code.set(site, step);
      }
      strength = step.strength;
      const dataSite = graph.romReads.get(node);
      if (dataSite !== undefined && (slice.data.get(dataSite)?.strength ?? 0) < strength)
        slice.data.set(dataSite, { ...step, moment: moments[node] });
    }
    isFading = isUsers;
    isPlainTransfer = dependence === Dependence.control && !isConditional;
    if (!isSeedsOnly) graph.eachEdge(node, reach);
  }
  return slice;
}
