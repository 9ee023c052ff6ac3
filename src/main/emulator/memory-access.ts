import type { Machine } from './machine.ts';

/** Reads an unsigned number of `size` bytes in the CPU's byte order, with no side effect. */
export function peekNumber(machine: Machine, address: number, size: number): number {
  let value = 0;
  for (let index = 0; index < size; index++) {
    value = value * 256 + machine.peek(address + (machine.cpuSpec.bigEndian ? index : size - 1 - index));
  }
  return value;
}

/** Stores an unsigned number of up to four bytes in RAM, in the CPU's byte order. */
export function pokeNumber(machine: Machine, address: number, size: number, value: number): void {
  for (let index = 0; index < size; index++)
    machine.poke(
      address + (machine.cpuSpec.bigEndian ? size - 1 - index : index),
      (value >>> (8 * index)) & 0xff,
    );
}
