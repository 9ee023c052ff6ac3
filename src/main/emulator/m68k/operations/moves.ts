import { Flow } from '../../machine.ts';
import { setLogicFlags } from '../alu.ts';
import { Mode } from '../modes.ts';
import { addressOf, isIndexed, readAccessOf, readOperand, writeRegister } from '../operands.ts';
import { Access, ADDRESS_MASK, BUS_CYCLE, SP, type M68kState } from '../state.ts';
import type { Operation, Predecoded } from './operation.ts';

/** A long is tested a word at a time, so the flags show how far that had got when the write failed. */
function setFlagsOfFailedLong(cpu: M68kState, op: Predecoded, value: number, isFromMemory: boolean): void {
  const mode = op.targetMode;
  const isDirect = mode === Mode.indirect || mode === Mode.postIncrement;
  if (isFromMemory) {
    setLogicFlags(cpu, value, isDirect || mode === Mode.absoluteLong ? 16 : 0);
  } else if (mode === Mode.displacement || mode === Mode.indexed) {
    cpu.n = value >>> 31;
    cpu.z = value >>> 16 === 0 ? 1 : 0;
  } else if (!isDirect) {
    setLogicFlags(cpu, value, 0);
  }
}

/**
 * Raises the address error of a move's write, with the state that the chip leaves. `pc` is the address after the
 * source's extension words.
 */
function raiseMoveError(cpu: M68kState, op: Predecoded, address: number, value: number, pc: number): never {
  const { targetMode, target, size } = op;
  const isFromMemory = op.sourceMode > Mode.address && op.sourceMode !== Mode.immediate;
  if (size === 4) setFlagsOfFailedLong(cpu, op, value, isFromMemory);
  else setLogicFlags(cpu, value, op.unusedBits);
  if (targetMode === Mode.postIncrement) cpu.registers[target] = address;
  if (targetMode === Mode.preDecrement) {
    // This mode prefetches before it writes.
    cpu.cycles += BUS_CYCLE;
    if (size === 2) cpu.opcode = cpu.bus.fetch(pc & ADDRESS_MASK);
    else cpu.registers[target] += 4;
    return cpu.addressError(address + size - 2, Access.write, pc + 2);
  }
  if (targetMode !== Mode.absoluteLong) return cpu.addressError(address, Access.write, pc + 2);
  if (isFromMemory) cpu.cycles -= BUS_CYCLE;
  return cpu.addressError(address, Access.write, pc + (isFromMemory ? 2 : 4));
}

function moveToMemory(cpu: M68kState, op: Predecoded, value: number): void {
  const { targetMode, size } = op;
  const { pc } = cpu;
  const address = addressOf(cpu, targetMode, op.target, size);
  // The decrement overlaps the read of the source.
  if (targetMode === Mode.preDecrement) cpu.cycles -= 2;
  if (address & 1 && size !== 1) raiseMoveError(cpu, op, address, value, pc);
  if (targetMode === Mode.preDecrement) cpu.writeLowWordFirst(address, size, value);
  else cpu.write(address, size, value);
}

/** Returns the address for `lea` or `pea`, which take two more clocks than other instructions to add an index. */
function effectiveAddress(cpu: M68kState, mode: Mode, register: number): number {
  if (isIndexed(mode)) cpu.cycles += 2;
  return addressOf(cpu, mode, register, 4);
}

/** Returns the address where `movem` starts. It leaves `(An)+` and `-(An)` for `movem` itself to step. */
function blockStart(cpu: M68kState, mode: Mode, register: number): number {
  const isStepped = mode === Mode.postIncrement || mode === Mode.preDecrement;
  return isStepped ? cpu.registers[register] : addressOf(cpu, mode, register, 4);
}

