import type { Moment } from '../../../../shared/debug.ts';
import { Flow, type Machine } from '../../../emulator/machine.ts';
import { TraceBlock } from '../../../emulator/trace-block.ts';
import { CallStack } from '../../../profile/call-stack.ts';
import type { Site } from '../../../program/program.ts';
import { Owner } from '../../../runner/code-owners.ts';
import type { StepEvent } from '../../../runner/driving/game-harness.ts';
import type { Replay } from '../../../runner/replay/replay.ts';
import { RegisterCells } from './cells.ts';
import { DependenceGraph, type Statement } from './dependence-graph.ts';
import { DependenceRecorder } from './dependence-recorder.ts';
import { ScriptEffects } from './script-effects.ts';

/** Only a loop of at most this many bytes is skipped. */
const MAX_SKIPPED_LOOP = 32;
/** Skipping this many cycles of a loop takes about as long as tracing one step. */
const SKIPPED_CYCLES_PER_STEP = 200;

/** An interrupt pushes at most this many bytes. */
const MAX_INTERRUPT_FRAME = 6;

/** This sums up one iteration of a loop. */
interface Iteration {
  jump: Site;
  writeCount: number;
  /** These two sum the sites that ran and that were read: in all, and in this iteration alone. */
  sum: number;
  signature: number;
}

/** Steps through replays of one Program, and records what each step depends on. */
export class Tracer {
  readonly graph = new DependenceGraph();
  readonly cells: RegisterCells;
  recorder!: DependenceRecorder;
  /** This counts the steps since `begin`. */
  work = 0;

  private readonly statements = new Map<Site, Statement>();
  private readonly interrupt: Statement;
  private readonly traceBlock: TraceBlock;
  private replay!: Replay;
  private machine!: Machine;
  private calls!: CallStack;
  private script?: ScriptEffects;
  private siteSum = 0;
  private iteration: Iteration | null = null;

  constructor({ harness, program }: Replay) {
    const { cpuSpec } = harness.machine;
    this.cells = new RegisterCells(cpuSpec);
    this.traceBlock = new TraceBlock(new Uint8Array(program.rom.length));
    const effect = this.cells.effectOf(cpuSpec.interruptDataFlow);
    this.interrupt = { site: -1, effect, isUsers: false, isConditional: false };
  }

  /** Forgets the last trace, and goes to the first step at or after `from`. */
  begin(replay: Replay, from: Moment): void {
    this.replay = replay;
    this.machine = replay.harness.machine;
    this.calls = new CallStack(this.machine);
    this.recorder = new DependenceRecorder(this.graph, this.cells.names.length);
    this.script = replay.script && new ScriptEffects(replay.script.harness, this.recorder, this.cells);
    this.recorder.anomalies.isInTestCall = replay.library !== null;
    this.work = this.siteSum = 0;
    this.iteration = null;
    replay.harness.restore(replay.start);
    replay.harness.runUntil(from);
  }

  /** Traces every step that begins before `end`, unless `work` reaches `maxWork` first. */
  traceUntil(end: Moment, maxWork: number): void {
    const { machine, replay } = this;
    machine.observer = this.recorder.bus;
    for (; machine.cycles < end && this.work < maxWork; this.work++) {
      const moment = machine.cycles;
      const site = machine.siteOf(machine.pc);
      const statement = this.statements.get(site) ?? this.decode(site);
      this.script?.noteWrites(moment);
      const flow = replay.harness.step();
      const event = replay.script?.harness.lastScriptStep;
      if (event) {
        this.noteScriptStep(event, site, moment, flow);
        continue;
      }
      if (flow === Flow.sleep) continue;
      this.record(statement, moment, flow);
      this.siteSum += site;
      if (flow === Flow.jump && this.repeatsItself(site)) this.skipLoop(site, end, maxWork);
    }
    machine.observer = null;
    this.script?.noteWrites(machine.cycles - 1);
  }

  private noteScriptStep(event: StepEvent, site: Site, moment: Moment, flow: Flow): void {
    this.script!.noteStep(event, moment);
    if (flow === Flow.return) this.calls.follow(site, flow);
    else this.calls.unwind();
    this.iteration = null;
  }

  private record(statement: Statement, moment: Moment, flow: Flow): void {
    const { calls, recorder } = this;
    const { interruptDepth } = calls;
    recorder.addStep(flow === Flow.interrupt ? this.interrupt : statement, moment, flow, calls.frames);
    calls.follow(statement.site, flow);
    if (calls.interruptDepth < interruptDepth) recorder.interruptEnded();
  }

  private decode(site: Site): Statement {
    const { machine, replay } = this;
    const read = (address: number): number => machine.peek(address);
    const isInRom = site < replay.program.rom.length;
    const statement = {
      site,
      effect: this.cells.effectOf(machine.cpuSpec.dataFlow(read, machine.pc)),
      isUsers: isInRom && replay.owners.ownerOf(site) === Owner.user,
      isConditional: machine.cpuSpec.disassemble(read, machine.pc).conditional,
    };
    // Code in RAM may change.
    if (isInRom) this.statements.set(site, statement);
    return statement;
  }

  /** Returns whether the jump has ended an iteration that wrote nothing, and ran and read just what the one before did. */
  private repeatsItself(jump: Site): boolean {
    const { machine, recorder, iteration: previous } = this;
    const distance = jump - machine.siteOf(machine.pc);
    if (distance < 0 || distance > MAX_SKIPPED_LOOP || jump >= this.traceBlock.regions.length) return false;
    const { writeCount } = recorder;
    const sum = this.siteSum + recorder.readSum;
    const signature = sum - (previous?.sum ?? 0);
    this.iteration = { jump, writeCount, sum, signature };
    return previous?.jump === jump && previous.writeCount === writeCount && previous.signature === signature;
  }

  /** Runs at full speed until the loop is left or interrupted. More iterations of a wait would add nothing to a slice. */
  private skipLoop(jump: Site, end: Moment, maxWork: number): void {
    const { machine, traceBlock, calls } = this;
    const { sp } = machine;
    const first = machine.siteOf(machine.pc);
    const markLoop = (region: number): void => {
      traceBlock.regions.fill(region, first, jump + 1);
      traceBlock.changeMarks(first, jump + 1, 0, 0);
    };
    markLoop(1);
    machine.observer = null;
    for (let site = first; traceBlock.regions[site] === 1 && machine.cycles < end && this.work < maxWork;) {
      if (this.replay.script?.harness.nextScriptStep) break;
      traceBlock.begin(site, machine.cycles, end - 1, calls.stackLimit);
      this.replay.harness.runTraceBlock(traceBlock);
      this.work += traceBlock.elapsed / SKIPPED_CYCLES_PER_STEP;
      const last = traceBlock.length - 1;
      const flow = traceBlock.flowAt(last);
      if (flow === Flow.interrupt) {
        // Nothing was observing the bus as the interrupt pushed its return address.
        for (let address = machine.sp; address < sp && address < machine.sp + MAX_INTERRUPT_FRAME; address++)
          this.recorder.bus.write(address, machine.siteOf(address), 0, 0);
        this.record(this.interrupt, machine.cycles - traceBlock.cyclesAt(last), flow);
      } else calls.follow(traceBlock.siteAt(last), flow);
      site = machine.siteOf(machine.pc);
    }
    machine.observer = this.recorder.bus;
    markLoop(0);
    this.iteration = null;
  }
}
