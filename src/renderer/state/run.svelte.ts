import type { RunOutcome } from '../../shared/api/runs.ts';
import { countStatuses, type SuiteResult, type TestResult, type TestTitle } from '../../shared/results.ts';
import { storedRunId } from '../../shared/run-keys.ts';
import { testIdentities } from './test-identity.ts';

/** One run, as far as it has got. */
export class Run {
  /** What the service calls it. */
  readonly key: string;
  /** Every test, once the build is done. */
  titles = $state.raw<readonly TestTitle[]>([]);
  /** The verdicts of the first so many of `titles`. */
  results = $state.raw<readonly TestResult[]>([]);
  outcome = $state.raw<RunOutcome | null>(null);
  /** Terminal text. */
  output = $state('');

  readonly identities = $derived(testIdentities(this.titles));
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

  /** Set once the run has finished. */
  get result(): SuiteResult | null {
    return this.outcome?.status === 'finished' ? this.outcome.result : null;
  }

  /** Set when the suite could not be built or run. */
  get error(): (RunOutcome & { status: 'error' }) | null {
    return this.outcome?.status === 'error' ? this.outcome : null;
  }

  addResults(from: number, results: TestResult[]): void {
    this.results = this.results.slice(0, from).concat(results);
  }

  end(outcome: RunOutcome): void {
    if (outcome.status === 'finished') this.titles = this.results = outcome.result.tests;
    this.outcome = outcome;
  }
}
