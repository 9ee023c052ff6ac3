import { AssertionFinder } from './assertion-finder.ts';
import { findDeparture } from './departure.ts';
import type { Harness, HarnessSnapshot } from './harness.ts';
import type { Hook } from './libraries/test-library.ts';
import { crash, type DetectedFailure } from './run-loop/detected-failure.ts';
import type { Site } from '../program/program.ts';
import type { Suite } from './suite.ts';

/** Mutation testing runs one suite thousands of times, so its hooks are searched only once. */
const hooksWithAssertions = new WeakMap<Suite, Hook[]>();

/** Detects a hook that returns or jumps away before an assertion, its own or that of a hook appended after it. */
export class HookGuard {
  private readonly suite: Suite;
  private readonly harness: Harness;
  private readonly hooks: Hook[];
  private running: { hook: Hook; start: HarnessSnapshot } | null = null;

  constructor(suite: Suite, harness: Harness) {
    this.suite = suite;
    this.harness = harness;
    if (!hooksWithAssertions.has(suite)) {
      const finder = new AssertionFinder(suite, harness.machine);
      hooksWithAssertions.set(
        suite,
        suite.library.hooks.filter(({ body, end }) => finder.existsBetween(body, end)),
      );
    }
    this.hooks = hooksWithAssertions.get(suite)!;
  }

  /** The run must stop at these sites, and call `check`. */
  get sites(): Site[] {
    return this.hooks.flatMap(({ body, end }) => [body, end]);
  }

  /** Call this at every internal breakpoint. Any but the running hook's own shows that it has been left. */
  check(site: Site): DetectedFailure | null {
    const { running } = this;
    const hook = this.hooks.find(({ body }) => body === site);
    this.running = hook ? { hook, start: this.harness.snapshot() } : null;
    if (!running || site === running.hook.end || site === running.hook.body) return null;

    const { name, body, end, isRoutine } = running.hook;
    const code = { address: body, site: body, body, end };
    const departure = findDeparture(this.suite, code, running.start, this.harness.machine.cycles);
    // A conditional return is the hook's own decision, and so is one that a routine of its own branches round.
    if (departure.isConditional || (isRoutine && departure.isBeforeLabel) || !departure.skipsAssertion)
      return null;
    const advice = isRoutine ? '' : '. Hooks run on into one another, so they take no ret';
    return crash(`A ${name} hook returned or jumped away before an assertion${advice}`, departure.statement);
  }

  /** Call this after a rewind. */
  reset(): void {
    this.running = null;
  }
}
