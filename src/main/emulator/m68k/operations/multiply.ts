/** Multiplication and division. Their microcode works a bit at a time, so their cost depends on the operands. */
import { Flow } from '../../machine.ts';
import { countOnes, setLogicFlags } from '../alu.ts';
import { raiseException, Vector } from '../exceptions.ts';
import { readOperand } from '../operands.ts';
import type { M68kState } from '../state.ts';
import type { Operation, Predecoded } from './operation.ts';

const signedWord = (value: number): number => (value << 16) >> 16;

function sourceWord(cpu: M68kState, op: Predecoded): number {
  return readOperand(cpu, op.sourceMode, op.source, 2) & 0xffff;
}

/**
 * The microcode shifts and subtracts fifteen times. A round costs nothing extra if the shift carries, 2 clocks if the
 * divisor fits, and otherwise 4.
 */
function unsignedDivisionCycles(dividend: number, divisor: number): number {
  let cycles = 72;
  let rest = dividend | 0;
  const aligned = divisor << 16;
  for (let round = 0; round < 15; round++) {
    const hasCarry = rest < 0;
    rest <<= 1;
    const fits = hasCarry || rest >>> 0 >= aligned >>> 0;
    if (fits) rest = (rest - aligned) | 0;
    if (!hasCarry) cycles += fits ? 2 : 4;
  }
  return cycles;
}

function overflow(cpu: M68kState): Flow {
  cpu.n = cpu.v = 1;
  cpu.z = cpu.c = 0;
  return Flow.next;
}

function divideByZero(cpu: M68kState): Flow {
  cpu.v = cpu.c = 0;
  return raiseException(cpu, Vector.zeroDivide, cpu.pc, 8);
}

function storeQuotient(cpu: M68kState, op: Predecoded, quotient: number, remainder: number): Flow {
  cpu.registers[op.target] = (remainder << 16) | (setLogicFlags(cpu, quotient, 16) & 0xffff);
  return Flow.next;
}

export const MULTIPLY: Record<string, Operation> = {
  mulu(cpu, op) {
    const factor = sourceWord(cpu, op);
    cpu.registers[op.target] = setLogicFlags(cpu, Math.imul(factor, cpu.registers[op.target] & 0xffff), 0);
    cpu.cycles += 34 + 2 * countOnes(factor);
    return Flow.next;
  },

  muls(cpu, op) {
    const factor = sourceWord(cpu, op);
    const product = Math.imul(signedWord(factor), signedWord(cpu.registers[op.target]));
    cpu.registers[op.target] = setLogicFlags(cpu, product, 0);
    cpu.cycles += 34 + 2 * countOnes((factor ^ (factor << 1)) & 0xffff);
    return Flow.next;
  },

  divu(cpu, op) {
    const divisor = sourceWord(cpu, op);
    const dividend = cpu.registers[op.target] >>> 0;
    if (divisor === 0) return divideByZero(cpu);
    if (dividend >>> 16 >= divisor) {
      cpu.cycles += 6;
      return overflow(cpu);
    }
    cpu.cycles += unsignedDivisionCycles(dividend | 0, divisor);
    return storeQuotient(cpu, op, (dividend / divisor) | 0, (dividend % divisor) | 0);
  },

  divs(cpu, op) {
    const divisor = signedWord(sourceWord(cpu, op));
    const dividend = cpu.registers[op.target];
    if (divisor === 0) return divideByZero(cpu);
    cpu.cycles += dividend < 0 ? 14 : 12;
    if (Math.abs(dividend) >>> 16 >= Math.abs(divisor)) return overflow(cpu);
    const quotient = (dividend / divisor) | 0;
    const signCycles = divisor < 0 ? 2 : dividend < 0 ? 4 : 0;
    cpu.cycles += 104 + signCycles + 2 * (15 - countOnes(Math.abs(quotient) >> 1));
    if (quotient !== signedWord(quotient)) return overflow(cpu);
    return storeQuotient(cpu, op, quotient, (dividend % divisor) | 0);
  },
};
