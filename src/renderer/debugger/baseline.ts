import type { DebugOverview, Moment } from '../../shared/debug.ts';
import type { AtMoment } from '../state/debugging.svelte.ts';
import type { Workbench } from '../state/workbench.ts';

/** Registers, memory and watches can be compared with any of these moments. */
export const BASELINES = ['step', 'routine', 'test', 'pinned'] as const;
export type Baseline = (typeof BASELINES)[number];

export function chosenBaseline({ debugging, preferences }: Workbench): Baseline {
  const chosen = preferences.oneOf('debug.baseline', BASELINES) ?? 'step';
  return chosen === 'pinned' && debugging.pinned === null ? 'step' : chosen;
}

export function chooseBaseline({ preferences }: Workbench, baseline: Baseline): void {
  preferences.set('debug.baseline', baseline);
}

/**
 * Finds the moment to compare with. It reads the window's state before it waits, so that a resource tracks the choice.
 */
export async function baselineMoment(
  workbench: Workbench,
  at: AtMoment,
  { start }: DebugOverview,
): Promise<Moment> {
  const { connection, debugging, stepper } = workbench;
  switch (chosenBaseline(workbench)) {
    case 'test':
      return start;
    case 'pinned':
      return debugging.pinned!;
    case 'routine':
      return (await connection.call('debug.state', at)).callStack[0].entered;
    case 'step': {
      // After a step forward the baseline is where that step began, so that a stepped-over call shows all that it did.
      const { last, stepOptions } = stepper;
      if (last?.moment === at.moment && last.from < at.moment) return last.from;
      return (await connection.call('debug.step', { ...at, ...stepOptions, kind: 'into', reverse: true }))
        .moment;
    }
  }
}
