import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { createMachine } from '../../../src/main/emulator/create-machine.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { zester, zesterTest } from '../../support/cli.ts';
import { suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const CODEMASTERS = readFileSync(join(import.meta.dirname, '../../cases/programs/codemasters.asm'), 'utf8');
/** No search of the bytes can tell where this one writes. */
const untold = (address: number) => CODEMASTERS.replace('ld ($8000),a', `ld hl,${address}\nld (hl),a`);

/** The program calls `far` if its bank was paged in, and otherwise something else at that address. */
async function reachesFar(files: Record<string, string>, ...args: string[]) {
  const cwd = temporaryFolder(files);
  const { stdout, stderr } = await zester(['profile', 'game.asm', '--frames=1', '--json', ...args], { cwd });
  expect(stderr).toMatch(/^(warning: The mapper is taken to be .*\n)?$/);
  return JSON.parse(stdout).routines.some(({ name }) => name === 'far');
}

describe('mappers', () => {
  test('a guessed mapper gets a warning, and data in a source is no sign of one', async () => {
    const stderrOf = async (source: string) =>
      (
        await zester(['profile', 'game.asm', '--frames', '1'], {
          cwd: temporaryFolder({ 'game.asm': source }),
        })
      ).stderr;
    expect(await stderrOf(CODEMASTERS)).toContain('The mapper is taken to be codemasters');
    expect(await stderrOf(CODEMASTERS.replace('ld ($8000),a', '.db $32, $00, $80'))).toBe('');
  });

  test('codemasters.asm runs with no setting', async () => {
    expect(await reachesFar({ 'game.asm': CODEMASTERS })).toBe(true);
    expect(await reachesFar({ 'game.asm': CODEMASTERS }, '--mapper', 'sega')).toBe(false);
  });

  test.each([
    ['codemasters', 0x8000],
    ['korean', 0xa000],
  ])('--mapper %s is for a ROM that does not tell', async (mapper, address) => {
    expect(await reachesFar({ 'game.asm': untold(address) })).toBe(false);
    expect(await reachesFar({ 'game.asm': untold(address) }, '--mapper', mapper)).toBe(true);
  });

  test('zester.json names the mapper of a source or a ROM, and --mapper comes first', async () => {
    const files = { 'game.asm': untold(0xa000), 'zester.json': '{ "mapper": "korean" }' };
    expect(await reachesFar(files)).toBe(true);
    expect(await reachesFar(files, '--mapper', 'codemasters')).toBe(false);
    const folder = temporaryFolder({ ...files, 'game.sms': new Uint8Array(0x10000) });
    expect(loadProgram(join(folder, 'game.sms'), { symbolsOptional: true }).program.mapper).toBe('korean');
  });

  test('a suite can test paging code, with no warning of a write to ROM', async () => {
    const far = '.bank 2 slot 2\n.section "far" free\nfar: ld a, 7\nret\n.ends';
    const source = suiteSource('it "pages"\nld a, :far\nld ($8000), a\ncall far\nexpect.a.toBe 7', far);
    const cwd = temporaryFolder({ 'suite.asm': `.define zest.SUITE_BANKS 2\n${source}` });
    const { code, stdout } = await zesterTest(cwd, 'suite.asm', '--strict', '--mapper', 'codemasters');
    expect([code, stdout]).toEqual([0, expect.stringContaining('1 passed')]);
  });

  test('a suite whose banks the library cannot page does not pass', async () => {
    const second = '.section "more" appendto zest.suiteBank2\nit "two"\nxor a\nexpect.a.toBe 0\n.ends';
    const source = suiteSource('it "one"\nxor a\nexpect.a.toBe 0', second);
    const cwd = temporaryFolder({ 'suite.asm': `.define zest.SUITE_BANKS 2\n${source}` });
    expect((await zesterTest(cwd, 'suite.asm')).code).toBe(0);
    expect((await zesterTest(cwd, 'suite.asm', '--mapper', 'korean')).code).toBe(1);
  });

  test('the Program of a ROM names its mapper, and one that names none has the Sega mapper', () => {
    const { rom } = loadProgram(join(temporaryFolder({ 'game.asm': CODEMASTERS }), 'game.asm')).program;
    const path = join(temporaryFolder({ 'game.sms': rom }), 'game.sms');
    const { mapper, ...unnamed } = loadProgram(path, { symbolsOptional: true }).program;
    expect(mapper).toBe('codemasters');
    expect(createMachine(unnamed, 'ntsc').siteOf(0x8000)).toBe(0x8000);
    expect(loadProgram(path, { symbolsOptional: true, mapper: 'sega' }).program).not.toHaveProperty('mapper');
  });
});

describe('ROMs of other consoles', () => {
  const rom = new Uint8Array(0x2000).fill(0xff);
  const megaDrive = Buffer.concat([Buffer.alloc(0x100), Buffer.from('SEGA GENESIS')]);

  test.each([
    ['profile', 'game.sg', rom, 'game.sg is a ROM for the SG-1000'],
    ['build -o out.sms', 'GAME.SG', new Uint8Array(16), 'GAME.SG is a ROM for the SG-1000'],
    ['profile', 'game.bin', megaDrive, 'game.bin is a ROM for the Mega Drive'],
    ['profile', 'game.zip', zipSync({ 'a.nes': rom }), 'a.nes in game.zip is a ROM for the NES'],
  ])('%s refuses %s by name', async (command, name, bytes, message) => {
    const { code, stderr } = await zester([...command.split(' '), name], {
      cwd: temporaryFolder({ [name]: bytes }),
    });
    expect(stderr).toContain(`${message}, which Zester does not emulate.`);
    expect(code).toBe(2);
  });

  test('a source is still a source under such a name', () => {
    const path = join(temporaryFolder({ 'game.gen': CODEMASTERS }), 'game.gen');
    expect(loadProgram(path).program.rom).toHaveLength(0x10000);
  });
});
