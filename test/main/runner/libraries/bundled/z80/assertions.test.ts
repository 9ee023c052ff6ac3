import { expect, test } from 'vitest';
import { z80Macros } from '../../../../../support/public-macros.ts';
import { runSource, suiteSource } from '../../../../../support/suites.ts';
import { FIXTURES } from '../../../../../support/z80-suites.ts';
import { failingUses, holdingUses, OWN_MESSAGE, withMessage } from '../assertion-case.ts';
import { ASSERTION_CASES } from './assertion-cases.ts';
import { changedRegisters } from './register-check.ts';

const holding = holdingUses(ASSERTION_CASES);
const failing = failingUses(ASSERTION_CASES);

test('every assertion has a case that holds and one that fails', () => {
  const assertions = z80Macros().filter((name) => name.startsWith('expect.'));
  const missingFrom = (cases: { use: string }[]) =>
    assertions.filter((name) => !cases.some(({ use }) => use.split(' ')[0] === name));
  // A snapshot needs a file to match, which graphics.test.ts writes.
  expect(missingFrom(holding)).toEqual(['expect.screen.toMatchSnapshot']);
  expect(missingFrom(failing)).toEqual([]);
});

test.each([
  ['without', (use: string) => use],
  ['with', withMessage],
])('an assertion that holds keeps every register and flag, %s a message', (_, spell) => {
  const changed = changedRegisters(holding.map(({ setUp, use }) => [setUp, spell(use)]));
  expect(holding.map(({ use }, index) => [use, changed[index]])).toEqual(holding.map(({ use }) => [use, []]));
});

test.each([
  ['its usual message', (use: string) => use, undefined],
  ["the test's own message", withMessage, OWN_MESSAGE],
])('an assertion that fails reports %s, the values and its line', (_, spell, ownMessage) => {
  const tests = failing.map(({ setUp, use }) => `it "fails"\n${setUp}\n${spell(use)}`);
  const source = suiteSource(tests.join('\n'), FIXTURES);
  const lines = source.split('\n');
  const found = runSource(source).tests.map(({ failure }) => ({
    use: lines[(failure?.location?.line ?? 0) - 1],
    kind: failure?.kind,
    message: failure?.message,
    expected: failure?.expected,
    actual: failure?.actual,
  }));
  expect(found).toEqual(
    failing.map(({ use, message, expected, actual }) => ({
      use: spell(use),
      kind: 'assertion',
      // A mock that is none is the suite's mistake, and not what the test's message is about.
      message: message.startsWith('Not a zest.Mock') ? message : (ownMessage ?? message),
      expected,
      actual,
    })),
  );
});

test('the macros that set a test up keep every register, but for the A that some load', () => {
  const keeping = [
    'zest.setTimeout 20',
    'zest.waitForVBlank',
    'zest.vblank.start\nld a, 1\nzest.vblank.end',
    'zest.mock.start beep\nld a, 1\nzest.mock.end',
    'call beep',
    'zest.mockController1 zest.UP',
    'zest.mockController2 zest.UP',
    'zest.mockVdpStatusFlags zest.VDP_VBLANK_STATUS',
    'zest.budget.start',
    'zest.ports.queue $f2, 1, 2',
    'zest.ports.forgetWrites',
    'zest.pressPause',
    'zest.requireEmulator',
    'zest.stub delay\ncall delay',
    'zest.stub.start delay\nld a, 1\nzest.stub.end',
  ];
  const loading = [
    'zest.loadFakePortDC',
    'zest.loadFakePortDD',
    'zest.ports.loadA $bf',
    'zest.ports.loadA $f2',
    'zest.mock.getTimesCalled beep',
  ];
  expect(changedRegisters([...keeping, ...loading].map((use) => ['', use]))).toEqual([
    ...keeping.map(() => []),
    ...loading.map(() => ['a']),
  ]);
});

test('a clobber assertion names each register that changed, and no other', () => {
  const plain = [...'abcdehl', 'ixh', 'ixl', 'iyh', 'iyl'].map((name) => [name, `ld ${name}, 0`]);
  const shadows = [...'bcdehl'].map((name) => [`${name}'`, `exx\nld ${name}, 0\nexx`]);
  const others = [
    ['f', 'ccf'],
    ['i', 'push af\nxor a\nld i, a\npop af'],
    ["a'", "ex af, af'\nld a, 0\nex af, af'"],
    ["f'", "ex af, af'\nccf\nex af, af'"],
  ];
  const changes = [...plain, ...shadows, ...others];
  const tests = changes.map(
    ([name, code]) =>
      `it "x"\nzest.initRegisters\n${code}\nexpect.all.toBeUnclobberedExcept "${name}"\nexpect.all.toBeUnclobbered`,
  );
  const source = suiteSource(tests.join('\n'));
  const failures = runSource(source).tests.map(({ failure }) => failure!);
  expect(failures.map(({ clobbers }) => clobbers!.map(({ register }) => register))).toEqual(
    changes.map(([name]) => [name]),
  );
  expect(new Set(failures.map(({ location }) => source.split('\n')[location!.line - 1]))).toEqual(
    new Set(['expect.all.toBeUnclobbered']),
  );
  expect(failures[0].clobbers).toEqual([{ register: 'a', bits: 8, expected: 0x6b, actual: 0 }]);
});
