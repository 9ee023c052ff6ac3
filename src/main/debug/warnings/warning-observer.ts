import { hasRun } from '../../../shared/results.ts';
import type { RunContext, RunObserver } from '../../runner/run-observer.ts';
import { Rules } from './rules.ts';

/** Gives each test the warnings of its body, and of the hooks and set-up since the last verdict. */
export function observeWarnings({ suite, harness, calls, traceBlock }: RunContext): RunObserver {
  const { program, settings, labels, owners } = suite;
  const rules = new Rules({ program, settings, labels, owners, harness, calls, traceBlock });
  const { log } = rules;
  return {
    sparseBus: rules.bus,
    interruptTraceBlock: () => rules.interruptTraceBlockRan(),
    testStarted() {
      log.firstCycle = harness.machine.cycles;
      rules.handlers.forget();
    },
    bodyEnded() {
      log.firstCycle = null;
    },
    testEnded(_index, result) {
      if (!hasRun(result)) return;
      log.firstCycle = null;
      result.warnings = log.take();
    },
    rewound: () => rules.rewound(),
  };
}
