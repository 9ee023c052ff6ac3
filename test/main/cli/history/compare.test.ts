import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sampleProgram, sampleResult, sampleRoutine, sampleTest } from '../../../support/sample-runs.ts';
import { writeFileIn } from '../../../support/temporary-folder.ts';
import { projectWithHistory } from './stored.ts';

const costing = (cycles: number) => [sampleTest('doubles', cycles)];
const refusal = (message: string) => ({ code: 2, stdout: '', stderr: expect.stringContaining(message) });

function withRoutine(name: string, body: string, cycles: number, size: number) {
  const location = { file: 'double.asm', line: 1 };
  return {
    routines: [sampleRoutine(name, cycles, { size, location })],
    program: sampleProgram({ 'double.asm': `double:\n${body}\n    ret\n\nother:\n    ret\n` }),
  };
}

test('the last two runs are compared, with the source of what changed', async () => {
  const { store, run } = projectWithHistory();
  store(
    [
      ...costing(1200),
      sampleTest('breaks', 9),
      sampleTest('gone', 1),
      sampleTest('mended', 1, { status: 'failed' }),
    ],
    withRoutine('double', '    ld b, a\n    add a, b', 18, 3),
  );
  store(
    [
      sampleTest('breaks', 2, { status: 'failed' }),
      sampleTest('mended', 8),
      ...costing(972),
      sampleTest('new', 1),
    ],
    { ...withRoutine('double', '    add a, a', 14, 2), label: 'shorter' },
  );
  const { code, stdout } = await run('compare', '--diff');
  expect(code).toBe(0);
  expect(stdout).toMatchInlineSnapshot(`
    "suite.asm
    From run 1 (2026-03-14 09:01) to run 2 (shorter, 2026-03-14 09:02)

    1 test newly failing
      ✗ double › breaks

    1 test fixed
      ✓ double › mended

    1 test added
      + double › new

    1 test removed
      - double › gone

    1 test changed in cost
             work  change       %  scanlines  test
      1,200 → 972    -228  -19.0%      -1.00  double › doubles

    1 routine changed, per call
         work  change       %  scanlines  bytes  slowest  calls  routine
      18 → 14      -4  -22.2%      -0.02     -1       -4      1  double

    1 test passed in both runs, in 1,200 → 972 cycles of work (-228, -19.0%, -1.00 scanlines).

    double  double.asm:1
      double:
    -     ld b, a
    -     add a, b
    +     add a, a
          ret
    "
  `);
});

test('runs are named by number, label, "last" or "pinned", within their suite', async () => {
  const { store, json, history } = projectWithHistory();
  store(costing(1), { label: 'first' });
  store(costing(2), { suite: 'other.asm', label: 'first' });
  store(costing(3));
  store(costing(4), { suite: 'other.asm' });
  store(costing(5));
  history.setPinned(3, true);
  const pairs = async (...args: string[]) =>
    (await json('compare', ...args)).comparisons
      .map(({ before, after }: Record<string, { id: number }>) => `${before.id} ${after.id}`)
      .join();
  expect(await pairs()).toBe('3 5');
  expect(await pairs('first')).toBe('1 5');
  expect(await pairs('pinned')).toBe('3 5');
  expect(await pairs('2')).toBe('2 4');
  expect(await pairs('2', 'last')).toBe('2 4');
  expect(await pairs('5', '1')).toBe('5 1');
  expect(await pairs('--suite', 'other.asm')).toBe('2 4');
  expect(await pairs('--suite', '.')).toBe('3 5,2 4');
});

test("a suite's first run is compared with the run before it, with a note", async () => {
  const { store, run } = projectWithHistory();
  store(costing(10));
  store(costing(8), { suite: 'other.asm' });
  expect((await run('compare')).stdout).toMatch(/The runs are of different suites.*10 → 8/s);
});

test('the gate covers every suite of the last command', async () => {
  const { store, run } = projectWithHistory();
  for (const [time, cycles] of [
    [1, 10],
    [2, 11],
  ]) {
    store(costing(cycles), { suite: 'other.asm', time });
    store(costing(10), { time });
  }
  expect((await run('compare', '--fail-on-regression')).code).toBe(1);
});

test('--fail-on-regression exits with 1 past the threshold', async () => {
  const { store, run, json } = projectWithHistory();
  store(costing(100));
  store(costing(104));
  const gate = (...args: string[]) => run('compare', '--fail-on-regression', ...args);
  expect((await run('compare')).code).toBe(0);
  expect(await gate()).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('doubles: 4 cycles slower'),
  });
  expect((await gate('--threshold', '4')).code).toBe(0);
  expect((await gate('--threshold', '3.9%')).code).toBe(1);
  expect((await gate('2', '1')).code).toBe(0);
  expect(await json('compare')).toMatchObject({
    version: 1,
    regressions: 1,
    comparisons: [
      { tests: [{ name: 'doubles', change: 'changed', cycles: 4, scanlines: 0.02, regression: true }] },
    ],
  });
});

test('with nothing to compare, the gate does not pass', async () => {
  const { store, run } = projectWithHistory();
  expect(await run('compare', '--fail-on-regression')).toEqual(refusal('No runs are stored'));
  store(costing(1));
  expect(await run('compare', '--fail-on-regression')).toEqual(refusal('has only one run'));
  expect(await run('compare', 'pinned')).toEqual(refusal('is pinned'));
});

