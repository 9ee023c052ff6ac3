import type { DebugOverview, MomentState } from '../../shared/debug.ts';
import { hex } from '../../shared/format.ts';
import type { RegisterSpec } from '../../shared/systems.ts';

type Cpu = DebugOverview['cpu'];

/** Tells data registers from the CPU's control registers, which change on every instruction. */
export function holdsData({ name, group }: RegisterSpec): boolean {
  return group !== 'Control' && name !== 'pc';
}

/** Lists the registers and then the flags that changed, named as in expressions: `A $09 → $0A, ZF=0`. */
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
