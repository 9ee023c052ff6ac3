import type { Flow } from '../../machine.ts';
import type { Mode } from '../modes.ts';
import type { M68kState } from '../state.ts';

/** An opcode is decoded once into this form, and then cached. A lone operand is the target. */
export interface Predecoded {
  run: Operation;
  size: number;
  /** This is the number of a register's bits that lie above the operand: 24, 16 or 0. */
  unusedBits: number;
  sourceMode: Mode;
  source: number;
  targetMode: Mode;
  target: number;
  /** The condition is bits 8 to 11 of the opcode. */
  condition: number;
}

/**
 * An operation is an instruction's body. It charges its extension words, its accesses and its idle clocks; the caller
 * charges the prefetch that ends every instruction.
 */
export type Operation = (cpu: M68kState, op: Predecoded) => Flow;
