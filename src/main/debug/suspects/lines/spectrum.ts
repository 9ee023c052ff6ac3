import type { ExaminedRun } from '../examined-run.ts';
import type { Line, LineTable } from './line-table.ts';

/** These are the tests that run one line, in ascending order. */
export interface LineTests {
  failed: number[];
  passed: number[];
}

const NO_TESTS: LineTests = { failed: [], passed: [] };

/** A spectrum says which tests run each line. A line that the failing tests run and the passing ones do not is suspect. */
export class Spectrum {
  /** This counts the failed tests that ran, and is at least 1. */
  readonly failures: number;
  private readonly anywhere: LineTests[] = [];
  /** This leaves out hooks and checkpoints, which are alike for many tests and so tell little. */
  private readonly inBodies: LineTests[] = [];

  constructor(run: ExaminedRun, lines: LineTable) {
    let failures = 0;
    run.coverage.forEach((coverage, test) => {
      // A fault in a script says nothing of the code that ran before it.
      if (!coverage || run.tests[test]?.failure?.kind === 'error') return;
      const verdict = run.tests[test]?.status === 'passed' ? 'passed' : 'failed';
      if (verdict === 'failed') failures++;
      const bodyStart = run.bodyStartOf(test);
      const note = (table: LineTests[], { id }: Line): void => {
        const list = (table[id] ??= { failed: [], passed: [] })[verdict];
        if (list[list.length - 1] !== test) list.push(test);
      };
      coverage.forEach((moment, site) => {
        for (const { line } of lines.contributionsTo(site)) {
          note(this.anywhere, line);
          if (moment >= bodyStart) note(this.inBodies, line);
        }
      });
    });
    this.failures = Math.max(failures, 1);
  }

  testsOf(line: Line): LineTests {
    return this.anywhere[line.id] ?? NO_TESTS;
  }

  /** Returns the tests whose bodies run a line. For a line that only set-up runs, it returns all that depend on it. */
  bodiesOf(line: Line): LineTests {
    return this.inBodies[line.id] ?? this.testsOf(line);
  }

  /** Returns the Ochiai coefficient, which is 1 for a line that every failing test runs and no passing one does. */
  ochiaiOf({ failed, passed }: LineTests, failures = this.failures): number {
    return failed.length && failed.length / Math.sqrt(failures * (failed.length + passed.length));
  }
}
