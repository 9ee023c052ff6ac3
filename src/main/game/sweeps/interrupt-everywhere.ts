import { grouped } from '../../../shared/format.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import { SourceIndex } from '../../program/source-index.ts';
import { interruptAfter, runRoutine, type RoutineOutcome } from '../../runner/driving/run-routine.ts';
import type { CallResult, Where } from '../api.ts';
import { checkFunction } from '../arguments.ts';
import { checkCall } from '../call.ts';
import { MAX_INTERRUPT_CASES } from '../limits.ts';
import type { LiveGame } from '../live-game.ts';
import { whereText } from '../memory.ts';
import { mistake } from '../mistake.ts';
import { CaseRun, type CaseSource } from './case-run.ts';

/** This is an instruction before which an interrupt can come. */
interface Opening {
  /** This counts cycles from the routine's start. */
  offset: number;
  site: Site;
}

/** Runs the routine undisturbed, a step at a time, and adds to `openings` until there are too many. */
function findOpenings(live: LiveGame, limit: number, openings: Opening[]): RoutineOutcome {
  const { machine, runner } = live;
  const start = machine.cycles;
  while (!runner.hasReturned && !runner.crash && !machine.halted && machine.cycles < limit) {
    if (openings.length > MAX_INTERRUPT_CASES) break;
    const { site } = runner;
    if (machine.acceptsInterrupt && !runner.stubs.has(site))
      openings.push({ offset: machine.cycles - start, site });
    runner.advance(machine.cycles);
    live.checkLimits();
  }
  if (runner.crash) return 'crashed';
  return machine.halted ? 'halted' : runRoutine(runner, limit, true, live.checkLimits);
}

/** Runs one case, and throws if the interrupt did not reach a handler of the game's own. */
function runInterrupted(live: LiveGame, limit: number, { offset }: Opening): RoutineOutcome {
  const { machine, runner } = live;
  interruptAfter(runner, offset);
  live.record({ kind: 'interrupt', cycle: machine.cycles });
  let [ranCartridge, wasAcknowledged] = [false, false];
  const outcome = runRoutine(runner, limit, true, () => {
    ranCartridge ||= runner.calls.interruptDepth > 0 && runner.site < OUTSIDE_ROM;
    wasAcknowledged ||= !machine.isFrameInterruptPending;
    live.checkLimits();
  });
  if (outcome !== 'returned' || (ranCartridge && wasAcknowledged)) return outcome;
  const problem = ranCartridge
    ? 'what ran did not acknowledge the interrupt'
    : 'the system ROM took the interrupt';
  throw mistake(
    `The game's frame handler did not run, so there is nothing to check: ${problem}. Play on until the game has set its handler up, as with game.frames(60).`,
  );
}

export function interruptEverywhere(
  live: LiveGame,
  routine: Where,
  input: unknown,
  check: (result: CallResult) => unknown,
): { cases: number } {
  live.allow('interruptEverywhere');
  const call = { ...checkCall(live, routine, input), isInterruptible: true } as const;
  checkFunction(check, 'The check of game.interruptEverywhere');
  const name = whereText(live, routine);
  const openings: Opening[] = [];
  const common: Omit<CaseSource, 'run'> = { prepare() {}, input: () => ({ ...call.registers }), check };

  return live.step(
    'interruptEverywhere',
    () => `interruptEverywhere ${name}`,
    (location) => {
      const run = new CaseRun(live, name, call);
      run.runCase({ ...common, run: (limit) => findOpenings(live, limit, openings) }, false);
      const cases = run.firstFailure === undefined && openings.length <= MAX_INTERRUPT_CASES ? openings : [];
      for (const opening of cases)
        if (!run.isOver) run.runCase({ ...common, run: (limit) => runInterrupted(live, limit, opening) });

      const sources = new SourceIndex(live.program);
      const failed = run.firstFailure ? cases[run.firstFailure - 1] : undefined;
      const interruptedAt = failed && sources.locationOf(sources.frameAt(failed.site));
      run.finish(
        { values: [], interrupts: cases.map(({ offset }) => offset) },
        location,
        interruptedAt && { interruptedAt },
      );
      if (cases.length > 0) return { cases: cases.length };
      throw mistake(
        openings.length === 0
          ? `${name} runs no instruction with interrupts allowed, so there is nothing to check.`
          : `${name} runs over ${grouped(MAX_INTERRUPT_CASES)} instructions with interrupts allowed, which is the most that game.interruptEverywhere tries. Narrow it: name a routine that it calls, or stub its slow parts.`,
      );
    },
  );
}
