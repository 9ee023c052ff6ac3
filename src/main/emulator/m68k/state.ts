/** The 68000's registers, and its bus cycles. Each access charges its four clocks, so timing follows from them. */

/** Addresses are 24 bits, and those of words are even. */
export interface M68kBus {
  /** Reads a word of the instruction stream. */
  fetch(address: number): number;
  readByte(address: number): number;
  readWord(address: number): number;
  writeByte(address: number, value: number): void;
  writeWord(address: number, value: number): void;
}

export const ADDRESS_MASK = 0xffffff;
export const BUS_CYCLE = 4;
/** This is the index of a7 in `registers`. */
export const SP = 15;

/** These are the kinds of access, as the low bits of the first word of an address error's frame encode them. */
export const Access = { write: 0x01, read: 0x11, program: 0x12 } as const;
export const SUPERVISOR_ACCESS = 0x04;

/**
 * This is thrown to abort an instruction. It is a single object so that nothing is allocated, and the details of the
 * fault are in the CPU's state.
 */
export const ADDRESS_ERROR = new Error('address error');

export class M68kState {
  /** The registers are d0 to d7, and then a0 to a7. */
  readonly registers = new Int32Array(16);
  readonly bus: M68kBus;
  /** This is the stack pointer of the mode that the CPU is not in. */
  inactiveSp = 0;
  /** This is the address of the next word to fetch. All 32 bits are kept, since exceptions stack them. */
  pc = 0;
  // Each flag is 0 or 1.
  x = 0;
  n = 0;
  z = 0;
  v = 0;
  c = 0;
  trace = 0;
  supervisor = 1;
  interruptMask = 7;
  cycles = 0;
  /** Before this cycle the machine need not look for interrupts. Whatever could bring one nearer clears it. */
  deadline = 0;
  /** `stop` stops the CPU until an interrupt. */
  isStopped = false;
  /** A double fault halts the CPU until a reset. */
  isHalted = false;
  /** A trace exception is pending after an instruction that started with the trace bit set. */
  isTracePending = false;

  /** This is the opcode of the instruction that is running. */
  opcode = 0;
  /** The address of the last memory operand that was read is kept so that the result can be written back to it. */
  operandAddress = 0;
  /** The vector and the three fields after it describe the last exception. */
  vector = 0;
  faultAddress = 0;
  faultAccess = 0;
  faultPc = 0;

  constructor(bus: M68kBus) {
    this.bus = bus;
  }

  get ccr(): number {
    return (this.x << 4) | (this.n << 3) | (this.z << 2) | (this.v << 1) | this.c;
  }

  set ccr(value: number) {
    this.x = (value >> 4) & 1;
    this.n = (value >> 3) & 1;
    this.z = (value >> 2) & 1;
    this.v = (value >> 1) & 1;
    this.c = value & 1;
  }

  get sr(): number {
    return (this.trace << 15) | (this.supervisor << 13) | (this.interruptMask << 8) | this.ccr;
  }

  set sr(value: number) {
    this.ccr = value;
    this.trace = (value >> 15) & 1;
    this.interruptMask = (value >> 8) & 7;
    this.deadline = 0;
    if (((value >> 13) & 1) === this.supervisor) return;
    this.supervisor ^= 1;
    const sp = this.inactiveSp;
    this.inactiveSp = this.registers[SP];
    this.registers[SP] = sp;
  }

  /** Returns the next word of the instruction, unsigned. */
  fetch(): number {
    const { pc } = this;
    this.pc = (pc + 2) | 0;
    this.cycles += BUS_CYCLE;
    return this.bus.fetch(pc & ADDRESS_MASK);
  }

  fetchSigned(): number {
    return (this.fetch() << 16) >> 16;
  }

  fetchLong(): number {
    return (this.fetch() << 16) | this.fetch();
  }

  /** Returns bytes and words unsigned. The caller must have checked the alignment. */
  read(address: number, size: number): number {
    const { bus } = this;
    this.cycles += BUS_CYCLE;
    if (size === 1) return bus.readByte(address & ADDRESS_MASK);
    const first = bus.readWord(address & ADDRESS_MASK);
    if (size === 2) return first;
    this.cycles += BUS_CYCLE;
    return (first << 16) | bus.readWord((address + 2) & ADDRESS_MASK);
  }

  write(address: number, size: number, value: number): void {
    const { bus } = this;
    this.cycles += BUS_CYCLE;
    if (size === 1) return bus.writeByte(address & ADDRESS_MASK, value & 0xff);
    if (size === 2) return bus.writeWord(address & ADDRESS_MASK, value & 0xffff);
    bus.writeWord(address & ADDRESS_MASK, value >>> 16);
    this.cycles += BUS_CYCLE;
    bus.writeWord((address + 2) & ADDRESS_MASK, value & 0xffff);
  }

  /** Writes a long's low word first, as the chip does in a read-modify-write and when it writes to `-(An)`. */
  writeLowWordFirst(address: number, size: number, value: number): void {
    if (size !== 4) return this.write(address, size, value);
    this.write(address + 2, 2, value);
    this.write(address, 2, value >> 16);
  }

  push(size: number, value: number): void {
    const address = (this.registers[SP] -= size) | 0;
    if (address & 1) this.addressError(address, Access.write, this.pc + 2);
    this.write(address, size, value);
  }

  pop(size: number): number {
    const address = this.registers[SP];
    if (address & 1) this.addressError(address, Access.read, this.pc);
    this.registers[SP] = address + size;
    return this.read(address, size);
  }

  /** Charges the first of the two words that refill the prefetch queue. `faultPc` is stacked if the target is odd. */
  jump(target: number, faultPc: number): void {
    if (target & 1) this.addressError(target, Access.program, faultPc);
    this.pc = target | 0;
    this.cycles += BUS_CYCLE;
  }

  /** What is stacked as the program counter depends on how far the microcode had got, so each caller says. */
  addressError(address: number, access: number, pc: number): never {
    this.faultAddress = address | 0;
    this.faultAccess = access | (this.supervisor * SUPERVISOR_ACCESS);
    this.faultPc = pc | 0;
    throw ADDRESS_ERROR;
  }
}
