/** Instructions that compute: arithmetic, logic, shifts and single bits. */
import * as alu from './alu.ts';
import { CARRY, COPIED, HALF, LOGIC_FLAGS, PARITY, SIGN, SUBTRACT, ZERO } from './alu.ts';
import type { Z80 } from './cpu.ts';
import type { Operation } from './opcodes.ts';
import { A, AT_INDEX, HL, REGISTER_COUNT, type Place } from './places.ts';

/** `add`, `adc`, `sub`, `sbc`, `and`, `xor`, `or` and `cp`, in opcode order. */
export const ARITHMETIC: ((source: Place) => Operation)[] = [
  (source) => (cpu) => alu.add(cpu, cpu.load(source), 0),
  (source) => (cpu) => alu.add(cpu, cpu.load(source), cpu.f & CARRY),
  (source) => (cpu) => alu.subtract(cpu, cpu.load(source), 0),
  (source) => (cpu) => alu.subtract(cpu, cpu.load(source), cpu.f & CARRY),
  (source) => (cpu) => alu.setLogicResult(cpu, cpu.registers[A] & cpu.load(source), HALF),
  (source) => (cpu) => alu.setLogicResult(cpu, cpu.registers[A] ^ cpu.load(source), 0),
  (source) => (cpu) => alu.setLogicResult(cpu, cpu.registers[A] | cpu.load(source), 0),
  (source) => (cpu) => alu.compare(cpu, cpu.load(source)),
];

export function increment(place: Place): Operation {
  return (cpu) => cpu.store(place, alu.increment(cpu, cpu.loadToModify(place)));
}

export function decrement(place: Place): Operation {
  return (cpu) => cpu.store(place, alu.decrement(cpu, cpu.loadToModify(place)));
}

export function stepPair(pair: Place, step: 1 | -1): Operation {
  return (cpu) => {
    cpu.cycles += 2;
    cpu.setPair(pair, cpu.pair(pair) + step);
  };
}

/** What 16-bit arithmetic does first. Returns the left operand. */
function beginWordArithmetic(cpu: Z80, target: Place): number {
  const value = cpu.pair(target);
  cpu.cycles += 7;
  cpu.wz = (value + 1) & 0xffff;
  return value;
}

export function addPair(target: Place, source: Place): Operation {
  return (cpu) => cpu.setPair(target, alu.addWords(cpu, beginWordArithmetic(cpu, target), cpu.pair(source)));
}

export function addPairWithCarry(source: Place): Operation {
  return (cpu) => cpu.setPair(HL, alu.addWordsWithCarry(cpu, beginWordArithmetic(cpu, HL), cpu.pair(source)));
}

export function subtractPairWithCarry(source: Place): Operation {
  return (cpu) =>
    cpu.setPair(HL, alu.subtractWordsWithCarry(cpu, beginWordArithmetic(cpu, HL), cpu.pair(source)));
}

export function negate(cpu: Z80): void {
  const a = cpu.registers[A];
  cpu.registers[A] = 0;
  alu.subtract(cpu, a, 0);
}

export function complement(cpu: Z80): void {
  cpu.registers[A] ^= 0xff;
  cpu.setFlags((cpu.f & ~COPIED) | (cpu.registers[A] & COPIED) | HALF | SUBTRACT);
}

export function setCarry(cpu: Z80): void {
  alu.setCarry(cpu, CARRY);
}

export function complementCarry(cpu: Z80): void {
  alu.setCarry(cpu, cpu.f & CARRY ? HALF : CARRY);
}

/** `rlca`, `rrca`, `rla` and `rra`. */
export function rotateAccumulator(kind: number): Operation {
  return (cpu) => {
    const result = alu.shifted(kind, cpu.registers[A], cpu.f & CARRY);
    cpu.registers[A] = result;
    cpu.setFlags((cpu.f & (SIGN | ZERO | PARITY)) | (result & COPIED) | (result >> 8));
  };
}

/** `rld` and `rrd`. */
export function rotateDigits(direction: 'left' | 'right'): Operation {
  return (cpu) => {
    const address = cpu.pair(HL);
    const value = cpu.read(address);
    const digit = cpu.registers[A] & 0x0f;
    const isLeft = direction === 'left';
    cpu.cycles += 4;
    cpu.write(address, isLeft ? ((value << 4) & 0xf0) | digit : (digit << 4) | (value >> 4));
    cpu.registers[A] = (cpu.registers[A] & 0xf0) | (isLeft ? value >> 4 : value & 0x0f);
    cpu.setFlags((cpu.f & CARRY) | LOGIC_FLAGS[cpu.registers[A]]);
    cpu.wz = (address + 1) & 0xffff;
  };
}

/** Runs the $CB opcode on a place, and returns what it stored there; `bit` stores nothing and returns -1. */
function runBitOpcode(cpu: Z80, opcode: number, place: Place): number {
  const value = cpu.loadToModify(place);
  const selector = (opcode >> 3) & 7;
  let result: number;
  if (opcode < 0x40) {
    const withCarry = alu.shifted(selector, value, cpu.f & CARRY);
    result = withCarry & 0xff;
    cpu.setFlags(LOGIC_FLAGS[result] | (withCarry >> 8));
  } else if (opcode < 0x80) {
    alu.testBit(cpu, value & (1 << selector), place < REGISTER_COUNT ? value : cpu.wz >> 8);
    return -1;
  } else {
    result = opcode < 0xc0 ? value & ~(1 << selector) : value | (1 << selector);
  }
  cpu.store(place, result);
  return result;
}

/** The $CB prefix. `places` are the operands by the opcode's low three bits. */
export function bitPrefix(places: readonly Place[]): Operation {
  return (cpu) => {
    const opcode = cpu.fetchOpcode();
    runBitOpcode(cpu, opcode, places[opcode & 7]);
  };
}

/**
 * $CB after an index prefix. The displacement comes before the opcode, which is read as data and so does not count
 * in R. The operand is always in memory; a register that the opcode names gets a copy of the result.
 */
export function indexedBitPrefix(index: Place, places: readonly Place[]): Operation {
  return (cpu) => {
    cpu.wz = (cpu.pair(index) + cpu.fetchSigned()) & 0xffff;
    const opcode = cpu.fetch();
    cpu.cycles += 2;
    const result = runBitOpcode(cpu, opcode, AT_INDEX);
    const copy = places[opcode & 7];
    if (result >= 0 && copy < REGISTER_COUNT) cpu.registers[copy] = result;
  };
}
