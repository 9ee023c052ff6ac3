/** A test must end at its own end, and one that was written must run. */
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runTests } from '../../../src/main/service/pipeline/run-tests.ts';
import { zester, zesterTest } from '../../support/cli.ts';
import { Z80_LIBRARIES, ZEST_STAND_IN, ZEST_STAND_IN_WITH_EXTRAS } from '../../support/libraries.ts';
import * as m68k from '../../support/m68k-suites.ts';
import { buildSource, runSource, section, suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const CASES = join(import.meta.dirname, '../../cases/verdicts');
const FAILS = 'xor a\n expect.a.toBe 1';
const crash = (message: RegExp, line: string) => ['crash', expect.stringMatching(message), line];
const unreached = (message: RegExp, line: string) => ['unreached', expect.stringMatching(message), line];
const ASSERTION = ['assertion', expect.anything(), expect.anything()];

function outcomes(source: string, files = {}, settings = {}) {
  return runSource(source, settings, files).tests.map(({ status, failure }) =>
    failure ? [failure.kind, failure.message, m68k.textAt(source, failure.location)] : status,
  );
}

describe.each([
  ['bank-left-switched.asm', 1, [['crash', 7, /^Bank 1, which holds the test, was switched away/]]],
  ['last-test-returns.asm', 1, [['crash', 8, /^Jumped out of the test and never came back/]]],
  [
    'jumped-over.asm',
    1,
    [
      ['crash', 5, /to the end of the test "is lost"/],
      ['assertion', 8, /zest\.fail/],
    ],
  ],
  ['irq-at-bank-end.asm', 0, [null]],
  ['neogeo-recursion.asm', 1, [['crash', 4, /^The stack ran out: Dive calls itself, 15,551 calls deep/]]],
])('%s', (file, exitCode, failures) => {
  const expected = failures.map(
    (failure) => failure && [...failure.slice(0, 2), expect.stringMatching(failure[2])],
  );
  async function run(folder: string, path: string) {
    const { code, stdout } = await zesterTest(folder, path, '--json');
    const { tests } = JSON.parse(stdout).suites[0];
    return [
      code,
      tests.map(({ failure }) => (failure ? [failure.kind, failure.location.line, failure.message] : null)),
    ];
  }

  test('gives its right result', async () => expect(await run(CASES, file)).toEqual([exitCode, expected]));

  test('gives the same as a ROM with its .sym', async () => {
    const [folder, rom] = [temporaryFolder(), file.startsWith('neogeo') ? 'suite.p1' : 'suite.sms'];
    await zester(['build', join(CASES, file), '-o', join(folder, rom)]);
    expect(await run(folder, rom)).toEqual([exitCode, expected]);
  });
});

test('lost-section.asm fails, and names the test that never ran', async () => {
  const { code, stdout } = await zesterTest(CASES, 'lost-section.asm', '--json');
  expect([code, JSON.parse(stdout).suites[0].tests]).toMatchObject([
    1,
    [
      { name: 'runs', status: 'passed' },
      {
        name: 'is lost',
        status: 'failed',
        unreached: true,
        failure: { kind: 'unreached', location: { line: 6 } },
      },
    ],
  ]);
});

describe.each(Z80_LIBRARIES)('with %s', (_, files) => {
  const run = (tests: string, rest = '', settings = {}) =>
    outcomes(suiteSource(tests, rest), files, settings);
  const ROUTINES = section('routines', 'five: ld a, 5\n ret\nleap: jp there');

  test.each([
    ['start', `it "b"\n nop\nthere:\nit "c"`, /to the start of the test "c"$/],
    ['middle', `it "b"\n nop\nthere: nop\nit "c"`, /to the middle of the test "b"$/],
    ['body', `it "b"\nthere: nop\nit "c"`, /to the start of the test "b"$/],
    ['set-up', `it "b"\ndescribe "d"\n nop\nthere: nop\nit "c"`, /to the middle of the describe "d"$/],
  ])('a jump to a later %s crashes the test that made it, and the others run', (_, later, message) => {
    expect(run(`it "a"\n jp there\n ${FAILS}\n${later}`)).toEqual([
      crash(message, 'jp there'),
      'passed',
      'passed',
    ]);
  });

  test("a routine's jump into another test is the line to blame", () => {
    expect(run(`it "a"\n call leap\nit "b"\nthere: nop`, ROUTINES)).toEqual([
      crash(/the test "b"/, 'leap: jp there'),
      'passed',
    ]);
  });

  test("another test's failure is not taken for that of the test that strayed into it", () => {
    expect(run(`it "a"\n jp there\nit "b"\n nop\nthere: ${FAILS}`)).toEqual([
      crash(/middle of the test "b", and failed there: /, 'jp there'),
      ASSERTION,
    ]);
  });

  test('a jump into a test that --grep leaves out is a crash all the same', () => {
    expect(run(`it "one"\n jp there\nit "two"\nthere: nop`, '', { grep: 'one' })).toEqual([
      crash(/"two"/, 'jp there'),
      'skipped',
    ]);
  });

  test.each([
    ['ret', /^Returned from the suite before the end of the test$/],
    ['jp five', /^Jumped out of the test and never came back/],
  ])('`%s` crashes the last test, unless it is the last instruction', (slip, message) => {
    const routine = section('routines', 'five: ld a, 5\n ret');
    expect(run(`it "a"\n ${slip}\n ${FAILS}`, routine)).toEqual([crash(message, slip)]);
    expect(run(`it "a"\n nop\n ${slip}`, routine)).toEqual(['passed']);
    expect(run(`it "a"\n ${slip}\nit "b"`, routine)).toEqual([crash(message, slip), 'passed']);
  });

  test("a jump out of a describe's set-up is charged to its first test", () => {
    expect(run(`describe "d"\n jp there\nit "a"\n nop\nthere: nop\nit "b"`)).toEqual([
      crash(/^Jumped out of the describe's set-up, .*\(before the test began\)$/, 'jp there'),
      'passed',
    ]);
  });

  test('a test may branch within itself, and call a routine that lies in another test', () => {
    const tests = `it "a"\n call there\n jr +\n ${FAILS}\n+:\nit "b"\n jr +\nthere: ret\n+:`;
    expect(run(tests)).toEqual(['passed', 'passed']);
  });

  test('a suite may loop back over a test, but not for ever', () => {
    const counted =
      'ld a, 3\n ld ($c800), a\nagain:\nit "a"\n ld hl, $c800\n dec (hl)\n jp nz, again\nit "b"';
    expect(run(counted)).toEqual(['passed', 'passed']);
    expect(run('it "a"\n nop\nback: nop\nit "b"\n jp back\nit "c"')).toEqual([
      'passed',
      crash(/^Jumped back to before its own start more than 256 times/, 'jp back'),
      'passed',
    ]);
  });

  test("a test may not come to its end by way of another test's branch", () => {
    expect(
      run(`it "a"\n xor a\nback: jr nz, over\nit "b"\n or 1\n jr back\n ${FAILS}\nover:\nit "c"`),
    ).toEqual(['passed', crash(/middle of the test "a"/, 'jr back'), 'passed']);
  });

  test('the last test may return to get past its data or its routines, but not past an assertion', () => {
    expect(run('it "a"\n ld a, (table)\n expect.a.toBe 7\n ret\ntable: .db 7')).toEqual(['passed']);
    expect(run('it "a"\n call helper\n ret\nhelper: xor a\n expect.a.toBe 0\n ret')).toEqual(['passed']);
    expect(run(`it "a"\n ret\nlater: ${FAILS}`)).toEqual([crash(/^Returned from the suite/, 'ret')]);
  });

  test.each([
    ['ret', 'ret', 1],
    ['jp five', 'jp five', 1],
    ['xor a\n ret z', '', 0],
  ])('a preSuite hook that leaves by `%s` before an assertion', (exit, line, failures) => {
    const hook = `.section "h" appendto zest.preSuite\n ${exit}\n ${FAILS}\n.ends\n${section('r', 'five: ret')}`;
    expect(run('it "a"', hook)).toEqual([
      failures ? crash(/^A preSuite hook returned or jumped away/, line) : 'passed',
    ]);
  });

  test('an assertion in a section that is appended to no hook fails the run', () => {
    const lost = `.section "mine" appendto zest.postTst\n ${FAILS}\n.ends\n${section('unused', `helper: ${FAILS}\n ret`)}`;
    expect(run('it "a"', lost)).toEqual([
      'passed',
      unreached(/discarded/, '.section "mine" appendto zest.postTst'),
    ]);
  });

  test('tests that code outside any test jumps over never ran', () => {
    expect(run(`jp there\nit "a"\nthere:\nit "b"`)).toEqual([
      unreached(/jumped or returned past/, 'it "a"'),
      'passed',
    ]);
  });

  test.each([
    ['is not appended', 'free', /discarded its section/],
    ['is appended to a bank that was not asked for', 'appendto zest.suiteBank2', /zest\.SUITE_BANKS/],
    ['is kept, but not appended', 'free keep', /outside the suite/],
  ])('a test in a section that %s fails the run', (_, options, message) => {
    const lost = `.section "lost" ${options}\ndescribe "d"\nit "b"\n nop\n.ends`;
    const { tests } = runSource(suiteSource('it "a"', lost), {}, files);
    expect(tests.find(({ name }) => name === 'a')).toMatchObject({ status: 'passed' });
    expect(tests.find(({ name }) => name === 'b')).toMatchObject({
      describe: 'd',
      status: 'failed',
      unreached: true,
      failure: { kind: 'unreached', message: expect.stringMatching(message) },
    });
  });

  test('a runaway recursion says that the stack ran out, and names the call', () => {
    const source = suiteSource(
      'it "a"\n call dive\nit "b"',
      section('r', 'dive: push af\n call dive ; here\n ret'),
    );
    expect(outcomes(source, files)).toEqual([
      [
        'overwrite',
        expect.stringMatching(/^The stack ran out: dive calls itself, 2,0\d\d calls deep/),
        'call dive ; here',
      ],
      'passed',
    ]);
  });
});

test("zester.asm's code at the end of Zest's suite is not part of the last test", () => {
  const run = (tests: string) =>
    outcomes(suiteSource(tests).replace('\n', '\n.include "zester.asm"\n'), ZEST_STAND_IN_WITH_EXTRAS);
  expect([run('it "a"\n ret'), run('it "a"\n ret\n nop')]).toEqual([['passed'], [crash(/^Returned/, 'ret')]]);
});

test.each([
  ['it "a"\n pop hl\nit "b"', [crash(/^Popped more than it pushed/, 'pop hl'), 'passed']],
  ['it "a"\n pop hl\n push bc\nit "b"', [crash(/lost the suite's return address/, 'push bc'), 'passed']],
  ['it "a"\n push hl\nit "b"\n push de', ['passed', crash(/cannot return after its last test/, 'push de')]],
])('Zest needs its return address, and our library does not: %j', (tests, withZest) => {
  expect(outcomes(suiteSource(tests), ZEST_STAND_IN)).toEqual(withZest);
  expect(outcomes(suiteSource(tests))).toEqual(['passed', 'passed']);
});

test("a game's own `test` macro, or a test between .endasm and .asm, is no lost test", async () => {
  const folder = temporaryFolder({
    'suite.asm': suiteSource('it "a"'),
    'dialog.asm': ' test "Music 1"',
    'old.asm': '.endasm\n it "b"\n.asm',
  });
  expect(await zesterTest(folder, '.')).toMatchObject({ code: 0 });
});

describe('a discarded test', () => {
  const run = (kept: string, lost: string, settings = {}) =>
    runSource(suiteSource(kept, section('lost', lost)), settings).tests.map(
      ({ name, status }) => `${name} ${status}`,
    );

  test('is skipped only by it.skip, it.only or --grep', () => {
    expect(run('it "a"', 'it.skip "b"\ntest "c"')).toEqual(['a passed', 'b skipped', 'c failed']);
    expect(run('it.only "a"', 'it "b"\nit.only "c"')).toEqual(['a passed', 'b skipped', 'c failed']);
    expect(run('it "a1"', 'it "b"\nit "a2"', { grep: 'a' })).toEqual(['a1 passed', 'b skipped', 'a2 failed']);
  });

  test("takes its name from the call of the user's macro", () => {
    expect(run('it "a"', '.macro "check" args name\n it name\n.endm\n check "b"')).toEqual([
      'a passed',
      'b failed',
    ]);
  });
});

test('a test that is marked with it.only says so', () => {
  const { tests } = runSource(suiteSource('it "a"\nit.only "b"'));
  expect(tests.map(({ only }) => only)).toEqual([undefined, true]);
});

test.each(['preTest', 'postTest'])(
  'a %s hook may not return before an assertion, and may after the last',
  (name) => {
    const run = (code: string) =>
      outcomes(suiteSource('it "a"\nit "b"', `.section "h" appendto zest.${name}\n${code}\n.ends`));
    const left = crash(new RegExp(`^A ${name} hook returned or jumped away before an assertion`), 'ret');
    expect(run(' ret\n zest.fail')).toEqual([left, left]);
    expect(run(' xor a\n expect.a.toBe 0\n ret')).toEqual(['passed', 'passed']);
  },
);

test("Zest's ROM needs no sections in its symbols for its last test to have an end", () => {
  const run = (tests: string) => {
    const program = buildSource(suiteSource(tests, section('r', 'five: ld a, 5\n ret')), ZEST_STAND_IN);
    const { tests: results } = runTests(
      { ...program, sections: [], sources: [], sourceMap: null },
      { region: 'ntsc' },
    );
    return results.map(({ status, failure }) => failure?.kind ?? status);
  };
  expect([run(`it "a"\n jp five\n ${FAILS}`), run('it "a"\n call five\n expect.a.toBe 5')]).toEqual([
    ['crash'],
    ['passed'],
  ]);
});

test('a preTest hook that jumps into the suite fails its test', () => {
  const hook = '.section "h" appendto zest.preTest\n ld a, ($c800)\n cp 7\n jp z, there\n.ends';
  const source = suiteSource(
    'xor a\n ld ($c800), a\nit "a"\n ld a, 7\n ld ($c800), a\nit "b"\n zest.fail\nthere:',
    hook,
  );
  expect(outcomes(source)).toEqual(['passed', crash(/preTest hook jumped away/, 'jp z, there')]);
});

test('a preTest hook that fails for a later test leaves the next one sound, on both CPUs', () => {
  const hook = '.section "h" appendto zest.preTest\n ld a, ($c800)\n cp 7\n jr nz, +\n zest.fail\n+:\n.ends';
  const tests = 'xor a\n ld ($c800), a\nit "a"\n ld a, 7\n ld ($c800), a\nit "b"\nit "c"';
  expect(outcomes(suiteSource(tests, hook))).toEqual(['passed', ASSERTION, ASSERTION]);
  const hooks = 'zest.preTest.start / cmpi.b #7,buffer / bne.s fine / zest.fail / fine: / zest.preTest.end';
  expect(m68k.outcomes(m68k.suiteOf(['move.b #7,buffer', 'nop', 'nop'], hooks))).toEqual([
    'passed',
    ASSERTION,
    ASSERTION,
  ]);
});

describe('a test whose bank is paged out', () => {
  const PAGE_OUT = 'nop\n inc hl\n ld a, 2\n ld ($fffe), a';
  const SWITCHED = crash(/^Bank 1, which holds the test, was switched away/, 'ld ($fffe), a');
  const REST = `.section "two" appendto zest.suiteBank2\n${'it "in bank 2"\n nop\n'.repeat(3)}.ends
.ramsection "mocks" appendto zest.mocks\n beep instanceof zest.Mock\n.ends`;
  const source = (body: string, routines = '') =>
    `.define zest.SUITE_BANKS 2\n${suiteSource(`it "a"\n${body}\nit "b"`, `${REST}\n${section('r', `${routines}\n ret`)}`)}`;
  const OTHERS = ['passed', 'passed', 'passed', 'passed'];
  const PAGE_BACK = 'ld a, 1\n ld ($FFFE), a';

  test.each([
    ['by its own code', `${PAGE_OUT}\n zest.fail`, ''],
    ['by a routine', 'call away\n zest.fail', `away: ${PAGE_OUT}`],
    ['by its VBlank handler', 'zest.vblank.start\n call away\n zest.vblank.end\n halt', `away: ${PAGE_OUT}`],
    [
      "while a mock's handler is called",
      'zest.mock.start beep\n zest.fail\n zest.mock.end\n call away',
      `away: ${PAGE_OUT}\n call beep\n ${PAGE_BACK}`,
    ],
  ])('%s crashes at the switch, and the tests of both banks run', (_, body, routines) => {
    expect(outcomes(source(body, routines))).toEqual([SWITCHED, ...OTHERS]);
  });

  test('blames the moment of the switch', () => {
    const [{ failure }] = runSource(source('call away', `away: ${PAGE_OUT}`)).tests;
    expect(failure.cycle).toBe(17 + 4 + 6 + 7);
  });

  test('passes if it is paged back in time, even after code at the same addresses has run', () => {
    const banked =
      '.bank 3 slot 1\n.section "banked" free\nfar:\n.repeat 20\n nop\n.endr\n expect.a.toBe 3\n ret\n.ends';
    const routine = `away: ld a, 3\n ld ($fffe), a\n call far\n ${PAGE_BACK}`;
    const text = source('call away\n.repeat 40\n nop\n.endr', routine)
      .replace('BANKS 2', 'BANKS 3')
      .concat(banked.replace('.section "banked" free', '.orga $4010\n.section "banked" force'));
    expect(outcomes(text)).toEqual(['passed', ...OTHERS]);
  });
});

describe('on the 68000', () => {
  const run = (...bodies: string[]) => m68k.outcomes(m68k.suiteOf(bodies));

  test('a jump into another test crashes the test that made it', () => {
    expect(run('bra there / zest.fail', 'nop / there: nop', 'nop')).toEqual([
      crash(/middle of the test "test 1"/, 'bra there'),
      'passed',
      'passed',
    ]);
  });

  test.each([
    ['rts', /^Returned from the suite/],
    ['bra delay', /^Jumped out of the test and never came back/],
  ])('`%s` crashes the last test, unless it is the last instruction', (slip, message) => {
    expect(run(`${slip} / zest.fail`)).toEqual([crash(message, slip)]);
    expect(run(`${slip} / zest.fail / zest.end`)).toEqual([crash(message, slip)]);
    expect(run(`nop / ${slip}`)).toEqual(['passed']);
  });

  test.each([
    ['the next test', ['nop']],
    ["the library's code", []],
  ])('a routine after zest.end that runs on into %s does not end the test', (_, later) => {
    const outcome = run('bsr open / zest.fail / zest.end / open: nop', ...later);
    expect(outcome).toEqual([
      [expect.stringMatching(/crash|timeout/), expect.anything(), expect.anything()],
      ...later.map(() => 'passed'),
    ]);
  });

  test('a suite is known by its tests when another file includes the library', () => {
    const files = { 'common.inc': ' include "zest.asm"' };
    expect(outcomes(' include "common.inc"\n it "a"\n zest.fail', files)).toEqual([ASSERTION]);
  });

  test('a hook may not jump away before an assertion, and may branch round its own rts', () => {
    const withHook = (code: string) =>
      m68k.outcomes(m68k.suiteOf(['nop'], `zest.postTest.start / ${code} / zest.postTest.end`));
    expect(withHook('jmp delay / zest.fail')).toEqual([
      crash(/^A postTest hook returned or jumped away/, 'jmp delay'),
    ]);
    expect(withHook('moveq #0,d0 / bne.s check / rts / check: zest.fail')).toEqual(['passed']);
  });

  test("an included game's `end` drops no test, and one in the suite is an error", () => {
    const source = ' include "zest.asm"\n it "a"\n zest.end\n include "game.inc"\n it "b"\n zest.fail';
    expect(outcomes(source, { 'game.inc': 'start: rts\n end\n not assembled' })).toEqual([
      'passed',
      ASSERTION,
    ]);
    expect(() => outcomes(source.replace('include "game.inc"', 'end'))).toThrow(
      expect.objectContaining({
        diagnostics: [expect.objectContaining({ message: expect.stringContaining('after this `end`') })],
      }),
    );
  });

  test('routines between tests are passed over', () => {
    expect(run('bsr helper / zest.end / helper: rts', 'bsr helper / zest.end')).toEqual(['passed', 'passed']);
  });

  test.each([
    [
      'two routines',
      'ping: bsr pong / rts / pong: bsr.s ping / rts',
      /^The stack ran out: p.ng calls p.ng, /,
      /bsr/,
    ],
    [
      'large frames',
      'ping: link a6,#-3000 / bsr.s ping / rts',
      /ping calls itself, 2\d calls deep/,
      /^bsr.s ping/,
    ],
    ['pushes alone', 'ping: move.l d0,-(sp) / bra.s ping', /^The stack ran out\. It grew past/, /move\.l d0/],
  ])('a stack that runs out through %s is a crash', (_, routines, message, line) => {
    expect(m68k.outcomes(m68k.suiteOf(['bsr ping', 'nop'], routines))).toEqual([
      crash(message, expect.stringMatching(line)),
      'passed',
    ]);
  });
});
