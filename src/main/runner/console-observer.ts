import { ConsoleLog } from '../emulator/console-log.ts';
import type { RunContext, RunObserver } from './run-observer.ts';

/** Gives each test the text that was printed on the debug console since the test before it had its verdict. */
export function observeConsole({ harness }: RunContext): RunObserver {
  const log = new ConsoleLog(harness.machine);
  return {
    testEnded(_index, result) {
      if (result.status !== 'skipped') Object.assign(result, log.take());
    },
    suiteEnded: (result) => void Object.assign(result, log.take()),
  };
}
