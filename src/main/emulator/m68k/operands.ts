/** Effective addresses. A register is its index in `registers`; a quick operand's "register" is its value. */
import { Mode } from './modes.ts';
import { Access, SP, type M68kState } from './state.ts';

/** Returns how far `(An)+` and `-(An)` step. A byte moves the stack pointer by two, so that it stays even. */
export function stepSize(register: number, size: number): number {
  return size === 1 && register === SP ? 2 : size;
}

function indexed(cpu: M68kState, base: number): number {
  cpu.cycles += 2;
  const extension = cpu.fetch();
  const index = cpu.registers[extension >> 12];
  return (base + ((extension << 24) >> 24) + (extension & 0x800 ? index : (index << 16) >> 16)) | 0;
}

/** Returns the effective address of an operand in memory, and steps the register of `(An)+` and `-(An)`. */
export function addressOf(cpu: M68kState, mode: Mode, register: number, size: number): number {
  const { registers } = cpu;
  switch (mode) {
    case Mode.indirect:
      return registers[register];
    case Mode.postIncrement: {
      const address = registers[register];
      registers[register] = address + stepSize(register, size);
      return address;
    }
    case Mode.preDecrement:
      cpu.cycles += 2;
      return (registers[register] -= stepSize(register, size)) | 0;
    case Mode.displacement:
      return (registers[register] + cpu.fetchSigned()) | 0;
    case Mode.absoluteLong:
      return cpu.fetchLong();
    case Mode.absoluteWord:
      return cpu.fetchSigned();
    case Mode.pcDisplacement:
      return (cpu.pc + cpu.fetchSigned()) | 0;
    default:
      return indexed(cpu, mode === Mode.indexed ? registers[register] : cpu.pc);
  }
}

export function readAccessOf(mode: Mode): number {
  return mode === Mode.pcDisplacement || mode === Mode.pcIndexed ? Access.program : Access.read;
}

export function isIndexed(mode: Mode): boolean {
  return mode === Mode.indexed || mode === Mode.pcIndexed;
}

function raiseReadError(cpu: M68kState, mode: Mode, register: number, size: number): never {
  let { pc } = cpu;
  if (mode === Mode.postIncrement && size === 4) cpu.registers[register] -= 4;
  else if (mode === Mode.preDecrement && size === 2) pc += 2;
  else if (mode === Mode.displacement || mode === Mode.pcDisplacement || isIndexed(mode)) pc -= 2;
  return cpu.addressError(cpu.operandAddress, readAccessOf(mode), pc);
}

function readBeyondRegisters(cpu: M68kState, mode: Mode, register: number, size: number): number {
  if (mode === Mode.immediate) return size === 4 ? cpu.fetchLong() : cpu.fetch();
  const address = (cpu.operandAddress = addressOf(cpu, mode, register, size));
  if (address & 1 && size !== 1) raiseReadError(cpu, mode, register, size);
  return cpu.read(address, size);
}

/** Reads an operand. A register comes whole, so the caller must ignore the bits above `size`. */
export function readOperand(cpu: M68kState, mode: Mode, register: number, size: number): number {
  if (mode <= Mode.address) return cpu.registers[register];
  return mode === Mode.quick ? register : readBeyondRegisters(cpu, mode, register, size);
}

/** Writes the low `size` bytes of a register, and leaves the rest as they are. */
export function writeRegister(cpu: M68kState, register: number, size: number, value: number): void {
  const { registers } = cpu;
  const mask = -1 >>> (32 - size * 8);
  registers[register] = (registers[register] & ~mask) | (value & mask);
}

/** Writes to the operand that was read last. */
export function writeBack(cpu: M68kState, mode: Mode, register: number, size: number, value: number): void {
  if (mode === Mode.data) writeRegister(cpu, register, size, value);
  else cpu.writeLowWordFirst(cpu.operandAddress, size, value);
}
