import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const MAIN = resolve('src/main/cli/main.ts');
const SUITE = `.include "zest.asm"
.section "code" free
double:
  add a, a
  ret
.ends
.section "tests" appendto zest.suite
describe "double"
${Array.from({ length: 30 }, (_, n) => `it "doubles ${n}"\n  ld a, ${n}\n  call double\n  expect.a.toBe ${2 * n}`).join('\n')}
.ends
`;

/** Runs a line of bash in a folder with a passing suite. `ulimit -f` counts blocks of 1,024 bytes. */
function shell(line, files = {}) {
  const cwd = temporaryFolder({ 'suite.asm': SUITE, ...files });
  const script = `set -o pipefail; zester() { "$NODE" "$MAIN" "$@"; }; ${line}`;
  const env = { ...process.env, NODE: process.execPath, MAIN };
  const { status, stdout, stderr } = spawnSync('bash', ['-c', script], { cwd, env, encoding: 'utf8' });
  return { status, stdout, stderr, cwd, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

const TEST = 'zester test suite.asm --no-history';
const TOO_LARGE = 'it would be larger than the limit on the size of a file.\n';

describe.runIf(process.platform === 'linux')('output that cannot be written', () => {
  it('keeps the old ROM and .sym', () => {
    const run = shell('ulimit -f 4; zester build suite.asm -o a.sms', { 'a.sms': 'rom', 'a.sym': 'sym' });
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: `error: Cannot write a.sms: ${TOO_LARGE}` });
    expect([run.read('a.sms'), run.read('a.sym')]).toEqual(['rom', 'sym']);
    expect(readdirSync(run.cwd)).toEqual(['a.sms', 'a.sym', 'suite.asm']);
  });

  it('keeps the old lcov file', () => {
    const run = shell(`ulimit -f 0; ${TEST} --lcov a.info`, { 'a.info': 'old' });
    expect([run.status, run.read('a.info')]).toEqual([2, 'old']);
    expect(run.stderr).toContain(`Cannot write a.info: ${TOO_LARGE}`);
  });

  it('writes no part of a starter', () => {
    const run = shell('ulimit -f 0; zester init demo; code=$?; find demo -type f; exit $code');
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(TOO_LARGE) });
  });

  it.each([
    [`${TEST} > /dev/full`, 'error: Cannot write to standard output: the disk is full.\n'],
    ['zester --help > /dev/full', 'error: Cannot write to standard output: the disk is full.\n'],
    [`ulimit -f 1; ${TEST} --json > a.json`, `error: Cannot write to standard output: ${TOO_LARGE}`],
    [`exec 3> >(true); wait $!; ${TEST} >&3`, ''],
    [`${TEST} --json --coverage 2> /dev/full`, ''],
    [`${TEST} &> /dev/full`, ''],
  ])('exits with 2 and no stack trace: %s', (line, stderr) => {
    expect(shell(line)).toMatchObject({ status: 2, stderr });
  });

  it.each([
    `${TEST} --lcov /dev/stdout | cat`,
    `${TEST} --lcov /dev/stdout > out; cat out`,
    `mkfifo pipe; cat pipe & ${TEST} --lcov pipe; wait; test -p pipe`,
  ])('still writes to a stream: %s', (line) => {
    const { status, stdout } = shell(`{ ${line}; } | cat`);
    expect(status).toBe(0);
    expect(stdout).toContain('30 passed');
    expect(stdout).toContain('end_of_record');
  });
});
