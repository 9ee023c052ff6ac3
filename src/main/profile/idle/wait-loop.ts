import { Flow, type Machine } from '../../emulator/machine.ts';
import type { CodeReader, Loop, PlacedInstruction } from './code-reader.ts';
import { addressInLoop, findPaths, type Path } from './loop-paths.ts';
import type { Registers, RoundTrial, SteadyRound } from './round-trial.ts';

/**
 * The instructions, those of callees included, in the longest round that is taken for a mere poll. The round that ends
 * such a loop is idle too, so this is the most work that one pass through a loop can hide.
 */
const MAX_POLL_LENGTH = 8;

export interface WaitLoop {
  /** These are the loop's own instructions, without those of the routines that it calls. */
  instructions: PlacedInstruction[];
  /** These calls are part of the wait, with all that they run. */
  calls: PlacedInstruction[];
  /**
   * For a loop whose instructions may also do work: its own steps in each round that changes nothing. It is idle only as
   * it is seen to go round one of these.
   */
  spins?: Path[];
  /** For a loop that uses a port or stores through a register, or shifts a flag: whether it is a wait just now. */
  guard?: (machine: Machine) => boolean;
}

/** Asks again only when the registers differ from the last time. */
function cachedByRegisters<Answer>(
  names: string[],
  ask: (registers: Registers) => Answer,
): (machine: Machine) => Answer {
  let values: number[] = [];
  let answer: Answer | undefined;
  return (machine) => {
    if (answer === undefined || names.some((name, index) => machine.readRegister(name) !== values[index])) {
      values = names.map((name) => machine.readRegister(name));
      answer = ask(new Map(names.map((name, index) => [name, values[index]])));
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

/** Identifies the loop's own instructions and the way that each goes. Paths that differ only in a callee share this. */
function outlineOf(path: Path): string {
  return path
    .filter(({ calls }) => calls.length === 0)
    .map(({ instruction, isTaken }) => `${instruction.address} ${isTaken}`)
    .join();
}

/**
 * A loop such as `srl (hl)` and `jr nc` tests and clears a flag, and the same code counts the bits of a number. It waits
 * from each shift that finds 0 up to the next shift, so the round that ends it is work.
 */
function findShiftWait(round: Path, trial: RoundTrial): WaitLoop | null {
  const instructions = round.map(({ instruction }) => instruction);
  const shift = instructions.at(-2);
  const isCandidate =
    shift !== undefined &&
    round.length <= MAX_POLL_LENGTH &&
    instructions.slice(0, -1).every(({ flow, conditional }) => flow === Flow.next && !conditional) &&
    trial.modifiesMemory(shift);
  if (!isCandidate || !trial.variableThatSpinsAtZero(round)) return null;
  const variableIn = cachedByRegisters(trial.invariantsOf([round]), (registers) =>
    trial.variableThatSpinsAtZero(round, registers),
  );
  let foundZero = false;
  const guard = (machine: Machine): boolean => {
    if (machine.pc === shift.address)
      foundZero = variableIn(machine)?.every((address) => machine.peek(address) === 0) ?? false;
    return foundZero;
  };
  return { instructions, calls: [], guard };
}

/**
 * The part of a loop that only waits, if any does. `isNested` says that it starts inside another loop, which runs
 * these same instructions in its own rounds.
 */
export function findWait(read: CodeReader, loop: Loop, trial: RoundTrial, isNested = false): WaitLoop | null {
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
  if (rounds.filter(mayWait).length === 0) return mayStore ? findShiftWait(rounds[0], trial) : null;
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
  const hasOtherRounds = waits.length < rounds.length || deadEnds.size > 0;
  if (hasOtherRounds) {
    waits = waits.filter((path) => {
      const { halts, spinsOnZero } = steady.get(path)!;
      const hasOwnWait = halts || overlaps(path, innerRounds);
      return !hasOwnWait && (decisionsIn(path) <= 1 || spinsOnZero);
    });
  }
  // A round that turns back before the latch is another loop's, which is judged whether or not this one ever runs.
  const ownWaits = waits.filter((path) => path.some(({ instruction }) => instruction.address === loop.latch));
  if (ownWaits.length === 0) return null;

  // Code alone cannot tell whether an interrupt will ever make a loop spin. So unless it can do nothing but poll, the
  // loop has to be seen to.
  const isMerePoll =
    !hasOtherRounds &&
    !isNested &&
    waits.every(
      (path) => path.length <= MAX_POLL_LENGTH && (steady.get(path)!.readsInput || decisionsIn(path) === 0),
    );
  if (isMerePoll) waits = ownWaits;
  const spins = waits.map((path) => path.filter((step) => step.calls.length === 0));

  const steps = spins.flat();
  const guarded = [...waits, ...innerRounds.filter((inner) => overlaps(inner, waits))].filter(
    (path) => steady.get(path)?.dependsOnRegisters,
  );
  return {
    instructions: steps.map(({ instruction }) => instruction),
    calls: steps
      .filter(({ instruction, isTaken }) => isTaken && instruction.flow === Flow.call)
      .map(({ instruction }) => instruction),
    ...(!isMerePoll && { spins }),
    ...(guarded.length > 0 && {
      guard: cachedByRegisters(trial.invariantsOf([...waits, ...guarded]), (registers) =>
        guarded.every((path) => isHarmless(trial.judge(path, registers))),
      ),
    }),
  };
}
