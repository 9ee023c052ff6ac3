import { Flow } from '../../emulator/machine.ts';
import type { CodeReader, Loop, PlacedInstruction } from './code-reader.ts';

/** A round of a wait loop has at most this many instructions, with those of its callees. A longer round is work. */
export const MAX_ROUND_LENGTH = 64;
/** The search of one loop visits at most this many instructions over all its paths. */
const MAX_VISITS = 600;

export interface PathStep {
  instruction: PlacedInstruction;
  /** Whether it jumps, calls or returns on this path. */
  isTaken: boolean;
  /** These calls are open as the instruction runs. The outermost comes first. */
  calls: readonly PlacedInstruction[];
}

export type Path = PathStep[];

export interface LoopPaths {
  /** These are the ways from the head back to it that run no instruction twice. */
  rounds: Path[];
  /** This has one round of each loop that is inside this one or in a routine that it calls. */
  innerRounds: Path[];
  /** Some path could not be followed past the instructions at these addresses, which are in the loop itself. */
  deadEnds: Set<number>;
}

/** Returns the address of a step in the loop itself. For a step in a callee, that is the outermost call's. */
export function addressInLoop({ instruction, calls }: PathStep): number {
  return (calls[0] ?? instruction).address;
}

/** Finds the ways round a loop that stay between its head and its latch, or in the routines called from there. */
export function findPaths(read: CodeReader, { head, latch }: Loop): LoopPaths {
  const paths: LoopPaths = { rounds: [], innerRounds: [], deadEnds: new Set() };
  const path: Path = [];
  let visits = 0;

  function visit(address: number | undefined, calls: PathStep['calls']): void {
    if (address !== undefined && calls.length === 0 && (address < head || address > latch)) return;
    const earlier = path.findIndex((step) => step.instruction.address === address && step.calls === calls);
    if (earlier >= 0) {
      (earlier === 0 ? paths.rounds : paths.innerRounds).push(path.slice(earlier));
      return;
    }
    const isWithinLimits = path.length < MAX_ROUND_LENGTH && ++visits <= MAX_VISITS;
    const instruction = address !== undefined && isWithinLimits ? read(address) : null;
    if (instruction && instruction.flow !== Flow.repeat && instruction.flow !== Flow.fault)
      branch(instruction, calls);
    else if (path.length > 0) paths.deadEnds.add(addressInLoop(path.at(-1)!));
  }

  function branch(instruction: PlacedInstruction, calls: PathStep['calls']): void {
    const { address, length, flow, conditional, target } = instruction;
    const follow = (isTaken: boolean, next: number | undefined, nextCalls = calls): void => {
      path.push({ instruction, isTaken, calls });
      visit(next, nextCalls);
      path.pop();
    };
    if (conditional || flow === Flow.next || flow === Flow.notTaken) follow(false, address + length);
    if (flow === Flow.jump) follow(true, target);
    else if (flow === Flow.call) follow(true, target, [...calls, instruction]);
    else if (flow === Flow.return && calls.length > 0) {
      const call = path.findLast((step) => step.instruction === calls.at(-1))!;
      follow(true, call.instruction.address + call.instruction.length, call.calls);
    }
  }

  visit(head, []);
  return paths;
}
