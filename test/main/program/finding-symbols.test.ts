import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isBinary } from '../../../src/main/program/encoding.ts';
import { loadRom } from '../../../src/main/program/load-rom.ts';
import { readSources } from '../../../src/main/program/symbols/source-files.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { zester } from '../../support/cli.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

/** It calls $0008 for ever. */
const ROM = Buffer.concat([Buffer.from('31f0dfcd080018fbc9', 'hex')], 0x8000);
const NOI = 'DEF _start 0x0\nDEF _tick 0x8\n';
const PROFILE = ['profile', 'game.sms', '--frames', '2', '--json'];

const run = (args, files) => zester(args, { cwd: temporaryFolder({ 'game.sms': ROM, ...files }) });
const routinesOf = ({ stdout }) => JSON.parse(stdout).routines.map(({ name }) => name);

describe('symbols', () => {
  test.each(['game.noi', 'game.sym', 'game.MAP', 'game.sms.noi'])('are known by content in %s', (name) => {
    const { program } = loadRom(join(temporaryFolder({ 'game.sms': ROM, [name]: NOI }), 'game.sms'));
    expect(program.labels.map(({ name }) => name)).toEqual(['start', 'tick']);
  });

  test('from --symbols are merged with those beside the ROM, and come first', async () => {
    const files = { 'game.noi': NOI, 'a/one': '00:0008 update\n', 'a/two': '00:0100 unused\n' };
    const result = await run([...PROFILE, '--symbols', 'a/one', '--symbols', 'a/two'], files);
    expect([routinesOf(result), result.stderr]).toEqual([['update'], '']);
  });

  test('that a project names for the ROM of its build are not given to another ROM', () => {
    const project = { symbols: ['names'], build: { command: 'make', rom: 'game.sms' } };
    const files = { 'zester.json': JSON.stringify(project), names: NOI, 'game.sms': ROM, 'other.sms': ROM };
    const folder = temporaryFolder(files);
    const countLabels = (name) =>
      loadProgram(join(folder, name), { symbolsOptional: true }).program.labels.length;
    expect(['zester.json', 'game.sms', 'other.sms'].map(countLabels)).toEqual([2, 2, 0]);
  });

  test("that prove nothing are not taken from another program's file", () => {
    const folder = temporaryFolder({ 'game.sms': ROM, 'other.noi': NOI, 'other.sym': '00:0008 update\n' });
    expect(loadRom(join(folder, 'game.sms'))).toMatchObject({ symbolFiles: [], symbolProblems: [] });
  });

  test('of no known format are passed over when others are found', async () => {
    const result = await run(PROFILE, { 'game.noi': NOI, 'game.sym': 'ASxxxx Assembler V02.00\n' });
    expect([routinesOf(result), result.stderr]).toEqual([['tick'], '']);
  });

  test.each([
    [[], { 'game.sym': 'What is this?\n' }, /game\.sym is not a symbol file/],
    [[], { 'game.sym': '' }, /game\.sym is empty/],
    [[], { 'game.sym': '[labels]\n00:0008 tick\n[rom checksum]\n12345678\n' }, /belongs to another ROM/],
    [['--symbols', 'lost.sym'], {}, /Cannot read .*lost\.sym/],
  ])(
    'that cannot be used are a warning for a game, and an error for a suite: case %#',
    async (flags, files, message) => {
      const game = await run([...PROFILE, ...flags], files);
      expect([game.code, routinesOf(game)]).toEqual([0, ['$0008']]);
      expect(game.stderr).toMatch(new RegExp(`warning: .*${message.source}`));
      const suite = await run(['test', 'game.sms', '--no-history', ...flags], files);
      expect([suite.code, suite.stdout + suite.stderr]).toEqual([2, expect.stringMatching(message)]);
    },
  );

  test('keep their good rows, and warn of only the first few bad ones', () => {
    const folder = temporaryFolder({ 'game.sms': ROM, 'game.noi': NOI + 'DEF broken\n'.repeat(50) });
    const { program, warnings } = loadRom(join(folder, 'game.sms'));
    expect(program.labels).toHaveLength(2);
    expect(warnings.map((each) => each.slice(folder.length + 1, folder.length + 22))).toEqual([
      'game.noi:3: this line',
      'game.noi:4: this line',
      'game.noi:5: this line',
      'game.noi has 47 more ',
    ]);
  });
});

describe("a symbol file's sources", () => {
  function read(paths, files, change?) {
    const folder = temporaryFolder({ 'build/game.elf': '', ...files });
    change?.(folder);
    const warnings = [];
    const build = join(folder, 'build');
    const search = { symbolPath: join(build, 'game.elf'), folder: build, romFolder: build };
    const sources = readSources(new Map(paths.map((path) => [path, { path }])), search, warnings);
    return { texts: [...sources.values()].map(({ text }) => text), warnings };
  }

  test("are found in a project that has moved, and a library's namesake is not taken for them", () => {
    const paths = ['/old/game/main.c', '/old/game/src/hero.c', '/old/library/main.c'];
    expect(read(paths, { 'main.c': 'main', 'src/hero.c': 'hero' }).texts).toEqual(['main', 'hero', null]);
  });

  test('are never binary files', () => {
    expect(read(['main.c', 'game.sms'], { 'main.c': 'main', 'game.sms': ROM }).texts).toEqual(['main', null]);
  });

  test('get a warning when they are newer than it', () => {
    const age = (folder) => utimesSync(join(folder, 'build/game.elf'), 1000, 1000);
    expect(read(['main.c'], { 'main.c': 'main' }, age).warnings).toEqual([
      expect.stringMatching(/^main\.c is newer/),
    ]);
    expect(read(['main.c'], { 'main.c': 'main' }).warnings).toEqual([]);
  });
});

describe('a file that is not assembly', () => {
  test.each([
    [
      'game.c',
      'int main(void) {\n  return 0;\n}\n',
      /is C source.*\{ "build": \{ "command": "make", "rom": "game\.sms" \} \}/,
    ],
    ['game.asm', ';---\n; File Created by SDCC\n\t.module game\n', /is what SDCC made of a C source/],
    ['game.dat', ROM, /is a binary file, not source/],
    ['game.noi', NOI, /is a symbol file/],
  ])('gets one message: %s', async (name, content, message) => {
    const { code, stdout, stderr } = await run(['test', name, '--no-history'], { [name]: content });
    expect([code, (stdout + stderr).match(/error/g)]).toEqual([2, ['error']]);
    expect(stdout + stderr).toMatch(message);
  });

  test.each([
    ['UTF-16', Buffer.from('\ufeff  nop\n', 'utf16le'), false],
    ['text padded with zeros', Buffer.from('  nop\n\x1a\0\0\0\0\0\0\0\0'), false],
    ['text with a stray zero', Buffer.from(`; \0\n${'  nop\n'.repeat(20)}`), false],
    ['an empty file', Buffer.alloc(0), false],
    ['zeros', Buffer.alloc(0x4000), true],
    ['every byte', Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), true],
  ])('is told from %s', (_, bytes, expected) => {
    expect(isBinary(bytes)).toBe(expected);
  });
});
