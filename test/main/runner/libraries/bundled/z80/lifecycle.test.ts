import { expect, test } from 'vitest';
import { runSource, suiteSource } from '../../../../../support/suites.ts';
import { allPassed, outcomes, suiteOf } from '../../../../../support/z80-suites.ts';

const count = (offset: number) => `ld hl, buffer + ${offset}\ninc (hl)`;
const waitFrames = (frames: number) => 'halt\n'.repeat(frames);

test('hooks run once before the suite, and before and after each test', () => {
  const hooks = `
.section "first" appendto zest.preSuite\nld hl, 0\nld (buffer), hl\nld (buffer + 2), hl\n${count(0)}\n.ends
.section "before" appendto zest.preTest\n${count(1)}\n.ends
.section "after" appendto zest.postTest\n${count(2)}\n.ends`;
  const bodies = [
    'expect.address.toContain buffer, 1, 1, 0',
    'expect.address.toContain buffer, 1, 2, 1\ndescribe "another"',
    'expect.address.toContain buffer, 1, 3, 2',
  ];
  expect(outcomes(suiteOf(bodies, hooks))).toEqual(allPassed(bodies));
});

test('an assertion in a postTest hook fails the test that it follows', () => {
  const hook =
    '.section "after" appendto zest.postTest\nexpect.address.toContain buffer, 0, "Left dirty"\n.ends';
  const store = (value: number) => `ld a, ${value}\nld (buffer), a`;
  expect(outcomes(suiteOf([store(0), store(1), store(0), store(1)], hook))).toEqual([
    'passed',
    'Left dirty',
    'passed',
    'Left dirty',
  ]);
});

test('banks run in turn, each with its own routines, whatever the last test left on the stack', () => {
  const bank = (number: number, section: string, last: string) => `
zest.setBank ${number}
.section "routine ${number}" free\nnumber${number}:\nld a, ${number}\nret\n.ends
.section "tests ${number}" appendto ${section}
describe "bank ${number}"\nit "calls"\ncall number${number}\nexpect.a.toBe ${number}\ntest "ends"\n${last}\n.ends`;
  const source = `.define zest.SUITE_BANKS 4\n.include "zest.asm"
${bank(1, 'zest.suite', 'push af')}${bank(2, 'zest.suiteBank2', 'zest.fail')}${bank(4, 'zest.suiteBank4', '')}`;
  expect(runSource(source).tests.map(({ describe, status }) => `${describe} ${status}`)).toEqual([
    'bank 1 passed',
    'bank 1 passed',
    'bank 2 passed',
    'bank 2 failed',
    'bank 4 passed',
    'bank 4 passed',
  ]);
});

test('a test has ten whole frames, or as many as it or the suite asks for', () => {
  const bodies = [
    waitFrames(10),
    waitFrames(11),
    `zest.setTimeout 20\n${waitFrames(20)}`,
    waitFrames(11),
    `zest.setTimeout 1\n${waitFrames(2)}`,
  ];
  const late = 'Test timed out';
  expect(outcomes(suiteOf(bodies))).toEqual(['passed', late, 'passed', late, late]);
  const brief = `.define zest.defaultTimeout 2\n${suiteOf([waitFrames(2), waitFrames(3)])}`;
  expect(outcomes(brief)).toEqual(['passed', late]);
});

test("a mock runs its test's handler, and counts up to 255 calls", () => {
  const bodies = [
    'zest.mock.start beep\ninc a\nzest.mock.end\nld a, 4\ncall beep\nexpect.a.toBe 5',
    'ld a, 4\ncall beep\nexpect.a.toBe 4\nzest.mock.getTimesCalled beep\nexpect.a.toBe 1',
    'ld b, 0\n-: call beep\ndjnz -\nexpect.mock.toHaveBeenCalledTimes beep, 255',
  ];
  expect(outcomes(suiteOf(bodies))).toEqual(allPassed(bodies));
});

test('checking a count of calls takes the cycles that it did when released', () => {
  const [empty, checking] = runSource(suiteOf(['', 'expect.mock.toHaveBeenCalledTimes beep, 0', ''])).tests;
  expect(checking.frameworkCycles - empty.frameworkCycles).toBe(313);
});

test('a VBlank handler runs once a frame, in its own test only, and keeps the registers', () => {
  const clear = 'xor a\nld (buffer), a';
  const bodies = [
    `halt\n${clear}\nzest.vblank.start\n${count(0)}\nld bc, 0\nexx\nld bc, 0\nzest.vblank.end
zest.initRegisters\nzest.waitForVBlank\nzest.waitForVBlank\nexpect.all.toBeUnclobbered
expect.address.toContain buffer, 2`,
    `${clear}\nzest.waitForVBlank\nexpect.address.toContain buffer, 0`,
    'di\nzest.waitForVBlank\nin a, ($7e)\nexpect.a.toBe $c2',
    'zest.mockVdpStatusFlags zest.VDP_SPRITE_COLLISION_STATUS\nhalt\nzest.ports.loadA $bf\nexpect.a.toBe $20',
  ];
  expect(outcomes(suiteOf(bodies))).toEqual(allPassed(bodies));
  expect(outcomes(suiteOf(bodies), { region: 'pal' })).toEqual(allPassed(bodies));
});

test('it.skip leaves its test out, and it.only all the others', () => {
  const tests = (first: string) =>
    suiteSource(`${first} "a"\nit.skip "b"\nzest.fail\nit "c"\n${first} "d"\nnop\nit.skip "e"`);
  expect(outcomes(tests('it'))).toEqual(['passed', 'skipped', 'passed', 'passed', 'skipped']);
  expect(outcomes(tests('it.only'))).toEqual(['passed', 'skipped', 'skipped', 'passed', 'skipped']);
  expect(outcomes(tests('it.only'), { grep: 'd' })).toEqual([
    'skipped',
    'skipped',
    'skipped',
    'passed',
    'skipped',
  ]);
  expect(runSource(tests('it')).tests[1].location).toEqual({ file: 'suite.asm', line: 4 });
});

test("the macros leave the test's own labels alone", () => {
  const body = `parent:\nld b, 2\n@again:\n-: zest.budget.start\nexpect.vram.toContain 0, 0\nzest.stub delay
jr +\nzest.fail\nexpect.sprites.count.toBe 0\n+: djnz @again\njr nc, ++\njr c, ++\njr -\n++:`;
  expect(outcomes(suiteOf([body]))).toEqual(['passed']);
});
