/** The part of an instruction that needs a function call, and so is done after the interpreter's loop has ended. */
import { Flow } from '../machine.ts';
import type { Z80 } from './cpu.ts';
import { Action, Shift } from './decoded.ts';
import { OPCODE_MAP } from './opcodes.ts';
import { finishAccesses } from './traps.ts';

const { operations: OPERATIONS } = OPCODE_MAP;
const { operation: OPERATION, unary: FIRST_TO_SET_FLAGS, testBit: LAST_TO_SET_FLAGS } = Action;
const { detail: DETAIL } = Shift;
const { next: NEXT } = Flow;

/** Returns Q as the instruction of this entry leaves it. An operation that computes flags goes on to set its own. */
function qAfter(entry: number, flags: number): number {
  return (entry & 31) >= FIRST_TO_SET_FLAGS && (entry & 31) <= LAST_TO_SET_FLAGS ? flags : 0;
}

/**
 * Completes the last instruction that the loop ran, and returns its flow. The CPU's clock and PC are still as that
 * instruction began, which is how whoever hears a trapped access must find them. `previousEntry` is the instruction
 * before it, or 0 if the loop ran only one.
 */
export function completeStep(
  cpu: Z80,
  entry: number,
  previousEntry: number,
  nextPc: number,
  cycles: number,
  flow: Flow,
): Flow {
  const { pending, f } = cpu;
  const previousQ = previousEntry === 0 ? cpu.q : qAfter(previousEntry, f);
  cpu.q = qAfter(entry, f);
  if ((pending.readSize | pending.write) !== 0) finishAccesses(cpu.memory, pending);
  cpu.pc = nextPc;
  cpu.cycles += cycles;
  if ((entry & 31) !== OPERATION) return flow;
  return OPERATIONS[(entry >> DETAIL) & 0xff](cpu, previousQ) ?? NEXT;
}
