/** Lists the address spaces that can be shown and watched: the CPU's, and the video memories. */
import { UserError } from '../../shared/diagnostics.ts';
import type { Machine, VideoMemory } from '../emulator/machine.ts';

export const CPU_SPACE = 'cpu';

export function spacesOf(machine: Machine): VideoMemory[] {
  const cpu = {
    name: CPU_SPACE,
    size: 2 ** machine.cpuSpec.addressBits,
    peek: (address: number) => machine.peek(address),
  };
  return [cpu, ...machine.videoMemories];
}

export function spaceNamed(machine: Machine, name: string): VideoMemory {
  const spaces = spacesOf(machine);
  const space = spaces.find((each) => each.name === name);
  if (space) return space;
  throw new UserError(
    `There is no memory called "${name}". Choose from: ${spaces.map((each) => each.name).join(', ')}.`,
  );
}
