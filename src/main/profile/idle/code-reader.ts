import { Flow, type CpuSpec, type Instruction } from '../../emulator/machine.ts';

/** `sweep` reads at most this many instructions. */
const MAX_SWEEP = 256;

/** This is an instruction with the CPU address that it was read from. */
export interface PlacedInstruction extends Pick<Instruction, 'length' | 'flow' | 'conditional' | 'target'> {
  address: number;
  bytes: number[];
}

/** Gives the instruction at a CPU address, or null where there is no code of the user's. */
export type CodeReader = (address: number) => PlacedInstruction | null;

/**
 * This caches, by CPU and first two bytes, the length of an instruction that only runs on into the next. It is 0 until
 * one is met. Most instructions are of that kind, and the cache spares the disassembler from spelling them out.
 */
const plainLengths = new Map<CpuSpec, Uint8Array>();

export function readInstruction(
  cpuSpec: CpuSpec,
  byteAt: (address: number) => number,
  address: number,
): PlacedInstruction {
  if (!plainLengths.has(cpuSpec)) plainLengths.set(cpuSpec, new Uint8Array(0x10000));
  const lengths = plainLengths.get(cpuSpec)!;
  const opcode = (byteAt(address) << 8) | byteAt(address + 1);
  const { length, flow, conditional, target } =
    lengths[opcode] > 0
      ? { length: lengths[opcode], flow: Flow.next, conditional: false, target: undefined }
      : cpuSpec.disassemble(byteAt, address);
  if (flow === Flow.next && !conditional) lengths[opcode] = length;
  const bytes: number[] = [];
  for (let offset = 0; offset < length; offset++) bytes.push(byteAt(address + offset));
  return { address, bytes, length, flow, conditional, target };
}

/** This is a loop as it is written: `latch` is the address of a jump back to `head`. */
export interface Loop {
  head: number;
  latch: number;
}

export function loopClosedBy({ flow, target, address }: PlacedInstruction): Loop | null {
  return flow === Flow.jump && target !== undefined && target <= address
    ? { head: target, latch: address }
    : null;
}

/** Returns the addresses in the same routine that can run next. A call is taken to return. */
export function successorsOf({ address, length, flow, conditional, target }: PlacedInstruction): number[] {
  const fallsThrough = conditional || (flow !== Flow.jump && flow !== Flow.return && flow !== Flow.fault);
  const successors = fallsThrough ? [address + length] : [];
  if (flow === Flow.jump && target !== undefined) successors.push(target);
  return successors;
}

/** Returns, in order, the instructions that can be reached from an address by going forwards no further than `last`. */
export function sweep(read: CodeReader, start: number, last = Infinity): PlacedInstruction[] {
  const instructions: PlacedInstruction[] = [];
  const reached = new Set([start]);
  while (reached.size > 0 && instructions.length < MAX_SWEEP) {
    const address = Math.min(...reached);
    const instruction = read(address);
    reached.delete(address);
    if (!instruction) continue;
    instructions.push(instruction);
    for (const next of successorsOf(instruction)) if (next > address && next <= last) reached.add(next);
  }
  return instructions;
}
