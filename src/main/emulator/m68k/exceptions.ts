import { hex } from '../../../shared/format.ts';
import { Flow } from '../machine.ts';
import { Access, ADDRESS_MASK, BUS_CYCLE, SP, SUPERVISOR_ACCESS, type M68kState } from './state.ts';

export const Vector = {
  addressError: 3,
  illegal: 4,
  zeroDivide: 5,
  chk: 6,
  trapv: 7,
  privilege: 8,
  trace: 9,
  lineA: 10,
  lineF: 11,
  /** An interrupt's vector is this plus its level. */
  autovector: 24,
  /** A trap's vector is this plus its number. */
  trap: 32,
} as const;

const TRACE_BIT = 0x8000;
const SUPERVISOR_BIT = 0x2000;

function stackFrame(cpu: M68kState, pc: number): void {
  const { sr } = cpu;
  cpu.sr = (sr | SUPERVISOR_BIT) & ~TRACE_BIT;
  cpu.push(4, pc);
  cpu.push(2, sr);
}

function enterHandler(cpu: M68kState, vector: number): void {
  cpu.vector = vector;
  const handler = cpu.read(vector * 4, 4);
  cpu.jump(handler, handler);
  cpu.cycles += 2;
}

/**
 * `idleCycles` is the number of clocks before the first write. Like an instruction's body, this leaves the last prefetch for
 * the caller to charge.
 */
export function raiseException(cpu: M68kState, vector: number, pc: number, idleCycles: number): Flow {
  cpu.cycles += idleCycles;
  stackFrame(cpu, pc);
  enterHandler(cpu, vector);
  return Flow.fault;
}

/** Raises the exception of an instruction that is not run at all. Its own address is stacked, and it is not traced. */
export function rejectInstruction(cpu: M68kState, vector: number): Flow {
  cpu.isTracePending = false;
  return raiseException(cpu, vector, cpu.pc - 2, 4);
}

/** Stacks the long frame of an address error. An odd stack or an odd handler is a double fault, which halts the CPU. */
export function raiseAddressError(cpu: M68kState): Flow {
  cpu.cycles += BUS_CYCLE + 8;
  cpu.isTracePending = false;
  cpu.vector = Vector.addressError;
  const stack = cpu.supervisor ? cpu.registers[SP] : cpu.inactiveSp;
  if ((stack | cpu.bus.fetch(Vector.addressError * 4 + 2)) & 1) {
    cpu.isHalted = true;
    cpu.deadline = 0;
    return Flow.fault;
  }
  stackFrame(cpu, cpu.faultPc);
  cpu.push(2, cpu.opcode);
  cpu.push(4, cpu.faultAddress);
  cpu.push(2, (cpu.opcode & 0xffe0) | cpu.faultAccess);
  enterHandler(cpu, Vector.addressError);
  return Flow.fault;
}

/** Describes the last exception for the user. */
export function describeException(cpu: M68kState): string {
  switch (cpu.vector) {
    case Vector.addressError: {
      const address = hex(cpu.faultAddress & ADDRESS_MASK, 24);
      const access = cpu.faultAccess & ~SUPERVISOR_ACCESS;
      if (access === Access.program)
        return `Address error: a jump to, or a fetch from, the odd address ${address}`;
      const action = access === Access.read ? 'read from' : 'written to';
      return `Address error: a word or long was ${action} the odd address ${address}`;
    }
    case Vector.zeroDivide:
      return 'Division by zero';
    case Vector.chk:
      return 'chk found its register out of bounds';
    case Vector.trapv:
      return 'trapv found an overflow';
    case Vector.privilege:
      return 'Privilege violation: this instruction needs supervisor mode';
    default:
      return `Illegal instruction ${hex(cpu.opcode, 16)}`;
  }
}
