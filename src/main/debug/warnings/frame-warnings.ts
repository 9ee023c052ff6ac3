import type { Warning } from '../../../shared/results.ts';
import { combineObservers } from '../../emulator/bus-observers.ts';
import { Flow } from '../../emulator/machine.ts';
import { CodeOwners } from '../../runner/code-owners.ts';
import { findLibrary } from '../../runner/libraries/find-library.ts';
import { Rules } from './rules.ts';
import type { WatchedRun } from './watched-run.ts';

/** V8 reloads an imported binding on every use, so the hot path keeps a local copy. */
const INTERRUPT = Flow.interrupt;

export interface FrameWarnings {
  /** Call after every trace block, before the call stack follows its last step. */
  traceBlockRan(): void;
  /** Returns the warnings so far, one for each rule and line, and forgets them. Their cycles count from power-on. */
  take(): Warning[];
}

/**
 * Checks the hardware's rules over a run of frames. Call it at power-on, before the first trace block:
 *
 *     const watch = watchFrameWarnings({ program, settings, labels, harness, calls, traceBlock });
 *     while (...) {
 *       traceBlock.begin(...);
 *       harness.runTraceBlock(traceBlock);
 *       watch.traceBlockRan();
 *       calls.follow(...);
 *     }
 *     const warnings = watch.take();
 *
 * It becomes the machine's `observer`, and may give a byte of the ROM its own region in `traceBlock.regions`. The run
 * must go only forwards. `runner` may not import `debug`, so the service hands this function to the run.
 */
export function watchFrameWarnings(run: Omit<WatchedRun, 'owners'>): FrameWarnings {
  const { program, labels, harness, calls, traceBlock } = run;
  const { machine } = harness;
  const rules = new Rules({ ...run, owners: new CodeOwners(program, findLibrary(program, labels)) });
  rules.log.firstCycle = 0;
  machine.observer = combineObservers(machine.mute ? [...rules.bus, rules.ram.muter()] : rules.bus);
  return {
    traceBlockRan() {
      if (calls.interruptDepth > 0 || traceBlock.flowAt(traceBlock.length - 1) === INTERRUPT)
        rules.interruptTraceBlockRan();
    },
    take: () => rules.log.take(),
  };
}
