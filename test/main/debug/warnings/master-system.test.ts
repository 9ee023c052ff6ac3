import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DebuggedRun } from '../../../../src/main/debug/debugged-run.ts';
import { executionAt } from '../../../../src/main/debug/places.ts';
import { resourcesFolder } from '../../../../src/main/service/paths.ts';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
import { runTests } from '../../../../src/main/service/pipeline/run-tests.ts';
import { suiteRecording } from '../../../../src/shared/recording.ts';
import { buildSource, lineOf, runSource, section, suiteSource } from '../../../support/suites.ts';

const RAM = '.ramsection "v" slot zest.RAM_SLOT\nscore: dsb 4\n.ends';
const sourceOf = (body: string, rest = '') => suiteSource(`describe "d"\nit "t"\n${body}`, `${RAM}\n${rest}`);

const setRegister1 = (value: string) => `ld a, ${value}\nout ($bf), a\nld a, $81\nout ($bf), a`;
const waitForLine = (line: number) => `-: in a, ($7e)\ncp ${line}\njr nz, -`;
/** Two data writes, 11 cycles plus those of `between` apart. */
const twoWrites = (register1: string, line: number, between: string) =>
  `di\n${setRegister1(register1)}\nxor a\nout ($bf), a\nld a, $40\nout ($bf), a\n${waitForLine(line)}\n` +
  `out ($be), a\n${between}\nout ($be), a ; here`;

const setAddress = (high: string) => `xor a\nout ($bf), a\nld a, ${high}\nout ($bf), a`;
/** Accesses the VDP with the display on, once the beam is on a line. */
const onLine = (line: number, accesses: string) =>
  sourceOf(`di\n${setRegister1('$e0')}\n${waitForLine(line)}\n${accesses}`);
const onVblank = (handler: string) => `zest.vblank.start\n${handler}\nzest.vblank.end`;

/** Takes one frame interrupt in mode 2, with a handler of the test's own. */
const ownHandler = (handler: string, afterwards = '') =>
  `di\nld hl, handler\nld ($d0ff), hl\nld a, $d0\nld i, a\nim 2\nld bc, $1234\nei\nhalt\ndi\n${afterwards}\njp done\n` +
  `handler:\n${handler}\ndone:`;
const ACKNOWLEDGE = 'push af\nin a, ($bf)\npop af';

/** Switches slot 2 to bank 3 from code in bank 2, where `other` is what follows. */
const pagedCode = (other: string) =>
  `.bank 2 slot 2\n.org $3000\n.section "two" force\npaged:\nld ($ffff), a ; here\nret\n.ends\n` +
  `.bank 3 slot 2\n.org $3003\n.section "three" force keep\n${other}\n.ends`;
const CALL_PAGED = 'ld a, 2\nld ($ffff), a\nld a, 3\ncall paged';
const withBanks = (source: string) => `.define zest.SUITE_BANKS 3\n${source}`;

