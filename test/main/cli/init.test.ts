import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { resourcesFolder } from '../../../src/main/service/paths.ts';
import { zester, zesterTest } from '../../support/cli.ts';
import { DOUBLE, SUITE } from '../../support/small-suites.ts';
import { temporaryFolder, writeFileIn } from '../../support/temporary-folder.ts';

const WALKER = readFileSync(new URL('../../cases/game/walker.asm', import.meta.url), 'utf8');

async function init(files: Record<string, string>, ...args: string[]) {
  const cwd = temporaryFolder(files);
  return { cwd, ...(await zester(['init', ...args], { cwd })) };
}

const scriptIn = (cwd: string) => readFileSync(join(cwd, 'tests/game.test.ts'), 'utf8');

describe('beside a game', () => {
  test('writes a test that passes, and that fails once the picture changes', async () => {
    const { cwd, stdout } = await init({
      "ann's game.asm": WALKER,
      'old/draft.asm': WALKER,
      'suite.asm': SUITE,
      'double.asm': DOUBLE,
    });
    expect(stdout).toContain("Found the game ann's game.asm");
    expect(stdout).toContain(`such as ${join('old', 'draft.asm')}`);
    expect(readdirSync(join(cwd, 'tests'))).toEqual([
      'game.test.ts',
      'snapshots',
      'tsconfig.json',
      'zester.d.ts',
    ]);
    expect(await zesterTest(cwd, 'tests')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('1 passed'),
    });

    const whiten =
      'xor a\n out ($bf), a\n ld a, $c0\n out ($bf), a\n ld a, $2a\n.rept 32\n out ($be), a\n.endr';
    writeFileIn(cwd, "ann's game.asm", WALKER.replace('    ldir', `    ldir\n ${whiten}`));
    expect((await zesterTest(cwd, 'tests')).code).toBe(1);
  });

  test.each([
    [
      'Makefile',
      'NAME := main\nFLAGS = -Ilib -D EDITION=2\nall:\n\twla-z80 $(FLAGS) \\\n\t-o a.o src/$(NAME).asm\n',
    ],
    ['build.bat', 'set NAME=main\r\nrem -D OLD\r\nwla-z80.exe -I "lib" -DEDITION=2 src\\%NAME%.asm\r\n'],
    ['build.sh', '#!/bin/sh\nwla-z80 -I lib -D EDITION=2 "$1"\n'],
  ])('takes the flags from %s', async (name, script) => {
    const { cwd } = await init({
      [name]: script,
      'src/main.asm': '.include "walker.asm"\n.db EDITION\n',
      'lib/walker.asm': WALKER,
    });
    expect(scriptIn(cwd)).toContain(
      "load('../src/main.asm', { include: ['../lib'], defines: { 'EDITION': '2' } })",
    );
  });

  test('finds a Neo Geo game, and takes a file that is named', async () => {
    const hello = join(resourcesFolder(), 'examples/neogeo-hello');
    const names = ['hello.asm', 'suite.asm', ...readdirSync(join(hello, 'src')).map((name) => `src/${name}`)];
    const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(hello, name), 'utf8')]));
    const { cwd } = await init(files);
    expect(scriptIn(cwd)).toContain("load('../hello.asm')");
    expect((await zesterTest(cwd, 'tests')).code).toBe(0);
    expect(scriptIn((await init({ ...files, 'b/w.asm': WALKER }, 'b/w.asm')).cwd)).toContain("'../b/w.asm'");
  });

  test("proposes a Makefile's command once it has made a ROM", async () => {
    const { cwd, code, stderr } = await init({ Makefile: 'all:\n', 'main.c': 'void main(void) {}\n' });
    expect([code, stderr]).toEqual([2, expect.stringContaining('Run "make"')]);
    await zester(['build', join(import.meta.dirname, '../../cases/game/walker.asm'), '-o', 'out/game.sms'], {
      cwd,
    });
    expect((await zester(['init'], { cwd })).stdout).toContain('The tests will run "make" first');
    expect(JSON.parse(readFileSync(join(cwd, 'zester.json'), 'utf8'))).toEqual({
      build: { command: 'make', rom: 'out/game.sms' },
    });
    expect(scriptIn(cwd)).toContain("load('../zester.json')");
  });

  test.each([[[]], [['out/game.sms']]])(
    "takes the finished ROM and its Makefile, not the linker's output, given %j",
    async (args) => {
      const { cwd, stdout } = await init(
        {
          Makefile: 'all:\n\tsdcc -o game.ihx main.c\n',
          'game.ihx': ':0200000018FEE8\n:00000001FF\n',
          'game.noi': 'DEF _main 0x0\n',
          'out/game.sms': Buffer.concat([Buffer.of(0x18, 0xfe)], 0x8000),
        },
        ...args,
      );
      expect(stdout).not.toContain('.ihx');
      expect(JSON.parse(readFileSync(join(cwd, 'zester.json'), 'utf8')).build).toEqual({
        command: 'make',
        rom: 'out/game.sms',
      });
    },
  );

  test('writes nothing for a game that does not build, and shows why', async () => {
    const { cwd, code, stderr } = await init({ 'game.asm': `${WALKER}\n    frobnicate a\n` });
    expect([code, stderr]).toEqual([2, expect.stringContaining('frobnicate')]);
    expect(readdirSync(cwd)).toEqual(['game.asm']);
  });

  test('takes the console from the name of the ROM, and says so if the game crashes', async () => {
    const { cwd, stdout } = await init({
      'game.asm': WALKER.replace('call update', 'jp 0'),
      'build.cmd': 'SET binary=out/game.gg',
    });
    expect(scriptIn(cwd)).toContain("load('../game.asm', { system: 'gg' })");
    expect(stdout).toContain('Its test will fail, and shows where. The game restarted');
  });

  test("keeps the user's files", async () => {
    const { cwd } = await init({ 'game.asm': WALKER, 'tests/tsconfig.json': 'mine' });
    expect(readFileSync(join(cwd, 'tests/tsconfig.json'), 'utf8')).toBe('mine');
    writeFileIn(cwd, 'tests/game.test.ts', 'mine');
    expect((await zester(['init'], { cwd })).code).toBe(2);
    expect(scriptIn(cwd)).toBe('mine');
  });

  test('writes the starter when it is asked for', async () => {
    const { cwd } = await init({ 'game.asm': WALKER }, '--starter');
    expect(existsSync(join(cwd, 'tests/suite.asm'))).toBe(true);
  });
});
