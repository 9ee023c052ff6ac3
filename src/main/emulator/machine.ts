import type { Picture, VideoInspection } from '../../shared/graphics.ts';
import type { FlagSpec, RegisterSpec, SystemId, VideoTiming } from '../../shared/systems.ts';
import type { Site } from '../program/program.ts';
import type { Callable } from './callable.ts';
import type { DataFlow } from './data-flow.ts';
import type { HazardDetector, HazardListener } from './hazards.ts';
import type { Mutation } from './mutation.ts';
import type { TraceBlock } from './trace-block.ts';

/** What a step did to the flow of control. */
export const Flow = {
  next: 0,
  /** A jump or a branch was taken. */
  jump: 1,
  /** A conditional jump, call or return was not taken. */
  notTaken: 2,
  /** The instruction pushed a return address: it is a call, a restart or a software trap. */
  call: 3,
  /** A return from a routine or from an interrupt was taken. */
  return: 4,
  /** No instruction ran: the CPU entered an interrupt handler. */
  interrupt: 5,
  /** No instruction ran: the halted CPU waited, at most until the video chip's next event. */
  sleep: 6,
  /** A block instruction did one iteration and will run again. */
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
  /** The text is in a form that the assembler accepts. */
  text: string;
  /** The length is in bytes. */
  length: number;
  /** For a conditional or repeating instruction, this is the cost when it falls through. */
  cycles: number;
  /** This is the cost when it branches or repeats. */
  cyclesTaken?: number;
  /** A step reports this flow when the instruction is taken. */
  flow: Flow;
  conditional: boolean;
  /** This is the CPU address that it jumps to or calls, where that is fixed. */
  target?: number;
}

export interface CpuSpec {
  name: string;
  addressBits: number;
  bigEndian: boolean;
  /** A call pushes this many bytes. */
  returnAddressSize: number;
  /** A plain return from a routine takes this many cycles. */
  returnCycles: number;
  /** The registers are in display order, and include the program counter (`pc`) and the stack pointer (`sp`). */
  registers: RegisterSpec[];
  flags: FlagSpec[];
  /** Disassembles the instruction at `address`. `nameOf` turns an address among its operands into a label. */
  disassemble(
    read: (address: number) => number,
    address: number,
    nameOf?: (address: number) => string | undefined,
  ): Instruction;
  /** Returns what the instruction at `address` reads and writes. */
  dataFlow(read: (address: number) => number, address: number): DataFlow;
  /** This says what entering an interrupt handler reads and writes. */
  interruptDataFlow: DataFlow;
  /** Takes the bytes of one instruction, and gives at most one mutation of each kind. */
  mutations(code: Uint8Array): Mutation[];
  /** An interrupt handler must leave these registers as it found them, since its return does not restore them. */
  interruptPreserves: string[];
}

/** Memory that the CPU reaches only through a chip. */
export interface VideoMemory {
  /** The name is the one that users type, such as `vram` or `cram`. */
  name: string;
  /** The size is in bytes. */
  size: number;
  peek(offset: number): number;
}

/** These are the indexes of `Machine.videoMemories`. */
export const VideoSpace = { vram: 0, palette: 1 } as const;

/** An observer is told of each bus access during `step`, a byte at a time. Instruction fetches are not reported. */
export interface BusObserver {
  read(address: number, site: Site, value: number): void;
  /** Writes to ROM are reported too, though they change nothing. */
  write(address: number, site: Site, value: number, previous: number): void;
  /** `port` is the I/O port, or the usual address of a memory-mapped register. A 16-bit register is reported whole. */
  portRead(port: number, value: number): void;
  portWrite(port: number, value: number): void;
  /** `memory` is a `VideoSpace`. */
  videoRead(memory: number, offset: number, value: number): void;
  videoWrite(memory: number, offset: number, value: number, previous: number): void;
  bankSwitch(slot: number, bank: number, previous: number): void;
}

/** The text holds only printable ASCII, tabs and line feeds. Any other byte arrives spelt out, as `\x1b`. */
export type ConsoleListener = (text: string) => void;

/**
 * A snapshot holds the whole state except the ROMs. Equal states give deeply equal snapshots. Its parts hold no absolute
 * time, so it gives the same state at a later moment when whole frames are added to `cycles`.
 */
