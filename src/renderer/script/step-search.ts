/** Finds steps of a script. The steps are in order of time, and each function returns an index, or -1. */
import type { Diagnosis, Execution, Moment } from '../../shared/debug.ts';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { ScriptStep } from '../../shared/script-steps.ts';

const isObservation = ({ kind }: ScriptStep): boolean => kind === 'read' || kind === 'expect';

function isSameLine(first: SourceLocation | undefined, second: SourceLocation | undefined): boolean {
  return first?.file === second?.file && first?.line === second?.line;
}

/** Finds the step that the game was running at a moment. */
export function stepAt(steps: readonly ScriptStep[], moment: Moment): number {
  return steps.findLastIndex(({ from, to }) => from <= moment && moment < to);
}

/** Finds the step that stands behind an execution of the script's own, such as a `write`. */
export function stepThatDid(steps: readonly ScriptStep[], { isScript, moment, location }: Execution): number {
  if (!isScript) return -1;
  return steps.findLastIndex(
    (step) => step.from <= moment && !isObservation(step) && isSameLine(step.location, location),
  );
}

/** A test stops at its failure, so only its last step can have failed. The script can also throw or hang between steps. */
export function failedStep(steps: readonly ScriptStep[], diagnosis: Diagnosis | null | undefined): number {
  if (!diagnosis) return -1;
  const { kind, failedCases } = diagnosis.failure;
  const isScriptsOwn = kind === 'error' || (kind === 'timeout' && !diagnosis.timeout);
  return isScriptsOwn && !failedCases ? -1 : steps.length - 1;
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
