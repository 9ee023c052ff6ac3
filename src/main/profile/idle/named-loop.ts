import { cpuSpecOf } from '../../emulator/create-machine.ts';
import { Flow } from '../../emulator/machine.ts';
import type { Label, Program } from '../../program/program.ts';
import {
  loopClosedBy,
  readInstruction,
  successorsOf,
  sweep,
  type CodeReader,
  type PlacedInstruction,
} from './code-reader.ts';
import type { WaitLoop } from './wait-loop.ts';

/**
 * Finds the loop that a label in the `idle` setting names: the innermost one that it is in, or else the first after it.
 * A call that some rounds skip is left out, because that is how a main loop starts its work.
 */
export function findNamedLoop(read: CodeReader, address: number): WaitLoop | null {
  const loops = sweep(read, address).flatMap((instruction) => loopClosedBy(instruction) ?? []);
  const loop = loops.find(({ head }) => head <= address) ?? loops.at(0);
  if (!loop) return null;

  const body = sweep(read, loop.head, loop.latch);
  const comesRound = new Set([loop.latch]);
  for (let known = 0; known < comesRound.size;) {
    known = comesRound.size;
    for (const instruction of body)
      if (successorsOf(instruction).some((next) => next > loop.head && comesRound.has(next)))
        comesRound.add(instruction.address);
  }
  const instructions = body.filter(({ address }) => comesRound.has(address));
  const isSkipped = (call: PlacedInstruction): boolean =>
    call.conditional ||
    instructions.some(
      (jump) =>
        jump.address < call.address &&
        successorsOf(jump).some((next) => next > call.address && comesRound.has(next)),
    );
  return { instructions, calls: instructions.filter((each) => each.flow === Flow.call && !isSkipped(each)) };
}

/** Works as `findNamedLoop` does, for a label in ROM whose bank need not be mapped. */
export function findNamedLoopInRom({ rom, system }: Program, { site, address }: Label): WaitLoop | null {
  const byteAt = (at: number): number => rom[at - address + site] ?? 0;
  return findNamedLoop((at) => readInstruction(cpuSpecOf(system), byteAt, at), address);
}
