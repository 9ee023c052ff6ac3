import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SourceWatcher } from '../../../../src/main/service/watching/source-watcher.ts';
import { temporaryFolder, writeFileIn } from '../../../support/temporary-folder.ts';

function watchProject() {
  const folder = temporaryFolder({ 'suite.asm': 'suite', 'lib/code.asm': 'code', 'notes.txt': 'notes' });
  const [suite, code] = [join(folder, 'suite.asm'), join(folder, 'lib', 'code.asm')];
  const changes: string[][] = [];
  const watcher = new SourceWatcher((paths) => changes.push(paths));
  onTestFinished(() => watcher.close());
  const follow = (filesRead: string[], failed = false, startedAt = Date.now() + 20) =>
    watcher.follow({ filesRead, startedAt, failed });
  follow([suite, code]);
  const expectChanges = (...expected: string[][]) =>
    expect.poll(() => changes, { interval: 10 }).toEqual(expected);
  return { folder, suite, code, changes, watcher, follow, expectChanges };
}

test('a save by rename is seen, time after time', async () => {
  const { code, expectChanges } = watchProject();
  for (let saves = 1; saves <= 3; saves++) {
    writeFileSync(`${code}.tmp`, `save ${saves}`);
    renameSync(`${code}.tmp`, code);
    await expectChanges(...Array(saves).fill([code]));
  }
});

test('saves that come together are one change, and other files are none', async () => {
  const { folder, suite, code, expectChanges } = watchProject();
  writeFileIn(folder, 'notes.txt', 'more notes');
  writeFileSync(suite, 'once');
  writeFileSync(suite, 'and twice');
  writeFileSync(code, 'changed');
  await expectChanges([suite, code]);
});

test.each([
  ['is saved again at once', 'first', 10],
  ['is emptied and slowly filled', '', 200],
])('a file that %s is one change', (_how, firstContent, pauseMilliseconds) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { suite, changes } = watchProject();
  writeFileSync(suite, firstContent);
  // The watcher's next look, which sees the first write.
  vi.advanceTimersToNextTimer();
  vi.advanceTimersByTime(pauseMilliseconds);
  writeFileSync(suite, 'the finished text');
  vi.advanceTimersByTime(5000);
  expect(changes).toEqual([[suite]]);
});

test('the rest of a half-written file is a change of its own', async () => {
  const { suite, expectChanges } = watchProject();
  writeFileSync(suite, 'half');
  await expectChanges([suite]);
  writeFileSync(suite, ' and the rest', { flag: 'a' });
  await expectChanges([suite], [suite]);
});

test('a folder that is deleted and put back is followed still', async () => {
  const { folder, code, expectChanges } = watchProject();
  rmSync(join(folder, 'lib'), { recursive: true });
  await expectChanges([code]);
  writeFileIn(folder, 'lib/code.asm', 'back again');
  await expectChanges([code], [code]);
});

test('a new file that was saved while the build ran counts as changed', async () => {
  const { folder, suite, follow, expectChanges } = watchProject();
  const added = writeFileIn(folder, 'added.asm', 'saved late');
  follow([suite, added], false, Date.now() - 5000);
  await expectChanges([added]);
});

test('a failed build keeps the files that it did not reach, and waits for new ones', async () => {
  const { folder, suite, code, follow, expectChanges } = watchProject();
  follow([suite], true);
  writeFileSync(code, 'changed');
  await expectChanges([code]);
  writeFileIn(folder, 'was-missing.asm', 'here now');
  await expectChanges([code], [folder]);
});

test('a file that the build no longer reads is let go', async () => {
  const { suite, code, follow, expectChanges } = watchProject();
  follow([suite]);
  writeFileSync(code, 'changed');
  writeFileSync(suite, 'changed');
  await expectChanges([suite]);
});

test('what a build command writes is no change, but a save meanwhile is', async () => {
  const { folder, suite, code, watcher, follow, expectChanges } = watchProject();
  function build(failed: boolean, files: Record<string, string>) {
    watcher.pauseForCommand();
    for (const [name, text] of Object.entries(files)) writeFileIn(folder, name, text);
    follow([suite, code], failed, Date.now() - 5000);
  }
  build(true, { 'lib/code.asm': 'code', 'suite.o': 'object', 'suite.asm': 'saved' });
  await expectChanges([suite]);

  build(false, { 'lib/code.asm': 'build 1' });
  await expectChanges([suite], [code]);
  build(false, { 'lib/code.asm': 'build 2' });
  await expectChanges([suite], [code], [code]);
  build(false, { 'lib/code.asm': 'build 3', 'suite.asm': 'saved again' });
  await expectChanges([suite], [code], [code], [suite]);
});

test('nothing is told after close, in the time that an open watcher takes to tell of two saves', async () => {
  const [closed, open] = [watchProject(), watchProject()];
  writeFileSync(closed.suite, 'changed');
  await closed.watcher.close();
  writeFileSync(open.suite, 'changed');
  await open.expectChanges([open.suite]);
  writeFileSync(open.code, 'changed');
  await open.expectChanges([open.suite], [open.code]);
  expect(closed.changes).toEqual([]);
});
