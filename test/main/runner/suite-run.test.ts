import { describe, expect, test } from 'vitest';
import { createMachine } from '../../../src/main/emulator/create-machine.ts';
import { SuiteRun } from '../../../src/main/runner/suite-run.ts';
import { Suite } from '../../../src/main/runner/suite.ts';
import { buildSource, lineOf, runSource, section, suiteSource } from '../../support/suites.ts';

const PASSES = 'it "passes"\n ld a, 1\n expect.a.toBe 1';
/** As when the CPU runs on into another bank's bytes, and meets something that looks like an assertion. */
const SWITCH_AWAY = 'away:\n xor a\n ld ($fffe), a\n call fails\nfails:\n zest.fail "\x01\x02"';
const routines = (code: string) => section('routines', code);
const hook = (name: string, code: string) => `.section "my ${name}" appendto zest.${name}\n${code}\n.ends`;
const verdicts = (source: string, settings = {}) =>
  runSource(source, settings).tests.map((test) => test.failure?.kind ?? test.status);

describe('a passing suite', () => {
  test('runs exactly as the bare machine does', () => {
    const program = buildSource(
      suiteSource(`describe "a"\n${PASSES}\nit "waits"\n halt\n halt\ndescribe "b"\n${PASSES}`),
    );
    const run = new SuiteRun(new Suite(program, { region: 'ntsc' }));
    expect(run.finish().tests.map((test) => test.status)).toEqual(['passed', 'passed', 'passed']);
    const bare = createMachine(program, 'ntsc');
    bare.runUntil(run.harness.machine.cycles);
    expect(run.harness.machine.snapshot()).toEqual(bare.snapshot());
  });

  test('counts the body apart from the library and from interrupts', () => {
    const loop = (rounds: number) => `ld bc, ${rounds}\n-: dec bc\n ld a, b\n or c\n jr nz, -`;
    const { tests } = runSource(suiteSource(`${PASSES}\nit "is long"\n${loop(5000)}\nit "is empty"`));
    expect(tests.map((test) => test.cycles)).toEqual([7, 10 + 5000 * 26 - 5, 0]);
    expect(tests[0].frameworkCycles).toBeGreaterThan(0);
    expect(tests[1].interruptCycles).toBeGreaterThan(0);
    expect(tests[1].scanlines).toBe(570.2);
  });

  test('keeps names as they were written', () => {
    const { tests } = runSource(suiteSource('describe "é <b>&"\nit "same"\nit "same"'));
    expect(tests).toMatchObject(
      [3, 4].map((line) => ({ describe: 'é <b>&', name: 'same', location: { line: line + 1 } })),
    );
  });
});

