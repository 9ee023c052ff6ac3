import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runTests } from '../../../../src/main/service/pipeline/run-tests.ts';
import { runScript } from '../../../../src/main/service/scripts/run-script.ts';
import { findSuspects } from '../../../../src/main/service/suspects/find-suspects.ts';
import { withScriptRetests } from '../../../../src/main/service/suspects/script-retests.ts';
import { suiteRecording } from '../../../../src/shared/recording.ts';
import * as m68k from '../../../support/m68k-suites.ts';
import { buildSource, lineOf, section, suiteSource } from '../../../support/suites.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';

const settings = { region: 'ntsc' } as const;
const recording = suiteRecording(settings);

async function suspectsIn(source: string, passedSource?: string) {
  const program = buildSource(source);
  const rom = Uint8Array.from(program.rom);
  const result = runTests(program, settings);
  const tests = new Map(result.tests.map((_, index) => [index, index]));
  const lastPasses = passedSource ? [{ program: buildSource(passedSource), recording, tests }] : [];
  const found = await findSuspects({ suitePath: '/game/suite.asm', program, recording, result, lastPasses });
  expect(Buffer.compare(program.rom, rom)).toBe(0);
  return [...found.values()];
}

const withRoutine = (code: string, tests: string) =>
  suiteSource(tests, section('code', `routine:\n${code}\n ret`));
const textsOf = (source: string, places) => places.map(({ location }) => m68k.textAt(source, location));

describe('an assembly suite', () => {
  test("blames the user's macro before the test's own mask, with the chain that leads there", async () => {
    const source = suiteSource(
      'it "masks"\n ld hl,$0123\n setTop\n ld a,h\n and $c0\n expect.a.toBe $40',
    ).replace('\n', '\n.macro "setTop"\n ld a,$40\n and h\n ld h,a\n.endm\n');
    const [[first]] = await suspectsIn(source);
    expect(first.fix).toEqual({
      from: 'and h',
      to: 'or h',
      summary: '`and h` to `or h` here makes the test pass',
    });
    expect(first.isCertain).toBeUndefined();
    expect(textsOf(source, first.chain)).toEqual([
      'expect.a.toBe $40',
      'and $c0',
      'ld a,h',
      'ld h,a',
      'and h',
    ]);
    expect(first.chain.map(({ deed }) => deed).slice(1)).toEqual([
      'wrote A',
      'wrote A',
      'wrote H',
      'wrote A',
    ]);
    expect(first.moment).toBe(first.chain.at(-1).moment);
  });

  test('follows a branch to zest.fail, and gives all its failures one first suspect', async () => {
    const check = (value: number, jump: string) =>
      `it "${value}"\n ld a,${value}\n call routine\n jr ${jump},+\n zest.fail\n+:`;
    const source = withRoutine(
      ' cp 5\n jr nz,+\n scf\n ret\n+: or a',
      [check(5, 'c'), check(4, 'nc'), check(6, 'nc')].join('\n'),
    ).replace('jr nz,+', 'jr z,+');
    const failures = await suspectsIn(source);
    expect(failures.map(([{ fix }]) => fix.summary)).toEqual(
      Array(3).fill('`jr z` to `jr nz` here makes all 3 pass'),
    );
  });

  test('offers no fix that breaks another test', async () => {
    const call = (name: string, value: number) => `it "${name}"\n call routine\n expect.a.toBe ${value}`;
    const [suspects] = await suspectsIn(withRoutine(' ld a,4', `${call('four', 4)}\n${call('five', 5)}`));
    expect(suspects.filter(({ fix }) => fix)).toEqual([]);
    expect(suspects[0].reason).toContain(
      '`ld a, $04` to `ld a, $05` makes a failing test pass, but breaks others.',
    );
  });

  test('counts a whole loop as one step', async () => {
    const source = withRoutine(
      ' ld c,7\n ld a,c\n ld b,200\n-: inc a\n djnz -',
      'it "adds"\n call routine\n expect.a.toBe 0',
    );
    const [suspects] = await suspectsIn(source);
    const { chain } = suspects.find(({ location }) => location.line === lineOf(source, 'ld c,7'));
    expect(textsOf(source, chain)).toEqual(['expect.a.toBe 0', '-: inc a', 'ld a,c', 'ld c,7']);
  });

  test('suspects the constant and the macro argument that a wrong number came from', async () => {
    const source = withRoutine(' addTo STEP', 'it "adds"\n xor a\n call routine\n expect.a.toBe 3').replace(
      '\n',
      '\n.define STEP 6\n.define UNUSED 6\n.macro "addTo" args amount\n add a,amount\n.endm\n',
    );
    const [suspects] = await suspectsIn(source);
    expect(textsOf(source, suspects.slice(0, 3)).sort()).toEqual([
      '.define STEP 6',
      'add a,amount',
      'addTo STEP',
    ]);
    expect(textsOf(source, suspects)).not.toContain('.define UNUSED 6');
  });

  test('is certain of an overwrite, and of nothing else', async () => {
    const source = withRoutine(
      ' ld hl,$c000\n ld de,$c001\n ld bc,$1000\n ld (hl),$55\n ldir',
      'it "clears"\n call routine\n expect.b.toBe 0',
    );
    const [suspects] = await suspectsIn(source);
    expect(suspects.filter(({ isCertain }) => isCertain)).toEqual([suspects[0]]);
    expect(suspects[0].instruction).toMatch(/^ldir|^ld \(hl\)/);
  });

  test('finds the loop of a hang, and tries its fix', async () => {
    const source = withRoutine(
      ' di\n ld a,3\n-: or a\n jr nz,-\n ei',
      'it "ends"\n call routine\n expect.a.toBe 3',
    );
    const [[first]] = await suspectsIn(source);
    expect(first.fix).toMatchObject({ from: 'jr nz', to: 'jr z' });
  });

  test('blames a broken cycle budget on the code that ran most', async () => {
    const source = withRoutine(
      ' ld a,1\n ld hl,$c800\n ld b,a\n rlc b\n rlc b\n rlc b\n rlc b\n-: ld (hl),a\n djnz -',
      'it "is quick"\n zest.budget.start\n call routine\n expect.cycles.toBeAtMost 10',
    ).replace('\n', '\n.include "zester.asm"\n');
    const [suspects] = await suspectsIn(source);
    expect(textsOf(source, suspects.slice(0, 2)).sort()).toEqual(['-: ld (hl),a', 'djnz -']);
  });

  test('does not take an instruction that sets a mode for one with an unused result', async () => {
    const source = withRoutine(' di\n ld b,1\n ld b,2\n ei', 'it "sets B"\n call routine\n expect.b.toBe 99');
    const [suspects] = await suspectsIn(source);
    const unused = suspects.filter(({ reason }) => reason.includes('Nothing uses its result'));
    expect(textsOf(source, unused)).toEqual(['ld b,1']);
  });

  test('gives the failures of two bugs their own first suspects', async () => {
    const source = suiteSource(
      ['up', 'up', 'down']
        .map((name) => `it "${name}"\n ld a,5\n call ${name}\n expect.a.toBe ${name === 'up' ? 6 : 4}`)
        .join('\n'),
      section('code', 'up:\n dec a\n ret\ndown:\n inc a\n ret'),
    );
    expect((await suspectsIn(source)).map(([{ fix }]) => fix.summary)).toEqual([
      ...Array(2).fill('`dec a` to `inc a` here makes 2 of the 3 failing tests pass and breaks no other'),
      '`inc a` to `dec a` here makes 1 of the 3 failing tests pass and breaks no other',
    ]);
  });

  test('puts the edit that did the harm before a harmless one', async () => {
    const passed = withRoutine(
      ' ld b,20\n ld c,30\n ld a,b\n add a,c',
      'it "adds"\n call routine\n expect.a.toBe 50',
    );
    const source = passed.replace('ld b,20', 'ld b,77').replace(' ld a,b', ' nop\n ld a,b');
    const [[first]] = await suspectsIn(source, passed);
    expect(first.location.line).toBe(lineOf(source, 'ld b,77'));
    expect(first.reason).toContain('ld b,20');
  });

  test('gives a test that only fails its own line, and a passing run nothing', async () => {
    const source = suiteSource('it "fails"\n zest.fail');
    expect((await suspectsIn(source)).map((suspects) => textsOf(source, suspects))).toEqual([['zest.fail']]);
    expect(await suspectsIn(suiteSource('it "passes"\n xor a\n expect.a.toBe 0'))).toEqual([]);
  });

  test('serves the 68000', async () => {
    const source = m68k.suiteOf(
      ['moveq #9,d0 / bsr step / expect.d0.toBe.w 12', 'moveq #20,d0 / bsr step / expect.d0.toBe.w 23'],
      'step: / move.l d0,d1 / subq.l #3,d1 / move.l d1,d0 / rts',
    );
    const [[first]] = await suspectsIn(source);
    expect(first.location.line).toBe(lineOf(source, 'subq.l'));
    expect(first.fix.summary).toMatch(/^`subq.*` to `addq.*` here makes all 2 pass$/);
  });
});

