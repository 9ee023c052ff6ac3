import type { FlagSpec } from '../../shared/systems.ts';
import type { CpuSpec } from './machine.ts';

/** Returns a flag's name in expressions and scripts, such as `cf`, which no register shares. */
export function flagName({ name }: FlagSpec): string {
  return `${name.toLowerCase()}f`;
}

export function flagNamed({ flags }: CpuSpec, name: string): FlagSpec | undefined {
  return name.length === 2 && name[1] === 'f' ? flags.find((flag) => flagName(flag) === name) : undefined;
}
