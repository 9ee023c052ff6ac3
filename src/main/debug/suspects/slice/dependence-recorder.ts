import type { Moment } from '../../../../shared/debug.ts';
import { Flow, type BusObserver } from '../../../emulator/machine.ts';
import type { CallFrame } from '../../../profile/call-stack.ts';
import { OUTSIDE_ROM, type Site } from '../../../program/program.ts';
import { Anomaly, AnomalyLog } from './anomalies.ts';
import { isVideoCell, videoCell, type Cell, type CellPlace, type Effect } from './cells.ts';
import { Dependence, NO_CELL, NO_NODE, SCRIPT } from './dependence-graph.ts';
import type { DependenceGraph, Node, Statement } from './dependence-graph.ts';

/** A branch is taken to guard this many of the bytes that its routine read last. */
const GUARDED_READS = 4;
/** A video chip is given an address by at most this many writes to its ports. */
const ADDRESS_WRITES = 2;

/** Adds each step of a replay to a dependence graph. */
export class DependenceRecorder {
  readonly anomalies: AnomalyLog;
  /** This is the user's latest jump, branch, call or return. */
  latestTransfer: Node = NO_NODE;
  /** These are the library's conditional branches, the latest last. */
  readonly libraryBranches: Node[] = [];
  /** These are the user's writes to ports. */
  readonly portWrites: Node[] = [];
  /** This changes whenever a step writes to memory or to a port. */
  writeCount = 0;
  /** This sums the sites that steps have read. */
  readSum = 0;

  private readonly graph: DependenceGraph;
  private readonly registerWriters: Int32Array;
  private readonly memoryWriters = new Map<Cell, Node>();
  private readonly guards = new Map<Site, Node>();
  private recentReads: Site[] = [];
  private videoAddressWriters: Node[] = [];
  private interruptedControl: Node[] = [];
  /** The running code depends on this transfer of control, and each open call's caller on the one at its depth. */
  private control: Node = NO_NODE;
  private readonly callerControl: (Node | undefined)[] = [];
  private latestBranch: Node = NO_NODE;

  /** These describe the step that is being added. */
  private readonly sitesRead: Site[] = [];
  private readonly sitesWritten: Site[] = [];
  private readonly videoRead: Cell[] = [];
  private readonly videoWritten: Cell[] = [];
  private hasReadPort = false;
  private hasWrittenPort = false;
  private statement!: Statement;
  private moment: Moment = 0;
  private flow: Flow = Flow.next;
  private callDepth = 0;
  private routineStart: Moment = 0;

  /** The machine must report to this while it steps. */
  readonly bus: BusObserver = {
    read: (_address, site) => void this.sitesRead.push(site),
    write: (_address, site) => void this.sitesWritten.push(site),
    portRead: () => void (this.hasReadPort = true),
    portWrite: () => void (this.hasWrittenPort = true),
    videoRead: (memory, offset) => void this.videoRead.push(videoCell(memory, offset)),
    videoWrite: (memory, offset) => void this.videoWritten.push(videoCell(memory, offset)),
    bankSwitch: () => {},
  };

  constructor(graph: DependenceGraph, registerCells: number) {
    graph.clear();
    this.graph = graph;
    this.anomalies = new AnomalyLog(graph);
    this.registerWriters = new Int32Array(registerCells).fill(NO_NODE);
  }

  writerOf(cell: Cell): Node {
    return cell < OUTSIDE_ROM ? this.registerWriters[cell] : (this.memoryWriters.get(cell) ?? NO_NODE);
  }

  writtenVideoCells(): Cell[] {
    return [...this.memoryWriters.keys()].filter(isVideoCell);
  }

  guardOf(cell: Cell): Node {
    return this.guards.get(cell) ?? NO_NODE;
  }

