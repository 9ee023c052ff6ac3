import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { zester, zesterTest } from '../../support/cli.ts';
import { DOUBLE, SUITE } from '../../support/small-suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const project = () =>
  temporaryFolder({
    'suite.asm': SUITE,
    'double.asm': DOUBLE,
    'broken.asm': ' ld a,,1',
    'suite.sym': '[labels]',
  });

test.each([
  [['tset', 'suite.asm'], 'tset is not a file, a folder or a command. Did you mean "test"?'],
  [['test'], 'Name a suite, or "." for this folder.'],
  [['suite.asm', 'broken.asm'], 'The window opens one suite'],
  [['build', 'suite.asm', 'broken.asm', '-o', 'a.sms'], 'too many arguments'],
  [['test', 'suite.sym', '--no-history'], 'suite.sym is a symbol file. Name the ROM'],
])('zester %j says what is wrong', async (args, message) => {
  expect(await zester(args, { cwd: project() })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

test('test takes --json, as the other commands do', async () => {
  const cwd = project();
  expect(await zesterTest(cwd, 'suite.asm', '--json')).toEqual(
    await zesterTest(cwd, 'suite.asm', '--reporter', 'json'),
  );
});

test.each([
  ['test', './test'],
  ['R&D', '"R&D"'],
])('init %s says to open it as %s', async (folder, argument) => {
  expect((await zester(['init', folder], { cwd: temporaryFolder() })).stdout).toContain(
    `  zester ${argument}\n`,
  );
});

test.each([
  ['build', '-o'],
  ['profile', '--csv'],
])('%s %s does not replace a source under another spelling', async (command, flag) => {
  const folder = project();
  const link = join(temporaryFolder(), 'link');
  symlinkSync(folder, link, 'junction');
  // The second exists where the file system ignores letter case.
  for (const output of [join(link, 'double.asm'), join(folder, 'DOUBLE.ASM')].filter((path) =>
    existsSync(path),
  )) {
    expect((await zester([command, 'suite.asm', flag, output], { cwd: folder })).code).toBe(2);
    expect(readFileSync(join(folder, 'double.asm'), 'utf8')).toBe(DOUBLE);
  }
});

test.each(['sms', 'neogeo'])(
  'a %s file of tests, run without its suite, gets one error that says so',
  async (system) => {
    const cwd = temporaryFolder();
    await zester(['init', '--system', system], { cwd });
    const { code, stderr } = await zesterTest(cwd, 'tests/health.test.asm');
    expect([code, stderr.match(/:\d+: error: .*/g)]).toEqual([
      2,
      [expect.stringMatching(/^:1: .*run the suite instead/)],
    ]);
  },
);

test('the summary does not end on a pass when a suite could not be run', async () => {
  const { code, stdout } = await zesterTest(project(), 'broken.asm', 'suite.asm');
  expect([code, stdout]).toEqual([
    2,
    expect.stringMatching(/1 passed, 0 failed\n1 suite could not be run: broken.asm\n$/),
  ]);
});

test('the summary says when --grep leaves nothing', async () => {
  expect((await zesterTest(project(), 'suite.asm', '--grep', 'triple')).stdout).toContain(
    '--grep "triple" leaves no test to run.',
  );
  expect((await zesterTest(project(), 'suite.asm', '--grep', 'double')).stdout).not.toContain('--grep');
});

test('an include folder that does not exist gets a warning', async () => {
  const { code, stderr } = await zesterTest(project(), 'suite.asm', '-I', 'lib/zset', '-I', '.');
  expect([code, stderr]).toEqual([
    0,
    expect.stringMatching(/^warning: The include folder ".*zset" does not exist[^\n]*\n$/),
  ]);
});

test.each([
  ['expect.a.toBe 256', 'does not fit in a byte', [9, 10]],
  // A .fail ends the build.
  ['expect.carry.toBe 2', '0 or 1', [9]],
])('a wrong `%s` is reported at its own line', async (line, message, lines) => {
  const suite = SUITE.replace('expect.a.toBe 6', `${line}\n ${line}`);
  const { stderr } = await zesterTest(
    temporaryFolder({ 'suite.asm': suite, 'double.asm': DOUBLE }),
    'suite.asm',
  );
  expect(stderr.match(/^.*(?=: error: )/gm)).toEqual(lines.map((number) => `suite.asm:${number}`));
  expect(stderr).toContain(message);
});

test('a suite in UTF-16 with no byte-order mark is found in its folder', async () => {
  const cwd = temporaryFolder({ 'suite.asm': Buffer.from(SUITE, 'utf16le'), 'double.asm': DOUBLE });
  expect((await zesterTest(cwd, '.')).stdout).toContain('1 passed');
});

test('a Shift-JIS source is shown as such when a symbol file names it', async () => {
  const [before, after] = SUITE.split('toBe 6');
  const kana = Buffer.from('83658358', 'hex');
  const suite = Buffer.concat([Buffer.from(`${before}toBe 7 ; `), kana, Buffer.from(after)]);
  const cwd = temporaryFolder({ 'suite.asm': suite, 'double.asm': DOUBLE });
  await zester(['build', 'suite.asm', '-o', 'suite.sms'], { cwd });
  expect((await zesterTest(cwd, 'suite.sms')).stdout).toContain('toBe 7 ; テス');
});

test.skipIf(process.platform === 'win32')(
  'a link to itself does not stop the search of a folder',
  async () => {
    const cwd = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': DOUBLE });
    symlinkSync('loop', join(cwd, 'loop'));
    expect((await zesterTest(cwd, '.')).stdout).toContain('1 passed');
  },
);
