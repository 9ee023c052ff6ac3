/**
 * The Zilog NMOS Z80: its state, its bus cycles and its interrupts. Each bus access charges its own cycles, so an
 * instruction's timing follows from what it does. opcodes.ts maps opcodes to operations.
 */
import { Flow } from '../machine.ts';
import { Aftermath } from './aftermath.ts';
import { PARITY } from './alu.ts';
import { opcodeTable, type Operation } from './opcodes.ts';
import { AT_HL, AT_INDEX, H, L, REGISTER_COUNT, SP, type Place } from './places.ts';

export interface Z80Memory {
  /** The 64 KB as the CPU reads them now. */
  readonly bytes: Uint8Array;
  write(address: number, value: number): void;
  /** Told of data reads, but not of instruction fetches, while `Z80.isReadObserved`. */
  reportRead(address: number, value: number): void;
}

/** `port` has all 16 address lines. */
export interface Z80Ports {
  input(port: number): number;
  output(port: number, value: number): void;
}

export class Z80 {
  cycles = 0;
  /** `run` returns at this cycle, for the machine to see to its interrupts. Zero it to get the machine's attention. */
  deadline = 0;
  /** Set by instructions that do anything but go on to the next. */
  flow: Flow = Flow.next;

  readonly registers = new Uint8Array(REGISTER_COUNT).fill(0xff);
  f = 0xff;
  pc = 0;
  sp = 0xffff;
  shadowAf = 0xffff;
  shadowBc = 0xffff;
  shadowDe = 0xffff;
  shadowHl = 0xffff;
  i = 0;
  /** The internal address latch, also known as MEMPTR. It shows in flags 3 and 5 after `bit n,(hl)`. */
  wz = 0;
  /** The flags if this instruction has computed them, else 0. The last one's shows after `scf` and `ccf`. */
  q = 0;
  previousQ = 0;
  interruptMode = 0;
  iff1 = false;
  iff2 = false;
  halted = false;
  isReadObserved = false;

  /** Only the low seven bits of R count; the top one keeps what was written. */
  private refreshCounter = 0;
  private refreshTopBit = 0;
  private lastAftermath: Aftermath = Aftermath.none;
  private aftermathCycle = 0;
  private readonly memory: Z80Memory;
  private readonly bytes: Uint8Array;
  private readonly ports: Z80Ports;
  private readonly operations: readonly Operation[] = opcodeTable();

  constructor(memory: Z80Memory, ports: Z80Ports) {
    this.memory = memory;
    this.bytes = memory.bytes;
    this.ports = ports;
  }

  /** Runs the instruction at PC, whether or not the CPU is halted. */
  execute(): Flow {
    this.flow = Flow.next;
    this.operations[this.beginInstruction()](this);
    return this.flow;
  }

  /** Runs instructions until `cycle` or the deadline, whichever is first. */
  run(cycle: number): void {
    const { operations } = this;
    while (this.cycles < this.deadline && this.cycles < cycle) operations[this.beginInstruction()](this);
  }

  /** A halted CPU repeats four-cycle fetches. This does as many as it takes to reach `cycle`, and at least one. */
  sleepUntil(cycle: number): Flow {
    const fetches = Math.max(1, (cycle - this.cycles + 3) >> 2);
    this.refresh(fetches);
    this.cycles += fetches * 4;
    return Flow.sleep;
  }

  get acceptsInterrupt(): boolean {
    const { aftermath } = this;
    return this.iff1 && aftermath !== Aftermath.enabledInterrupts && aftermath !== Aftermath.prefix;
  }

  get acceptsNmi(): boolean {
    return this.aftermath !== Aftermath.prefix;
  }

  /** `data` is the byte on the bus: in mode 0 a one-byte instruction, in mode 2 the low half of the vector. */
  interrupt(data: number): Flow {
    if (this.aftermath === Aftermath.copiedIff) this.f &= ~PARITY;
    this.iff1 = this.iff2 = this.halted = false;
    this.q = 0;
    this.refresh(1);
    this.cycles += 6;
    if (this.interruptMode === 0) {
      this.operations[data](this);
    } else {
      this.cycles += 1;
      this.push(this.pc);
      this.pc = this.wz = this.interruptMode === 1 ? 0x38 : this.readWord((this.i << 8) | data);
    }
    return Flow.interrupt;
  }

