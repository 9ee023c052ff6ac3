import { Flow } from '../../emulator/machine.ts';
import {
  loopClosedBy,
  successorsOf,
  type CodeReader,
  type Loop,
  type PlacedInstruction,
} from './code-reader.ts';
import { MAX_ROUND_LENGTH } from './loop-paths.ts';

/** This is the set of instructions that have been explored so far. */
export interface ExploredCode {
  has(address: number): boolean;
  add(instruction: PlacedInstruction): void;
}

/**
 * Follows the code from an address, without entering calls, and returns the loops that it closes. Every wait loop that
 * an explored instruction is in has then been returned, by this call or an earlier one, whether or not it goes round.
 */
export function explore(read: CodeReader, start: number, explored: ExploredCode): Loop[] {
  const loops: Loop[] = [];
  const pending = [start];
  while (pending.length > 0) {
    const run = straightRun(read, pending.pop()!, explored);
    const last = run.at(-1);
    if (!last) continue;
    // Padding can go on for a whole ROM. What comes this long before any jump is in no wait loop, and the rest can wait.
    const isEndless = run.length === 2 * MAX_ROUND_LENGTH;
    for (const instruction of isEndless ? run.slice(0, MAX_ROUND_LENGTH) : run) explored.add(instruction);
    if (isEndless) continue;
    const loop = loopClosedBy(last);
    if (loop) loops.push(loop);
    pending.push(...successorsOf(last));
  }
  return loops;
}

/** Returns the unexplored instructions from an address up to the first jump, or up to twice the length of a round. */
function straightRun(read: CodeReader, start: number, explored: ExploredCode): PlacedInstruction[] {
  const run: PlacedInstruction[] = [];
  for (let address = start; run.length < 2 * MAX_ROUND_LENGTH && !explored.has(address);) {
    const instruction = read(address);
    if (!instruction) break;
    run.push(instruction);
    if (instruction.flow === Flow.jump || successorsOf(instruction).length === 0) break;
    address += instruction.length;
  }
  return run;
}
