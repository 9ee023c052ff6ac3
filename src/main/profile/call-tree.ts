import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { PathStep } from '../../shared/profile.ts';
import type { Activation, OpenMacro } from './activation.ts';
import type { Costed } from './tally.ts';

export interface CallNode extends PathStep {
  location?: SourceLocation;
  /** Index into `CallTree.nodes`; -1 for a root. */
  parent: number;
  depth: number;
  /** Spent in it, and not in its children. */
  cycles: number;
  /** The part of `cycles` that was spent waiting. */
  idle: number;
  children: Map<Costed, number>;
}

const TOP_LEVEL = 0;
const INTERRUPT = 1;
const LIBRARY: Costed = { name: '(test library)' };
/** Runaway recursion goes tens of thousands deep. Calls below this depth count as their caller. */
const DEEPEST = 128;

/** Every chain of calls and macros that ran. Interrupts have a root of their own. */
export class CallTree {
  readonly nodes: CallNode[];

  constructor(topLevelName: string) {
    const root = { parent: -1, depth: 0, cycles: 0, idle: 0 };
    this.nodes = [
      { ...root, name: topLevelName, kind: 'topLevel', children: new Map() },
      { ...root, name: '(interrupt)', kind: 'interrupt', children: new Map() },
    ];
  }

  /** Returns the node that it gave the cycles to. */
  add(cycles: number, top: Activation, isIdle: boolean, apart?: 'library' | 'interrupt'): number {
    let node = INTERRUPT;
    if (apart === 'library') node = this.child(TOP_LEVEL, LIBRARY, 'library');
    else if (!apart) node = this.within(this.nodeOf(top), top.macro);
    this.nodes[node].cycles += cycles;
    if (isIdle) this.nodes[node].idle += cycles;
    return node;
  }

  /** Outermost first. */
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
    if (depth >= DEEPEST) return parent;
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
