import { stripVTControlCharacters } from 'node:util';
import { describe, expect, test } from 'vitest';
import { convert } from 'xmlbuilder2';
import { parse } from 'yaml';
import { zester, zesterTest } from '../../support/cli.ts';
import { section, suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const SOURCE = suiteSource(`describe "sums"
it "adds"
    ld a, 2
    expect.a.toBe 2
it "is wrong"
    ld a, 6
    expect.a.toBe 7`);
const AWKWARD_NAME = '<b a=1>&amp; ]]> # SKIP \u001b[2J';
const AWKWARD = suiteSource(`it "${AWKWARD_NAME}"\n zest.fail "${AWKWARD_NAME}"`);

const report = async (reporter: string, source = SOURCE) =>
  (await zesterTest(temporaryFolder({ 'suite.asm': source }), 'suite.asm', '--reporter', reporter)).stdout;

describe('pretty', () => {
  test('lists the tests, then each failure with its values and source', async () => {
    const text = await report('pretty');
    expect(text).toContain('suite.asm\n  sums\n    ✓ adds (7 cycles)\n    ✗ is wrong\n');
    expect(text).toMatch(
      /FAIL sums › is wrong\n.*Unexpected value in register A\n +expected \$07.*\n +actual +\$06/,
    );
    expect(text).toMatch(/suite\.asm:9\n[^]*> +9 \| +expect\.a\.toBe 7/);
    expect(text).toMatch(/\n1 passed, 1 failed\n$/);
  });

  test("blames an instruction under the user's label, but not under the library's", async () => {
    const tests = 'it "inline"\n ld a, 1\n expect.a.toBe 2\nit "called"\n call test_1\n expect.a.toBe 2';
    const source = suiteSource(tests, section('code', 'test_1:\n nop\n ld a, 3\n ret'));
    const { suites } = JSON.parse(await report('json', source));
    expect(suites[0].tests[0].failure.culprits[0].label).toMatch(/^zest\./);
    const text = await report('pretty', source);
    expect(text).toContain('last wrote A, at suite.asm:4\n');
    expect(text).toContain('last wrote A, at test_1+1  suite.asm:13\n');
  });

  test.each([
    ['on a terminal', true, {}, true],
    ['in a pipe', false, {}, false],
    ['under NO_COLOR', true, { NO_COLOR: '1' }, false],
  ])('%s', async (_, isTTY, env, isColoured) => {
    const cwd = temporaryFolder({ 'suite.asm': SOURCE });
    const { stdout } = await zester(['test', 'suite.asm', '--no-history'], { cwd, isTTY, env });
    expect(stdout.includes('\u001b[')).toBe(isColoured);
    expect(stripVTControlCharacters(stdout)).toBe(await report('pretty'));
  });
});

test('json keeps to its contract, and what the source prints stays out of it', async () => {
  expect(JSON.parse(await report('json', `${SOURCE}.print "hello"\n`))).toMatchObject({
    version: 1,
    suites: [
      {
        file: 'suite.asm',
        routines: [],
        tests: [
          { describe: 'sums', name: 'adds', status: 'passed', cycles: 7, scanlines: 0.03, warnings: [] },
          {
            status: 'failed',
            frameworkCycles: expect.any(Number),
            interruptCycles: 0,
            failure: { kind: 'assertion', expected: 7, actual: 6, location: { file: 'suite.asm', line: 9 } },
          },
        ],
      },
    ],
  });
});

test('junit has the counts and the failure', async () => {
  expect(convert(await report('junit'), { format: 'object' })).toMatchObject({
    testsuites: {
      '@tests': '2',
      '@failures': '1',
      testsuite: {
        testcase: [
          { '@classname': 'sums', '@name': 'adds', '@file': 'suite.asm', '@line': '4' },
          { failure: { '@type': 'assertion', '#': expect.stringContaining('expect.a.toBe 7') } },
        ],
      },
    },
  });
});

test('tap has a plan, and YAML under the failure', async () => {
  const text = await report('tap');
  expect(text).toMatch(
    /^TAP version 13\n.*\nok 1 - sums › adds\nnot ok 2 - sums › is wrong\n[^]*\n1\.\.2\n$/,
  );
  expect(parse(/ {2}---\n([^]*) {2}\.\.\./.exec(text)![1])).toMatchObject({ expected: 7, actual: 6 });
});

describe("users' text stays text", () => {
  test.each(['pretty', 'json', 'junit', 'tap'])('%s sends no control code', async (reporter) => {
    const text = await report(reporter, AWKWARD);
    expect(text).toContain('SKIP');
    expect(text).not.toContain('\u001b');
  });

  test('json gives it back whole', async () => {
    expect(JSON.parse(await report('json', AWKWARD)).suites[0].tests[0].name).toBe(AWKWARD_NAME);
  });

  test('junit escapes markup and entities', async () => {
    expect(await report('junit', AWKWARD)).toContain('name="&lt;b a=1&gt;&amp;amp; ]]&gt; # SKIP');
  });

  test('tap does not take a name for a directive', async () => {
    expect(await report('tap', AWKWARD)).toMatch(/^not ok 1 - .* \\# SKIP/m);
  });
});
