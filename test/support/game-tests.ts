import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zesterTest } from './cli.ts';
import { temporaryFolder } from './temporary-folder.ts';

export const GAME_CASES = join(import.meta.dirname, '../cases/game');
export const WALKER = readFileSync(join(GAME_CASES, 'walker.asm'), 'utf8');

/** This is one line, so that the code after it starts on line 2. */
export const HEAD =
  "import { afterEach, beforeEach, describe, expect, it, load, range, test } from 'zester'; const game = load('walker.asm');\n";

export const walkerFolder = (files: Record<string, string | Uint8Array>) =>
  temporaryFolder({ 'walker.asm': WALKER, ...files });

/** Runs `zester test --json`, and gives the first suite's tests by name too. */
export async function runJson(cwd: string, ...args: string[]) {
  const { code, stdout, stderr } = await zesterTest(cwd, '--json', ...args);
  const report = JSON.parse(stdout);
  const tests = report.suites[0]?.tests ?? [];
  return {
    code,
    stderr,
    ...report,
    tests,
    named: Object.fromEntries(tests.map((test) => [test.name, test])),
  };
}

/** Runs `code` as a test file beside the walker, from line 2 on. */
export const runScript = (code: string, files = {}, ...args: string[]) =>
  runJson(walkerFolder({ 'a.test.ts': HEAD + code, ...files }), 'a.test.ts', ...args);
