import type { DebugTarget } from '../../shared/api/debug.ts';
import type { Moment } from '../../shared/debug.ts';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import { hasRun, type TestResult, type TestTitle } from '../../shared/results.ts';
import type { Run } from './run.svelte.ts';
import type { Runs } from './runs.svelte.ts';

interface SelectedTest {
  /** This is the key of the test's run. */
  run: string;
  index: number;
  title: TestTitle;
  /** The result is absent until the test has run. */
  result?: TestResult;
}

/** This class alone owns the selection. Panels read it, and change it only through its methods. */
export class Selection {
  private readonly runs: Runs;
  /** The test is held by identity, so that it stays selected across reruns. */
  private identity = $state<string | null>(null);
  private chosenByUser = false;
  private lastRevealed = $state.raw<{ run: Run | null; location: SourceLocation } | null>(null);
  private chosenMoment = $state.raw<{ run: Run | null; moment: Moment } | null>(null);

  constructor(runs: Runs) {
    this.runs = runs;
    runs.onEnd((run) => this.settle(run));
  }

  /** This is the index of the selected test in the shown run, or -1. */
  readonly index = $derived.by(() =>
    this.identity === null ? -1 : (this.runs.shown?.identities.indexOf(this.identity) ?? -1),
  );
  // These are derived one by one, so that `test` does not change with every other test's verdict.
  private readonly title = $derived.by(() => this.runs.shown?.titles[this.index]);
  private readonly result = $derived.by(() => this.runs.shown?.results[this.index]);

  readonly test = $derived.by((): SelectedTest | null => {
    const run = this.runs.shown;
    if (!run || !this.title) return null;
    return { run: run.key, index: this.index, title: this.title, result: this.result };
  });

  /** The debugger opens this target, which is the selected test once it has run, or a program with no tests. */
  readonly target = $derived.by((): DebugTarget | null => {
    const run = this.runs.shown;
    if (run?.result?.frames) return { run: run.key, frames: run.result.frames };
    return run && this.result && hasRun(this.result) ? { run: run.key, test: this.index } : null;
  });

  /** Returns the moment of `target` that the user asked to see, if any. */
  get moment(): Moment | undefined {
    return this.chosenMoment?.run === this.runs.shown ? this.chosenMoment.moment : undefined;
  }

  /** Returns the line that the user asked to see, if any. */
  get revealed(): SourceLocation | undefined {
    return this.lastRevealed?.run === this.runs.shown ? this.lastRevealed.location : undefined;
  }

  /** Returns the line to show while the debugger has none. */
  get location(): SourceLocation | undefined {
    const diagnostics = this.runs.shown?.error?.diagnostics;
    return (
      this.revealed ??
      diagnostics?.find(({ severity, location }) => severity === 'error' && location)?.location ??
      this.test?.result?.failure?.location ??
      this.test?.title.location
    );
  }

  selectTest(index: number): void {
    this.selectId(this.runs.shown?.identities[index] ?? null);
  }

  /** The test need not be in the shown run yet. */
  selectId(id: string | null): void {
    this.identity = id;
    this.chosenByUser = true;
    this.lastRevealed = this.chosenMoment = null;
  }

  selectMoment(moment: Moment): void {
    this.chosenMoment = { run: this.runs.shown, moment };
    this.lastRevealed = null;
  }

  /** The search wraps around at the ends of the list. */
  selectNextFailure(direction: 1 | -1): void {
    const failures = (this.runs.shown?.results ?? []).flatMap(({ status }, index) =>
      status === 'failed' ? [index] : [],
    );
    if (direction < 0) failures.reverse();
    const next = failures.find((index) => Math.sign(index - this.index) === direction) ?? failures.at(0);
    if (next !== undefined) this.selectTest(next);
  }

  reveal(location: SourceLocation): void {
    // The location is copied, so that asking for the same line again scrolls back to it.
    this.lastRevealed = { run: this.runs.shown, location: { ...location } };
  }

  clear(): void {
    this.identity = this.lastRevealed = null;
  }

  /**
   * Keeps a test that the user selected. An automatic selection stays while it fails, and then moves to the first
   * failure.
   */
  private settle(run: Run): void {
    if (run.results.length === 0) return;
    if (this.test && (this.chosenByUser || this.test.result?.status === 'failed')) return;
    const firstFailure = run.results.findIndex(({ status }) => status === 'failed');
    if (this.test && firstFailure < 0) return;
    this.identity = run.identities[Math.max(firstFailure, 0)];
    this.chosenByUser = false;
  }
}

/** Holds what the pointer is over. Panels may preview it, but it never changes the selection. */
export class Hover {
  location = $state.raw<SourceLocation | null>(null);
}
