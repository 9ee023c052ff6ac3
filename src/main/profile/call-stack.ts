import { Flow, type CpuSpec, type Instruction, type Machine } from '../emulator/machine.ts';
import type { Site } from '../program/program.ts';

export interface CallFrame {
  /** This is the first instruction of the routine or interrupt handler. */
  readonly entry: Site;
  /** This is the call instruction, or the instruction that the interrupt came before. */
  readonly caller: Site;
  /** This is the address of the stack slot that holds the return address. */
  readonly slot: number;
  readonly isInterrupt: boolean;
  /** This is the moment at which the first instruction began. */
  readonly startCycle: number;
}

export interface CallListener {
  entered(frame: CallFrame): void;
  /** `isCutShort` is true if the call was still running as the stack was unwound. */
  left(frame: CallFrame, isCutShort: boolean): void;
}

/** V8 reloads an imported binding on every use, so the hot path keeps a local copy. */
const { next: NEXT, call: CALL, interrupt: INTERRUPT, return: RETURN, jump: JUMP } = Flow;
/** A routine that skips inline data may come back this many bytes past its call. */
const INLINE_DATA_REACH = 260;
/** The longest call instruction has this many bytes. */
const MAX_CALL_LENGTH = 6;
/** A relative jump can cover this many bytes. */
const BRANCH_REACH = 130;
/** A stack pointer more than this many bytes above the outermost call has been pointed at something else. */
const STACK_BASE_REACH = 16;
/** This is above any stack pointer, yet small enough for V8 to keep unboxed. */
const NO_STACK_LIMIT = 0x3fffffff;

/** Returns the registers that a routine might keep its return address in. */
function pointerRegistersOf({ registers, flags, addressBits }: CpuSpec): string[] {
  const holdsFlags = (part: string): boolean =>
    flags.some(({ register }) => register === part.replace("'", ''));
  return registers
    .filter(
      ({ name, bits, parts = [] }) =>
        bits >= addressBits && name !== 'pc' && name !== 'sp' && !parts.some(holdsFlags),
    )
    .map(({ name }) => name);
}

/**
 * Follows calls by the stack slots of their return addresses, since real code does not pair each call with a
 * return: it jumps by pushing and returning, pops its return address to read inline data, and resets the stack.
 */
export class CallStack {
  /** The outermost call comes first. */
  frames: CallFrame[] = [];
  /** This counts the interrupts among `frames`. */
  interruptDepth = 0;
  listener: CallListener | null = null;
  private readonly machine: Machine;
  private readonly pointerRegisters: string[];

  constructor(machine: Machine) {
    this.machine = machine;
    this.pointerRegisters = pointerRegistersOf(machine.cpuSpec);
  }

  /** Only a jump made with SP above this can end a call, as only then is a return address off the stack. */
  get stackLimit(): number {
    const { frames } = this;
    return frames.length > 0 ? frames[frames.length - 1].slot : NO_STACK_LIMIT;
  }

  /** Call this after each step, with the site that the program counter had before it. */
  follow(site: Site, flow: Flow): void {
    if (flow === NEXT) return;
    if (flow === CALL || flow === INTERRUPT) this.enter(site, flow === INTERRUPT);
    else if (flow === RETURN) this.returned();
    else if (flow === JUMP) this.jumped(site);
  }

  /** Ends every open call, and tells the listener. */
  unwind(isCutShort = true): void {
    while (this.frames.length > 0) this.leave(isCutShort);
  }

  /** Goes back to frames saved earlier, without telling the listener. */
  restore(frames: readonly CallFrame[]): void {
    this.frames = [...frames];
    this.interruptDepth = frames.filter((frame) => frame.isInterrupt).length;
  }

