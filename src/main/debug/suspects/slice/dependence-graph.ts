import type { Moment } from '../../../../shared/debug.ts';
import type { Flow } from '../../../emulator/machine.ts';
import type { Site } from '../../../program/program.ts';
import { NO_EFFECT, type Cell, type Effect } from './cells.ts';

/** A node is one value that a step made, or one transfer of control. Nodes are numbered in order of time. */
export type Node = number;
export const NO_NODE = -1;
export const NO_CELL = -1;

/** Says how a node depends on an earlier one. A `guard` is a branch that may have gone round a write to the cell. */
export const Dependence = { data: 0, address: 1, control: 2, guard: 3 } as const;
export type Dependence = (typeof Dependence)[keyof typeof Dependence];

/** This is what all the runs of one instruction have in common. */
export interface Statement {
  site: Site;
  effect: Effect;
  /** The test library's instructions pass dependences on, and are never suspects. */
  isUsers: boolean;
  isConditional: boolean;
}

/** This stands for whatever a game test's script does. */
export const SCRIPT: Statement = { site: -1, effect: NO_EFFECT, isUsers: false, isConditional: false };

const FIELDS_PER_EDGE = 3;

/** A dynamic dependence graph. It is stored by column and used again for each test, since it may have a million nodes. */
export class DependenceGraph {
  size = 0;
  readonly statements: Statement[] = [];
  readonly moments: Moment[] = [];
  readonly flows: Flow[] = [];
  /** Holds the nodes that read the ROM, each with the first site that it read. */
  readonly romReads = new Map<Node, Site>();
  private readonly firstEdges: number[] = [];
  private edges = new Int32Array(FIELDS_PER_EDGE << 12);
  private edgesEnd = 0;

  clear(): void {
    this.size = this.edgesEnd = 0;
    this.romReads.clear();
  }

  addNode(statement: Statement, moment: Moment, flow: Flow): Node {
    const node = this.size++;
    this.statements[node] = statement;
    this.moments[node] = moment;
    this.flows[node] = flow;
    this.firstEdges[node] = this.edgesEnd;
    return node;
  }

  /** Makes the latest node depend on `source`. */
  addEdge(source: Node, dependence: Dependence, cell: Cell): void {
    if (source === NO_NODE) return;
    if (this.edgesEnd === this.edges.length) {
      const larger = new Int32Array(2 * this.edges.length);
      larger.set(this.edges);
      this.edges = larger;
    }
    this.edges[this.edgesEnd++] = source;
    this.edges[this.edgesEnd++] = dependence;
    this.edges[this.edgesEnd++] = cell;
  }

  eachEdge(node: Node, visit: (source: Node, dependence: Dependence, cell: Cell) => void): void {
    const { edges } = this;
    const end = node + 1 < this.size ? this.firstEdges[node + 1] : this.edgesEnd;
    for (let at = this.firstEdges[node]; at < end; at += FIELDS_PER_EDGE)
      visit(edges[at], edges[at + 1] as Dependence, edges[at + 2]);
  }
}
