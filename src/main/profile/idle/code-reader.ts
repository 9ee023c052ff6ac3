import { Flow, type CpuSpec, type Instruction } from '../../emulator/machine.ts';

/** An instruction at the CPU address that it was read from. */
export interface PlacedInstruction extends Pick<Instruction, 'length' | 'flow' | 'conditional' | 'target'> {
  address: number;
  bytes: number[];
}

/** Gives the instruction at a CPU address, or null where there is no code of the user's. */
export type CodeReader = (address: number) => PlacedInstruction | null;

export function readInstruction(
  cpuSpec: CpuSpec,
  byteAt: (address: number) => number,
  address: number,
): PlacedInstruction {
  const { length, flow, conditional, target } = cpuSpec.disassemble(byteAt, address);
  const bytes: number[] = [];
  for (let offset = 0; offset < length; offset++) bytes.push(byteAt(address + offset));
  return { address, bytes, length, flow, conditional, target };
}

/** A loop as it is written: `latch` is the address of a jump back to `head`. */
export interface Loop {
  head: number;
  latch: number;
}

export function loopClosedBy({ flow, target, address }: PlacedInstruction): Loop | null {
  return flow === Flow.jump && target !== undefined && target <= address
    ? { head: target, latch: address }
    : null;
}

/** The addresses in the same routine that can run next. A call is taken to return. */
export function successorsOf({ address, length, flow, conditional, target }: PlacedInstruction): number[] {
  const fallsThrough = conditional || (flow !== Flow.jump && flow !== Flow.return && flow !== Flow.fault);
  const successors = fallsThrough ? [address + length] : [];
  if (flow === Flow.jump && target !== undefined) successors.push(target);
  return successors;
}
