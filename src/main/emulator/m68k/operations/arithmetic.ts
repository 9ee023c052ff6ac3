import { Flow } from '../../machine.ts';
import { add, addDecimal, testCondition, setLogicFlags, subtract, subtractDecimal } from '../alu.ts';
import { Mode } from '../modes.ts';
import { readOperand, stepSize, writeBack, writeRegister } from '../operands.ts';
import { Access, type M68kState } from '../state.ts';
import type { Operation, Predecoded } from './operation.ts';

type WithCarry = (cpu: M68kState, left: number, right: number, carry: number, unusedBits: number) => number;

function source(cpu: M68kState, op: Predecoded): number {
  return readOperand(cpu, op.sourceMode, op.source, op.size);
}

function target(cpu: M68kState, op: Predecoded): number {
  return readOperand(cpu, op.targetMode, op.target, op.size);
}

/** The ALU is 16 bits wide. Half of a long's second pass hides behind a read from memory. */
function secondPassCycles(mode: Mode): number {
  return mode <= Mode.address || mode === Mode.immediate || mode === Mode.quick ? 4 : 2;
}

function finish(cpu: M68kState, op: Predecoded, result: number): Flow {
  if (op.targetMode !== Mode.data) {
    cpu.writeLowWordFirst(cpu.operandAddress, op.size, result);
  } else if (op.size === 4) {
    cpu.registers[op.target] = result;
    cpu.cycles += secondPassCycles(op.sourceMode);
  } else {
    writeRegister(cpu, op.target, op.size, result);
  }
  return Flow.next;
}

function finishWithCarry(cpu: M68kState, op: Predecoded, result: number): Flow {
  cpu.x = cpu.c;
  return finish(cpu, op, result);
}

/** Reads the sign-extended source of `adda` or `suba`, and charges their idle clocks. */
function addressOffset(cpu: M68kState, op: Predecoded): number {
  const value = (source(cpu, op) << op.unusedBits) >> op.unusedBits;
  cpu.cycles += op.size === 2 ? 4 : secondPassCycles(op.sourceMode);
  return value;
}

/** Reads `-(An)` as the extended instructions do. They start at a long's low word, which shows in an address error. */
function readDescending(cpu: M68kState, register: number, size: number): number {
  const { registers } = cpu;
  if (size === 4 && registers[register] & 1)
    cpu.addressError(registers[register] - 2, Access.read, cpu.pc + 2);
  const address = (cpu.operandAddress = (registers[register] -= stepSize(register, size)) | 0);
  if (size === 2 && address & 1) cpu.addressError(address, Access.read, cpu.pc + 2);
  return cpu.read(address, size);
}

/** Z is only ever cleared, so that after a multi-precision operation it is set only if every part was zero. */
function extend(cpu: M68kState, op: Predecoded, left: number, right: number, combine: WithCarry): Flow {
  const { z } = cpu;
  const result = combine(cpu, left, right, cpu.x, op.unusedBits);
  cpu.z &= z;
  return finishWithCarry(cpu, op, result);
}

function extended(combine: WithCarry, registerCycles: number): Operation {
  return (cpu, op) => {
    if (op.targetMode === Mode.data) {
      cpu.cycles += registerCycles;
      return extend(cpu, op, cpu.registers[op.target], cpu.registers[op.source], combine);
    }
    cpu.cycles += 2;
    const right = readDescending(cpu, op.source, op.size);
    return extend(cpu, op, readDescending(cpu, op.target, op.size), right, combine);
  };
}

export const ARITHMETIC: Record<string, Operation> = {
  add(cpu, op) {
    const right = source(cpu, op);
    return finishWithCarry(cpu, op, add(cpu, target(cpu, op), right, 0, op.unusedBits));
  },
  sub(cpu, op) {
    const right = source(cpu, op);
    return finishWithCarry(cpu, op, subtract(cpu, target(cpu, op), right, 0, op.unusedBits));
  },
  and: (cpu, op) => finish(cpu, op, setLogicFlags(cpu, source(cpu, op) & target(cpu, op), op.unusedBits)),
  or: (cpu, op) => finish(cpu, op, setLogicFlags(cpu, source(cpu, op) | target(cpu, op), op.unusedBits)),
  eor: (cpu, op) => finish(cpu, op, setLogicFlags(cpu, source(cpu, op) ^ target(cpu, op), op.unusedBits)),
  not: (cpu, op) => finish(cpu, op, setLogicFlags(cpu, ~target(cpu, op), op.unusedBits)),
  neg: (cpu, op) => finishWithCarry(cpu, op, subtract(cpu, 0, target(cpu, op), 0, op.unusedBits)),
  negx: (cpu, op) => extend(cpu, op, 0, target(cpu, op), subtract),
  addx: extended(add, 0),
  subx: extended(subtract, 0),
  abcd: extended(addDecimal, 2),
  sbcd: extended(subtractDecimal, 2),

  nbcd(cpu, op) {
    if (op.targetMode === Mode.data) cpu.cycles += 2;
    return extend(cpu, op, 0, target(cpu, op), subtractDecimal);
  },

  /** The 68000 reads what it is about to clear. */
  clr(cpu, op) {
    target(cpu, op);
    return finish(cpu, op, setLogicFlags(cpu, 0, 0));
  },

  adda(cpu, op) {
    const offset = addressOffset(cpu, op);
    cpu.registers[op.target] += offset;
    return Flow.next;
  },

  suba(cpu, op) {
    const offset = addressOffset(cpu, op);
    cpu.registers[op.target] -= offset;
    return Flow.next;
  },

  cmp(cpu, op) {
    const right = source(cpu, op);
    subtract(cpu, target(cpu, op), right, 0, op.unusedBits);
    if (op.size === 4 && op.targetMode === Mode.data) cpu.cycles += 2;
    return Flow.next;
  },

  cmpa(cpu, op) {
    const right = (source(cpu, op) << op.unusedBits) >> op.unusedBits;
    subtract(cpu, cpu.registers[op.target], right, 0, 0);
    cpu.cycles += 2;
    return Flow.next;
  },

  cmpm(cpu, op) {
    const { registers } = cpu;
    if (op.size !== 1 && registers[op.source] & 1) {
      registers[op.source] += 2;
      cpu.addressError(registers[op.source] - 2, Access.read, cpu.pc + 2);
    }
    const right = source(cpu, op);
    if (op.size !== 1 && registers[op.target] & 1)
      cpu.addressError(registers[op.target], Access.read, cpu.pc + 2);
    subtract(cpu, target(cpu, op), right, 0, op.unusedBits);
    return Flow.next;
  },

  tst(cpu, op) {
    setLogicFlags(cpu, target(cpu, op), op.unusedBits);
    return Flow.next;
  },

  tas(cpu, op) {
    const value = setLogicFlags(cpu, target(cpu, op), op.unusedBits);
    if (op.targetMode !== Mode.data) cpu.cycles += 2;
    return finish(cpu, op, value | 0x80);
  },

  set(cpu, op) {
    const isSet = testCondition(cpu, op.condition);
    target(cpu, op);
    if (isSet && op.targetMode === Mode.data) cpu.cycles += 2;
    writeBack(cpu, op.targetMode, op.target, 1, isSet ? 0xff : 0);
    return Flow.next;
  },
};
