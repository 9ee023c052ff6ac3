import type { Moment } from '../../shared/debug.ts';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import { groupFailures, type FailureGroup } from '../../shared/failure-groups.ts';
import { canHaveSuspects } from '../../shared/run-suspects.ts';
import type { Suspect } from '../../shared/suspects.ts';
import { isScriptFile } from '../script/script-files.ts';
import { messageOf } from '../state/notices.svelte.ts';
import type { Run } from '../state/run.svelte.ts';
import type { Workbench } from '../state/workbench.ts';
import { staysOnGuilty } from './opening.ts';

/** This is where a suspect or a link of its chain is, in time and in the source. */
export type SuspectPlace = Pick<Suspect, 'moment' | 'location'>;

/** Owns the suspects of the shown run, and decides whether the debugger opens on one. */
export class Suspects {
  private readonly workbench: Workbench;
  /** The user began to work in this test's code before its suspects came. */
  private held = $state.raw<{ run: Run | null; test: number } | null>(null);

  constructor(workbench: Workbench) {
    this.workbench = workbench;
    // The service sends a live run's suspects unasked.
    workbench.runs.onEnd((run) => {
      if (run.isPast && run.results.some(canHaveSuspects)) void this.search(run);
    });
  }

  /** These are the suspects of the selected test, likeliest first. */
  readonly ranked = $derived.by((): Suspect[] => {
    const { runs, selection } = this.workbench;
    return runs.shown?.suspects?.found[selection.index] ?? [];
  });

  /** Whether the shown run may yet get suspects. One that was cancelled gets none. */
  readonly isPending = $derived.by(() => {
    const run = this.workbench.runs.shown;
    return run !== null && !run.suspects && (run.outcome === null || run.result !== null);
  });

  /** These are the shown run's failures, grouped by the line of their first suspect. */
  readonly groups = $derived.by((): FailureGroup[] => {
    const { results = [], suspects } = this.workbench.runs.shown ?? {};
    if (!suspects) return [];
    return groupFailures(
      results.map(({ failure }, index) => ({
        failure: failure && { ...failure, suspects: suspects.found[index] },
      })),
    );
  });

  /** This is the first suspect, if it takes the place of the guilty instruction as the debugger's focus. */
  readonly focus = $derived.by((): SuspectPlace | undefined => {
    const first = this.ranked.at(0);
    const overview = this.workbench.debugging.session?.overview;
    if (!first || !overview || staysOnGuilty(overview.diagnosis, this.ranked)) return undefined;
    // A line of a script has no moment of its own, and `ScriptSteps` opens on it.
    return first.location && isScriptFile(first.location.file) ? undefined : first;
  });

  private readonly opening = $derived.by(() => {
    const { runs, selection } = this.workbench;
    return this.held?.run === runs.shown && this.held.test === selection.index ? undefined : this.focus;
  });

  /** The debugger stands here until the user moves. */
  get openingMoment(): Moment | undefined {
    return this.opening?.moment;
  }

  /** Until the user moves, the source shows the line of a first suspect that did not run in the test's body. */
  get openingLine(): SourceLocation | undefined {
    const { debugging, selection } = this.workbench;
    if (selection.moment !== undefined || debugging.hovered !== null) return undefined;
    return this.opening?.moment === undefined ? this.opening?.location : undefined;
  }

  /** Keeps suspects that have yet to come from moving the debugger. */
  holdDebugger(): void {
    const { runs, selection } = this.workbench;
    if (this.isPending) this.held = { run: runs.shown, test: selection.index };
  }

  /** Goes to the moment and shows the line, which for a constant or data is not the one that runs then. */
  goTo({ moment, location }: SuspectPlace): void {
    if (moment !== undefined) this.workbench.debugging.seek(moment);
    if (location) this.workbench.showSource(location);
  }

  async search(run: Run): Promise<void> {
    run.suspects = null;
    run.suspects = await this.workbench.connection.call('run.suspects', { run: run.key }).then(
      (found) => ({ found }),
      (reason: unknown) => ({ found: {}, problem: messageOf(reason) }),
    );
  }
}
