import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { CallTreeNode, PathStep } from '../../shared/profile.ts';
import type { Activation, OpenMacro } from './activation.ts';
import { CountReader, packCounts, type PackedCounts } from './pack-counts.ts';
import type { Costed } from './tally.ts';

export interface CallNode extends PathStep {
  location?: SourceLocation;
  /** This is an index into `CallTree.nodes`, or -1 for a root. */
  parent: number;
  depth: number;
  /** These cycles were spent in the node itself, and not in its children. */
  cycles: number;
  /** This is the part of `cycles` that was spent waiting. */
  idle: number;
  children: Map<Costed, number>;
}

export const INTERRUPT_NAME = '(interrupt)';

const TOP_LEVEL = 0;
const INTERRUPT = 1;
const LIBRARY: Costed = { name: '(test library)' };
/** Runaway recursion goes tens of thousands deep. Calls below this depth count as their caller. */
const MAX_DEPTH = 128;

/** A call tree has every chain of calls and macros that ran. Interrupts have a root of their own. */
export class CallTree {
  nodes: CallNode[];

  constructor(topLevelName: string) {
    const root = { parent: -1, depth: 0, cycles: 0, idle: 0 };
    this.nodes = [
      { ...root, name: topLevelName, kind: 'topLevel', children: new Map() },
      { ...root, name: INTERRUPT_NAME, kind: 'interrupt', children: new Map() },
    ];
  }

  /** Returns the node that it gave the cycles to. */
  add(cycles: number, top: Activation, isIdle: boolean, apart?: 'library' | 'interrupt'): number {
    const node = this.nodeFor(top, apart);
    this.nodes[node].cycles += cycles;
    if (isIdle) this.nodes[node].idle += cycles;
    return node;
  }

  /** Returns the node that time belongs to, given as a `TimeListener` hears of it. */
  nodeFor(top: Activation, apart?: 'library' | 'interrupt'): number {
    if (!apart) return this.within(this.nodeOf(top), top.macro);
    return apart === 'library' ? this.child(TOP_LEVEL, LIBRARY, 'library') : INTERRUPT;
  }

  /** Returns the nodes' cycles in a packed form, and sets them to 0. */
  drain(): PackedCounts {
    const numbers: number[] = [];
    this.nodes.forEach((node, index) => {
      if (node.cycles === 0) return;
      numbers.push(index, node.cycles, node.idle);
      node.cycles = node.idle = 0;
    });
    return packCounts(numbers);
  }

  /** Returns a tree of this shape, whose cycles are the sum of some that were drained from this one. */
  sumOf(drained: readonly PackedCounts[]): CallTree {
    const sum = new CallTree(this.nodes[TOP_LEVEL].name);
    sum.nodes = this.nodes.map((node) => ({ ...node, cycles: 0, idle: 0, children: new Map(node.children) }));
    for (const packed of drained) {
      for (const reader = new CountReader(packed); reader.hasMore;) {
        const node = sum.nodes[reader.next()];
        node.cycles += reader.next();
        node.idle += reader.next();
      }
    }
    return sum;
  }

  /** Returns the roots with their descendants nested in them. Nodes in which no time was spent are left out. */
  nested(): CallTreeNode[] {
    const hasTime = ({ totalWork, idle }: CallTreeNode): boolean => totalWork + idle > 0;
    const nest = (index: number): CallTreeNode => {
      const { name, kind, location, cycles, idle, children: indexes } = this.nodes[index];
      const children = Array.from(indexes.values(), nest)
        .filter(hasTime)
        .sort((a, b) => b.totalWork - a.totalWork);
      return {
        name,
        kind,
        ...(location && { location }),
        selfWork: cycles - idle,
        totalWork: children.reduce((sum, child) => sum + child.totalWork, cycles - idle),
        idle: children.reduce((sum, child) => sum + child.idle, idle),
        children,
      };
    };
    return [TOP_LEVEL, INTERRUPT].map(nest).filter(hasTime);
  }

  /** Returns a node and its ancestors, with the root first. */
  chainTo(index: number): CallNode[] {
    const chain: CallNode[] = [];
    for (let at = index; at >= 0; at = this.nodes[at].parent) chain.unshift(this.nodes[at]);
    return chain;
  }

  private nodeOf(top: Activation): number {
    if (top.node >= 0) return top.node;
    const unknown: Activation[] = [];
    for (let at: Activation | null = top; at && at.node < 0; at = at.parent) unknown.push(at);
    for (const activation of unknown.reverse()) {
      const { parent, routine, frame } = activation;
      let node = parent ? this.within(parent.node, parent.macro) : TOP_LEVEL;
      if (frame?.isInterrupt) node = INTERRUPT;
      activation.node = routine ? this.child(node, routine, 'routine') : node;
    }
    return top.node;
  }

  private within(node: number, open: OpenMacro | null): number {
    return open ? this.child(this.within(node, open.parent), open.macro, 'macro') : node;
  }

  private child(parent: number, costed: Costed, kind: PathStep['kind']): number {
    const { children, depth } = this.nodes[parent];
    if (depth >= MAX_DEPTH) return parent;
    let index = children.get(costed);
    if (index === undefined) {
      const { name, location } = costed;
      index =
        this.nodes.push({
          name,
          kind,
          location,
          parent,
          depth: depth + 1,
          cycles: 0,
          idle: 0,
          children: new Map(),
        }) - 1;
      children.set(costed, index);
    }
    return index;
  }
}