describe('a failure', () => {
  test.each([
    ['a jump to the reset vector', 'rst 0 ; here', 'crash', /reset vector/],
    ['halt with interrupts off', 'di\n halt ; here', 'timeout', /would never wake/],
    ['a loop with interrupts off', 'di\n-: jr - ; here', 'timeout', /Hung for 20 frames with interrupts off/],
    ['a loop', '-: jr - ; here', 'timeout', /timed out/],
    ['a routine that pops too much', 'pop hl\n ret ; here', 'crash', /popped more than it pushed/],
    ['a stack in ROM', 'ld sp, $1000\n expect.a.toBe 1 ; here', 'crash', /stack pointer is in ROM/],
    ['a loop in RAM', 'ld hl, $fe18\n ld ($c800), hl\n jp $c800 ; here', 'timeout', /timed out/],
    ['a write to the state', 'ld a, 99\n ld (zest.state.bank), a ; here', 'overwrite', /zest\.state\.bank/],
    [
      'a write through the mirror',
      'ld a, 99\n ld (zest.state.bank + $2000), a ; here',
      'overwrite',
      /zest\.state\.bank/,
    ],
  ])('by %s names its line, and the run goes on', (_, code, kind, message) => {
    const source = suiteSource(`it "fails"\n call subject\n${PASSES}`, routines(`subject:\n ${code}\n ret`));
    const [failed, next] = runSource(source, { hangFrames: 20 }).tests;
    expect(failed.failure).toMatchObject({
      kind,
      message: expect.stringMatching(message),
      location: { file: 'suite.asm', line: lineOf(source, '; here') },
    });
    expect(next.status).toBe('passed');
  });

  test("inside the user's macro is on the macro's line", () => {
    const source = `.macro "check"\n expect.a.toBe 2 ; here\n.endm\n${suiteSource('it "fails"\n xor a\n check')}`;
    expect(runSource(source).tests[0].failure).toMatchObject({
      location: { line: lineOf(source, '; here') },
    });
  });

  test.each([
    ['a test', 'it "returns"\n ret ; here'],
    ["a describe's set-up", 'describe "returns"\n ret ; here\nit "is charged"'],
  ])('by a stray return in %s loses none of the tests after it', (_, code) => {
    const source = suiteSource(
      `${PASSES}\n${code}\nit "fails"\n zest.fail\nit "may return, being last"\n ret`,
    );
    expect(runSource(source).tests).toMatchObject([
      { status: 'passed' },
      { failure: { kind: 'crash', location: { line: lineOf(source, '; here') } } },
      { failure: { kind: 'assertion' } },
      { status: 'passed' },
    ]);
  });

  test('by switching its own bank away is a crash, not an assertion with a garbled message', () => {
    const { tests } = runSource(suiteSource(`it "switches"\n call away\n${PASSES}`, routines(SWITCH_AWAY)));
    expect(tests).toMatchObject([
      { failure: { kind: 'crash', message: expect.stringContaining('switched away') } },
      { status: 'passed' },
    ]);
  });

  test('leaves nothing behind for the next test', () => {
    const tests = 'it "sets"\n ld a, 1\n ld ($c800), a\nit "spoils"\n ld a, 2\n ld ($c800), a\n zest.fail';
    expect(verdicts(suiteSource(`${tests}\nit "reads"\n ld a, ($c800)\n expect.a.toBe 1`))).toEqual([
      'passed',
      'assertion',
      'passed',
    ]);
  });

  test("of a bank's last test goes on in the next bank", () => {
    const source = `.define zest.SUITE_BANKS 2\n${suiteSource('it "fails"\n zest.fail', hook('suiteBank2', PASSES))}`;
    expect(verdicts(source)).toEqual(['assertion', 'passed']);
  });

  test("in a describe's set-up is charged to the next test alone", () => {
    const { tests } = runSource(suiteSource(`describe "a"\n zest.fail "set-up"\n${PASSES}\n${PASSES}`));
    expect(tests).toMatchObject([
      { failure: { message: 'set-up (before the test began)' } },
      { status: 'passed' },
    ]);
  });

  test.each(['preSuite', 'preTest', 'postTest'])('in a %s hook fails every test', (name) => {
    expect(verdicts(suiteSource(`${PASSES}\n${PASSES}`, hook(name, 'zest.fail')))).toEqual([
      'assertion',
      'assertion',
    ]);
  });
});

describe('what the ROM would pass is passed:', () => {
  test('a slow test with interrupts off', () => {
    const slow = 'di\n ld d, 3\n--: ld bc, 0\n-: dec bc\n ld a, b\n or c\n jr nz, -\n dec d\n jr nz, --';
    expect(verdicts(suiteSource(`it "takes 85 frames"\n${slow}`))).toEqual(['passed']);
  });

  test('a test that is slower than the hang limit, while the library counts its frames', () => {
    const source = suiteSource('it "takes 15 frames"\n zest.setTimeout 20\n.repeat 15\n halt\n.endr');
    expect(verdicts(source, { hangFrames: 10 })).toEqual(['passed']);
  });

  test('a write that leaves the state as it was', () => {
    expect(
      verdicts(suiteSource('it "rewrites"\n ld a, (zest.state.bank)\n ld (zest.state.bank), a')),
    ).toEqual(['passed']);
  });
});

test('grep skips the other tests without running them', () => {
  const source = suiteSource(
    `describe "Score"\n${PASSES}\ndescribe "map"\nit "hangs"\n di\n halt\nit "scores"`,
  );
  expect(verdicts(source, { grep: 'SCORE' })).toEqual(['passed', 'skipped', 'passed']);
});

test('a PAL run has the longer frame', () => {
  const frames = (region) =>
    runSource(suiteSource('it "waits"\n halt\nit "waits again"\n halt'), { region }).tests[1];
  expect(frames('pal').cycles - frames('ntsc').cycles).toBeCloseTo((313 - 262) * 228, -1);
});
