import { Flow, type Machine } from '../emulator/machine.ts';
import type { Site } from '../program/program.ts';

export interface CallFrame {
  /** The routine's or interrupt handler's first instruction. */
  readonly entry: Site;
  /** The call, or the instruction that the interrupt came before. */
  readonly caller: Site;
  /** The address of the stack slot that holds the return address. */
  readonly slot: number;
  readonly isInterrupt: boolean;
  /** When the first instruction began. */
  readonly startCycle: number;
}

export interface CallListener {
  entered(frame: CallFrame): void;
  left(frame: CallFrame): void;
}

/** How far past its call a routine may come back, having skipped data that follows the call. In bytes. */
const INLINE_DATA_REACH = 260;

/**
 * Follows calls by the stack slots of their return addresses, since real code does not pair each call with a
 * return: it jumps by pushing and returning, pops its return address to read inline data, and resets the stack.
 */
export class CallStack {
  /** Outermost first. */
  frames: CallFrame[] = [];
  /** How many of `frames` are interrupts. */
  interruptDepth = 0;
  listener: CallListener | null = null;
  private readonly machine: Machine;

  constructor(machine: Machine) {
    this.machine = machine;
  }

  /** Call after each step, with the site that the program counter had before it. */
  follow(site: Site, flow: Flow): void {
    if (flow === Flow.next) return;
    if (flow === Flow.call || flow === Flow.interrupt) this.enter(site, flow === Flow.interrupt);
    else if (flow === Flow.return) this.returned();
    else if (flow === Flow.jump) this.jumped();
  }

  /** Ends every open call, and tells the listener. */
  unwind(): void {
    while (this.frames.length > 0) this.leave();
  }

  /** Goes back to frames saved earlier, without telling the listener. */
  restore(frames: readonly CallFrame[]): void {
    this.frames = [...frames];
    this.interruptDepth = frames.filter((frame) => frame.isInterrupt).length;
  }

  private enter(caller: Site, isInterrupt: boolean): void {
    const { machine, frames } = this;
    const slot = machine.sp;
    // A frame whose slot this call has reached may only have popped its return address for a while. It is
    // surely dead once the call that made it is made again.
    for (let index = frames.length - 1; index >= 0 && frames[index].slot <= slot; index--) {
      if (frames[index].caller !== caller || isInterrupt) continue;
      while (frames.length > index) this.leave();
    }
    const frame = {
      entry: machine.siteOf(machine.pc),
      caller,
      slot,
      isInterrupt,
      startCycle: machine.cycles,
    };
    frames.push(frame);
    if (isInterrupt) this.interruptDepth++;
    this.listener?.entered(frame);
  }

  private returned(): void {
    const { machine, frames } = this;
    const top = frames.at(-1);
    // A return from below the frame's slot is a jump to an address that was pushed.
    if (!top || machine.sp <= top.slot) return;
    const usedSlot = machine.sp - machine.cpuSpec.returnAddressSize;
    this.leave();
    if (top.isInterrupt || top.slot === usedSlot) return;
    while (frames.length > 0 && frames[frames.length - 1].slot <= usedSlot) this.leave();
  }

  /** A routine that has popped its return address comes back by a jump. */
  private jumped(): void {
    const { machine, frames } = this;
    if (frames.length === 0) return;
    const top = frames[frames.length - 1];
    if (machine.sp <= top.slot) return;
    const target = machine.siteOf(machine.pc);
    const isInsideRoutine = top.entry > top.caller && target >= top.entry;
    if (target >= top.caller && target <= top.caller + INLINE_DATA_REACH && !isInsideRoutine) this.leave();
  }

  private leave(): void {
    const frame = this.frames.pop()!;
    if (frame.isInterrupt) this.interruptDepth--;
    this.listener?.left(frame);
  }
}