  /** Adds the step that has just run. `frames` are the calls that were open as it began. */
  addStep(statement: Statement, moment: Moment, flow: Flow, frames: readonly CallFrame[]): void {
    const { effect } = statement;
    this.statement = statement;
    this.moment = moment;
    this.flow = flow;
    this.callDepth = frames.length;
    this.routineStart = frames.length > 0 ? frames[frames.length - 1].startCycle : 0;

    // Every node takes its inputs before any is stored, since an exchange reads what it writes.
    const firstNode = this.graph.size;
    const { copies, steppedPointers, writes } = effect;
    const [lowestRead, lowestWritten] = [lowest(this.sitesRead), lowest(this.sitesWritten)];
    for (const { from, to } of copies) this.addCopy(effect, from, to, lowestRead);
    for (const cells of steppedPointers) this.readRegisters(this.addNode(), cells, Dependence.data);
    const result = copies.length === 0 || writes.length > 0 ? this.addResult(effect) : firstNode;

    let node = firstNode;
    for (const site of this.sitesWritten) this.writeMemory(site, result);
    for (const { to } of copies) {
      if (typeof to !== 'number') this.writeRegisters(to, node);
      else if (lowestWritten !== Infinity) this.writeMemory(lowestWritten + to, node);
      node++;
    }
    for (const cells of steppedPointers) this.writeRegisters(cells, node++);
    this.writeRegisters(writes, result);
    for (const cell of this.videoWritten) this.memoryWriters.set(cell, result);
    if (this.hasWrittenPort || this.videoWritten.length > 0) this.notePortWrite(result);
    this.noteValue(effect, result);
    if (flow !== Flow.next && flow !== Flow.repeat) this.noteTransfer(result);
    this.endStep();
  }

  /** Call this when an interrupt handler has returned, so that the interrupted code depends on its own branches again. */
  interruptEnded(): void {
    this.control = this.interruptedControl.pop() ?? NO_NODE;
  }

  addScriptWrite(cells: Cell[], moment: Moment): void {
    const node = this.graph.addNode(SCRIPT, moment, Flow.next);
    this.anomalies.made(node, 0);
    for (const cell of cells)
      if (cell < this.registerWriters.length) this.registerWriters[cell] = node;
      else this.writeMemory(cell, node);
  }

  /** Gives the registers these writers, or none, and returns those that they had. */
  replaceRegisterWriters(writers?: Int32Array): Int32Array {
    const previous = this.registerWriters.slice();
    if (writers) this.registerWriters.set(writers);
    else this.registerWriters.fill(NO_NODE);
    return previous;
  }

  /** Call this when the machine has been put back as it was at a moment. */
  forgetWritesSince(moment: Moment): void {
    for (const nodes of [this.memoryWriters, this.guards])
      for (const [cell, node] of nodes) if (this.graph.moments[node] >= moment) nodes.delete(cell);
    this.control = NO_NODE;
  }

  private addNode(restored?: Node): Node {
    const node = this.graph.addNode(this.statement, this.moment, this.flow);
    this.anomalies.made(node, this.callDepth, restored);
    if (this.flow !== Flow.interrupt) this.graph.addEdge(this.control, Dependence.control, NO_CELL);
    return node;
  }

  private addCopy(
    { savesOrRestores, addressReads }: Effect,
    from: CellPlace,
    to: CellPlace,
    lowestRead: Site,
  ): void {
    const isFromMemory = typeof from === 'number';
    const first = isFromMemory ? lowestRead + from : from[0];
    const isFromRom = isFromMemory && first < OUTSIDE_ROM;
    const restored = first === undefined || isFromRom ? NO_NODE : this.writerOf(first);
    const node = this.addNode(savesOrRestores ? restored : undefined);
    if (isFromMemory) this.readMemory(node, first);
    else if (!savesOrRestores) this.readRegisters(node, from, Dependence.data);
    else for (const cell of from) this.graph.addEdge(this.registerWriters[cell], Dependence.data, cell);
    if (isFromMemory || typeof to === 'number') this.readRegisters(node, addressReads, Dependence.address);
    this.readVideo();
  }

  /** Adds the node for all that a step computes. The flags of a plain copy depend on what it copied. */
  private addResult({ reads, addressReads, copies }: Effect): Node {
    const node = this.addNode();
    this.readRegisters(node, reads, Dependence.data);
    if (copies.length > 0) {
      const firstCopy = node - this.statement.effect.steppedPointers.length - copies.length;
      if (reads.length === 0)
        copies.forEach((_, index) => this.graph.addEdge(firstCopy + index, Dependence.data, NO_CELL));
      return node;
    }
    this.readRegisters(node, addressReads, Dependence.address);
    for (const site of this.sitesRead) this.readMemory(node, site);
    this.readVideo();
    return node;
  }