test('names, labels and source cannot drive the terminal', async () => {
  const hostile = "\x1b]0;owned\x07\x9b2J\r\u202e'); DROP TABLE runs; --";
  const { store, run, json } = projectWithHistory();
  for (const cycles of [1, 2]) {
    const tests = [
      sampleTest(hostile, cycles, { describe: hostile }),
      sampleTest(hostile + cycles, 1, { status: 'failed', location: { file: hostile, line: 1 } }),
    ];
    const { routines, program } = withRoutine(hostile, ` ; ${hostile}${cycles}`, cycles, 1);
    const result = { ...sampleResult(tests, routines), settings: { region: 'pal' as const, grep: hostile } };
    store(tests, { result, program, label: hostile });
  }
  for (const args of [
    ['compare', '--diff', '--fail-on-regression'],
    ['history'],
    ['history', '--trend', hostile],
    ['history', '--trend', 'owned'],
    ['history', '--pin', hostile],
  ]) {
    const { stdout, stderr } = await run(...args);
    expect(stdout + stderr).toContain("\\x1b]0;owned\\x07\\x9b2J\\x0d\\u202e'); DROP TABLE runs; --");
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  }
  expect((await json('compare')).comparisons[0].routines[0].name).toBe(hostile);
});

describe('a baseline file', () => {
  const GATE = ['compare', '--baseline', 'ci/baseline.json', '--fail-on-regression'];

  const fixture = (name: string) =>
    readFileSync(new URL(`../../../fixtures/history/${name}`, import.meta.url), 'utf8');

  async function saved() {
    const project = projectWithHistory();
    project.store(costing(100), { routines: [sampleRoutine('double', 14, { size: 2 })] });
    await project.run('compare', '--save-baseline', 'ci/baseline.json');
    return { ...project, text: () => readFileSync(join(project.cwd, 'ci/baseline.json'), 'utf8') };
  }

  test('holds nothing of the machine or the moment', async () => {
    const { text } = await saved();
    expect(JSON.parse(text())).toEqual(JSON.parse(fixture('baseline-1-idle.json')));
  });

  test('has all of version 1 as it was released, so that a Zester of that day reads it', async () => {
    const { text } = await saved();
    expect(JSON.parse(text())).toMatchObject(JSON.parse(fixture('baseline-1.json')));
  });

  test.each(['baseline-1.json', 'baseline-1-idle.json'])(
    'such as %s gates another checkout with a new history',
    async (name) => {
      const { cwd, store, run } = projectWithHistory();
      writeFileIn(cwd, 'ci/baseline.json', fixture(name));
      store(costing(1), { suite: 'other.asm' });
      expect(await run(...GATE)).toEqual(refusal('suite.asm, which has not been run'));
      store(costing(100));
      expect((await run(...GATE)).code).toBe(0);
      store(costing(101));
      expect((await run(...GATE)).code).toBe(1);
    },
  );

  test('keeps its other suites when one is saved again, and takes no filtered run', async () => {
    const { store, run, text } = await saved();
    store(costing(7), { suite: 'other.asm' });
    await run('compare', '--save-baseline', 'ci/baseline.json');
    expect(text()).toMatch(/"\.\.\/other\.asm".*"\.\.\/suite\.asm"/s);
    store([], { result: { ...sampleResult([]), settings: { region: 'ntsc', grep: 'x' } } });
    expect(await run('compare', '--save-baseline', 'ci/baseline.json')).toEqual(refusal('--grep'));
  });

  test('is read with a byte-order mark or as UTF-16, but in no guessed code page', async () => {
    const { cwd, store, run, text } = await saved();
    store([sampleTest('doublé', 101)]);
    const content = text().replace('doubles', 'doublé');
    const gateWith = (bytes: Buffer) => (writeFileIn(cwd, 'ci/baseline.json', bytes), run(...GATE));
    expect((await gateWith(Buffer.from(`\ufeff${content}`))).code).toBe(1);
    expect((await gateWith(Buffer.from(`\ufeff${content}`, 'utf16le'))).code).toBe(1);
    expect(await gateWith(Buffer.from(content, 'latin1'))).toEqual(refusal('not UTF-8'));
  });

  test('is refused if an edit would hide a test or a suite from the gate', async () => {
    const { cwd, run, text } = await saved();
    const { suites } = JSON.parse(text());
    const gateWith = (content: string) => (writeFileIn(cwd, 'ci/baseline.json', content), run(...GATE));
    expect(await gateWith(text().replace('"idleCycles": 0', '"idleCycles": 101'))).toEqual(
      refusal('more than cycles'),
    );
    expect(await gateWith(JSON.stringify({ zesterBaseline: 1, suites: [...suites, ...suites] }))).toEqual(
      refusal('listed twice'),
    );
  });

  test.each([
    ['{ "name": "my-game" }', 'no "zesterBaseline" field'],
    ['<<<<<<< HEAD\n{}', 'merge conflict'],
    ['{ "zesterBaseline": 2 }', 'newer version'],
    ['{ "zesterBaseline": 1, "suites": [{ "file": 3 }] }', 'suites[0].file'],
  ])('such as %j is neither used nor overwritten', async (content, message) => {
    const { cwd, run, text } = await saved();
    writeFileIn(cwd, 'ci/baseline.json', content);
    expect(await run(...GATE)).toEqual(refusal(message));
    expect(await run('compare', '--save-baseline', 'ci/baseline.json')).toEqual(refusal(message));
    expect(text()).toBe(content);
  });
});
