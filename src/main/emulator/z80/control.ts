/** Instructions that steer the CPU: jumps, calls, returns and interrupt control. */
import { Flow } from '../machine.ts';
import { Aftermath } from './aftermath.ts';
import { CARRY, PARITY, SIGN, ZERO } from './alu.ts';
import type { Z80 } from './cpu.ts';
import type { Operation } from './opcodes.ts';
import { B, type Place } from './places.ts';

/** Holds when `f & mask` equals `value`. */
export interface Condition {
  mask: number;
  value: number;
}

export const ALWAYS: Condition = { mask: 0, value: 0 };

/** `nz`, `z`, `nc`, `c`, `po`, `pe`, `p` and `m`, in opcode order. */
export const CONDITIONS: Condition[] = [ZERO, CARRY, PARITY, SIGN].flatMap((mask) => [
  { mask, value: 0 },
  { mask, value: mask },
]);

function branch(cpu: Z80, isTaken: boolean): void {
  const distance = cpu.fetchSigned();
  if (isTaken) {
    cpu.cycles += 5;
    cpu.pc = cpu.wz = (cpu.pc + distance) & 0xffff;
  }
  cpu.flow = isTaken ? Flow.jump : Flow.notTaken;
}

export function jumpRelative({ mask, value }: Condition): Operation {
  return (cpu) => branch(cpu, (cpu.f & mask) === value);
}

export function decrementAndJump(cpu: Z80): void {
  cpu.cycles += 1;
  branch(cpu, --cpu.registers[B] !== 0);
}

export function jump({ mask, value }: Condition): Operation {
  return (cpu) => {
    const isTaken = (cpu.f & mask) === value;
    cpu.wz = cpu.fetchWord();
    if (isTaken) cpu.pc = cpu.wz;
    cpu.flow = isTaken ? Flow.jump : Flow.notTaken;
  };
}

export function jumpToPair(pair: Place): Operation {
  return (cpu) => {
    cpu.pc = cpu.pair(pair);
    cpu.flow = Flow.jump;
  };
}

function enter(cpu: Z80, address: number): void {
  cpu.cycles += 1;
  cpu.push(cpu.pc);
  cpu.pc = cpu.wz = address;
  cpu.flow = Flow.call;
}

export function call({ mask, value }: Condition): Operation {
  return (cpu) => {
    cpu.wz = cpu.fetchWord();
    if ((cpu.f & mask) === value) enter(cpu, cpu.wz);
    else cpu.flow = Flow.notTaken;
  };
}

export function restart(address: number): Operation {
  return (cpu) => enter(cpu, address);
}

export function returnToCaller(cpu: Z80): void {
  cpu.pc = cpu.wz = cpu.pop();
  cpu.flow = Flow.return;
}

export function returnIf({ mask, value }: Condition): Operation {
  return (cpu) => {
    cpu.cycles += 1;
    if ((cpu.f & mask) === value) returnToCaller(cpu);
    else cpu.flow = Flow.notTaken;
  };
}

/** `reti` restores IFF1 just as `retn` does. */
export function returnFromInterrupt(cpu: Z80): void {
  returnToCaller(cpu);
  cpu.iff1 = cpu.iff2;
  cpu.deadline = 0;
}

export function enableInterrupts(cpu: Z80): void {
  cpu.iff1 = cpu.iff2 = true;
  cpu.aftermath = Aftermath.enabledInterrupts;
  cpu.deadline = 0;
}

export function disableInterrupts(cpu: Z80): void {
  cpu.iff1 = cpu.iff2 = false;
}

export function setInterruptMode(mode: number): Operation {
  return (cpu) => {
    cpu.interruptMode = mode;
  };
}

export function halt(cpu: Z80): void {
  cpu.halted = true;
  cpu.deadline = 0;
}