const CASES = [
  {
    kind: 'unwritten-ram',
    raises: sourceOf('ld (score), a\nld hl, (score) ; here'),
    message: /^`ld hl, \(score\)` read 1 byte that nothing has written, at \$C\w{3} \(score\+1\)$/,
    nearMisses: {
      'both bytes written': sourceOf('ld (score), hl\nld hl, (score)'),
      'written through the mirror': sourceOf('ld (score + $2000), a\nld a, (score)'),
      'written by an earlier test': sourceOf('ld (score), a\nit "u"\nld a, (score)'),
    },
  },
  {
    kind: 'rom-write',
    raises: sourceOf('ld a, 7\nld ($bfff), a ; here'),
    message: /^`ld \(\$BFFF\), a` wrote \$07 to ROM at \$BFFF$/,
    nearMisses: {
      'the mapper': sourceOf('ld a, 2\nld ($ffff), a'),
      'cartridge RAM': sourceOf('ld a, 8\nld ($fffc), a\nld ($bfff), a\nxor a\nld ($fffc), a'),
    },
  },
  {
    kind: 'vdp-too-fast',
    raises: sourceOf(twoWrites('$e0', 191, 'ld a, 0\nld a, 0')),
    message: /wrote VDP data 25 cycles after the last write, on line 191 of active display, .* needs 26$/,
    nearMisses: {
      '26 cycles': sourceOf(twoWrites('$e0', 191, 'ld a, 0\nnop\nnop')),
      'in VBlank': sourceOf(twoWrites('$e0', 192, '')),
      'the display off': sourceOf(twoWrites('$a0', 100, '')),
    },
  },
  {
    kind: 'vdp-command-split',
    raises: sourceOf('xor a\nout ($bf), a\nhalt\nout ($bf), a ; here'),
    message: /^`out \(\$BF\), a` was held up by an interrupt, .* [\d,]+ cycles after the first byte/,
    nearMisses: {
      'both bytes sent': sourceOf('xor a\nout ($bf), a\nout ($bf), a\nhalt\nnop'),
      'interrupts off': sourceOf(`di\nxor a\nout ($bf), a\n${waitForLine(200)}\nout ($bf), a\nei\nnop\nnop`),
    },
  },
  {
    kind: 'vdp-read-too-fast',
    raises: onLine(100, `${setAddress('0')}\nld a, 0\nld a, 0\nin a, ($be) ; here`),
    message: /read VDP data 25 cycles after its address was set, on line 100 of active display, .* needs 26$/,
    nearMisses: {
      '26 cycles': onLine(100, `${setAddress('0')}\n${'ld a, 0\nnop\nnop\nin a, ($be)\n'.repeat(2)}`),
      'in VBlank': onLine(192, `${setAddress('0')}\nin a, ($be)\nin a, ($be)`),
      'a write straight after its address': onLine(100, `${setAddress('$40')}\nout ($be), a`),
    },
  },
  {
    kind: 'vdp-command-unfinished',
    raises: sourceOf('di\nout ($bf), a\nin a, ($be) ; here\nin a, ($be)'),
    message: /read VDP data 11 cycles after the first byte of a command whose second byte never came$/,
    nearMisses: {
      'a status read that ends the command': sourceOf('di\nout ($bf), a\nin a, ($bf)\nout ($be), a'),
    },
  },
  {
    kind: 'vdp-address-clobber',
    raises: sourceOf(
      `${onVblank(setAddress('$c0'))}\n${setAddress('$78')}\nhalt\nhalt\nout ($be), a ; here\nout ($be), a`,
    ),
    message:
      /wrote VDP data after an interrupt handler had moved the VDP's address from VRAM \$3800 to CRAM \$00$/,
    nearMisses: {
      'the address set again': sourceOf(
        `${onVblank(setAddress('$c0'))}\n${setAddress('$78')}\nhalt\n${setAddress('$78')}\nout ($be), a`,
      ),
      'a handler that puts the address back': sourceOf(
        `${onVblank(`${setAddress('$c0')}\n${setAddress('$78')}`)}\n${setAddress('$78')}\nhalt\nout ($be), a`,
      ),
      'each handler going on from the last': sourceOf(
        `${onVblank('out ($be), a')}\n${setAddress('$c0')}\nhalt\nhalt\nhalt\nnop`,
      ),
    },
  },
  {
    kind: 'interrupt-clobber',
    raises: sourceOf(ownHandler(`${ACKNOWLEDGE}\nld c, 0\nreti ; here`)),
    message: /^`reti` ended an interrupt handler that changed BC from \$1234 to \$1200$/,
    nearMisses: {
      'saved on the stack': sourceOf(ownHandler(`${ACKNOWLEDGE}\npush bc\nld c, 0\npop bc\nreti`)),
      'the shadow registers': sourceOf(ownHandler(`${ACKNOWLEDGE}\nexx\ninc bc\nexx\nreti`)),
      'a handler that the library guards': sourceOf('zest.vblank.start\ninc bc\nzest.vblank.end\nhalt\nnop'),
    },
  },
  {
    kind: 'interrupt-unacknowledged',
    raises: sourceOf(ownHandler('nop\nreti ; here')),
    message: /ran for 18 cycles and did not acknowledge the VDP interrupt by reading the status port$/,
    nearMisses: {
      'the status read': sourceOf(ownHandler(`${ACKNOWLEDGE}\nreti`)),
      'the interrupt turned off': sourceOf(ownHandler(`push af\n${setRegister1('$80')}\npop af\nreti`)),
    },
  },
  {
    kind: 'bank-under-pc',
    raises: withBanks(sourceOf(CALL_PAGED, pagedCode('inc b\nret'))),
    message: /^`ld \(.*\), a` put bank 3 in place of its own bank 2, so \$B003 holds `inc b` and not `ret`$/,
    nearMisses: { 'the same code in both banks': withBanks(sourceOf(CALL_PAGED, pagedCode('ret'))) },
  },
];