  nmi(): Flow {
    this.iff1 = this.halted = false;
    this.q = 0;
    this.refresh(1);
    this.cycles += 5;
    this.push(this.pc);
    this.pc = this.wz = 0x66;
    return Flow.interrupt;
  }

  /** Lasts only until the clock moves on, which spares every other instruction the work of clearing it. */
  get aftermath(): Aftermath {
    return this.cycles === this.aftermathCycle ? this.lastAftermath : Aftermath.none;
  }

  set aftermath(aftermath: Aftermath) {
    this.lastAftermath = aftermath;
    this.aftermathCycle = this.cycles;
  }

  get r(): number {
    return this.refreshTopBit | this.refreshCounter;
  }

  set r(value: number) {
    this.refreshTopBit = value & 0x80;
    this.refreshCounter = value & 0x7f;
  }

  setFlags(flags: number): void {
    this.f = this.q = flags;
  }

  pair(place: Place): number {
    return place === SP ? this.sp : (this.registers[place] << 8) | this.registers[place + 1];
  }

  setPair(place: Place, value: number): void {
    if (place === SP) {
      this.sp = value & 0xffff;
    } else {
      this.registers[place] = value >> 8;
      this.registers[place + 1] = value;
    }
  }

  load(place: Place): number {
    if (place < REGISTER_COUNT) return this.registers[place];
    return place <= AT_INDEX ? this.read(this.addressOf(place)) : this.fetch();
  }

  store(place: Place, value: number): void {
    if (place < REGISTER_COUNT) this.registers[place] = value;
    else this.write(this.addressOf(place), value);
  }

  /** Reading memory in order to change or test it takes a cycle more. */
  loadToModify(place: Place): number {
    if (place < REGISTER_COUNT) return this.registers[place];
    const value = this.read(this.addressOf(place));
    this.cycles += 1;
    return value;
  }

  fetchOpcode(): number {
    const { pc } = this;
    this.pc = (pc + 1) & 0xffff;
    this.refresh(1);
    this.cycles += 4;
    return this.bytes[pc];
  }

  /** The byte that the next fetch will get. */
  peekOpcode(): number {
    return this.bytes[this.pc];
  }

  fetch(): number {
    const { pc } = this;
    this.pc = (pc + 1) & 0xffff;
    this.cycles += 3;
    return this.bytes[pc];
  }

  fetchSigned(): number {
    return (this.fetch() << 24) >> 24;
  }

  fetchWord(): number {
    return this.fetch() | (this.fetch() << 8);
  }

  read(address: number): number {
    const value = this.bytes[address];
    this.cycles += 3;
    if (this.isReadObserved) this.memory.reportRead(address, value);
    return value;
  }

  readWord(address: number): number {
    return this.read(address) | (this.read((address + 1) & 0xffff) << 8);
  }

  write(address: number, value: number): void {
    this.cycles += 3;
    this.memory.write(address, value);
  }

  writeWord(address: number, value: number): void {
    this.write(address, value & 0xff);
    this.write((address + 1) & 0xffff, value >> 8);
  }

  push(value: number): void {
    const { sp } = this;
    this.sp = (sp - 2) & 0xffff;
    this.write((sp - 1) & 0xffff, value >> 8);
    this.write((sp - 2) & 0xffff, value & 0xff);
  }

  pop(): number {
    const value = this.readWord(this.sp);
    this.sp = (this.sp + 2) & 0xffff;
    return value;
  }

  /** A device sees a port access in the last of its four cycles. */
  input(port: number): number {
    this.cycles += 3;
    const value = this.ports.input(port);
    this.cycles += 1;
    return value;
  }

  output(port: number, value: number): void {
    this.cycles += 3;
    this.ports.output(port, value);
    this.cycles += 1;
  }

  private addressOf(place: Place): number {
    return place === AT_HL ? (this.registers[H] << 8) | this.registers[L] : this.wz;
  }

  private beginInstruction(): number {
    this.previousQ = this.q;
    this.q = 0;
    return this.fetchOpcode();
  }

  private refresh(fetches: number): void {
    this.refreshCounter = (this.refreshCounter + fetches) & 0x7f;
  }
}
