import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { zester, zesterTest } from '../../support/cli.ts';
import { DOUBLE, routine, SUITE } from '../../support/small-suites.ts';
import { suiteSource } from '../../support/suites.ts';
import { temporaryFolder, writeFileIn } from '../../support/temporary-folder.ts';

const passing = () => temporaryFolder({ 'suite.asm': SUITE, 'double.asm': DOUBLE });
const NO_LIBRARY = `.memorymap
defaultslot 0
slot 0 $0000 $4000
.endme
.rombanksize $4000
.rombanks 1
.org 0
main: jr main
`;

describe('the exit code', () => {
  test.each([
    ['every test passed', suiteSource('it "passes"'), [], 0],
    ['a test failed', suiteSource('it "passes"\nit "fails"\n zest.fail'), [], 1],
    ['there is no test', suiteSource(''), [], 1],
    ['--grep matches no test', suiteSource('it "passes"'), ['--grep', 'other'], 1],
    ['a flag is unknown', suiteSource('it "passes"'), ['--fast'], 2],
    ['a region is unknown', suiteSource('it "passes"'), ['--region', 'secam'], 2],
  ])('when %s', async (_, source, flags, code) => {
    expect((await zesterTest(temporaryFolder({ 'suite.asm': source }), 'suite.asm', ...flags)).code).toBe(
      code,
    );
  });
});

describe('input that cannot be run gets one message and exit 2:', () => {
  async function expectRefusal(folder: string, path: string, message: RegExp) {
    const { code, stdout, stderr } = await zesterTest(folder, path);
    expect(stderr).toMatch(message);
    expect(stderr.match(/error:/g)).toHaveLength(1);
    expect(stderr).not.toMatch(/\.[jt]s:\d/);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  }
  async function builtRom(folder: string, source = 'suite.asm') {
    expect((await zester(['build', source, '-o', 'out.sms'], { cwd: folder })).code).toBe(0);
    return folder;
  }

  test('a missing file', () =>
    expectRefusal(passing(), 'nothing.asm', /Cannot read nothing\.asm.*Check the path/));

  test('a folder with no suite', () => expectRefusal(temporaryFolder(), '.', /no suite in.*zester init/));

  test('a ROM without its .sym', async () => {
    const folder = await builtRom(passing());
    rmSync(join(folder, 'out.sym'));
    await expectRefusal(folder, 'out.sms', /no out\.sym beside it.*wlalink -S/);
  });

  test("another ROM's .sym", async () => {
    const folder = await builtRom(passing());
    const symbols = readFileSync(join(folder, 'out.sym'));
    writeFileIn(folder, 'double.asm', routine('rlca'));
    writeFileIn(await builtRom(folder), 'out.sym', symbols);
    await expectRefusal(folder, 'out.sms', /out\.sym belongs to another ROM.*Build again/);
  });

  test('a program with no test library', async () => {
    const folder = await builtRom(temporaryFolder({ 'game.asm': NO_LIBRARY }), 'game.asm');
    for (const path of ['out.sms', 'game.asm'])
      await expectRefusal(folder, path, /no test library.*zest\.asm/);
  });

  test('a syntax error', async () => {
    const folder = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': routine('add a, (3') });
    await expectRefusal(folder, 'suite.asm', /^double\.asm:3: error: .*\n.*3 \| +add a, \(3/);
  });
});

test('-I and -D reach the assembler', async () => {
  const folder = temporaryFolder({ 'suite.asm': SUITE, 'lib/double.asm': routine('ld a, ANSWER') });
  expect((await zesterTest(folder, 'suite.asm', '-I', 'lib', '-D', 'ANSWER=6')).code).toBe(0);
  expect((await zesterTest(folder, 'suite.asm', '-I', 'lib', '-D', 'ANSWER=7')).code).toBe(1);
});

test('a folder runs all its suites, in order, and one that cannot be built stops no other', async () => {
  const folder = temporaryFolder({
    'b/suite.asm': suiteSource('it "second"\n zest.fail'),
    'a.asm': suiteSource('it "first"'),
    'c.asm': suiteSource('it "broken"\n ld q, 1'),
    'routines.asm': DOUBLE,
  });
  const { code, stdout } = await zesterTest(folder, '.', '--reporter', 'json');
  expect(JSON.parse(stdout)).toMatchObject({
    suites: [
      { file: 'a.asm', tests: [{ name: 'first', status: 'passed' }] },
      { file: join('b', 'suite.asm'), tests: [{ name: 'second', status: 'failed' }] },
    ],
    errors: [{ file: 'c.asm', diagnostics: [{ location: { line: 4 } }] }],
  });
  expect(code).toBe(2);
});

test('a run is stored in the data folder, and nothing is written in the project', async () => {
  const [folder, data] = [passing(), temporaryFolder()];
  vi.stubEnv('ZESTER_DATA_DIR', data);
  onTestFinished(() => void vi.unstubAllEnvs());
  await zesterTest(folder, 'suite.asm');
  expect(readdirSync(data)).toEqual([]);
  await zester(['test', 'suite.asm'], { cwd: folder });
  expect(readdirSync(data)).toContain('history.db');
  expect(readdirSync(folder).sort()).toEqual(['double.asm', 'suite.asm']);
});

test('a suite with no `it` is told how a test starts', async () => {
  const folder = temporaryFolder({ 'suite.asm': suiteSource('describe "empty"') });
  expect(await zesterTest(folder, 'suite.asm')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('No tests were found. Start each with it "its name", in a section'),
  });
});

test('a name in curly quotes is told apart from one with none', async () => {
  const folder = temporaryFolder({ 'suite.asm': suiteSource('it \u201cadds\u201d') });
  const { stdout, stderr } = await zesterTest(folder, 'suite.asm');
  expect(stdout + stderr).toContain('quotes. This line has curly quotes: type straight ones instead.');
});

test("blame in a test's own body gives its line, and no label of the library's", async () => {
  const folder = temporaryFolder({ 'suite.asm': suiteSource('it "adds"\nld a, 1\nexpect.a.toBe 2') });
  expect((await zesterTest(folder, 'suite.asm')).stdout).toContain(
    'ld a, $01  last wrote A, at suite.asm:4\n',
  );
});
