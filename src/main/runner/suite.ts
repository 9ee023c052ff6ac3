import type { RunSettings, TestTitle } from '../../shared/results.ts';
import { createMachine } from '../emulator/create-machine.ts';
import { peekNumber } from '../emulator/memory-access.ts';
import { LabelIndex } from '../program/label-index.ts';
import type { Program, Site } from '../program/program.ts';
import { CodeOwners } from './code-owners.ts';
import { findLibrary, NoTestLibraryError } from './libraries/find-library.ts';
import type { TestLibrary } from './libraries/test-library.ts';
import { serveRequests } from './requests/serve.ts';
import { Rig } from './rig.ts';

interface PlannedTest {
  title: TestTitle;
  /** Index into `TestLibrary.boundaries`. */
  boundary: number;
  /** False for a test that the settings, `it.skip` or another's `it.only` leave out. */
  selected: boolean;
}

/** `it.skip` and `it.only` put a numbered label at the start of the test's body. */
function markedBodies({ labels }: Program, prefix: string): Set<Site> {
  return new Set(labels.filter(({ name }) => name.startsWith(prefix)).map(({ site }) => site));
}

/** A Program with tests in it: what can be known of them without running. */
export class Suite {
  readonly program: Program;
  readonly settings: RunSettings;
  readonly labels: LabelIndex;
  readonly library: TestLibrary;
  readonly owners: CodeOwners;
  readonly tests: PlannedTest[] = [];

  constructor(program: Program, settings: RunSettings) {
    this.program = program;
    this.settings = settings;
    this.labels = new LabelIndex(program);
    const library = findLibrary(program, this.labels);
    if (!library) throw new NoTestLibraryError();
    this.library = library;
    this.owners = new CodeOwners(program, library);

    const wanted = settings.grep?.toLowerCase() ?? '';
    const [skipped, only] = [markedBodies(program, 'zest.skip.'), markedBodies(program, 'zest.only.')];
    let describe = '';
    for (const [boundary, { kind, text, site, body }] of library.boundaries.entries()) {
      if (kind === 'describe') {
        describe = text;
        continue;
      }
      const location = this.owners.userLocationAt(site);
      const title = { describe, name: text, ...(location && { location }) };
      const isMarkedToRun = !skipped.has(body) && (only.size === 0 || only.has(body));
      const selected = isMarkedToRun && `${describe} ${text}`.toLowerCase().includes(wanted);
      this.tests.push({ title, boundary, selected });
    }
  }

  /** A machine at power-on that passes over the tests left out. Snapshots fit any rig of the same suite. */
  createRig(): Rig {
    const rig = new Rig(createMachine(this.program, this.settings.region));
    for (const { boundary, selected } of this.tests) {
      if (!selected)
        rig.intervene(this.library.boundaries[boundary].site, () => this.jumpPast(rig, boundary));
    }
    serveRequests(this, rig);
    return rig;
  }

  /** Sends the CPU to the next `describe` or `it`, or out of the bank. The boundary's bank must be mapped. */
  jumpPast({ machine }: Rig, boundary: number): void {
    const { boundaries, stackPointer } = this.library;
    const next = boundaries.at(boundary + 1);
    const { returnAddressSize } = machine.cpuSpec;
    const staysInBank = next?.bank === boundaries[boundary].bank;
    machine.pc = staysInBank ? next.address : peekNumber(machine, stackPointer, returnAddressSize);
    machine.sp = staysInBank ? stackPointer : stackPointer + returnAddressSize;
  }
}
