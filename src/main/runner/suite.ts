import type { RunSettings, TestTitle } from '../../shared/results.ts';
import { namedByIds } from '../../shared/test-ids.ts';
import { createMachine } from '../emulator/create-machine.ts';
import { peekNumber } from '../emulator/memory-access.ts';
import { LabelIndex } from '../program/label-index.ts';
import type { Program, Site } from '../program/program.ts';
import { CodeOwners } from './code-owners.ts';
import { findDiscardedTests } from './discarded-tests.ts';
import { findLibrary, NoTestLibraryError } from './libraries/find-library.ts';
import type { TestLibrary } from './libraries/test-library.ts';
import { serveRequests } from './requests/serve.ts';
import { Harness } from './harness.ts';

const NO_BOUNDARY = -1;

const APPEND_IT =
  'Append its section to zest.suite, or to zest.suiteBank2 and so on with zest.SUITE_BANKS defined before the include';
const WHY_UNREACHED = {
  discarded: `Never ran, because the linker discarded its section. ${APPEND_IT}`,
  outsideSuite: `Never ran, because it is outside the suite. ${APPEND_IT}`,
  jumpedOver: 'Never ran, because code before it jumped or returned past it',
};

interface PlannedTest {
  title: TestTitle;
  /** This is an index into `TestLibrary.boundaries`, or -1 for a test that is not in the ROM. */
  boundary: number;
  /** This is false for a test that is excluded by the settings, by `it.skip` or by another test's `it.only`. */
  selected: boolean;
  /** This is true if the test was written with `it.only`. */
  isOnly: boolean;
  /** This is the failure message to use if the test is selected but execution never reaches it. */
  reasonIfUnreached: string;
}

/** `it.skip` and `it.only` put a numbered label at the start of the test's body. */
function markedBodies({ labels }: Program, prefix: string): Set<Site> {
  return new Set(labels.filter(({ name }) => name.startsWith(prefix)).map(({ site }) => site));
}

/** A suite is a Program that has tests, with everything that can be known about them without running it. */
export class Suite {
  readonly program: Program;
  readonly settings: RunSettings;
  readonly labels: LabelIndex;
  readonly library: TestLibrary;
  readonly owners: CodeOwners;
  /** The tests in the ROM come first, in order of site, followed by those that the linker discarded. */
  readonly tests: PlannedTest[] = [];

  constructor(program: Program, settings: RunSettings) {
    this.program = program;
    this.settings = settings;
    this.labels = new LabelIndex(program);
    const library = findLibrary(program, this.labels);
    if (!library) throw new NoTestLibraryError();
    this.library = library;
    this.owners = new CodeOwners(program, library);

    const grep = settings.grep?.toLowerCase() ?? '';
    const [skipped, only] = [markedBodies(program, 'zest.skip.'), markedBodies(program, 'zest.only.')];
    const matchesGrep = ({ describe, name }: TestTitle): boolean =>
      `${describe} ${name}`.toLowerCase().includes(grep);
    let describe = '';
    for (const [boundary, { kind, text, site, body, isInSuite }] of library.boundaries.entries()) {
      if (kind === 'describe') {
        describe = text;
        continue;
      }
      const location = this.owners.userLocationAt(site);
      const title = { describe, name: text, ...(location && { location }) };
      const isOnly = only.has(body);
      const selected = !skipped.has(body) && (only.size === 0 || isOnly) && matchesGrep(title);
      const reasonIfUnreached = isInSuite ? WHY_UNREACHED.jumpedOver : WHY_UNREACHED.outsideSuite;
      this.tests.push({ title, boundary, selected, isOnly, reasonIfUnreached });
    }
    for (const { title, isSkipped, isOnly } of findDiscardedTests(program)) {
      const selected = !isSkipped && (only.size === 0 || isOnly) && matchesGrep(title);
      const reasonIfUnreached = WHY_UNREACHED.discarded;
      this.tests.push({ title, boundary: NO_BOUNDARY, selected, isOnly, reasonIfUnreached });
    }
    const titles = this.tests.map(({ title }) => title);
    for (const [index, isNamed] of namedByIds(titles, settings.ids).entries())
      this.tests[index].selected &&= isNamed;
  }

  /** Creates a harness at power-on that skips the excluded tests. A snapshot fits any harness of the same suite. */
  createHarness(): Harness {
    const harness = new Harness(createMachine(this.program, this.settings.region));
    for (const { boundary, selected } of this.tests) {
      if (!selected && boundary !== NO_BOUNDARY)
        harness.hookSite(this.library.boundaries[boundary].site, () => this.jumpPast(harness, boundary));
    }
    serveRequests(this, harness);
    return harness;
  }

  /** Sends the CPU to the next `describe` or `it`, or out of the bank. The boundary's bank must be mapped. */
  jumpPast({ machine }: Harness, boundary: number): void {
    const { boundaries, stackPointer } = this.library;
    const { returnAddressSize } = machine.cpuSpec;
    const staysInBank = !boundaries[boundary].isLastInBank;
    machine.pc = staysInBank
      ? boundaries[boundary + 1].address
      : peekNumber(machine, stackPointer, returnAddressSize);
    machine.sp = staysInBank ? stackPointer : stackPointer + returnAddressSize;
  }
}
