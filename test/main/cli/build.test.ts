import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadRom } from '../../../src/main/program/load-rom.ts';
import { zester, zesterTest } from '../../support/cli.ts';
import { suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { MAP } from '../assembler/wla/support.ts';

const GAME = `${MAP}.include "speed.asm"
main: ld a,SPEED
  ld (score),a
.ramsection "vars" slot 3
  score db
.ends
.section "spare"
  ret
.ends`;

const project = () => temporaryFolder({ 'game.asm': GAME, 'lib/speed.asm': '.define SPEED BASE+1' });
const buildGame = (cwd: string, ...args: string[]) =>
  zester(['build', 'game.asm', '-I', 'lib', '-D', 'BASE=4', ...args], { cwd });

test('writes the ROM and a symbol file that loads, and reports what is used and discarded', async () => {
  const cwd = project();
  const { code, stdout, stderr } = await buildGame(cwd, '-o', 'out/game.sms');
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/ROM bank 0 .* 5 of 16,384 bytes, 16,379 free/);
  expect(stdout).toMatch(/RAM \$C000 .* 1 of 8,192 bytes/);
  expect(stdout).toContain('spare (1 byte of ROM) game.asm:8');
  const { program } = loadRom(join(cwd, 'out/game.sms'));
  expect([...program.rom.subarray(0, 6)]).toEqual([0x3e, 5, 0x32, 0x00, 0xc0, 0xee]);
  expect(program.labels.map(({ name, address }) => [name, address])).toEqual([
    ['main', 0],
    ['score', 0xc000],
  ]);
  expect(program.sources[0]).toMatchObject({ path: '../game.asm', text: GAME });
});

test('--keep-unused, --trim and --quiet', async () => {
  const cwd = project();
  expect(await buildGame(cwd, '-o', 'game.sms', '--keep-unused', '--trim', '-q')).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
  expect([...readFileSync(join(cwd, 'game.sms'))]).toEqual([0x3e, 5, 0x32, 0x00, 0xc0, 0xc9]);
});

test('.sym and .breakpoint reach the symbol file', async () => {
  const cwd = temporaryFolder({ 'game.asm': `${MAP}.bank 1 slot 2\nnop\n.sym marker\nnop\n.breakpoint` });
  await zester(['build', 'game.asm', '-o', 'game.sms'], { cwd });
  const symbols = readFileSync(join(cwd, 'game.sym'), 'utf8');
  expect(symbols).toContain('01:8001 marker\n');
  expect(symbols).toContain('[breakpoints]\n01:8002\n');
});

test('a suite gives the same verdicts from the ROM that was built', async () => {
  const cwd = temporaryFolder({
    'suite.asm': suiteSource('describe "a"\nit "is one"\nld a,2\nexpect.a.toBe 1'),
  });
  await zester(['build', 'suite.asm', '-o', 'suite.sms'], { cwd });
  const { code, stdout } = await zesterTest(cwd, 'suite.sms', '--reporter', 'json');
  expect(code).toBe(1);
  expect(JSON.parse(stdout).suites[0].tests).toMatchObject([
    { name: 'is one', failure: { expected: 1, actual: 2 } },
  ]);
});

test('an error shows its line, exits with 2 and writes nothing', async () => {
  const cwd = temporaryFolder({ 'game.asm': `${MAP}main: jp mian` });
  const { code, stderr } = await zester(['build', 'game.asm', '-o', 'game.sms'], { cwd });
  expect(code).toBe(2);
  expect(stderr).toMatch(/game\.asm:2: error: Unknown label "mian".*\n.*main: jp mian/);
  expect(existsSync(join(cwd, 'game.sms'))).toBe(false);
});

test.for([
  ['game.asm', "one of the build's own inputs"],
  ['game.sym', 'the name that the symbols get'],
])('-o %s is refused', async ([output, message]) => {
  const cwd = project();
  const { code, stderr } = await buildGame(cwd, '-o', output);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(readFileSync(join(cwd, 'game.asm'), 'utf8')).toBe(GAME);
});