export const MOVES: Record<string, Operation> = {
  move(cpu, op) {
    const value = readOperand(cpu, op.sourceMode, op.source, op.size);
    if (op.targetMode === Mode.data) writeRegister(cpu, op.target, op.size, value);
    else moveToMemory(cpu, op, value);
    setLogicFlags(cpu, value, op.unusedBits);
    return Flow.next;
  },

  movea(cpu, op) {
    cpu.registers[op.target] =
      (readOperand(cpu, op.sourceMode, op.source, op.size) << op.unusedBits) >> op.unusedBits;
    return Flow.next;
  },

  saveRegisters(cpu, { targetMode, target, size }) {
    const { registers } = cpu;
    const mask = cpu.fetch();
    const isDescending = targetMode === Mode.preDecrement;
    let address = blockStart(cpu, targetMode, target);
    if (address & 1 && mask !== 0)
      cpu.addressError(isDescending ? address - 2 : address, Access.write, cpu.pc + 2);
    for (let bit = 0; bit < 16; bit++) {
      if (((mask >> bit) & 1) === 0) continue;
      if (isDescending) cpu.writeLowWordFirst(address - size, size, registers[15 - bit]);
      else cpu.write(address, size, registers[bit]);
      address = (address + (isDescending ? -size : size)) | 0;
    }
    if (isDescending) registers[target] = address;
    return Flow.next;
  },

  loadRegisters(cpu, { sourceMode, source, size, unusedBits }) {
    const { registers } = cpu;
    const mask = cpu.fetch();
    let address = blockStart(cpu, sourceMode, source);
    if (address & 1) cpu.addressError(address, readAccessOf(sourceMode), cpu.pc + 2);
    for (let bit = 0; bit < 16; bit++) {
      if (((mask >> bit) & 1) === 0) continue;
      registers[bit] = (cpu.read(address, size) << unusedBits) >> unusedBits;
      address = (address + size) | 0;
    }
    // The chip reads one word too many and drops it. An observer would take that for a use, so it is only charged.
    cpu.cycles += BUS_CYCLE;
    if (sourceMode === Mode.postIncrement) registers[source] = address;
    return Flow.next;
  },

  movep(cpu, { sourceMode, source, target, size }) {
    const isStore = sourceMode === Mode.data;
    const address = addressOf(cpu, Mode.displacement, isStore ? target : source, size);
    let value = 0;
    for (let index = 0; index < size; index++) {
      if (isStore) cpu.write(address + index * 2, 1, cpu.registers[source] >> ((size - 1 - index) * 8));
      else value = (value << 8) | cpu.read(address + index * 2, 1);
    }
    if (!isStore) writeRegister(cpu, target, size, value);
    return Flow.next;
  },

  lea(cpu, op) {
    cpu.registers[op.target] = effectiveAddress(cpu, op.sourceMode, op.source);
    return Flow.next;
  },

  pea(cpu, op) {
    cpu.push(4, effectiveAddress(cpu, op.targetMode, op.target));
    return Flow.next;
  },

  link(cpu, { source }) {
    const { registers } = cpu;
    const displacement = cpu.fetchSigned();
    cpu.push(4, registers[source]);
    registers[source] = registers[SP];
    registers[SP] += displacement;
    return Flow.next;
  },

  unlk(cpu, { target }) {
    const { registers } = cpu;
    if (registers[target] & 1) cpu.addressError(registers[target], Access.read, cpu.pc + 2);
    registers[SP] = registers[target];
    registers[target] = cpu.pop(4);
    return Flow.next;
  },

  exg(cpu, { source, target }) {
    const { registers } = cpu;
    const first = registers[source];
    registers[source] = registers[target];
    registers[target] = first;
    cpu.cycles += 2;
    return Flow.next;
  },

  swap(cpu, { target }) {
    const value = cpu.registers[target];
    cpu.registers[target] = setLogicFlags(cpu, (value << 16) | (value >>> 16), 0);
    return Flow.next;
  },

  ext(cpu, { target, size, unusedBits }) {
    const aboveHalf = 32 - size * 4;
    writeRegister(
      cpu,
      target,
      size,
      setLogicFlags(cpu, (cpu.registers[target] << aboveHalf) >> aboveHalf, unusedBits),
    );
    return Flow.next;
  },
};
