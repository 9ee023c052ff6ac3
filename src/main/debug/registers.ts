import { bytesOf, type RegisterByte } from '../emulator/data-flow.ts';
import type { CpuSpec, Machine } from '../emulator/machine.ts';

export function registerNames({ registers }: CpuSpec): string[] {
  return registers.flatMap(({ name, parts = [] }) => [name, ...parts]);
}

export function readRegisters(machine: Machine): Record<string, number> {
  return Object.fromEntries(registerNames(machine.cpuSpec).map((name) => [name, machine.readRegister(name)]));
}

/** Returns a register's bytes, least significant first, or none if no register has that name. */
export function registerBytes({ registers }: CpuSpec, wanted: string): RegisterByte[] {
  for (const { name, bits, parts = [] } of registers) {
    if (name === wanted) return bytesOf(name, Math.ceil(bits / 8));
    if (parts.includes(wanted)) return [`${name}:${parts.length - 1 - parts.indexOf(wanted)}`];
  }
  return [];
}

export function readRegisterByte(machine: Machine, place: RegisterByte): number {
  const [name, byte] = place.split(':');
  return (machine.readRegister(name) >>> (8 * Number(byte))) & 0xff;
}
