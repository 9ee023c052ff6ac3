import { spawnSync } from 'node:child_process';
import { copyFileSync, chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withHistory } from '../../../../src/main/history/history.ts';
import { sampleTest } from '../../../support/sample-runs.ts';
import { DOUBLE, SUITE } from '../../../support/small-suites.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';
import { projectWithHistory } from './stored.ts';

const MAIN = join(import.meta.dirname, '../../../../src/main/cli/main.ts');

/** Runs `zester` in a process that can write no file beyond so many blocks of 1,024 bytes. */
function zesterLimited(blocks: number, cwd: string, ...args: string[]) {
  const command = [process.execPath, MAIN, ...args, '--db', 'runs.db'];
  return spawnSync('bash', ['-c', `ulimit -f ${blocks}; exec "$@"`, 'bash', ...command], {
    cwd,
    encoding: 'utf8',
  });
}

function storedRuns(cwd: string) {
  return withHistory(join(cwd, 'runs.db'), (history) => {
    expect(history.database.statement('PRAGMA integrity_check').all()).toEqual([{ integrity_check: 'ok' }]);
    return history.list().map(({ id }) => history.loadRun(id).summary.id);
  });
}

describe.skipIf(process.platform === 'win32')('under a limit on the size of files', () => {
  test('a baseline that does not fit is an error, and the old one stays whole', async () => {
    const { cwd, store, run, history } = projectWithHistory();
    const costing = (cycles: number) =>
      Array.from({ length: 500 }, (_, index) => sampleTest(`test ${index}`, cycles));
    store(costing(10));
    await run('compare', '--save-baseline', 'ci/baseline.json');
    const before = readFileSync(join(cwd, 'ci/baseline.json'), 'utf8');
    store(costing(20));
    history.close();

    expect(zesterLimited(40, cwd, 'compare', '--save-baseline', 'ci/baseline.json')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^error: Cannot write ci.baseline.json: [^\n]*\n$/),
    });
    expect(readFileSync(join(cwd, 'ci/baseline.json'), 'utf8')).toBe(before);
    expect(readdirSync(join(cwd, 'ci'))).toEqual(['baseline.json']);
  });

  // The smaller limit stops SQLite's index of its log, and the larger one the log itself.
  test.each([8, 40])('of %i blocks, a history says that it cannot be written, and loses no run', (blocks) => {
    const cwd = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': DOUBLE });
    copyFileSync(new URL('../../../fixtures/history/version-1.db', import.meta.url), join(cwd, 'runs.db'));
    chmodSync(join(cwd, 'runs.db'), 0o644);
    const stderr = expect.stringContaining('cannot be written, and keeps the runs that it had');

    expect(zesterLimited(blocks, cwd, 'test', 'suite.asm')).toMatchObject({ status: 0, stderr });
    expect(zesterLimited(blocks, cwd, 'history', '--delete', '2')).toMatchObject({ status: 2, stderr });
    expect(storedRuns(cwd)).toEqual([3, 2, 1]);
  });
});
