import { describe, expect, test } from 'vitest';
import { runTests } from '../../../src/main/service/pipeline/run-tests.ts';
import { Z80_LIBRARIES } from '../../support/libraries.ts';
import * as m68k from '../../support/m68k-suites.ts';
import { buildSource, runSource, section, suiteSource } from '../../support/suites.ts';
import * as z80 from '../../support/z80-suites.ts';

const marks = ({ tests }) =>
  tests.map(({ status, noAssertion }) => (noAssertion ? `${status}, unchecked` : status));

describe.each(Z80_LIBRARIES)('with %s', (_, files) => {
  const source = suiteSource(
    `it "is empty"
it "only calls"\n call plain
it "asserts"\n xor a\n expect.a.toBe 0\n nop
it "rightly jumps over a failure"\n xor a\n jr z, +\n expect.a.toBe 1\n+:
it "asserts in a helper"\n call outer
it "fails for another reason"\n rst 0`,
    section('helpers', 'plain: ret\nouter: call inner\n ret\ninner: xor a\n ret z\n expect.a.toBe 1\n ret'),
  );
  const EXPECTED = ['passed, unchecked', 'passed, unchecked', 'passed', 'passed', 'passed', 'failed'];

  test('a passing test with no assertion is marked', () => {
    expect(marks(runSource(source, {}, files))).toEqual(EXPECTED);
  });

  test('the ROM and its labels are enough to tell', () => {
    const program = { ...buildSource(source, files), sources: [], sourceMap: null };
    expect(marks(runTests(program, { region: 'ntsc' }))).toEqual(EXPECTED);
  });
});

test('data that reads as a jump to an assertion is none', () => {
  expect(marks(runSource(suiteSource('it "a"\n jr +\n.db $c3\n.dw zest.run.fail\n+:')))).toEqual([
    'passed, unchecked',
  ]);
});

test("the Z80 library's set-up macros are no assertions, and a request that checks is one", () => {
  const setUp = [
    'zest.setTimeout 20\nzest.waitForVBlank\nzest.initRegisters\nzest.budget.start\nzest.requireEmulator',
    'zest.mock.start beep\nzest.mock.end\nzest.mock.getTimesCalled beep\nzest.stub delay',
    'zest.vblank.start\nzest.vblank.end\nzest.mockController1 zest.UP\nzest.loadFakePortDC\nzest.loadFakePortDD',
    'zest.mockVdpStatusFlags 0\nzest.ports.loadA $bf\nzest.ports.forgetWrites',
  ];
  const checks = [
    'zest.budget.start\nexpect.cycles.toBeAtMost 9',
    'zest.mock.start beep\nzest.fail\nzest.mock.end',
  ];
  expect(marks(runSource(z80.suiteOf([...setUp, ...checks])))).toEqual([
    ...setUp.map(() => 'passed, unchecked'),
    ...checks.map(() => 'passed'),
  ]);
});

test('a 68000 test with no assertion is marked', () => {
  const setUp = [
    'bsr delay / zest.end / helper: expect.d0.toBe 0 / rts',
    'zest.setTimeout 20 / zest.feedWatchdog / zest.waitForVBlank / zest.initRegisters / zest.budget.start',
    'zest.mock.start beep / zest.mock.end / zest.mock.getTimesCalled beep / zest.stub delay',
    'zest.vblank.start / zest.vblank.end / zest.mockController1 zest.UP',
  ];
  const checks = [
    'moveq #0,d0 / bsr helper',
    'bra.s over / zest.fail / over:',
    'zest.budget.start / expect.cycles.toBeAtMost 9',
  ];
  expect(marks(runSource(m68k.suiteOf([...setUp, ...checks])))).toEqual([
    ...setUp.map(() => 'passed, unchecked'),
    ...checks.map(() => 'passed'),
  ]);
});
