import type { RegisterSpec } from '../../shared/systems.ts';

const NOT_ARGUMENTS = new Set(['Shadow', 'Control']);

/** Returns the registers that can carry a routine's arguments. */
export function passedRegisters(registers: RegisterSpec[]): RegisterSpec[] {
  return registers.filter(({ group, name }) => !NOT_ARGUMENTS.has(group) && name !== 'pc' && name !== 'sp');
}
