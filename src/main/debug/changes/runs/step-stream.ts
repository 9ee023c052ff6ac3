import type { Moment } from '../../../../shared/debug.ts';
import { combineObservers } from '../../../emulator/bus-observers.ts';
import { Flow } from '../../../emulator/machine.ts';
import { CallStack } from '../../../profile/call-stack.ts';
import { OUTSIDE_ROM, type Site } from '../../../program/program.ts';
import type { Replay } from '../../../runner/replay/replay.ts';
import { ScriptFrames } from '../../script-frames.ts';
import type { Statement, Version } from '../source/version.ts';
import type { CellFlow, Cells } from './cells.ts';

/** A stream runs no further ahead than this many steps, which bounds its memory. */
const MAX_BUFFERED_STEPS = 60_000;

/** This is one instruction of a Program. */
export interface Code extends Statement, CellFlow {
  text: string;
  /** This is the text with a `?` for each address, and `addresses` holds those. */
  pattern: string;
  addresses: number[];
}

export interface Access {
  site: Site;
  value: number;
  /** A write replaced this value. */
  previous: number;
}

/** A step is one instruction as it ran. */
export interface Step {
  code: Code;
  moment: Moment;
  cycles: number;
  flow: Flow;
  /** These are the values of `Cells.registers`. */
  before: number[];
  after: number[];
  /** The accesses are in order of address. */
  reads: Access[];
  writes: Access[];
  /** This spells out what the step wrote to ports. */
  output: string;
}

/** Interrupts come at other points once the timing has changed, so their handlers' steps are a thread of their own. */
export type Thread = 'main' | 'interrupt';
const THREADS: Thread[] = ['main', 'interrupt'];

interface Queue {
  steps: Step[];
  /** This is the index of the first step that has not been taken. */
  head: number;
  /** This holds the latest step of each instruction since the thread last wrote anything. */
  quietSteps: Map<Code, Step>;
}

const NO_ACCESSES: Access[] = [];
const emptyQueue = (): Queue => ({ steps: [], head: 0, quietSteps: new Map() });
const areEqual = (one: number[], other: number[]): boolean =>
  one.every((value, index) => value === other[index]);
const withAccess = (accesses: Access[], access: Access): Access[] =>
  accesses.toSpliced(accesses.findLastIndex(({ site }) => site <= access.site) + 1, 0, access);

/** Runs a replay as its steps are asked for. A wait loop's repetitions are left out. */
export class StepStream {
  stepsRun = 0;
  private readonly replay: Replay;
  private readonly maxSteps: number;
  private readonly version: Version;
  private readonly cells: Cells;
  private readonly calls: CallStack;
  private readonly scriptFrames?: ScriptFrames;
  private readonly codes = new Map<Site, Code>();
  private readonly queues = { main: emptyQueue(), interrupt: emptyQueue() };
  private registers: number[];
  private reads = NO_ACCESSES;
  private writes = NO_ACCESSES;
  private output = '';

  constructor(replay: Replay, maxSteps: number, version: Version, cells: Cells) {
    const { machine } = replay.harness;
    this.replay = replay;
    this.maxSteps = maxSteps;
    replay.harness.restore(replay.start);
    this.version = version;
    this.cells = cells;
    this.calls = new CallStack(machine);
    this.scriptFrames = replay.script && new ScriptFrames(replay.script.harness, this.calls);
    this.registers = this.readRegisters();
    machine.observer = combineObservers([
      {
        read: (_address, site, value) =>
          void (this.reads = withAccess(this.reads, { site, value, previous: value })),
        write: (_address, site, value, previous) =>
          void (this.writes = withAccess(this.writes, { site, value, previous })),
        portWrite: (port, value) => void (this.output += `${port}=${value} `),
      },
    ]);
  }

  /** Whether the whole of the replay has been run. */
  get hasEnded(): boolean {
    return this.replay.harness.machine.cycles >= this.replay.end;
  }

