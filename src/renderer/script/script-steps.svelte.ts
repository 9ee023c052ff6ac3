import type { Execution, Moment } from '../../shared/debug.ts';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { ScriptStep } from '../../shared/script-steps.ts';
import type { DebugSession } from '../state/debugging.svelte.ts';
import type { Workbench } from '../state/workbench.ts';
import { failedStep, neighbouringStep, stepAt, stepThatDid } from './step-search.ts';

/** Owns the position among the steps of a game test's script. Many steps can share a moment, so a moment is not enough. */
export class ScriptSteps {
  /** The timeline zooms to the case of a sweep that was opened last. */
  openedCase = $state.raw<{ moment: Moment } | null>(null);
  private readonly workbench: Workbench;
  private lastChosen = $state.raw<{ session: DebugSession; index: number; moment: Moment } | null>(null);

  constructor(workbench: Workbench) {
    this.workbench = workbench;
  }

  /** The list is empty for an assembly test, and while the debugger has nothing open. */
  readonly all = $derived.by((): ScriptStep[] => this.workbench.debugging.session?.overview.steps ?? []);

  /** These are the steps' numbers, from 1. They count the steps that a long test's recording leaves out. */
  readonly numbers = $derived.by(() => {
    let number = 0;
    return this.all.map(({ omittedBefore = 0 }) => (number += omittedBefore + 1));
  });

  /** This is the index of the step at which the test failed, or -1. */
  readonly failed = $derived.by(() =>
    failedStep(this.all, this.workbench.debugging.session?.overview.diagnosis),
  );

  /** Until the user moves, a game test with no instruction to blame shows its script. */
  readonly openingLine = $derived.by((): SourceLocation | undefined => {
    const { debugging, selection, suite, suspects } = this.workbench;
    if (!suite.isScript || selection.moment !== undefined || debugging.hovered !== null) return undefined;
    if (suspects.openingMoment !== undefined) return undefined;
    const guilty = debugging.session?.overview.diagnosis?.guilty;
    if (!guilty) return selection.location;
    return guilty.isScript ? guilty.location : undefined;
  });

  /** This is the index of the step that the user went to, until they go elsewhere, or -1. */
  readonly chosen = $derived.by(() => {
    const { debugging, selection } = this.workbench;
    const { session, moment, index = -1 } = this.lastChosen ?? {};
    return session === debugging.session && moment === selection.moment ? index : -1;
  });

  /** This is the index of the step that the debugger stands in, or -1. */
  readonly current = $derived.by(() => {
    const { moment } = this.workbench.debugging;
    if (this.chosen >= 0) return this.chosen;
    const guilty = this.workbench.debugging.session?.overview.diagnosis?.guilty;
    if (this.openingLine) return guilty ? stepThatDid(this.all, guilty) : this.failed;
    return moment === null ? -1 : stepAt(this.all, moment);
  });

  /** Goes to a step's first moment, and shows its line. */
  goTo(index: number): void {
    const { debugging } = this.workbench;
    const step = this.all[index];
    if (!step || !debugging.session) return;
    this.lastChosen = { session: debugging.session, index, moment: step.from };
    debugging.seek(step.from);
    if (step.location) this.workbench.showSource(step.location);
  }

  /** Goes to an instruction, or to the step in which the script itself did what an instruction otherwise would. */
  goToExecution(execution: Execution): void {
    const index = stepThatDid(this.all, execution);
    if (index >= 0) this.goTo(index);
    else this.workbench.debugging.seek(execution.moment);
  }

  /** Returns the index of the step before or after the current one, or -1. */
  neighbour(direction: 1 | -1): number {
    const { moment } = this.workbench.debugging;
    return moment === null ? -1 : neighbouringStep(this.all, this.current, moment, direction);
  }
}