export interface Snapshot {
  readonly cycles: number;
  readonly parts: readonly (Uint8Array | Uint16Array | Int32Array | Float64Array)[];
}

/**
 * A console with a cartridge in it, switched on. It is deterministic, and `cycles` names a moment: every step
 * costs at least one. Observing it changes nothing.
 */
export interface Machine extends Callable {
  readonly system: SystemId;
  readonly cpuSpec: CpuSpec;
  readonly timing: VideoTiming;
  /** These are the CPU addresses of the work RAM, without its mirrors. */
  readonly workRam: { start: number; size: number };
  /** This object follows the video chip's settings as they change. VBlank starts after `activeLines`. */
  readonly videoMode: { readonly activeLines: number; readonly isDisplayOn: boolean };
  /** Writes to this port keep the watchdog from resetting the machine, if it has one. */
  readonly watchdogPort?: number;
  /** The memories are indexed by `VideoSpace`. */
  readonly videoMemories: VideoMemory[];

  /** This counts CPU cycles since power-on, which is the start of line 0 of frame 0. */
  readonly cycles: number;
  /** This is the address of the next instruction. */
  pc: number;
  sp: number;
  /** Whether the CPU would take the frame interrupt. */
  readonly interruptsEnabled: boolean;
  readonly halted: boolean;
  /** This says why the most recent `Flow.fault` happened. */
  readonly fault: Fault | null;
  observer: BusObserver | null;
  /**
   * This hook takes the value that the hardware gave a port read, and returns the value that the CPU gets. It is not
   * part of a snapshot.
   */
  portOverride: ((port: number, value: number) => number) | null;
  /** This hook is told of each port write, whoever the observer is. It is not part of a snapshot. */
  portListener: ((port: number, value: number) => void) | null;

  /** Runs one instruction, enters one interrupt handler, or waits while the CPU is halted. */
  step(): Flow;
  /** Steps until `cycles` is at least `cycle`. */
  runUntil(cycle: number): void;
  /**
   * Steps, and adds each step to `traceBlock`, until that ends. A machine has this only if it can do so faster than a loop
   * around `step`.
   */
  runTraceBlock?(traceBlock: TraceBlock): void;
  /**
   * Lets the machine save time by no longer reporting reads of an address, nor writes to it that only change work RAM.
   * It lasts until the observer is set or a snapshot is restored.
   */
  mute?(address: number): void;
  watchHazards(report: HazardListener): HazardDetector;
  /**
   * Sets the one listener to the text that the program prints, on a machine that has a debug console. `ConsoleLog`
   * collects it. The listener is not part of a snapshot, so it hears again whatever is run again.
   */
  listenToConsole?(listener: ConsoleListener | null): void;

  /** Returns the site that a CPU address reaches with the banks that are now mapped. */
  siteOf(address: number): Site;
  /** Reads a byte with no side effect. */
  peek(address: number): number;
  /** Stores a byte where there is RAM, with no side effect. */
  poke(address: number, value: number): void;
  /** Changes bytes of the ROM, and of `Program.rom` with it. Restoring a snapshot does not undo it. */
  patchRom(site: Site, bytes: Uint8Array): void;
  /** Takes the name of a register in `cpuSpec.registers` or of one of its parts. */
  readRegister(name: string): number;
  writeRegister(name: string, value: number): void;
  /** Returns a short name for a port, such as `VDP data`. */
  portName(port: number): string;
  /** Holds these buttons (`up`, `button1`, `pause`, `start`…) and releases the rest. Players count from 0. */
  setButtons(player: number, buttons: readonly string[]): void;

  snapshot(): Snapshot;
  restore(snapshot: Snapshot): void;

  /** Draws the picture that the video chip's present state gives. */
  renderScreen(): Picture;
  inspectVideo(): VideoInspection;
  /** Stores a byte in one of `videoMemories`, to draw what might have been. Restore a snapshot before running on. */
  pokeVideo(memory: number, offset: number, value: number): void;
  /** Converts a palette entry's raw value to 0xRRGGBB. */
  rgbOf(raw: number): number;
}
