import type { Warning } from '../../../shared/results.ts';
import { combineObservers } from '../../emulator/bus-observers.ts';
import { Flow } from '../../emulator/machine.ts';
import { CodeOwners } from '../../runner/code-owners.ts';
import { findLibrary } from '../../runner/libraries/find-library.ts';
import { Restarts } from './restart.ts';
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
  const watched = { ...run, owners: new CodeOwners(program, findLibrary(program, labels)) };
  const rules = new Rules(watched);
  const restarts = new Restarts(watched, rules.log);
  rules.log.firstCycle = 0;
  machine.observer = combineObservers(machine.mute ? [...rules.bus, rules.ram.muter()] : rules.bus);
  return {
    traceBlockRan() {
      const flow = traceBlock.flowAt(traceBlock.length - 1);
      if (calls.interruptDepth > 0 || flow === INTERRUPT) rules.interruptTraceBlockRan();
      if (restarts.check(flow)) rules.handlers.forget();
    },
    take: () => rules.log.take(),
  };
}
