/**
 * Indexes into `RegisterFile.registers`. A pair's is that of its high half, and the low half follows it.
 *
 * Modules unpack these and the flags into constants of their own, because the JavaScript engine folds a local
 * constant into the code but fetches an imported one at every use.
 */
export const Place = {
  B: 0,
  C: 1,
  D: 2,
  E: 3,
  H: 4,
  L: 5,
  A: 6,
  F: 7,
  IXH: 8,
  IXL: 9,
  IYH: 10,
  IYL: 11,
  /** The flags if this instruction has computed them, else 0. It shows in what the next `scf` or `ccf` does. */
  Q: 12,
} as const;

export type Registers = Uint8Array;

export function pairAt(registers: Registers, high: number): number {
  return (registers[high] << 8) | registers[high + 1];
}

export function setPairAt(registers: Registers, high: number, value: number): void {
  registers[high] = value >> 8;
  registers[high + 1] = value;
}
