import type { RunOutcome } from '../../shared/api/runs.ts';
import { countStatuses, type SuiteResult, type TestResult, type TestTitle } from '../../shared/results.ts';
import { storedRunId } from '../../shared/run-keys.ts';
import { testIds } from '../../shared/test-ids.ts';
import type { SuspectsByTest } from '../../shared/run-suspects.ts';

/** Holds what is known of one run so far. */
export class Run {
  /** The service knows the run by this key. */
  readonly key: string;
  /** This lists every test, once the build is done. */
  titles = $state.raw<readonly TestTitle[]>([]);
  /** These are the verdicts so far, in the order of `titles`. */
  results = $state.raw<readonly TestResult[]>([]);
  outcome = $state.raw<RunOutcome | null>(null);
  /** The suspects come after the end of a run that has a failure. `problem` says why there are none. */
  suspects = $state.raw<{ found: SuspectsByTest; problem?: string } | null>(null);
  /** This is the text for the Output pane, with its terminal colour codes. */
  output = $state('');

  readonly identities = $derived(testIds(this.titles));
  readonly counts = $derived(countStatuses(this.results));

  constructor(key: string) {
    this.key = key;
  }

  get phase(): 'building' | 'running' | RunOutcome['status'] {
    return this.outcome?.status ?? (this.titles.length > 0 ? 'running' : 'building');
  }

  /** Whether it was taken from the history. */
  get isPast(): boolean {
    return storedRunId(this.key) !== null;
  }

  /** The result is null until the run has finished. */
  get result(): SuiteResult | null {
    return this.outcome?.status === 'finished' ? this.outcome.result : null;
  }

  /** The error is null unless the suite could not be built or run. */
  get error(): (RunOutcome & { status: 'error' }) | null {
    return this.outcome?.status === 'error' ? this.outcome : null;
  }

  /** Whether the run stopped only to ask if it may run the project's build command or its scripts. */
  get awaitsConsent(): boolean {
    return (this.error?.commandToAllow ?? this.error?.scriptsToAllow) !== undefined;
  }

  addResults(from: number, results: TestResult[]): void {
    this.results = this.results.slice(0, from).concat(results);
  }

  end(outcome: RunOutcome): void {
    if (outcome.status === 'finished') this.titles = this.results = outcome.result.tests;
    this.outcome = outcome;
  }
}
