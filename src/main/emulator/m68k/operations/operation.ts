import type { Flow } from '../../machine.ts';
import type { Mode } from '../modes.ts';
import type { M68kState } from '../state.ts';

/** One opcode, taken apart once. A lone operand is the target. */
export interface Prepared {
  run: Operation;
  size: number;
  /** Bits of a register above the operand. */
  spare: number;
  sourceMode: Mode;
  source: number;
  targetMode: Mode;
  target: number;
  /** Bits 8 to 11 of the opcode. */
  condition: number;
}

/**
 * An instruction's body. It charges its extension words, its accesses and its idle clocks; the caller charges the
 * prefetch that ends every instruction.
 */
export type Operation = (cpu: M68kState, op: Prepared) => Flow;
