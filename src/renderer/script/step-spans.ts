/** Relates a script's steps to time. A replay's clock also runs through its gaps, in which the game does not. */
import type { DebugOverview, Moment } from '../../shared/debug.ts';
import type { ScriptStep } from '../../shared/script-steps.ts';
import type { Span } from '../timeline/scale.ts';
import { stepAt } from './step-search.ts';

const CALLING_KINDS: ScriptStep['kind'][] = ['call', 'sweep', 'interruptEverywhere'];

/** Returns the cycles that the game ran in a step. It is 0 for a sweep, since a replay has only a few of its cases. */
export function cyclesOfStep({ kind, from, to }: ScriptStep, gaps: readonly Span[]): number {
  if (kind === 'sweep' || kind === 'interruptEverywhere') return 0;
  const skipped = gaps.reduce(
    (sum, gap) => sum + Math.max(0, Math.min(to, gap.to) - Math.max(from, gap.from)),
    0,
  );
  return to - from - skipped;
}

/** Returns the one call that the script was making at a moment, if it was making any. */
export function scriptedCallAt(
  { steps = [], gaps = [] }: Pick<DebugOverview, 'steps' | 'gaps'>,
  moment: Moment,
): Span | undefined {
  const step = steps[stepAt(steps, moment)];
  if (!step || !CALLING_KINDS.includes(step.kind)) return undefined;
  return {
    from: Math.max(step.from, gaps.findLast(({ to }) => to <= moment)?.to ?? step.from),
    to: Math.min(step.to, gaps.find(({ from }) => from > moment)?.from ?? step.to),
  };
}

/** Says of each step whether it is a checkpoint's, which lies within the time of the `restore` before it. */
export function withinCheckpoints(steps: readonly ScriptStep[]): boolean[] {
  let restoredAt = -1;
  return steps.map(({ kind, from, to }) => {
    const isWithin = from < restoredAt;
    if (kind === 'restore') restoredAt = Math.max(restoredAt, to);
    return isWithin;
  });
}
