/** Branches, calls, traps and the status register. */
import { Flow } from '../../machine.ts';
import { testCondition } from '../alu.ts';
import { raiseException, rejectInstruction, Vector } from '../exceptions.ts';
import { Mode } from '../modes.ts';
import { addressOf, isIndexed, readOperand, writeBack, writeRegister } from '../operands.ts';
import { BUS_CYCLE, type M68kState } from '../state.ts';
import type { Operation, Predecoded } from './operation.ts';

/** `reset` holds the reset line for this many clocks. Nothing on a Neo Geo is connected to it. */
const RESET_CYCLES = 128;

/** A taken branch's displacement is already in the prefetch queue, so reading it costs nothing. */
function branchTarget(cpu: M68kState, op: Predecoded): number {
  const base = cpu.pc;
  if (op.targetMode === Mode.shortBranch) return (base + op.target) | 0;
  cpu.cycles -= BUS_CYCLE;
  return (base + cpu.fetchSigned()) | 0;
}

/** The last word of a jump's address is in the prefetch queue too, so its fetch is not charged in full. */
function jumpTarget(cpu: M68kState, { targetMode, target }: Predecoded): number {
  if (targetMode === Mode.absoluteLong) cpu.cycles -= BUS_CYCLE;
  else if (targetMode !== Mode.indirect && !isIndexed(targetMode)) cpu.cycles -= 2;
  return addressOf(cpu, targetMode, target, 4);
}

function privileged(operation: Operation): Operation {
  return (cpu, op) => (cpu.supervisor ? operation(cpu, op) : rejectInstruction(cpu, Vector.privilege));
}

/** Writing the status register refills the prefetch queue, which `cycles` includes. */
function writingStatus(combine: (status: number, value: number) => number, cycles: number): Operation {
  return (cpu, op) => {
    if (op.targetMode === Mode.sr && !cpu.supervisor) return rejectInstruction(cpu, Vector.privilege);
    const status = combine(cpu.sr, readOperand(cpu, op.sourceMode, op.source, op.size));
    if (op.targetMode === Mode.sr) cpu.sr = status;
    else cpu.ccr = status;
    cpu.cycles += cycles;
    return Flow.next;
  };
}

function returnWithStatus(cpu: M68kState, register: 'sr' | 'ccr'): Flow {
  const status = cpu.pop(2);
  const target = cpu.pop(4);
  cpu[register] = status;
  cpu.jump(target, cpu.pc);
  return Flow.return;
}

export const CONTROL: Record<string, Operation> = {
  branch(cpu, op) {
    if (!testCondition(cpu, op.condition)) {
      cpu.cycles += 4;
      if (op.targetMode === Mode.wordBranch) cpu.fetch();
      return Flow.notTaken;
    }
    const { pc } = cpu;
    cpu.cycles += 2;
    cpu.jump(branchTarget(cpu, op), pc);
    return Flow.jump;
  },

  bsr(cpu, op) {
    cpu.cycles += 2;
    const target = branchTarget(cpu, op);
    cpu.push(4, cpu.pc);
    cpu.jump(target, target);
    return Flow.call;
  },

  loop(cpu, op) {
    const target = branchTarget(cpu, op);
    if (testCondition(cpu, op.condition)) {
      cpu.cycles += 8;
      return Flow.notTaken;
    }
    const next = cpu.pc;
    const count = cpu.registers[op.source] & 0xffff;
    cpu.cycles += 2;
    // The target is fetched from even when the count has run out.
    cpu.jump(target, next);
    writeRegister(cpu, op.source, 2, count - 1);
    if (count !== 0) return Flow.jump;
    cpu.pc = next;
    cpu.cycles += BUS_CYCLE;
    return Flow.notTaken;
  },

  jmp(cpu, op) {
    const { pc } = cpu;
    cpu.jump(jumpTarget(cpu, op), pc);
    return Flow.jump;
  },

  jsr(cpu, op) {
    const target = jumpTarget(cpu, op);
    const next = cpu.pc;
    cpu.jump(target, next);
    cpu.push(4, next);
    return Flow.call;
  },

  rts(cpu) {
    cpu.jump(cpu.pop(4), cpu.pc);
    return Flow.return;
  },
  rtr: (cpu) => returnWithStatus(cpu, 'ccr'),
  rte: privileged((cpu) => returnWithStatus(cpu, 'sr')),

  trap(cpu, op) {
    raiseException(cpu, Vector.trap + op.target, cpu.pc, 4);
    return Flow.call;
  },
  trapv: (cpu) => (cpu.v ? raiseException(cpu, Vector.trapv, cpu.pc, 4) : Flow.next),

  chk(cpu, op) {
    const bound = (readOperand(cpu, op.sourceMode, op.source, 2) << 16) >> 16;
    const value = (cpu.registers[op.target] << 16) >> 16;
    cpu.n = value < 0 ? 1 : 0;
    cpu.z = value === 0 ? 1 : 0;
    cpu.v = cpu.c = 0;
    // The first test is of the sign of a 16-bit difference, so its overflow sends a negative value the short way.
    const failsFirstTest = value > bound || bound - value > 0x7fff;
    if (value < 0 || value > bound) return raiseException(cpu, Vector.chk, cpu.pc, failsFirstTest ? 8 : 10);
    cpu.cycles += 6;
    return Flow.next;
  },

  illegal(cpu) {
    const line = cpu.opcode >> 12;
    return rejectInstruction(cpu, line === 0xa ? Vector.lineA : line === 0xf ? Vector.lineF : Vector.illegal);
  },

  nop: () => Flow.next,

  reset: privileged((cpu) => {
    cpu.cycles += RESET_CYCLES;
    return Flow.next;
  }),

  stop: privileged((cpu) => {
    cpu.sr = cpu.fetch();
    cpu.cycles -= BUS_CYCLE;
    cpu.isStopped = true;
    return Flow.next;
  }),

  moveToStatus: writingStatus((_, value) => value, 8),
  andStatus: writingStatus((status, value) => status & value, 12),
  orStatus: writingStatus((status, value) => status | value, 12),
  eorStatus: writingStatus((status, value) => status ^ value, 12),

  moveFromSr(cpu, { targetMode, target }) {
    readOperand(cpu, targetMode, target, 2);
    if (targetMode === Mode.data) cpu.cycles += 2;
    writeBack(cpu, targetMode, target, 2, cpu.sr);
    return Flow.next;
  },

  moveUsp: privileged((cpu, op) => {
    if (op.targetMode === Mode.usp) cpu.inactiveSp = cpu.registers[op.source];
    else cpu.registers[op.target] = cpu.inactiveSp;
    return Flow.next;
  }),
};
