import type { Site } from '../../../program/program.ts';
import { Flow } from '../../../emulator/machine.ts';
import { NO_NODE, SCRIPT, type DependenceGraph, type Node } from './dependence-graph.ts';

/**
 * These bits say what became of an instruction's values. A missing or mistyped instruction leaves such traces on its
 * neighbours: the one before makes a value that nothing uses, and the one after uses a value that was not meant for it.
 */
export const Anomaly = {
  /** The instruction makes a value in a register, or pushes one. */
  makesValue: 1,
  isUsed: 2,
  /** Its value was overwritten unused, with no branch in between that could have led to a use. */
  isOverwritten: 4,
  /** It read a register that none of the user's code had set. */
  readsUnset: 8,
  /** It read a register that was left by a call which was over before its own routine began. */
  readsLeftover: 16,
  /** It returned to an address that no call had pushed, or popped one that a call had. */
  unbalancesStack: 32,
} as const;

/** Follows each value from its making to its uses, through any pushes, pops and exchanges. */
export class AnomalyLog {
  readonly bySite = new Map<Site, number>();
  /** Only code that a test has called is expected to find its registers set. A game that plays on has no such start. */
  isInTestCall = false;
  private readonly graph: DependenceGraph;
  /** Holds, for each node, the one that made its value. They differ if the value was saved and restored. */
  private readonly origins: Node[] = [];
  private readonly callDepths: number[] = [];

  constructor(graph: DependenceGraph) {
    this.graph = graph;
  }

  /** `restored` is the node whose value this one only moves, if it does. */
  made(node: Node, callDepth: number, restored?: Node): void {
    this.callDepths[node] = callDepth;
    this.origins[node] =
      restored === undefined ? node : restored === NO_NODE ? NO_NODE : this.origins[restored];
  }

  mark(node: Node, anomaly: number): void {
    const { site, isUsers } = this.graph.statements[node];
    if (isUsers) this.bySite.set(site, (this.bySite.get(site) ?? 0) | anomaly);
  }

  /** `routineStart` is the moment at which the reader's routine was called. */
  registerRead(reader: Node, source: Node, routineStart: number): void {
    const { statements, moments } = this.graph;
    const origin = source === NO_NODE ? NO_NODE : this.origins[source];
    if (origin !== NO_NODE && statements[origin] === SCRIPT) return;
    if (origin === NO_NODE || !statements[origin].isUsers)
      return this.mark(reader, this.isInTestCall ? Anomaly.readsUnset : 0);
    this.mark(origin, Anomaly.isUsed);
    if (moments[origin] < routineStart && this.callDepths[origin] >= this.callDepths[reader])
      this.mark(reader, Anomaly.readsLeftover);
  }

  memoryRead(reader: Node, source: Node): void {
    const { statements, flows } = this.graph;
    if (source === NO_NODE || statements[source] === SCRIPT) return;
    this.mark(source, Anomaly.isUsed);
    const isRestore = statements[reader].effect.savesOrRestores;
    if (!isRestore && this.origins[source] !== NO_NODE) this.mark(this.origins[source], Anomaly.isUsed);
    const isReturnAddress = flows[source] === Flow.call || flows[source] === Flow.interrupt;
    if (flows[reader] === Flow.return ? !isReturnAddress : isRestore && isReturnAddress)
      this.mark(reader, Anomaly.unbalancesStack);
  }
}

export function isUnused(anomalies: number): boolean {
  return (anomalies & (Anomaly.makesValue | Anomaly.isUsed)) === Anomaly.makesValue;
}
