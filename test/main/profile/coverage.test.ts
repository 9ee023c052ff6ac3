import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { profileSuite, profileTest } from '../../../src/main/runner/profiling/profile-suite.ts';
import { Suite } from '../../../src/main/runner/suite.ts';
import { percentOf } from '../../../src/shared/profile.ts';
import { zester, zesterTest } from '../../support/cli.ts';
import { buildSource, lineOf, suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const CODE = `.macro clamp isolated
    cp 10
    jr c, +
    ld a, 9
    +:
.endm
.section "sign" free
sign:
    or a
    ret z
    clamp
    jp p, +
    neg
+:  ret
.ends
.section "fill" free
fill:
    ld bc, 3
    ldir
    ret
.ends
.section "unused" free
unused:
    inc a
    ret
.ends
`;
const suiteOf = (tests: string) => suiteSource(`describe "d"\n${tests}`, '.include "code.asm"');
const ZERO = 'it "zero"\nxor a\ncall sign';
const FIVE = 'it "five"\nld a, 5\ncall sign';
const FILL = 'it "fills"\nld de, $d000\ncall fill\nexpect.b.toBe 0';
const SOURCE = suiteOf([ZERO, FIVE, FILL].join('\n'));
const open = (grep?: string) =>
  new Suite(buildSource(SOURCE, { 'code.asm': CODE }), { region: 'ntsc', grep });

test('counts lines and both directions of branches, in macros and in discarded code, but not in tests', () => {
  expect(profileSuite(open()).lines().coverage()).toEqual([
    {
      file: 'code.asm',
      lines: [
        { line: 2, hits: 1 },
        { line: 3, hits: 1, branch: { taken: 1, notTaken: 0 } },
        { line: 4, hits: 0 },
        { line: 9, hits: 2 },
        { line: 10, hits: 2, branch: { taken: 1, notTaken: 1 } },
        { line: 11, hits: 1 },
        { line: 12, hits: 1, branch: { taken: 0, notTaken: 1 } },
        { line: 13, hits: 1 },
        { line: 14, hits: 1 },
        { line: 18, hits: 1 },
        { line: 19, hits: 1 },
        { line: 20, hits: 1 },
        { line: 24, hits: 0 },
        { line: 25, hits: 0 },
      ],
    },
  ]);
});

test('knows the tests that reach a line or an instruction', () => {
  const suite = open();
  const detailed = profileSuite(suite);
  const reaching = (line: number) => detailed.lines().testsReaching({ file: 'code.asm', line });
  expect([9, 2, 11, 4, 19, 24, 1].map(reaching)).toEqual([[0, 1], [1], [1], [], [2], [], []]);
  expect(detailed.counts.testsAt(suite.labels.named('sign')!.site)).toEqual([0, 1]);
  expect(profileSuite(open('five')).lines().testsReaching({ file: 'code.asm', line: 9 })).toEqual([1]);
});

test("a line has its own cycles, and a macro's call those of its expansion", () => {
  const suite = open();
  expect(profileTest(suite, 1).lines().costs('code.asm').slice(0, 5)).toEqual([
    { line: 2, hits: 1, cycles: 7 },
    { line: 3, hits: 1, cycles: 12 },
    { line: 9, hits: 1, cycles: 4 },
    { line: 10, hits: 1, cycles: 5 },
    { line: 11, hits: 1, cycles: 19 },
  ]);
  const fills = profileTest(suite, 2).lines();
  expect(fills.costs('code.asm')[1]).toEqual({ line: 19, hits: 1, cycles: 21 + 21 + 16 });
  expect(fills.costs('suite.asm')).toEqual([
    { line: lineOf(SOURCE, '$d000'), hits: 1, cycles: 10 },
    { line: lineOf(SOURCE, 'call fill'), hits: 1, cycles: 17 },
  ]);
});

test('zester test --coverage adds suites up, in a table and as lcov', async () => {
  const cwd = temporaryFolder({ 'code.asm': CODE, 'a.asm': suiteOf(ZERO), 'b.asm': suiteOf(FIVE) });
  const { code, stdout } = await zesterTest(cwd, 'a.asm', 'b.asm', '--coverage');
  expect(code).toBe(0);
  expect(stdout).toContain('8/14 57.1%  4/6 66.7%  code.asm  3-4, 12, 18-25');
  expect(readFileSync(join(cwd, 'coverage/lcov.info'), 'utf8').split('\n').join(' ')).toBe(
    'TN: SF:code.asm BRDA:3,0,0,1 BRDA:3,0,1,0 BRDA:10,0,0,1 BRDA:10,0,1,1 BRDA:12,0,0,0 BRDA:12,0,1,1 BRF:6 BRH:4 ' +
      'DA:2,1 DA:3,1 DA:4,0 DA:9,2 DA:10,2 DA:11,1 DA:12,1 DA:13,1 DA:14,1 DA:18,0 DA:19,0 DA:20,0 DA:24,0 DA:25,0 ' +
      'LF:14 LH:8 end_of_record ',
  );
});

test('leaves a JSON report whole, and says when it cannot write or has no source map', async () => {
  const cwd = temporaryFolder({ 'code.asm': CODE, 'a.asm': suiteOf(ZERO) });
  const json = await zesterTest(cwd, 'a.asm', '--lcov', 'out.info', '--reporter', 'json');
  expect(JSON.parse(json.stdout).suites).toHaveLength(1);
  expect(json.stderr).toContain('All files');
  expect(readFileSync(join(cwd, 'out.info'), 'utf8')).toContain('BRDA:3,0,0,-');

  expect(await zesterTest(cwd, 'a.asm', '--lcov', '.')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Cannot write .'),
  });

  await zester(['build', 'a.asm', '-o', 'a.sms'], { cwd });
  const symbols = readFileSync(join(cwd, 'a.sym'), 'utf8').replace(/\[(addr-to-line|source files)[^[]*/g, '');
  const bare = temporaryFolder({ 'a.sms': readFileSync(join(cwd, 'a.sms')), 'a.sym': symbols });
  expect((await zesterTest(bare, 'a.sms', '--coverage')).stderr).toContain('a.sms has no source map');
});

test('a percentage is 0 or 100 only when it is exactly so', () => {
  expect([0, 1, 5000, 9999, 10000, 10001].map((part) => percentOf(part, 10000))).toEqual([
    '0%',
    '<0.1%',
    '50.0%',
    '99.9%',
    '100%',
    '100.1%',
  ]);
});
