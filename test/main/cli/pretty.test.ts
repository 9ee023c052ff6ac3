import { describe, expect, test } from 'vitest';
import { createReporter } from '../../../src/main/cli/reporters/pretty.ts';
import { zesterTest } from '../../support/cli.ts';
import { sampleProgram, sampleTest } from '../../support/sample-runs.ts';
import { suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const program = sampleProgram({
  'game.asm': 'add:\n  ld a, (score)\n  jr nz, done\n  ret',
  'game.test.ts': "it('adds', () => {\n  expect(sum).toBe(3);\n});",
});
const inGame = (line) => ({ file: 'game.asm', line });
const inScript = { file: 'game.test.ts', line: 2 };

function report(tests, { verbose = false, settings = {} } = {}) {
  let text = '';
  const output = { write: (more) => (text += more) };
  const reporter = createReporter({ stdout: output, stderr: output, env: {} }, { verbose });
  const result = { tests, settings: { region: 'ntsc', ...settings } };
  const outcome = { path: 'game.test.ts', program, result, filesRead: [] };
  reporter.suiteJudged(outcome);
  reporter.suiteEnded(outcome, []);
  reporter.testsEnded([]);
  return text;
}

const failing = (name, failure) =>
  sampleTest(name, 1, {
    status: 'failed',
    failure: { kind: 'assertion', message: 'It is wrong', cycle: 0, location: inScript, ...failure },
  });
const many = (count, make) => Array.from({ length: count }, (_, index) => make(`test ${index}`, index));
const suspect = (line, rest = {}) => ({
  location: inGame(line),
  instruction: `line ${line}`,
  reason: `Reason ${line}.`,
  ...rest,
});

describe("a game test's failure", () => {
  test('shows each line of a message and of a diff, and the script', () => {
    const text = report([
      failing('t', { kind: 'error', message: 'one\ntwo \u001b[2J', diff: '  [\n- 1\n+ 2\n' }),
    ]);
    expect(text).toContain('  error: one\n    two \\x1b[2J\n      [\n    - 1\n    + 2\n');
    expect(text).toContain('> 2 |   expect(sum).toBe(3);');
  });

  test('names the first failing case of a sweep', () => {
    const text = report([failing('t', { input: { a: 1, hl: 0xc000 }, failedCases: 32640 })]);
    expect(text).toContain('input    a = $01, hl = $C000\n    This is the first of 32,640 cases that fail.');
  });

  test('shows where the interrupt came', () => {
    const text = report([failing('t', { interruptedAt: inGame(3), failedCases: 1 })]);
    expect(text).toMatch(
      /only case that fails.\n +The interrupt came just before game.asm:3\n[^]*> 3 \| +jr nz/,
    );
  });

  test.each([
    [-1, 2.5, /expected -1\n +actual +2.5\n/],
    [0x12345, 1, /expected \$00012345/],
    [2 ** 32, 1, /expected 4,294,967,296\n/],
  ])('shows %d against %d', (expected, actual, shown) => {
    expect(report([failing('t', { expected, actual })])).toMatch(shown);
  });
});

describe('a sweep', () => {
  const sweep = (histogram) => ({
    routine: 'multiply',
    cases: histogram.reduce((sum, { cases }) => sum + cases, 0),
    failedCases: 0,
    min: { input: { a: 0 }, cycles: histogram[0].from },
    max: { input: { a: 255 }, cycles: histogram.at(-1).to },
    histogram,
  });

  test('has a histogram of at most eight rows, in which one slow case still shows', () => {
    const cases = (index) => (index < 4 ? 1000 : Number(index === 31));
    const bars = many(32, (_, index) => ({ from: 100 + index, to: 100 + index, cases: cases(index) }));
    const text = report([sampleTest('t', 1, { sweeps: [sweep(bars)] })]);
    expect(text).toContain(
      `sweep of multiply: 4,001 cases\n        100–103 │${'█'.repeat(30)} 4,000\n        104–107 │ 0\n`,
    );
    expect(text).toMatch(
      /128–131 │█ 1\n +fastest 100 cycles, with a = \$00\n +slowest 131 cycles, with a = \$FF/,
    );
    expect(text.match(/│/g)).toHaveLength(8);
  });

  test('takes one line if every case costs the same', () => {
    const text = report([sampleTest('t', 1, { sweeps: [sweep([{ from: 9, to: 9, cases: 256 }])] })]);
    expect(text).toContain('sweep of multiply: 256 cases, 9 cycles each\n\n1 passed');
  });
});

describe('suspects', () => {
  test('are likely unless certain, and show their fix', () => {
    const fix = { from: 'jr nz', to: 'jr z', summary: '`jr nz` to `jr z` here makes all 2 pass' };
    expect(report([failing('t', { suspects: [suspect(3, { fix }), suspect(2)] })])).toContain(
      `  Likely cause: line 3  game.asm:3\n    Reason 3.\n    Fix: ${fix.summary}\n  Other suspects:\n    line 2  game.asm:2\n      Reason 2.\n`,
    );
    expect(report([failing('t', { suspects: [suspect(3, { isCertain: true })] })])).toContain(
      '  Cause: line 3',
    );
  });

  test('stop at five without --verbose', () => {
    const tests = [failing('t', { suspects: many(7, (_, index) => suspect(index + 1)) })];
    expect(report(tests)).toMatch(/Reason 5.\n +and 2 more lines\n/);
    expect(report(tests, { verbose: true })).toContain('Reason 7.');
  });

  test('make one report of the failures that share the first', () => {
    const tests = [
      ...many(9, (name, index) => failing(name, { suspects: [suspect(index === 1 ? 2 : 3)] })),
      failing('no suspects', {}),
      failing('none either', {}),
    ];
    const text = report(tests);
    expect(text.match(/(?<=FAIL double › ).*/g)).toEqual(['test 0', 'test 1', 'no suspects', 'none either']);
    expect(text).toMatch(
      /7 more tests fail with the same first suspect.*\n +✗ double › test 2 [^]*and 2 more\n/,
    );
    expect(text).toMatch(/0 passed, 11 failed\n$/);
    expect(report(tests, { verbose: true }).match(/FAIL/g)).toHaveLength(11);
  });
});

describe('a large suite', () => {
  const warning = (kind, line) => ({
    kind,
    message: 'It broke a rule',
    address: 0,
    location: inGame(line),
    count: 1,
  });
  const tests = many(60, (name, index) =>
    sampleTest(name, 1, { warnings: [warning(index < 50 ? 'rom-write' : 'restart', 2 + (index % 2))] }),
  );

  test('prints a line for each kind of warning, and its counts', () => {
    expect(report(tests).split('\n')).toEqual([
      'game.test.ts',
      '  60 passed, 0 failed (--verbose lists every test and warning)',
      '',
      'WARN Write to ROM (rom-write) at game.asm:2 and 1 more line, in 50 tests',
      'WARN Program restarted itself (restart) at game.asm:2 and 1 more line, in 10 tests',
      '',
      '60 passed, 0 failed, 4 warnings',
      '',
    ]);
  });

  test('still shows failures, printed text and the warnings that --strict fails', () => {
    const more = [failing('bad', {}), sampleTest('chatty', 1, { consoleText: 'hello' })];
    const text = report([...tests, ...more], { settings: { strict: true } });
    expect(text).toMatch(/✓ chatty.*\n +│ hello\n[^]*FAIL double › bad/);
    expect(text.match(/It broke a rule/g)).toHaveLength(2);
  });

  test('is listed whole under --verbose', async () => {
    const source = suiteSource('.repeat 51\nit "t"\nld a, 1\nexpect.a.toBe 1\n.endr');
    const folder = temporaryFolder({ 'suite.asm': source });
    expect((await zesterTest(folder, 'suite.asm')).stdout).not.toContain('✓');
    expect((await zesterTest(folder, 'suite.asm', '--verbose')).stdout.match(/✓/g)).toHaveLength(51);
  });
});
