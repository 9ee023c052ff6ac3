import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { DOUBLE, routine, SUITE } from '../support/small-suites.ts';
import { temporaryFolder, writeFileIn } from '../support/temporary-folder.ts';
import { LAUNCHER } from './support/launcher.ts';

test('--watch reruns on each save, through an error and into a new include', async () => {
  const cwd = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': DOUBLE });
  const child = spawn(process.execPath, [LAUNCHER, 'test', 'suite.asm', '--watch', '--no-history'], { cwd });
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));

  async function expectRound(text: string) {
    await expect.poll(() => output).toContain(text);
    await expect.poll(() => output).toContain('Watching for changes');
    output = '';
  }
  await expectRound('1 passed, 0 failed');
  writeFileIn(cwd, 'double.asm', routine('inc a'));
  await expectRound('0 passed, 1 failed');
  writeFileIn(cwd, 'double.asm', routine('.include "body.asm"'));
  await expectRound('error:');
  writeFileIn(cwd, 'body.asm', 'dec a\n');
  await expectRound('actual   $02');
  writeFileIn(cwd, 'body.asm', 'rlca\n');
  await expectRound('1 passed, 0 failed');

  child.kill('SIGINT');
  const [code] = await once(child, 'exit');
  // Windows has no signals, and ends the process outright.
  if (process.platform !== 'win32') expect(code).toBe(0);
});
