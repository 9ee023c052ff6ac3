import type { SystemId } from '../../../shared/systems.ts';
import type { PlacedInstruction } from './code-reader.ts';
import type { Path } from './loop-paths.ts';
import { noise, ScratchMachine, type RoundLog } from './scratch-machine.ts';

/** Each trial has its own registers and inputs. A counter would have to stand still in all of them to be missed. */
const TRIALS = 12;
/** In these two trials, every byte of RAM and every port that is read gives 0, and gives all ones. */
const [ZERO_TRIAL, ONES_TRIAL] = [1, 2];
/** Made-up pointers keep this many bytes clear of each end of work RAM, to leave room for offsets and the stack. */
const POINTER_MARGIN = 0x200;

/** This has the registers' values by name. */
export type Registers = ReadonlyMap<string, number>;

/** This is what is known of a path that leaves the registers as they were. */
export interface SteadyRound {
  /** It stores the same value in work RAM every time. */
  storesConstant: boolean;
  /** It stores what it reads, writes to a port or outside work RAM, or reads on through video memory. */
  hasEffects: boolean;
  /** Where it stores, or which ports it uses, depends on the registers, and so may the two fields above. */
  dependsOnRegisters: boolean;
  halts: boolean;
  /** It reads memory or a port, so something outside the loop may be able to end it. */
  readsInput: boolean;
  /** Its conditions lead round the path when all that it reads is 0. */
  spinsOnZero: boolean;
}

interface Outcome {
  round: RoundLog;
  storesInput: boolean;
}

/**
 * Tells whether going round a path gets anywhere, by running it from made-up states. The states are the same in every
 * run, so the answer depends on the code alone.
 */
export class RoundTrial {
  private readonly scratch: ScratchMachine;
  private readonly wholeRegisters: { name: string; bits: number }[];
  /** These are the registers in their smallest parts, without the flags. */
  private readonly parts: string[];

  constructor(system: SystemId) {
    this.scratch = new ScratchMachine(system);
    const { registers, flags } = this.scratch.machine.cpuSpec;
    const general = registers.filter(({ name, group }) => group !== 'Control' && !/^(pc|sp)$/.test(name));
    this.wholeRegisters = general;
    this.parts = general
      .flatMap(({ name, parts }) => parts ?? [name])
      .filter((name) => name !== flags[0].register);
  }

  /** Returns null for a path that makes progress. `known` registers have those values in every trial. */
  judge(path: Path, known: Registers = new Map()): SteadyRound | null {
    const outcomes: Outcome[] = [];
    let spinsOnZero = false;
    for (let trial = 0; trial < TRIALS; trial++) {
      const outcome = this.runTrial(path, trial, known);
      if (outcome === 'progress') return null;
      if (outcome === 'faulted') continue;
      outcomes.push(outcome);
      if (trial === ZERO_TRIAL) spinsOnZero = outcome.round.decisions.every(({ agrees }) => agrees);
    }
    if (outcomes.length === 0) return null;
    const rounds = outcomes.map(({ round }) => round);
    const accesses = rounds.map(({ stores, portReads, portWrites }) =>
      JSON.stringify([stores.map(({ address }) => address), portReads, portWrites]),
    );
    return {
      storesConstant: rounds.some(({ stores }) => stores.length > 0),
      hasEffects:
        rounds.every(({ readsVideo }) => readsVideo) ||
        outcomes.some(({ round, storesInput }) => storesInput || this.writesToDevice(round)),
      dependsOnRegisters: new Set(accesses).size > 1,
      halts: rounds[0].halts,
      readsInput: rounds.some(({ reads, portReads }) => reads.length + portReads.length > 0),
      spinsOnZero,
    };
  }

  /** Whether the instruction both reads and writes memory. */
  modifiesMemory({ bytes }: PlacedInstruction): boolean {
    const { readsMemory, writesMemory } = this.scratch.machine.cpuSpec.dataFlow((at) => bytes[at] ?? 0, 0);
    return readsMemory && writesMemory;
  }