describe.each(CASES)('$kind', ({ kind, raises, message, nearMisses }) => {
  test('is raised at its line, and marked on the timeline at its instruction', () => {
    const program = buildSource(raises);
    const { tests } = runTests(program, { region: 'ntsc' });
    const location = { file: 'suite.asm', line: lineOf(raises, '; here') };
    expect(tests).toMatchObject([
      { status: 'passed', warnings: [{ kind, location, count: 1, message: expect.stringMatching(message) }] },
    ]);

    const run = new DebuggedRun(program, suiteRecording({ region: 'ntsc' }));
    run.reported = tests;
    const { timelines, playhead } = run.session({ test: 0 });
    const marks = timelines.between(playhead.start, playhead.end, 1000).marks;
    const mark = marks.find((each) => each.kind === 'warning')!;
    expect(mark).toMatchObject({ count: 1, text: tests[0].warnings[0].message });
    expect(executionAt(playhead, mark.moment)).toMatchObject({
      moment: mark.moment,
      address: tests[0].warnings[0].address,
      location,
    });
  });

  test('can be turned off', () => {
    expect(runSource(raises, { ignoredWarnings: [kind] }).tests[0].warnings).toEqual([]);
  });

  test.each(Object.entries(nearMisses))('is not raised with %s', (_, source) => {
    for (const result of runSource(source).tests)
      expect(result).toMatchObject({ status: 'passed', warnings: [] });
  });
});

test('each test of vdp-rules.asm breaks the rule that it names, and the last breaks none', () => {
  const { program } = loadProgram(join(import.meta.dirname, '../../../cases/programs/vdp-rules.asm'));
  const { tests } = runTests(program, { region: 'ntsc' });
  expect(
    tests.map(({ warnings }) => warnings.map(({ kind, location }) => `${kind} ${location!.line}`)),
  ).toEqual([
    ['vdp-too-fast 28'],
    ['vdp-read-too-fast 37', 'vdp-read-too-fast 38'],
    ['vdp-read-too-fast 42'],
    ['vdp-command-unfinished 47'],
    ['vdp-address-clobber 54'],
    ['vdp-command-split 59'],
    [],
  ]);
  expect(tests[1].warnings[0].message).toContain('11 cycles after the last read');
});

const PADDING = { 25: 'ld a, 0\nld a, 0', 26: 'ld a, 0\nnop\nnop', 27: 'nop\nnop\nnop\nnop' };

test.each([
  ['gg', 'VRAM', 25, ['vdp-too-fast']],
  ['gg', 'VRAM', 26, ['gg-vdp-too-fast']],
  ['gg', 'VRAM', 27, []],
  ['gg', 'CRAM', 25, []],
  ['sms', 'CRAM', 25, ['vdp-too-fast']],
])('on %s, writes to %s %i cycles apart raise %j', (system, memory, gap, kinds) => {
  const source = onLine(
    100,
    `${setAddress(memory === 'CRAM' ? '$c0' : '$40')}\nout ($be), a\n${PADDING[gap]}\nout ($be), a`,
  );
  const [{ warnings }] = runTests({ ...buildSource(source), system }, { region: 'ntsc' }).tests;
  expect(warnings.map(({ kind }) => kind)).toEqual(kinds);
  for (const { message } of warnings) expect(message).toMatch(system === 'gg' ? /needs 27$/ : /needs 26$/);
});

test("turning vdp-too-fast off turns off the Game Gear's stricter limit too", () => {
  const program = { ...buildSource(sourceOf(twoWrites('$e0', 100, PADDING[26]))), system: 'gg' };
  const countWith = (ignoredWarnings) =>
    runTests(program, { region: 'ntsc', ignoredWarnings }).tests[0].warnings.length;
  expect([countWith([]), countWith(['vdp-too-fast'])]).toEqual([1, 0]);
});

test('the repeats of a line are one warning, in a loop, a block instruction or a macro', () => {
  const body = `ld b, 5\n-: ld ($1000), a\ndjnz -\nld hl, score\nld de, $d000\nld bc, 4\nldir\npoke\npoke\npoke`;
  const source = `.macro "poke"\nld ($1000), hl\n.endm\n${sourceOf(body)}`;
  const { warnings } = runSource(source).tests[0];
  expect(warnings.map(({ location, count }) => [location!.line, count])).toEqual([
    [lineOf(source, '-: ld'), 5],
    [lineOf(source, 'ldir'), 4],
    [2, 3],
  ]);
  expect(warnings[1].message).toMatch(/read 4 bytes that nothing has written, from \$C\w+ \(score\)/);
});

test('what a failed test wrote is unwritten again, and what came before it is not', () => {
  const source = sourceOf(
    'ld (score), a\nit "fails"\nld (score + 1), a\nld a, (score + 1)\nld ($1000), a\nzest.fail\n' +
      'it "reads"\nld a, (score)\nld a, (score + 1) ; here',
  );
  const [, failed, next] = runSource(source).tests;
  expect(failed).toMatchObject({ status: 'failed', warnings: [{ kind: 'rom-write' }] });
  expect(next.warnings).toMatchObject([
    { kind: 'unwritten-ram', location: { line: lineOf(source, '; here') } },
  ]);
});

