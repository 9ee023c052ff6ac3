import { Flow, type Machine } from '../../emulator/machine.ts';
import type { CodeReader, Loop, PlacedInstruction } from './code-reader.ts';
import { addressInLoop, findPaths, type Path } from './loop-paths.ts';
import type { Registers, RoundTrial, SteadyRound } from './round-trial.ts';

export interface WaitLoop {
  /** Its own instructions, without those of the routines that it calls. */
  instructions: PlacedInstruction[];
  /** Those of its calls that are part of the wait, with all that they run. */
  calls: PlacedInstruction[];
  /** For a loop that uses a port or stores through a register: whether it is a wait with the machine's registers. */
  guard?: (machine: Machine) => boolean;
}

/** Asks again only when the registers differ from the last time. */
function guardOn(names: string[], isWait: (registers: Registers) => boolean): WaitLoop['guard'] {
  let values: number[] = [];
  let answer: boolean | undefined;
  return (machine) => {
    if (answer === undefined || names.some((name, index) => machine.readRegister(name) !== values[index])) {
      values = names.map((name) => machine.readRegister(name));
      answer = isWait(new Map(names.map((name, index) => [name, values[index]])));
    }
    return answer;
  };
}

function decisionsIn(path: Path): number {
  return path.filter(({ instruction }) => instruction.conditional).length;
}

function overlaps(path: Path, others: Path[]): boolean {
  const addresses = new Set(others.flat().map(({ instruction }) => instruction.address));
  return path.some(({ instruction }) => addresses.has(instruction.address));
}

/** The instructions of the loop itself and the way that each goes, which paths that differ only in a callee share. */
function outlineOf(path: Path): string {
  return path
    .filter(({ calls }) => calls.length === 0)
    .map(({ instruction, isTaken }) => `${instruction.address} ${isTaken}`)
    .join();
}

/** The part of a loop that only waits, if any does. */
export function findWait(read: CodeReader, loop: Loop, trial: RoundTrial): WaitLoop | null {
  const { rounds, innerRounds, deadEnds } = findPaths(read, loop);
  // A test-and-clear stores in every round. In anything larger, a store is likely to be the point of the code.
  const mayStore = rounds.length === 1 && innerRounds.length === 0 && decisionsIn(rounds[0]) > 0;
  const isHarmless = (round: SteadyRound | null): boolean =>
    round !== null && !round.hasEffects && (mayStore || !round.storesConstant);

  const steady = new Map<Path, SteadyRound>();
  function mayWait(path: Path): boolean {
    const round = trial.judge(path);
    if (round && (round.dependsOnRegisters || isHarmless(round))) steady.set(path, round);
    return steady.has(path);
  }
  if (rounds.filter(mayWait).length === 0) return null;
  const failedInner = innerRounds.filter((path) => !mayWait(path));

  // A callee is idle as a whole or not at all, and a round is work if it can stop to count in an inner loop.
  const spoiled = rounds.filter(
    (path) =>
      !steady.has(path) ||
      overlaps(path, failedInner) ||
      path.some((step) => step.calls.length > 0 && deadEnds.has(addressInLoop(step))),
  );
  const spoiledOutlines = new Set(spoiled.map(outlineOf));
  let waits = rounds.filter((path) => !spoiledOutlines.has(outlineOf(path)));

  // Where other rounds work, this one may be a mere combination of branches that never happens. It is believed only
  // in the shape of a poll: one condition, or several that all find nothing to do. A poll has no wait of its own.
  if (waits.length < rounds.length || deadEnds.size > 0) {
    waits = waits.filter((path) => {
      const { halts, spinsOnZero } = steady.get(path)!;
      const hasOwnWait = halts || overlaps(path, innerRounds);
      return !hasOwnWait && (decisionsIn(path) <= 1 || spinsOnZero);
    });
  }
  // A round that turns back before the latch is another loop's, which is judged whether or not this one ever runs.
  waits = waits.filter((path) => path.some(({ instruction }) => instruction.address === loop.latch));
  if (waits.length === 0) return null;

  const steps = waits.flat().filter(({ calls }) => calls.length === 0);
  const guarded = [...waits, ...innerRounds.filter((inner) => overlaps(inner, waits))].filter(
    (path) => steady.get(path)?.dependsOnRegisters,
  );
  return {
    instructions: steps.map(({ instruction }) => instruction),
    calls: steps
      .filter(({ instruction, isTaken }) => isTaken && instruction.flow === Flow.call)
      .map(({ instruction }) => instruction),
    ...(guarded.length > 0 && {
      guard: guardOn(trial.invariantsOf([...waits, ...guarded]), (registers) =>
        guarded.every((path) => isHarmless(trial.judge(path, registers))),
      ),
    }),
  };
}
