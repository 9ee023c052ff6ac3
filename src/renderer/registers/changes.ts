import type { DebugOverview, MomentState } from '../../shared/debug.ts';
import { hex } from '../../shared/format.ts';
import type { RegisterSpec } from '../../shared/systems.ts';

type Cpu = DebugOverview['cpu'];

/** Whether it holds the program's data, as opposed to the CPU's own bookkeeping, which changes all the time. */
export function holdsData({ name, group }: RegisterSpec): boolean {
  return group !== 'Control' && name !== 'pc';
}

/** `A $09 → $0A, ZF=0`: the registers that differ, and then the flags, named as in expressions. */
export function describeEffect({ registers, flags }: Cpu, before: MomentState, after: MomentState): string {
  if (after.callStack[0].depth > before.callStack[0].depth && after.callStack[0].isInterrupt) return '';
  const differs = (name: string): boolean => before.registers[name] !== after.registers[name];
  const changes = registers.filter(holdsData).flatMap(({ name, bits, parts }) => {
    const changed = (parts ?? [name]).filter(
      (part) => differs(part) && !flags.some(({ register }) => register === part),
    );
    if (changed.length === 0) return [];
    const holdsFlags = flags.some(({ register }) => parts?.includes(register));
    const [shown, width] = holdsFlags ? [changed[0], bits / parts!.length] : [name, bits];
    return `${shown.toUpperCase()} ${hex(before.registers[shown], width)} → ${hex(after.registers[shown], width)}`;
  });
  const flipped = flags.filter(({ name }) => before.flags[name] !== after.flags[name]);
  return [...changes, ...flipped.map(({ name }) => `${name}F=${Number(after.flags[name])}`)].join(', ');
}
