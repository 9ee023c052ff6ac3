import type { RegisterSpec } from '../../shared/systems.ts';

const NOT_ARGUMENTS = new Set(['Shadow', 'Control']);

/** Those that a routine is given its arguments in. */
export function passedRegisters(registers: RegisterSpec[]): RegisterSpec[] {
  return registers.filter(({ group, name }) => !NOT_ARGUMENTS.has(group) && name !== 'pc' && name !== 'sp');
}
