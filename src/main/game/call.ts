import { counted, hex } from '../../shared/format.ts';
import type { RoutineCall } from '../../shared/game-events.ts';
import { hangFramesOf, runRoutine, type RoutineOutcome } from '../runner/driving/run-routine.ts';
import type { CallResult, Where } from './api.ts';
import { checkBits, checkCount, checkObject } from './arguments.ts';
import { callResultOf } from './call-result.ts';
import { MAX_STACK_ARGUMENTS } from './limits.ts';
import type { LiveGame } from './live-game.ts';
import type { TimedFailure } from './live-track.ts';
import { whereText } from './memory.ts';
import { mistake, shown } from './mistake.ts';
import type { Place } from './names.ts';

/** A call sets these itself. */
export const FIXED_REGISTERS = ['pc', 'sp'];

export function checkRoutine(live: LiveGame, routine: Where): Place {
  const place = live.names.place(routine);
  const { bigEndian, addressBits } = live.machine.cpuSpec;
  if (bigEndian && place.address % 2 === 1)
    throw mistake(`${hex(place.address, addressBits)} is an odd address, so no routine can start there.`);
  return place;
}

export function checkCall(live: LiveGame, routine: Where, input: unknown = {}): RoutineCall {
  const place = checkRoutine(live, routine);
  const { stack, ...given } = checkObject(input, 'The registers of a call');
  const registers = live.fields.check(given, 'The registers of a call', FIXED_REGISTERS);
  live.fields.checkApart(Object.keys(registers));
  if (stack === undefined) return { ...place, registers };
  if (!Array.isArray(stack)) throw mistake(`"stack" must be a list of C arguments, and is ${shown(stack)}.`);
  checkCount(stack.length, 'The number of arguments on the stack', 0, MAX_STACK_ARGUMENTS);
  const bits = 8 * live.machine.cpuSpec.returnAddressSize;
  return {
    ...place,
    registers,
    stack: Array.from(stack, (value) => checkBits(value, 'An argument on the stack', bits)),
  };
}

/** Sets the game aside and enters a routine. Returns the moment at which the game was left. */
export function enter(live: LiveGame, call: RoutineCall): number {
  const { machine, runner } = live;
  live.checkLimits();
  const { cycles } = machine;
  runner.beginCall(call);
  if (runner.site === call.site) return cycles;
  runner.dropCall(cycles);
  const address = hex(call.address, machine.cpuSpec.addressBits);
  throw mistake(`The cartridge's mapper cannot put that routine's bank at its address, ${address}.`);
}

/** Returns the moment by which a routine that starts now must have returned. */
export function returnLimit({ machine, runner, settings }: LiveGame): number {
  return machine.cycles + hangFramesOf(settings) * runner.frameCycles;
}

/** Describes a routine's failure to return. Call this before the call is ended. */
export function failureToReturn(
  live: LiveGame,
  name: string,
  outcome: Exclude<RoutineOutcome, 'returned'>,
): TimedFailure {
  const { runner, machine, settings } = live;
  if (outcome === 'crashed')
    return { failure: { kind: 'crash', message: runner.crash!.message }, moment: runner.crash!.moment };
  const hint = machine.interruptsEnabled
    ? ''
    : '. Interrupts are off in a call unless the routine turns them on';
  const message =
    outcome === 'halted'
      ? `${name} did not return: it halted, and no interrupt could come${hint}`
      : `${name} did not return in ${counted(hangFramesOf(settings), 'frame')}${hint}`;
  return { failure: { kind: 'timeout', message }, moment: machine.cycles };
}

export function call(live: LiveGame, routine: Where, input?: unknown): CallResult {
  live.allow('call');
  const { machine, runner, track } = live;
  const checked = checkCall(live, routine, input);
  const name = whereText(live, routine);
  return live.step(
    'call',
    () => `call ${name}`,
    (location) => {
      const cycle = enter(live, checked);
      live.record({ kind: 'call', cycle, ...checked, ...(location && { location }) });
      const [start, interruptCycles] = [machine.cycles, runner.interruptCycles];
      try {
        const before = machine.readRegisters();
        runner.startRoutine();
        const outcome = runRoutine(runner, returnLimit(live), false, live.checkLimits);
        if (outcome !== 'returned') {
          const { failure, moment } = failureToReturn(live, name, outcome);
          throw outcome === 'crashed' ? live.failFatally(failure, moment) : live.fail(failure, moment);
        }
        const moment = machine.cycles;
        const cycles = moment - start - (runner.interruptCycles - interruptCycles);
        return callResultOf(
          { before, after: machine.readRegisters(), cycles, start, moment },
          live.fields,
          live.reads,
        );
      } finally {
        const { stackLow } = runner;
        track.cyclesOutsideSweeps += machine.cycles - start;
        live.record({ kind: 'return', cycle: machine.cycles, stackLow });
        runner.endCall(stackLow);
      }
    },
  );
}
