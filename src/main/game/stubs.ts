import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { Registers, Stub, Where } from './api.ts';
import { checkFunction, checkSynchronous } from './arguments.ts';
import { checkRoutine } from './call.ts';
import type { LiveGame } from './live-game.ts';
import { whereText } from './memory.ts';
import { valueOf } from './registers.ts';

export interface LiveStub {
  readonly calls: Registers[];
  /** Answers one call, and returns the registers to return with. */
  answer(): Registers;
}

/** Gives the runner the stubs of the present track. Its own go before those of its checkpoint. */
export function applyStubs({ runner, track }: LiveGame): void {
  const stubs = [...track.checkpointStubs, ...track.ownStubs];
  runner.stubs = new Map(stubs.map(([site, { answer }]) => [site, answer]));
}

function createStub(
  live: LiveGame,
  given: ((registers: Registers) => Registers | void) | undefined,
  location: SourceLocation | undefined,
): LiveStub {
  const { machine, fields } = live;
  const calls: Registers[] = [];
  function ask(registers: Registers): Registers {
    const { phase } = live;
    live.phase = 'answer';
    try {
      const answered = given?.(registers);
      checkSynchronous(answered, "A stub's function");
      if (answered === undefined) return {};
      return fields.check(answered, "What a stub's function returns, if anything,", ['pc']);
    } finally {
      live.phase = phase;
    }
  }
  return {
    calls,
    answer() {
      const values = machine.readRegisters();
      const seen = Object.fromEntries(
        Array.from(fields.byName, ([name, field]) => [name, valueOf(field, values)]),
      );
      Object.setPrototypeOf(seen, fields.misspellings);
      calls.push(seen);
      const registers = ask(seen);
      live.record({
        kind: 'stub',
        cycle: machine.cycles,
        site: live.runner.site,
        registers,
        ...(location && { location }),
      });
      return registers;
    },
  };
}

export function stub(
  live: LiveGame,
  routine: Where,
  answer?: (registers: Registers) => Registers | void,
): Stub {
  live.allow('stub');
  const { site } = checkRoutine(live, routine);
  if (answer !== undefined) checkFunction(answer, "A stub's answer");
  return live.step(
    'stub',
    () => `stub ${whereText(live, routine)}`,
    (location) => {
      const created = createStub(live, answer, location);
      live.track.ownStubs.set(site, created);
      live.runner.stopAt(site);
      applyStubs(live);
      return { calls: created.calls };
    },
  );
}
