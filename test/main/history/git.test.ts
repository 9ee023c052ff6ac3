import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startGitQuery } from '../../../src/main/history/git.ts';
import { temporaryFolder, writeFileIn } from '../../support/temporary-folder.ts';

function repository(files = {}) {
  const cwd = temporaryFolder({ 'tests/suite.asm': 'nop\n', ...files });
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args: string[]) =>
    execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
      cwd,
      encoding: 'utf8',
    }).trim();
  git('init', '-q');
  return { cwd, git, ask: () => startGitQuery(join(cwd, 'tests/suite.asm'))() };
}

// Polled, because a run waits for git only so long and the machine may be busy.
test('a run has its commit, and is dirty when a tracked file has changed', async () => {
  const { cwd, git, ask } = repository();
  expect(await ask(), 'before the first commit').toBeNull();
  git('add', '.');
  git('commit', '-qm', 'First');
  const commit = git('rev-parse', 'HEAD');
  writeFileIn(cwd, 'built.sms', '');
  await expect.poll(ask).toEqual({ commit, dirty: false });
  writeFileIn(cwd, 'tests/suite.asm', 'halt\n');
  await expect.poll(ask).toEqual({ commit, dirty: true });
});

test("programs named in a downloaded project's git configuration are not run", async () => {
  const { cwd, git, ask } = repository({ '.gitattributes': '*.asm filter=mine\n' });
  git('add', '.');
  git('commit', '-qm', 'First');
  git('config', 'core.fsmonitor', 'echo > monitor-ran');
  git('config', 'filter.mine.clean', 'echo > filter-ran');
  writeFileIn(cwd, 'tests/suite.asm', 'ret\n');
  const ran = () => ['monitor-ran', 'filter-ran'].map((name) => existsSync(join(cwd, name)));

  await expect.poll(ask).toMatchObject({ dirty: true });
  expect(ran()).toEqual([false, false]);
  git('status');
  expect(ran(), 'as a plain git status would').toEqual([true, true]);
});
