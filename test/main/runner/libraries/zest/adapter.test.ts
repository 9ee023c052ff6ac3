import { expect, test } from 'vitest';
import { runTests } from '../../../../../src/main/service/pipeline/run-tests.ts';
import { ZEST_STAND_IN as OWN_COPY } from '../../../../support/libraries.ts';
import { buildSource, lineOf, runSource, suiteSource } from '../../../../support/suites.ts';

const SOURCE = suiteSource(`describe "first ~ block"
it "passes"
    ld a, 5
    expect.a.toBe 5
it "has a wrong value"
    ld a, 5
    expect.a.toBe 6
it "has a wrong flag"
    or a
    expect.carry.toBeSet
describe "second"
it "clobbers"
    ld bc, $4243
    ld de, $44ff
    ld hl, $4647
    expect.all.toBeUnclobberedExceptAF
it "spins"
    -: jr -
it "overwrites"
    ld (zest.test.checksum), sp
it "passes last"
    nop`);

const VERDICTS = [
  { describe: 'first ~ block', name: 'passes', status: 'passed', cycles: 7 },
  { failure: { message: 'Wrong A', expected: 6, actual: 5, subject: { kind: 'register', name: 'a' } } },
  { failure: { message: 'Wrong carry', expected: 1, actual: 0, subject: { kind: 'flag', name: 'C' } } },
  { describe: 'second', failure: { clobbers: [{ register: 'e', expected: 0x45, actual: 0xff }] } },
  { failure: { kind: 'timeout' } },
  { failure: { kind: 'overwrite', message: expect.stringContaining('zest.test.checksum') } },
  { name: 'passes last', status: 'passed', cycles: 4 },
];

test("a project's own zest.asm is used before the bundled one, and every test gets a verdict", () => {
  const { tests } = runSource(SOURCE, {}, OWN_COPY);
  expect(tests).toMatchObject(VERDICTS);
  expect(tests.flatMap((test) => test.failure?.location ?? [])).toEqual(
    ['toBe 6', 'toBeSet', 'ExceptAF', 'jr -', '), sp'].map((text) => ({
      file: 'suite.asm',
      line: lineOf(SOURCE, text),
    })),
  );
});

test.each([
  ['labels and sections', {}],
  ['labels alone', { sections: [] }],
])('%s are enough for the same verdicts', (_, lacking) => {
  const program = { ...buildSource(SOURCE, OWN_COPY), sources: [], sourceMap: null, ...lacking };
  const { tests } = runTests(program, { region: 'ntsc' });
  expect(tests).toMatchObject(VERDICTS);
  expect(tests[1].failure).not.toHaveProperty('location');
});

test("the registers' expected values wrap round from $ff to 0", () => {
  const files = { 'zest.asm': OWN_COPY['zest.asm'].replace('ld a, $40', 'ld a, $fc') };
  const source = suiteSource(
    'it "a"\n ld bc, $feff\n ld de, $0001\n ld hl, $0209\n expect.all.toBeUnclobberedExceptAF',
  );
  expect(runSource(source, {}, files).tests[0].failure.clobbers).toMatchObject([
    { register: 'l', expected: 3, actual: 9 },
  ]);
});

test('a Zest that is too old is named as the cause', () => {
  const older = { 'zest.asm': OWN_COPY['zest.asm'].replaceAll('zest.runner.flags', 'zest.runner.other') };
  expect(() => runSource(SOURCE, {}, older)).toThrow(/no label zest\.runner\.flags.*0\.4 and later/);
});