  /** Returns the thread of the earliest step that has not been taken, or undefined if none is left. */
  nextThread(): Thread | undefined {
    while (this.buffered === 0 && this.runStep());
    const [main, interrupt] = THREADS.map((thread) => this.queues[thread].steps[this.queues[thread].head]);
    return interrupt && !(main?.moment < interrupt.moment) ? 'interrupt' : main && 'main';
  }

  /** Returns a step that is still to be taken, or undefined if it is out of reach. */
  peek(thread: Thread, offset = 0): Step | undefined {
    const queue = this.queues[thread];
    while (queue.head + offset >= queue.steps.length && this.buffered < MAX_BUFFERED_STEPS && this.runStep());
    return queue.steps[queue.head + offset];
  }

  /** Takes up to `count` steps that have been peeked at. */
  take(thread: Thread, count: number): Step[] {
    const queue = this.queues[thread];
    const taken = queue.steps.slice(queue.head, queue.head + count);
    queue.head += taken.length;
    if (queue.head > queue.steps.length / 2) [queue.steps, queue.head] = [queue.steps.slice(queue.head), 0];
    return taken;
  }

  private get buffered(): number {
    const { main, interrupt } = this.queues;
    return main.steps.length - main.head + interrupt.steps.length - interrupt.head;
  }

  private readRegisters(): number[] {
    const { machine } = this.replay.harness;
    return this.cells.registers.map((name) => machine.readRegister(name));
  }

  /** Returns false if there is no step left to run. */
  private runStep(): boolean {
    if (this.hasEnded || this.stepsRun === this.maxSteps) return false;
    const { harness } = this.replay;
    const { cycles: moment, pc } = harness.machine;
    const site = harness.machine.siteOf(pc);
    const code = this.codes.get(site) ?? this.decode(site, pc);
    const queue = this.calls.interruptDepth > 0 ? this.queues.interrupt : this.queues.main;
    const before = this.registers;
    this.reads = this.writes = NO_ACCESSES;
    this.output = '';
    const flow = harness.step();
    this.stepsRun++;
    this.calls.follow(site, flow);
    this.scriptFrames?.follow();
    const after = (this.registers = this.readRegisters());
    if (flow === Flow.sleep || flow === Flow.interrupt) return true;
    const { reads, writes, output } = this;
    const step = {
      code,
      moment,
      cycles: harness.machine.cycles - moment,
      flow,
      before,
      after,
      reads,
      writes,
      output,
    };
    if (!this.isRepetition(queue, step)) queue.steps.push(step);
    return true;
  }

  private isRepetition({ quietSteps }: Queue, step: Step): boolean {
    if (step.writes.length > 0 || step.output !== '') {
      if (quietSteps.size > 0) quietSteps.clear();
      return false;
    }
    const earlier = quietSteps.get(step.code);
    quietSteps.set(step.code, step);
    return (
      earlier !== undefined && areEqual(earlier.before, step.before) && areEqual(earlier.after, step.after)
    );
  }

  private decode(site: Site, pc: number): Code {
    const { machine } = this.replay.harness;
    const read = (address: number): number => machine.peek(address);
    const addresses: number[] = [];
    const pattern = machine.cpuSpec.disassemble(read, pc, (address) => (addresses.push(address), '?')).text;
    const { text } = machine.cpuSpec.disassemble(read, pc);
    // Without a line, an instruction is known by its routine and its form.
    const statement = this.version.statementAt(site) ?? {
      key: `${this.replay.labels.enclosing(site)?.name} ${pattern}`,
      edits: [],
      causes: [],
      moves: [],
    };
    const code = {
      ...statement,
      ...this.cells.flowOf(machine.cpuSpec.dataFlow(read, pc)),
      text,
      pattern,
      addresses,
    };
    // Code in RAM may change.
    if (site < OUTSIDE_ROM || !this.isInWorkRam(site)) this.codes.set(site, code);
    return code;
  }

  private isInWorkRam(site: Site): boolean {
    const { machine } = this.replay.harness;
    const offset = site - machine.siteOf(machine.workRam.start);
    return offset >= 0 && offset < machine.workRam.size;
  }
}
