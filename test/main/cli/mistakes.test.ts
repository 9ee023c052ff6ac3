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
  [['suite.asm', 'broken.asm'], 'The window opens one suite'],
  [['build', 'suite.asm', 'broken.asm', '-o', 'a.sms'], 'too many arguments'],
  [['test', 'suite.sym', '--no-history'], 'suite.sym is a symbol file. Name the ROM'],
])('zester %j says what is wrong', async (args, message) => {
  expect(await zester(args, { cwd: project() })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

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
