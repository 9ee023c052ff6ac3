/** Finds steps of a script. The steps are in order of time, and each function returns an index, or -1. */
import type { Moment } from '../../shared/debug.ts';
import type { Failure } from '../../shared/results.ts';
import type { ScriptStep } from '../../shared/script-steps.ts';

/** Finds the step that the game was running at a moment. */
export function stepAt(steps: readonly ScriptStep[], moment: Moment): number {
  return steps.findLastIndex(({ from, to }) => from <= moment && moment < to);
}

/** A test stops at its failure, so only its last step can have failed. An error may have come after that step. */
export function failedStep(steps: readonly ScriptStep[], failure: Failure | undefined): number {
  const last = steps.at(-1);
  if (!failure || !last) return -1;
  const isOnItsLine =
    last.location?.file === failure.location?.file && last.location?.line === failure.location?.line;
  return failure.kind !== 'error' || failure.failedCases || isOnItsLine ? steps.length - 1 : -1;
}

/** Finds the step beside `current`, or with no current step, the nearest to `moment` in that direction. */
export function neighbouringStep(
  steps: readonly ScriptStep[],
  current: number,
  moment: Moment,
  direction: 1 | -1,
): number {
  if (current >= 0) return current + direction < steps.length ? current + direction : -1;
  return direction > 0
    ? steps.findIndex(({ from }) => from >= moment)
    : steps.findLastIndex(({ from }) => from <= moment);
}
