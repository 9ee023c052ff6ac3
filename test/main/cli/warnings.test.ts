import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildAndRun } from '../../../src/main/service/runs/build-and-run.ts';
import { zester, zesterTest } from '../../support/cli.ts';
import { suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const SUITE = suiteSource(
  'describe "d"\nit "one <&>"\ncall poke\nit "two"\ncall poke\ncall poke\nit "clean"\nnop',
  '.section "c" free\npoke:\nld a, 1\nld ($1000), a\nret\n.ends',
);
const project = (settings?: object) =>
  temporaryFolder({ 'suite.asm': SUITE, ...(settings && { 'zester.json': JSON.stringify(settings) }) });

test('a warning is shown once for all its tests, and fails only a strict run', async () => {
  const folder = project();
  const { code, stdout } = await zesterTest(folder, 'suite.asm');
  expect(code).toBe(0);
  expect(stdout).toContain(
    'WARN Write to ROM (rom-write)\n  `ld ($1000), a` wrote $01 to ROM at $1000\n' +
      '  3 times, in d › one <&> and 1 more test\n\n  suite.asm:15\n',
  );
  expect(stdout).toMatch(/\n3 passed, 0 failed, 1 warning\n$/);
  const strict = await zesterTest(folder, 'suite.asm', '--strict');
  expect([strict.code, strict.stdout.endsWith('1 warning (--strict)\n')]).toEqual([1, true]);
  expect((await zesterTest(folder, 'suite.asm', '--strict', '--grep', 'clean')).code).toBe(0);
});

test('the reporters for programs carry warnings, and count them as failures when strict', async () => {
  const folder = project();
  const report = async (...args: string[]) =>
    (await zesterTest(folder, 'suite.asm', '--reporter', ...args)).stdout;
  expect(JSON.parse(await report('json')).suites[0].tests[1].warnings).toMatchObject([
    { kind: 'rom-write', label: 'poke+2', location: { file: 'suite.asm', line: 15 }, cycle: 24, count: 2 },
  ]);
  expect(await report('tap')).toMatch(/\nok 2 - d › two\n {2}---\n {2}warnings:\n {4}- kind: "rom-write"/);
  expect((await report('tap', '--strict')).match(/^(not )?ok/gm)).toEqual(['not ok', 'not ok', 'ok']);
  expect(await report('junit')).toMatch(/failures="0"[^]*<system-err>WARN Write to ROM[^]*one &lt;&amp;&gt;/);
  expect(await report('junit', '--strict')).toMatch(/failures="2"[^]*<failure type="warning"/);
});

test('a rule is turned off by a flag, or by zester.json for a source, a ROM and the window', async () => {
  const strictly = async (folder: string, ...args: string[]) =>
    (await zesterTest(folder, '--strict', ...args)).code;
  expect(await strictly(project(), 'suite.asm', '--ignore-warning', 'rom-write')).toBe(0);
  expect(await strictly(project(), 'suite.asm', '--ignore-warning', 'unwritten-ram')).toBe(1);

  const [quiet, loud] = [project({ ignoreWarnings: ['rom-write'] }), project()];
  for (const [folder, count] of [
    [quiet, 0],
    [loud, 1],
  ] as const) {
    await zester(['build', 'suite.asm', '-o', 'suite.sms'], { cwd: folder });
    expect([await strictly(folder, 'suite.asm'), await strictly(folder, 'suite.sms')]).toEqual([
      count,
      count,
    ]);
    const { result } = await buildAndRun(
      { path: join(folder, 'suite.asm'), settings: { region: 'ntsc' } },
      () => {},
    );
    expect(result.tests[0].warnings).toHaveLength(count);
  }
});

test('a rule that does not exist is refused, with the names of those that do', async () => {
  const buildFailures = [
    await zesterTest(project(), 'suite.asm', '--ignore-warning', 'rom'),
    await zesterTest(project({ ignoreWarnings: ['rom'] }), 'suite.asm'),
  ];
  for (const { code, stderr } of buildFailures)
    expect([code, stderr]).toEqual([2, expect.stringContaining('rom-write')]);
});

const HALF_A_COMMAND = 'it "t"\ndi\nout ($bf), a\nout ($be), a';

test('an opt-in rule warns, and fails a strict run only once zester.json names it', async () => {
  const run = (settings: object, ...args: string[]) =>
    zesterTest(
      temporaryFolder({ 'suite.asm': suiteSource(HALF_A_COMMAND), 'zester.json': JSON.stringify(settings) }),
      'suite.asm',
      ...args,
    );
  const unnamed = await run({ strictWarnings: ['restart'] }, '--strict');
  expect(unnamed.code).toBe(0);
  expect(unnamed.stdout).toContain('WARN VDP data after half a command (vdp-command-unfinished)');
  expect(unnamed.stdout).toContain('1 warning (--strict leaves out 1 that "strictWarnings" in zester.json');
  const named = { strictWarnings: ['vdp-command-unfinished'] };
  expect((await run(named, '--strict')).code).toBe(1);
  expect((await run(named)).code).toBe(0);
});

test('a strict failure names the warning that counted, and not an opt-in one before it', async () => {
  const folder = temporaryFolder({ 'suite.asm': suiteSource(`${HALF_A_COMMAND}\nld ($1000), a`) });
  const { code, stdout } = await zesterTest(folder, 'suite.asm', '--strict', '--reporter', 'junit');
  expect([code, stdout]).toEqual([1, expect.stringContaining('type="warning" message="`ld ($1000), a`')]);
});

function profileCase(name: string, settings: object, ...args: string[]) {
  const source = readFileSync(join(import.meta.dirname, '../../cases/programs', name));
  const cwd = temporaryFolder({ 'game.asm': source, 'zester.json': JSON.stringify(settings) });
  return zester(['profile', 'game.asm', '--frames', '3', ...args], { cwd });
}

test.each([
  ['too-fast-game.asm', ['unwritten-ram', 'vdp-too-fast']],
  ['neogeo-hazards.asm', ['unwritten-ram', 'vram-too-fast']],
])('the game %s is warned of %j, and fails only a strict profile', async (name, kinds) => {
  const { code, stdout } = await profileCase(name, {}, '--json');
  expect([code, JSON.parse(stdout).warnings.map(({ kind }) => kind)]).toEqual([0, kinds]);
  const strict = await profileCase(name, {}, '--strict');
  expect(strict.code).toBe(1);
  expect(strict.stdout).toMatch(/in frame 0\n[^]*2 warnings \(--strict\)/);
});

test("a game's overlapping sections fail a strict profile only once zester.json names the rule", async () => {
  const ignoreWarnings = ['unwritten-ram'];
  const unnamed = await profileCase('ram-overlap.asm', { ignoreWarnings }, '--strict');
  expect(unnamed.code).toBe(0);
  expect(unnamed.stdout).toMatch(
    /WARN RAM sections overlap \(ram-overlap\)\n.* no banks\n\n {2}game\.asm:16\n/,
  );
  const named = { ignoreWarnings, strictWarnings: ['ram-overlap'] };
  expect((await profileCase('ram-overlap.asm', named, '--strict')).code).toBe(1);
});
