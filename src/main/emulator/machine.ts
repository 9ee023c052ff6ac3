import type { Picture, VideoInspection } from '../../shared/graphics.ts';
import type { FlagSpec, RegisterSpec, SystemId, VideoTiming } from '../../shared/systems.ts';
import type { Site } from '../program/program.ts';
import type { DataFlow } from './data-flow.ts';
import type { HazardDetector, HazardListener } from './hazards.ts';
import type { Mutation } from './mutation.ts';
import type { Stretch } from './stretch.ts';

/** What a step did to the flow of control. */
export const Flow = {
  next: 0,
  /** A jump or branch, taken. */
  jump: 1,
  /** A conditional jump, call or return, not taken. */
  notTaken: 2,
  /** A return address was pushed by the instruction: a call, a restart, a software trap. */
  call: 3,
  /** Any return, taken, from a routine or an interrupt. */
  return: 4,
  /** No instruction ran: the CPU entered an interrupt handler. */
  interrupt: 5,
  /** No instruction ran: the halted CPU waited, at most until the video chip's next event. */
  sleep: 6,
  /** A block instruction did one round and will run again. */
  repeat: 7,
  /** The instruction raised an exception, or the machine reset itself: see `Machine.fault`. */
  fault: 8,
} as const;
export type Flow = (typeof Flow)[keyof typeof Flow];

export interface Fault {
  kind: 'exception' | 'watchdog';
  message: string;
}

export interface Instruction {
  /** In a form that the assembler accepts. */
  text: string;
  /** Bytes. */
  length: number;
  /** The cost; for a conditional or repeating instruction, when it falls through. */
  cycles: number;
  /** The cost when it branches or repeats. */
  cyclesTaken?: number;
  /** What a step reports when it is taken. */
  flow: Flow;
  conditional: boolean;
  /** The CPU address that it jumps to or calls, where that is fixed. */
  target?: number;
}

export interface CpuSpec {
  name: string;
  addressBits: number;
  bigEndian: boolean;
  /** Bytes that a call pushes. */
  returnAddressSize: number;
  /** In display order, the program counter (`pc`) and stack pointer (`sp`) included. */
  registers: RegisterSpec[];
  flags: FlagSpec[];
  /** `nameOf` turns an address among the operands into a label. */
  disassemble(
    read: (address: number) => number,
    address: number,
    nameOf?: (address: number) => string | undefined,
  ): Instruction;
  /** What the instruction at `address` reads and writes. */
  dataFlow(read: (address: number) => number, address: number): DataFlow;
  /** What entering an interrupt handler reads and writes. */
  interruptDataFlow: DataFlow;
  /** Takes the bytes of one instruction, and gives at most one mutation of each kind. */
  mutations(code: Uint8Array): Mutation[];
  /** The registers that an interrupt handler must leave as it found them, and that its return does not restore. */
  interruptPreserves: string[];
}

/** Memory that the CPU reaches only through a chip. */
export interface VideoMemory {
  /** `vram`, `cram`. */
  name: string;
  /** Bytes. */
  size: number;
  peek(offset: number): number;
}

/** Indexes into `Machine.videoMemories`. */
export const VideoSpace = { vram: 0, palette: 1 } as const;

/** Hears the bus during `step`, a byte at a time. Instruction fetches are not reported. */
export interface BusObserver {
  read(address: number, site: Site, value: number): void;
  /** Writes to ROM are reported too, though they change nothing. */
  write(address: number, site: Site, value: number, previous: number): void;
  /** `port` is the I/O port, or the usual address of a memory-mapped register. A 16-bit one is heard whole. */
  portRead(port: number, value: number): void;
  portWrite(port: number, value: number): void;
  /** `memory` is a `VideoSpace`. */
  videoRead(memory: number, offset: number, value: number): void;
  videoWrite(memory: number, offset: number, value: number, previous: number): void;
  bankSwitch(slot: number, bank: number, previous: number): void;
}

/** The whole state but the ROMs. Equal states give deeply equal snapshots. */
export interface Snapshot {
  readonly cycles: number;
  readonly parts: readonly (Uint8Array | Uint16Array | Int32Array | Float64Array)[];
}

/**
 * A console with a cartridge in it, switched on. It is deterministic, and `cycles` names a moment: every step
 * costs at least one. Observing it changes nothing.
 */
export interface Machine {
  readonly system: SystemId;
  readonly cpuSpec: CpuSpec;
  readonly timing: VideoTiming;
  /** CPU addresses of the work RAM, without its mirrors. */
  readonly workRam: { start: number; size: number };
  /** The port whose writes keep a watchdog from resetting the machine, if it has one. */
  readonly watchdogPort?: number;
  /** By `VideoSpace`. */
  readonly videoMemories: VideoMemory[];

  /** CPU cycles since power-on, which is the start of line 0 of frame 0. */
  readonly cycles: number;
  /** The address of the next instruction. */
  pc: number;
  sp: number;
  /** Whether the CPU would take the frame interrupt. */
  readonly interruptsEnabled: boolean;
  readonly halted: boolean;
  /** Why the last step that returned `Flow.fault` did. */
  readonly fault: Fault | null;
  observer: BusObserver | null;
  /** Given what the hardware answered to a port read, returns what the CPU gets. Not part of a snapshot. */
  portOverride: ((port: number, value: number) => number) | null;
  /** Hears each port write, whoever the observer is. Not part of a snapshot. */
  portListener: ((port: number, value: number) => void) | null;

  /** Runs one instruction, enters one interrupt or sleeps. */
  step(): Flow;
  /** Steps until `cycles` is at least `cycle`. */
  runUntil(cycle: number): void;
  /** Steps, and adds each step to `stretch`, until that ends. For a machine that can beat a loop around `step`. */
  runStretch?(stretch: Stretch): void;
  /**
   * Lets the machine save time by no longer reporting reads of an address, nor writes to it that only change work RAM.
   * It lasts until the observer is set or a snapshot is restored.
   */
  mute?(address: number): void;
  watchHazards(report: HazardListener): HazardDetector;

  /** The site that a CPU address reaches with the banks now mapped. */
  siteOf(address: number): Site;
  /** A byte, with no side effect. */
  peek(address: number): number;
  /** Stores a byte where there is RAM, with no side effect. */
  poke(address: number, value: number): void;
  /** Takes the name of a register in `cpuSpec.registers` or of one of its parts. */
  readRegister(name: string): number;
  writeRegister(name: string, value: number): void;
  /** A short name for a port: `VDP data`. */
  portName(port: number): string;
  /** Holds these buttons (`up`, `button1`, `pause`, `start`…) and releases the rest. Players count from 0. */
  setButtons(player: number, buttons: readonly string[]): void;

  snapshot(): Snapshot;
  restore(snapshot: Snapshot): void;

  /** The picture that the video chip's present state gives. */
  renderScreen(): Picture;
  inspectVideo(): VideoInspection;
  /** Stores a byte in one of `videoMemories`, to draw what might have been. Restore a snapshot before running on. */
  pokeVideo(memory: number, offset: number, value: number): void;
  /** 0xRRGGBB of a palette entry's raw value. */
  rgbOf(raw: number): number;
}