  private enter(caller: Site, isInterrupt: boolean): void {
    const { machine, frames } = this;
    const slot = machine.sp;
    if (frames.length > 0 && frames[frames.length - 1].slot <= slot)
      this.dropOverwritten(caller, isInterrupt);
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

  /** A new call has reached the slots of open ones, which may only have popped their return addresses for a while. */
  private dropOverwritten(caller: Site, isInterrupt: boolean): void {
    const { machine, frames } = this;
    // A call is surely over once it is made again.
    for (let index = frames.length - 1; index >= 0 && frames[index].slot <= machine.sp; index--) {
      const frame = frames[index];
      if (frame.isInterrupt === isInterrupt && (isInterrupt || frame.caller === caller))
        while (frames.length > index) this.leave();
    }
    if (isInterrupt) return;
    const spBefore = machine.sp + machine.cpuSpec.returnAddressSize;
    while (frames.length > 0 && this.isAbandoned(frames[frames.length - 1], spBefore)) this.leave();
  }

  private returned(): void {
    const { machine, frames } = this;
    if (frames.length === 0) return;
    const top = frames[frames.length - 1];
    if (machine.sp <= top.slot) {
      // This return is a jump to a pushed address, unless the routine leaves results on the stack or uses another
      // stack.
      if (!top.isInterrupt && this.isJustAfterCall(top)) this.leave();
      return;
    }
    const usedSlot = machine.sp - machine.cpuSpec.returnAddressSize;
    this.leave();
    if (top.isInterrupt || top.slot === usedSlot) return;
    while (frames.length > 0 && frames[frames.length - 1].slot <= usedSlot) this.leave();
  }

  /** A routine that has popped its return address comes back by a jump, or never. */
  private jumped(from: Site): void {
    const { machine, frames } = this;
    while (frames.length > 0) {
      const top = frames[frames.length - 1];
      if (machine.sp <= top.slot) return;
      const isOver = this.isBackAt(top) || (!this.isBranch(from, top) && this.isAbandoned(top, machine.sp));
      if (!isOver) return;
      this.leave();
    }
  }

  private isJustAfterCall({ caller, entry }: CallFrame): boolean {
    const { pc } = this.machine;
    const distance = this.machine.siteOf(pc) - caller;
    if (distance <= 0 || distance > MAX_CALL_LENGTH || caller + distance === entry) return false;
    return this.instructionAt(pc - distance).length === distance;
  }

  private instructionAt(address: number): Instruction {
    return this.machine.cpuSpec.disassemble((at) => this.machine.peek(at), address);
  }

  private isBackAt(frame: CallFrame): boolean {
    return this.isReturnPoint(frame, this.machine.pc) && !this.isInside(frame);
  }

  private isReturnPoint({ caller }: CallFrame, address: number): boolean {
    const distance = this.machine.siteOf(address) - caller;
    return distance >= 0 && distance <= INLINE_DATA_REACH;
  }

  /** Whether the PC is still in the routine, which matters when that lies just after its caller. */
  private isInside({ entry, caller }: CallFrame): boolean {
    return entry > caller && this.machine.siteOf(this.machine.pc) >= entry;
  }

  /** Whether the jump just made was a loop or a decision inside the routine. */
  private isBranch(from: Site, { entry }: CallFrame): boolean {
    const { machine } = this;
    const target = machine.siteOf(machine.pc);
    if (target < entry || Math.abs(target - from) > BRANCH_REACH) return false;
    return target <= from || this.instructionAt(machine.pc + from - target).conditional;
  }

  private isOnStack(address: number): boolean {
    return address <= this.frames[0].slot + STACK_BASE_REACH;
  }

  /** Whether the call's return address is off the stack and in no register, so that it can never return. */
  private isAbandoned(frame: CallFrame, sp: number): boolean {
    const { machine } = this;
    if (sp <= frame.slot || !this.isOnStack(sp)) return false;
    if (frame.isInterrupt) return true;
    const addresses = 2 ** machine.cpuSpec.addressBits;
    return !this.pointerRegisters.some((name) =>
      this.isReturnPoint(frame, machine.readRegister(name) % addresses),
    );
  }

  private leave(isCutShort = false): void {
    const frame = this.frames.pop()!;
    if (frame.isInterrupt) this.interruptDepth--;
    this.listener?.left(frame, isCutShort);
  }
}
