/** Keeps a script from ending its thread, writing to the terminal, or failing where nobody looks. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { UsageError } from './errors.ts';
import { LOOP_GUARD } from './modules/compile.ts';
import { stallMessage, type Pulse } from './pulse.ts';

/** This is deep enough to reach the script's line from inside a driver, a matcher or a library such as fast-check. */
const STACK_FRAMES = 24;
/** Reading shared memory is slow beside a round of a tight loop. */
const ROUNDS_PER_CHECK = 256;

/** Counts the timers and the requests that would call the script back. The thread's own ports do not count. */
const pendingWork = (): number =>
  process.getActiveResourcesInfo().filter((name) => name !== 'MessagePort').length;

/** Create one for each thread, since it changes the thread's globals for good. */
export class Containment {
  /** These are errors that the script may have caught, or that had no caller to reach, and that fail it all the same. */
  private faults: unknown[] = [];

  constructor(pulse: Pulse, print: (text: string) => void) {
    Error.stackTraceLimit = STACK_FRAMES;
    process.on('uncaughtException', (error) => this.faults.push(error));
    process.on('unhandledRejection', (error) => this.faults.push(error));
    process.exit = (code) => this.fail(new UsageError(`The script called process.exit(${code ?? ''}).`));
    for (const stream of [process.stdout, process.stderr]) {
      stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
        print(stripVTControlCharacters(typeof chunk === 'string' ? chunk : Buffer.from(chunk).toString()));
        rest.find((argument) => typeof argument === 'function')?.();
        return true;
      };
    }

    let rounds = 0;
    const guard = (): void => {
      if (++rounds < ROUNDS_PER_CHECK) return;
      const { stalledFor } = pulse;
      if (stalledFor > 0) this.fail(new UsageError(stallMessage(stalledFor)));
      rounds = 0;
    };
    Object.defineProperty(globalThis, LOOP_GUARD, { value: guard });
  }

  /** Throws an error that fails the test even if the script catches it. */
  fail(error: Error): never {
    if (this.faults.length === 0) this.faults.push(error);
    throw error;
  }

  /**
   * Lets settled promises run, and returns what has gone wrong since the last call. If `hasPendingWork`, a timer or a
   * request of the script's is still waiting, so the thread must run no other test.
   */
  async settle(): Promise<{ faults: unknown[]; hasPendingWork: boolean }> {
    await nextTurn();
    const { faults } = this;
    this.faults = [];
    if (process.exitCode)
      faults.push(new UsageError(`The script set process.exitCode to ${process.exitCode}.`));
    process.exitCode = undefined;
    const hasPendingWork = pendingWork() > 0;
    if (hasPendingWork) {
      const message =
        'The script left a timer or other asynchronous work waiting. Game tests are synchronous: use frames or runUntil to let time pass.';
      faults.push(new UsageError(message));
    }
    return { faults, hasPendingWork };
  }
}