test('a warning in a hook goes to its test, with no cycle, and never to one that is skipped', () => {
  const source = suiteSource(
    'describe "d"\nld ($1000), a\nit "skipped"\nnop\nit "runs"\nnop',
    '.section "h" appendto zest.postTest\nld a, ($d000)\n.ends',
  );
  const [skipped, ran] = runSource(source, { grep: 'runs' }).tests;
  expect(skipped.warnings).toEqual([]);
  expect(ran.warnings.map(({ kind, cycle }) => [kind, cycle])).toEqual([
    ['rom-write', undefined],
    ['unwritten-ram', undefined],
  ]);
});

test.each(readdirSync(join(resourcesFolder(), 'examples')).filter((name) => name.startsWith('sms-')))(
  'the example %s has no warning',
  (name) => {
    const { program } = loadProgram(join(resourcesFolder(), 'examples', name, 'suite.asm'));
    const { tests } = runTests(program, { region: 'ntsc' });
    expect(tests.length).toBeGreaterThan(0);
    expect(tests.flatMap(({ warnings }) => warnings)).toEqual([]);
  },
);

const warningsOf = (source) => runSource(source).tests.map(({ warnings }) => warnings);

test('each test has its own warnings, with a label and a cycle, and two rules at one line stay apart', () => {
  const source = sourceOf(
    'call copy\nit "u"\nnop\nit "v"\nnop\ncall copy',
    section('c', 'copy: ld hl, $d000\nld de, $1000\nldi\nret'),
  );
  const both = (cycle) =>
    ['unwritten-ram', 'rom-write'].map((kind) => ({ kind, cycle, label: 'copy+6', count: 1 }));
  expect(warningsOf(source)).toMatchObject([both(37), [], both(41)]);
});

test('RAM is watched from its first byte to its last, and a byte that is read twice counts once', () => {
  const RAM_AT_START = '.ramsection "first" slot zest.RAM_SLOT orga $c000 force keep\nfirst: db\n.ends';
  const source = sourceOf(
    'ld (first), a\nzest.fail\nit "u"\nld b, 2\n-: ld a, (first)\ndjnz -',
    RAM_AT_START,
  );
  expect(warningsOf(source)[1]).toMatchObject([
    { message: '`ld a, (first)` read 1 byte that nothing has written, at $C000 (first)', count: 2 },
  ]);
});

test('a handler is judged when it returns to the interrupted code, not when a routine of its own returns', () => {
  const saving = ownHandler(`${ACKNOWLEDGE}\npush bc\ncall change\npop bc\nreti\nchange: ld c, 0\nret`);
  expect(warningsOf(sourceOf(saving))).toEqual([[]]);

  // The handler calls the very code that it interrupted, so that a return comes to the same place.
  const sharing =
    `di\nld hl, handler\nld ($d0ff), hl\nld a, $d0\nld i, a\nim 2\n${waitForLine(100)}\n${waitForLine(200)}\nld hl, enable\ncall shared\ndi\njp done\n` +
    'enable: ei\nret\nshared: call indirect\nret\nindirect: jp (hl)\nidle: ret\n' +
    `handler: push hl\nld hl, idle\ncall shared\npop hl\n${ACKNOWLEDGE}\nreti\ndone:`;
  expect(warningsOf(sourceOf(sharing))).toEqual([[]]);
});

test('a handler that goes somewhere else is not judged, and does not hide the next one', () => {
  const leaving = `${ACKNOWLEDGE}\ninc c\npop hl\nld hl, done\npush hl\nreti`;
  const again = ownHandler(`${ACKNOWLEDGE}\ninc b\nreti ; here`).replace(/\b(handler|done)\b/g, '$1Again');
  const source = sourceOf(`${ownHandler(leaving)}\n${again}`);
  expect(warningsOf(source)).toMatchObject([
    [{ kind: 'interrupt-clobber', count: 1, location: { line: lineOf(source, '; here') } }],
  ]);
});

test('half a VDP command that a failed test left is forgotten with it', () => {
  const source = sourceOf('di\nxor a\nout ($bf), a\njp 0\nit "u"\nhalt\nxor a\nout ($bf), a\nout ($bf), a');
  expect(warningsOf(source)[1]).toEqual([]);
});

test('paging in the bank that is already there is no warning', () => {
  const sameBank = withBanks(sourceOf(CALL_PAGED.replace('ld a, 3', 'ld a, 2'), pagedCode('inc b\nret')));
  expect(warningsOf(sameBank)).toEqual([[]]);
});

test('a warning in the set-up after a test that crashed has no cycle', () => {
  const source = sourceOf('jp 0\ndescribe "next"\nld ($1000), a\nit "u"\nnop');
  expect(warningsOf(source)[1].map(({ kind, cycle }) => [kind, cycle])).toEqual([['rom-write', undefined]]);
});