  /**
   * The addresses of the one variable that a path reads, if while that is 0 the path is taken and changes nothing, from
   * whatever flags it starts with. Otherwise null.
   */
  variableThatSpinsAtZero(path: Path, known: Registers = new Map()): number[] | null {
    const { scratch } = this;
    let variable: number[] | null = null;
    for (const flags of [0, scratch.flagMask]) {
      this.start(ZERO_TRIAL, known, []);
      const { reads } = scratch.run(path);
      this.start(ZERO_TRIAL, known, reads);
      scratch.flags = flags;
      const round = scratch.run(path);
      const before = this.readParts();
      scratch.run(path);
      const stored = round.stores.map(({ address }) => address);
      const spins =
        round.end === 'completed' &&
        round.decisions.every(({ agrees }) => agrees) &&
        round.stores.every(({ isChange }) => !isChange) &&
        round.reads.every((address) => stored.includes(address)) &&
        round.portReads.length === 0 &&
        !this.writesToDevice(round) &&
        this.readParts() === before;
      if (!spins) return null;
      variable = stored;
    }
    return variable;
  }

  /** Returns the registers that no instruction of these paths changes, even for a moment. */
  invariantsOf(paths: Path[]): string[] {
    const { machine } = this.scratch;
    let invariants = this.parts;
    for (const path of paths) {
      for (let trial = 0; trial < TRIALS; trial++) {
        this.start(trial, new Map(), []);
        const before = new Map(invariants.map((name) => [name, machine.readRegister(name)]));
        this.scratch.run(path, () => {
          invariants = invariants.filter((name) => machine.readRegister(name) === before.get(name));
        });
      }
    }
    return invariants;
  }

  private runTrial(path: Path, trial: number, known: Registers): Outcome | 'progress' | 'faulted' {
    const { scratch } = this;
    // Two rehearsals find what the round reads, and the flags that it comes round with, which `rla` shifts in.
    this.start(trial, known, []);
    const { reads } = scratch.run(path);
    this.start(trial, known, reads);
    scratch.run(path);
    const { flags } = scratch;
    this.start(trial, known, reads);
    scratch.flags = flags;

    const first = scratch.run(path);
    // A test-and-clear reads something else in its second round than in its first.
    // A round that compares a port with its last reading holds that reading only from its second round on.
    if (first.stores.length + first.portReads.length > 0) scratch.run(path);
    const before = this.readRegisters();
    const round = scratch.run(path);
    if (first.end === 'faulted') return 'faulted';
    if (first.end !== 'completed' || round.end !== 'completed') return 'progress';
    if (this.readRegisters() !== before) return 'progress';
    if (round.stores.some(({ address, isChange }) => isChange && this.isInRam(address))) return 'progress';
    // A round that brings about its own way out, such as by clamping a value, is no wait.
    if (round.decisions.some(({ flags, agrees }, at) => !agrees && flags !== first.decisions[at].flags))
      return 'progress';
    if (round.stores.length === 0) return { round, storesInput: false };

    const stored = new Set(round.stores.map(({ address }) => address));
    const inputs = round.reads.filter((address) => !stored.has(address));
    this.setInputs(trial + TRIALS, inputs);
    return { round, storesInput: scratch.run(path).stores.some(({ isChange }) => isChange) };
  }

  /** In two trials of three, every register points into work RAM. Long ones are even, as the 68000's pointers must be. */
  private start(trial: number, known: Registers, reads: number[]): void {
    const { machine } = this.scratch;
    const { start, size } = machine.workRam;
    this.scratch.reset();
    this.wholeRegisters.forEach(({ name, bits }, index) => {
      const random = noise(trial, index);
      const isPointer = trial % 3 !== 0;
      const value = isPointer ? start + POINTER_MARGIN + (random % (size - 2 * POINTER_MARGIN)) : random;
      machine.writeRegister(name, bits > 16 ? value - (value % 2) : value % 2 ** bits);
    });
    for (const [name, value] of known) machine.writeRegister(name, value);
    this.setInputs(trial, reads);
  }

  private setInputs(trial: number, reads: number[]): void {
    const { machine } = this.scratch;
    const inputAt = (address: number): number =>
      trial === ZERO_TRIAL ? 0 : trial === ONES_TRIAL ? 0xffff : noise(trial, address) & 0xffff;
    for (const address of reads) machine.poke(address, inputAt(address) & 0xff);
    machine.portOverride = inputAt;
  }

  private readRegisters(): string {
    return `${this.scratch.flags},${this.readParts()}`;
  }

  private readParts(): string {
    const { machine } = this.scratch;
    return [machine.sp, ...this.parts.map((name) => machine.readRegister(name))].join();
  }

  private writesToDevice({ stores, portWrites }: RoundLog): boolean {
    return (
      portWrites.some((port) => port !== this.scratch.machine.watchdogPort) ||
      stores.some(({ address }) => !this.isInRam(address))
    );
  }

  private isInRam(address: number): boolean {
    const { start, size } = this.scratch.machine.workRam;
    return address >= start && address < start + size;
  }
}
