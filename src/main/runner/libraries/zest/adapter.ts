import { UserError } from '../../../../shared/diagnostics.ts';
import type { LabelIndex } from '../../../program/label-index.ts';
import type { Label, Program } from '../../../program/program.ts';
import { findAssertions } from '../bundled/adapter.ts';
import type { NamedRange, SiteRange, TestLibrary } from '../test-library.ts';
import {
  CALL_SIZE,
  findBoundaries,
  findHooks,
  findRoutines,
  findTimeoutSetters,
  RET_SIZE,
} from './layout.ts';
import { createMockProbes, createProbes } from './probes.ts';

const STACK_POINTER = 0xdfee;
const MOCK_SIZE = 6;
const TEST_IN_PROGRESS = 0b1;
const DI_SIZE = 1;
/** Matches Zest's assertions, and the routines through which its inline ones and `zest.fail` report a failure. */
const ASSERTION = /^expect\.[\w.]+\._\w+$|^zest\.assertion\.([a-z]+\.)?(failed|assert\w+)$/;
/**
 * Gives each variable's size in bytes. Scratch words, the console's cursor, fake ports and mock counters are unguarded.
 */
const GUARDED_VARIABLES = {
  'zest.test.checksum': 1,
  'zest.test.unit_text_addr': 2,
  'zest.test.test_text_addr': 2,
  'zest.runner.tests_passed': 2,
  'zest.runner.flags': 1,
  'zest.timeout.remainingFrames': 1,
  'zest.timeout.checksum': 1,
};

function findMocks(program: Program, labels: LabelIndex): NamedRange[] {
  const [start, end] = [labels.named('zest.mocks.startByte'), labels.named('zest.mocks.endByte')];
  if (!start || !end) return [];
  const mocks: NamedRange[] = [];
  for (let site = start.site + 1; site + MOCK_SIZE <= end.site; site += MOCK_SIZE) {
    // The mock's first field has a label at the same site, with a longer name.
    const names = program.labels.filter((label) => label.site === site).map((label) => label.name);
    mocks.push({ name: names.sort((a, b) => a.length - b.length)[0] ?? 'mock', site, size: MOCK_SIZE });
  }
  return mocks;
}

/** zester.asm puts a label after the return that it adds to a stub's handler. */
function findStubReturns({ labels }: Program): SiteRange[] {
  const ends = labels.filter(({ name }) => /^zest\.handler\.\d+\.end$/.test(name));
  return ends.map(({ site }) => ({ site: site - RET_SIZE, size: RET_SIZE }));
}

/** Adapts a project's own copy of Zest 0.4 or later (github.com/lajohnston/zest). */
export function adaptZest(program: Program, labels: LabelIndex): TestLibrary | null {
  if (!labels.named('zest.runner.init')) return null;
  function required(name: string): Label {
    const label = labels.named(name);
    if (label) return label;
    throw new UserError(
      `This copy of Zest has no label ${name}. Zester runs Zest 0.4 and later: update it, or remove it to use the library that comes with Zester.`,
    );
  }
  const counter = required('zest.timeout.remainingFrames');
  const flags = required('zest.runner.flags');
  // The linker drops this routine from a suite with no tests.
  const preTest = labels.named('zest.preTest');
  const suiteEnds = required('zest.runner.finish').site + CALL_SIZE;
  const testOpens = preTest ? preTest.site + DI_SIZE + CALL_SIZE : suiteEnds;
  const boundaries = preTest ? findBoundaries(program, preTest, required('zest.postTest')) : [];
  const mocks = findMocks(program, labels);

  return {
    boundaries,
    hooks: findHooks(program, labels, testOpens),
    stackPointer: STACK_POINTER,
    restoresReturnAddress: false,
    testOpens,
    suiteEnds,
    timeoutTick: required('zest.timeout.update').site,
    probes: new Map([
      ...createProbes(labels, required('zest.test.checksum').address),
      ...(labels.named('zest.mocks.startByte') ? createMockProbes(program, labels, mocks) : []),
    ]),
    assertions: [
      ...program.labels.filter(({ name }) => ASSERTION.test(name)).map(({ site }) => site),
      ...findAssertions(program),
    ],
    routines: findRoutines(program),
    inlineCode: [...findTimeoutSetters(program, counter), ...findStubReturns(program)],
    guardedState: Object.entries(GUARDED_VARIABLES).map(([name, size]) => ({
      name,
      site: required(name).site,
      size,
    })),
    mocks,
    framesLeft: (machine) => machine.peek(counter.address) || 256,
    abandonTest: (machine) => machine.poke(flags.address, machine.peek(flags.address) & ~TEST_IN_PROGRESS),
  };
}