test('a game test is traced through the script, and its fix is tried by running the script again', async () => {
  const game = `.memorymap\ndefaultslot 0\nslotsize $8000\nslot 0 0\nslotsize $2000\nslot 1 $c000\n.endme
.rombanksize $8000\n.rombanks 1\n.ramsection "ram" slot 1\nx db\ny db\n.ends\n.bank 0 slot 0\n.org 0
 di\n im 1\n ld sp,$dff0\n ld a,$20\n out ($bf),a\n ld a,$81\n out ($bf),a\n ei\n-: halt\n jr -
.org $38\n in a,($bf)\n ld hl,x\n dec (hl)\n ld hl,y\n inc (hl)\n ei\n ret\n`;
  const script = `import { expect, it, load } from 'zester';
const game = load('game.asm');
const moves = (name) => () => {
  game.frames(1);
  game.write(name, 10);
  game.frames(3);
  expect(game.byte(name)).toBe(13);
};
it('x', moves('x'));
it('y', moves('y'));
it('misuses the game', moves('z'));`;
  const path = join(temporaryFolder({ 'game.asm': game, 'game.test.js': script }), 'game.test.js');
  const request = { path, options: {}, settings };
  const run = await runScript(request);
  const found = await withScriptRetests(request, run.program, (runPatched) =>
    findSuspects({ ...run, suitePath: path, runPatched }),
  );
  expect([...found.keys()]).toEqual([0, 2]);
  expect(found.get(2).map(({ location }) => location.file)).toEqual(['game.test.js']);
  const [first] = found.get(0);
  expect(first.fix.summary).toBe(
    '`dec (hl)` to `inc (hl)` here makes 1 of the 2 failing tests pass and breaks no other',
  );
  expect(first.chain.map(({ deed }) => deed)).toEqual(['failed: Expected 7 to be 13', 'wrote x']);
});