  private readRegisters(node: Node, cells: Cell[], dependence: Dependence): void {
    for (const cell of cells) {
      this.graph.addEdge(this.registerWriters[cell], dependence, cell);
      this.anomalies.registerRead(node, this.registerWriters[cell], this.routineStart);
    }
  }

  private readMemory(node: Node, site: Site): void {
    if (site === Infinity) return;
    if (site < OUTSIDE_ROM)
      return void (this.graph.romReads.has(node) || this.graph.romReads.set(node, site));
    const writer = this.writerOf(site);
    this.graph.addEdge(writer, Dependence.data, site);
    this.graph.addEdge(this.guardOf(site), Dependence.guard, site);
    this.anomalies.memoryRead(node, writer);
    if (this.statement.effect.savesOrRestores || this.flow === Flow.return) return;
    if (this.recentReads.push(site) > GUARDED_READS) this.recentReads.shift();
  }

  private readVideo(): void {
    for (const cell of this.videoRead) this.graph.addEdge(this.writerOf(cell), Dependence.data, cell);
    if (this.videoRead.length + this.videoWritten.length === 0) return;
    for (const writer of this.videoAddressWriters) this.graph.addEdge(writer, Dependence.address, NO_CELL);
  }

  private writeRegisters(cells: Cell[], node: Node): void {
    const { registerWriters, graph } = this;
    // The first cell tells of a byte's fate, while a flag is often overwritten with no harm.
    const previous = cells.length > 0 ? registerWriters[cells[0]] : NO_NODE;
    if (previous > this.latestBranch && graph.moments[previous] < this.moment)
      this.anomalies.mark(previous, Anomaly.isOverwritten);
    for (const cell of cells) registerWriters[cell] = node;
  }

  private writeMemory(site: Site, node: Node): void {
    if (site < OUTSIDE_ROM) return;
    this.memoryWriters.set(site, node);
    this.guards.delete(site);
  }

  /** A write to a port that stores nothing in video memory is taken to be part of the next video address. */
  private notePortWrite(node: Node): void {
    if (this.statement.isUsers) this.portWrites.push(node);
    if (this.videoWritten.length > 0) return;
    this.videoAddressWriters = [...this.videoAddressWriters, node].slice(-ADDRESS_WRITES);
  }

  private noteValue({ savesOrRestores, setsMode, writes, copies }: Effect, node: Node): void {
    if (setsMode) return;
    // A port is often read only for the effect on its chip.
    if (this.flow !== Flow.next || this.hasReadPort || this.hasWrittenPort || this.videoWritten.length > 0)
      return;
    const hasStored = this.sitesWritten.length > 0;
    const isPush = savesOrRestores && hasStored && this.sitesRead.length === 0;
    if (isPush || (!savesOrRestores && !hasStored && writes.length + copies.length > 0))
      this.anomalies.mark(node, Anomaly.makesValue);
  }

  private noteTransfer(node: Node): void {
    const { flow, statement } = this;
    if (flow === Flow.interrupt) {
      this.interruptedControl.push(this.control);
      this.control = NO_NODE;
      return;
    }
    if (statement.isConditional) this.latestBranch = node;
    if (!statement.isUsers && flow === Flow.call) this.callerControl[this.callDepth] = undefined;
    if (!statement.isUsers) return void (statement.isConditional && this.libraryBranches.push(node));
    this.latestTransfer = node;
    // Once a routine has returned, its caller's code runs whichever way the routine went.
    if (flow === Flow.call) this.callerControl[this.callDepth] = this.control;
    this.control = flow === Flow.return ? (this.callerControl[this.callDepth - 1] ?? node) : node;
    if (statement.isConditional) for (const site of this.recentReads) this.guards.set(site, node);
    if (flow === Flow.call || flow === Flow.return) this.recentReads = [];
  }

  private endStep(): void {
    const { sitesRead, sitesWritten, videoRead, videoWritten } = this;
    if (this.hasWrittenPort || sitesWritten.length > 0) this.writeCount++;
    for (const site of sitesRead) this.readSum += site;
    sitesRead.length = sitesWritten.length = videoRead.length = videoWritten.length = 0;
    this.hasReadPort = this.hasWrittenPort = false;
  }
}

function lowest(sites: Site[]): Site {
  let found = Infinity;
  for (const site of sites) if (site < found) found = site;
  return found;
}
