/** Collects the tests and hooks that a script declares, and decides which of the tests run. */
import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { TestTitle } from '../../shared/results.ts';
import type { Declare, DeclareWithMarks, Each, Hook } from './api.ts';
import { callSynchronously, UsageError } from './errors.ts';
import { rowName } from './row-name.ts';

type Mark = 'skip' | 'only';
type Body = (...row: unknown[]) => unknown;

export interface Step {
  body: Body;
  location?: SourceLocation;
}

interface Group {
  name: string;
  mark?: Mark;
  timeout?: number;
  beforeEach: Step[];
  afterEach: Step[];
  /** This is true if something within the group is marked `only`, which then narrows the group's own `only`. */
  holdsOnly: boolean;
}

export interface DeclaredTest extends Step {
  title: TestTitle;
  mark?: Mark;
  timeout?: number;
  /** The groups go from the file itself to the innermost `describe`. */
  groups: Group[];
}

export interface PlannedTest {
  title: TestTitle;
  isSelected: boolean;
  isOnly: boolean;
  /** This is how many milliseconds the script may run without moving its game on, if the test gives that. */
  timeout?: number;
}

interface Declaration extends Step {
  name: string;
  mark?: Mark;
  timeout?: number;
}

const newGroup = (name: string, mark?: Mark, timeout?: number): Group => ({
  name,
  mark,
  timeout,
  beforeEach: [],
  afterEach: [],
  holdsOnly: false,
});

export class TestTree {
  readonly tests: DeclaredTest[] = [];
  readonly describe = this.declarer('describe', (group) => this.addGroup(group));
  readonly it = this.declarer('it', (test) => this.addTest(test));
  readonly beforeEach = this.hook('beforeEach');
  readonly afterEach = this.hook('afterEach');
  private readonly openGroups = [newGroup('')];
  private readonly currentLine: () => SourceLocation | undefined;
  /** Each of these is an `.each(rows)` that has yet to be given its name and function. */
  private readonly unfinishedTables = new Set<UsageError>();
  private isClosed = false;

  constructor(currentLine: () => SourceLocation | undefined) {
    this.currentLine = currentLine;
  }

  /** Ends the declarations, and returns the tests in the order in which they run. */
  close(grep = ''): PlannedTest[] {
    this.isClosed = true;
    for (const error of this.unfinishedTables) throw error;
    return this.tests.map(({ title, mark, groups, timeout }) => {
      const isOnly =
        mark === 'only' || groups.findLast((group) => group.mark === 'only')?.holdsOnly === false;
      const isSkipped = mark === 'skip' || groups.some((group) => group.mark === 'skip');
      const matches = `${title.describe} ${title.name}`.toLowerCase().includes(grep.toLowerCase());
      return {
        title,
        isOnly,
        isSelected: !isSkipped && (isOnly || !groups[0].holdsOnly) && matches,
        timeout: timeout ?? groups.findLast((group) => group.timeout)?.timeout,
      };
    });
  }

  private addGroup({ name, mark, timeout, body }: Declaration): void {
    const before = this.tests.length;
    this.openGroups.push(newGroup(name, mark, timeout));
    try {
      callSynchronously(body, `describe "${name}"`);
    } finally {
      this.openGroups.pop();
    }
    if (this.tests.length === before && mark !== 'skip')
      throw new UsageError(
        `describe "${name}" has no tests. Put an it in it, or mark it with describe.skip.`,
      );
  }

  private addTest({ name, ...test }: Declaration): void {
    const groups = [...this.openGroups];
    const describe = groups.flatMap((group) => group.name || []).join(' › ');
    const { location } = test;
    this.tests.push({ ...test, groups, title: { describe, name, ...(location && { location }) } });
  }

  private requireOpen(word: string): void {
    if (this.isClosed)
      throw new UsageError(`${word} cannot be called once the tests are running. Move it out of the test.`);
  }

  private hook(word: 'beforeEach' | 'afterEach'): Hook {
    return (body) => {
      this.requireOpen(word);
      if (typeof body !== 'function') throw new UsageError(`${word} takes a function.`);
      this.openGroups.at(-1)![word].push({ body, location: this.currentLine() });
    };
  }

  private declarer(word: string, add: (declaration: Declaration) => void): DeclareWithMarks {
    const withMark = (mark?: Mark): Declare & ((name: string) => void) => {
      const declare = (name: unknown, body?: unknown, timeout?: unknown, row: unknown[] = []): void => {
        this.requireOpen(word);
        if (typeof name !== 'string')
          throw new UsageError(`${word} takes a name first, as in ${word}('jumps', () => { … }).`);
        if (typeof body !== 'function' && (mark !== 'skip' || body !== undefined))
          throw new UsageError(
            `${word} "${name}" has no function. Give it one, or mark it with ${word}.skip.`,
          );
        if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0))
          throw new UsageError(`The timeout of ${word} "${name}" must be a number of milliseconds above 0.`);
        const isWithinSkip = this.openGroups.some((group) => group.mark === 'skip');
        if (mark === 'only' && !isWithinSkip) for (const group of this.openGroups) group.holdsOnly = true;
        const location = this.currentLine();
        add({ name, mark, timeout, location, body: () => (body as Body | undefined)?.(...row) });
      };
      const each = (
        table: Iterable<unknown>,
      ): ((name: unknown, body: unknown, timeout?: unknown) => void) => {
        const rows = this.rowsOf(table, word);
        const unfinished = new UsageError(
          `${word}.each(rows) must be called again, with a name and a function.`,
        );
        this.unfinishedTables.add(unfinished);
        return (name: unknown, body: unknown, timeout?: unknown): void => {
          this.unfinishedTables.delete(unfinished);
          for (const [index, row] of rows.entries())
            declare(typeof name === 'string' ? rowName(name, row, index) : name, body, timeout, row);
        };
      };
      return Object.assign((name: string, body?: unknown, timeout?: number) => declare(name, body, timeout), {
        each: each as Each,
      });
    };
    return Object.assign(withMark(), { skip: withMark('skip'), only: withMark('only') });
  }

  /** Returns the arguments of each row. As in Vitest, rows are spread only if all of them are lists. */
  private rowsOf(table: Iterable<unknown>, word: string): unknown[][] {
    this.requireOpen(word);
    if (typeof table !== 'object' || !table?.[Symbol.iterator] || 'raw' in table)
      throw new UsageError(`${word}.each takes a list of rows, as in ${word}.each([[1, 2], [3, 4]]).`);
    const rows = [...table];
    if (rows.length === 0) throw new UsageError(`${word}.each has no rows, so it would test nothing.`);
    return rows.every(Array.isArray) ? rows : rows.map((row) => [row]);
  }
}
