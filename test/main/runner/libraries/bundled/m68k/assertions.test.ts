import { expect, test } from 'vitest';
import { SuiteRun } from '../../../../../../src/main/runner/suite-run.ts';
import { Suite } from '../../../../../../src/main/runner/suite.ts';
import { suiteOf, textAt } from '../../../../../support/m68k-suites.ts';
import { m68kMacros } from '../../../../../support/public-macros.ts';
import { buildSource } from '../../../../../support/suites.ts';
import { failingUses, holdingUses, OWN_MESSAGE, withMessage } from '../assertion-case.ts';
import { ASSERTION_CASES, REGISTERS } from './assertion-cases.ts';

const holding = holdingUses(ASSERTION_CASES);
const failing = failingUses(ASSERTION_CASES);

const run = (source: string, observers = []) =>
  new SuiteRun(new Suite(buildSource(source), { region: 'ntsc' }), observers).finish().tests;

/** Runs each statement after its set-up, and gives its failure or the names of the registers that it changed. */
function changedRegisters(uses: { setUp: string; use: string }[], flags: number) {
  const bodies = uses.map(({ setUp, use }, index) => {
    const setsFlags = setUp.endsWith('ccr') || setUp.includes('budget') ? '' : `move.w #${flags},ccr / `;
    return `zest.initRegisters / ${setUp} / ${setsFlags}from${index}: / ${use} / to${index}: nop`;
  });
  const seen = new Map<string, [string, number][]>();
  const observe = ({ harness: { machine }, suite }) => {
    const marks = suite.program.labels.filter(({ name }) => /^(from|to)\d/.test(name));
    const markAt = new Map<number, string>(marks.map(({ address, name }) => [address, name]));
    const names = machine.cpuSpec.registers.map(({ name }) => name).filter((name) => name !== 'pc');
    const read = () => names.map((name) => [name, machine.readRegister(name)]);
    return { step: () => markAt.has(machine.pc) && seen.set(markAt.get(machine.pc), read()) };
  };
  return run(suiteOf(bodies), [observe]).map(({ failure }, index) => {
    if (failure) return [failure.message];
    const [before, after] = [seen.get(`from${index}`), seen.get(`to${index}`)];
    return before.filter(([, value], at) => value !== after[at][1]).map(([name]) => name);
  });
}

test('every assertion has a case that holds and one that fails', () => {
  const assertions = m68kMacros().filter((name) => name.startsWith('expect.'));
  const missingFrom = (cases: { use: string }[]) =>
    assertions.filter((name) => !cases.some(({ use }) => use.split(' ')[0].replace(/\.[bwl]$/, '') === name));
  // A snapshot needs a file to match, which docs.test.ts has.
  expect(missingFrom(holding)).toEqual(['expect.screen.toMatchSnapshot']);
  expect(missingFrom(failing)).toEqual([]);
});

test.each([
  ['without', (use: string) => use, 0],
  ['with', withMessage, 31],
])('an assertion that holds keeps every register and flag, %s a message', (_, spell, flags) => {
  const changed = changedRegisters(
    holding.map(({ setUp, use }) => ({ setUp, use: spell(use) })),
    flags,
  );
  expect(holding.map(({ use }, index) => [use, changed[index]])).toEqual(holding.map(({ use }) => [use, []]));
});

test.each([
  ['its usual message', (use: string) => use, undefined],
  ["the test's own message", withMessage, OWN_MESSAGE],
])('an assertion that fails reports %s, the values and its line', (_, spell, ownMessage) => {
  const source = suiteOf(failing.map(({ setUp, use }) => `${setUp} / ${spell(use)}`));
  const found = run(source).map(({ failure }) => [
    textAt(source, failure?.location),
    failure?.kind,
    failure?.message,
    failure?.expected,
    failure?.actual,
  ]);
  expect(found).toEqual(
    failing.map(({ use, message, expected, actual }) => [
      spell(use),
      'assertion',
      ownMessage ?? message,
      expected,
      actual,
    ]),
  );
});

test('the macros that set a test up keep every register, but for the d0 that one loads', () => {
  const keeping = [
    'zest.setTimeout 20',
    'zest.feedWatchdog',
    'zest.waitForVBlank',
    'zest.vblank.start / moveq #1,d1 / zest.vblank.end / zest.waitForVBlank',
    'zest.vblank.use delay',
    'zest.timer.use delay',
    'zest.mock.start beep / moveq #1,d1 / zest.mock.end',
    'bsr beep',
    'zest.mock another',
    'zest.mockController1 zest.UP',
    'zest.mockController2 zest.START',
    'zest.budget.start',
    'zest.ports.queue REG_SOUND, 1, 2',
    'zest.ports.forgetWrites',
    'zest.requireEmulator',
    'zest.stub delay / bsr delay',
    'zest.stub.start delay / moveq #1,d1 / zest.stub.end',
  ];
  const uses = [...keeping, 'zest.mock.getTimesCalled beep'].map((use) => ({ setUp: 'nop', use }));
  for (const flags of [0, 31])
    expect(changedRegisters(uses, flags)).toEqual([...keeping.map(() => []), ['d0']]);
});

test('a clobber assertion names each register that changed, and no other', () => {
  const source = suiteOf(
    REGISTERS.map(
      (name) =>
        `zest.initRegisters / sub.l ${name},${name} / expect.all.toBeUnclobberedExcept ${name} / expect.all.toBeUnclobbered`,
    ),
  );
  const failures = run(source).map(({ failure }) => failure);
  expect(
    failures.map(({ clobbers, location }) => [
      clobbers.map(({ register }) => register),
      textAt(source, location),
    ]),
  ).toEqual(REGISTERS.map((name) => [[name], 'expect.all.toBeUnclobbered']));
  expect(failures[14].clobbers).toEqual([{ register: 'a6', bits: 32, expected: 0xa6e64d5c, actual: 0 }]);
});

test('a wrong tile or colour is drawn', () => {
  const colours = 'move.l #(WHITE<<16)|BLUE,PALETTES+2';
  const tests = run(
    suiteOf([
      `${colours} / putVram FIXMAP+10*32+10, 'A' / expect.fix.toHaveText 10, 10, "B"`,
      `${colours} / expect.palette.toContain 1, RED`,
    ]),
  );
  expect(tests.map(({ failure }) => [failure.quantity.name, failure.pictures.difference.width])).toEqual([
    ['VRAM $714A', 40],
    ['Entry 1', 8],
  ]);
});
