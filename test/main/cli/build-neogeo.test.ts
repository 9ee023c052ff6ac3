import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { findSuites } from '../../../src/main/service/pipeline/find-suites.ts';
import { zester } from '../../support/cli.ts';
import { cartridgeSource } from '../../support/neo-geo.ts';
import { temporaryFolder, writeFileIn } from '../../support/temporary-folder.ts';

const ART = {
  'art/a.s1': Uint8Array.of(9),
  'art/a.c1': Uint8Array.of(1, 2),
  'art/a.c2': Uint8Array.of(3, 4),
};
const BANKED = cartridgeSource(' nop', { after: ' org $200000\nFar: dc.w $1234' });
const bare = { symbolsOptional: true };

async function build(flags: string[], files = {}) {
  const cwd = temporaryFolder({ 'game.asm': cartridgeSource(' nop'), ...files });
  const result = await zester(['build', 'game.asm', '-o', 'out/game.p1', ...flags], { cwd });
  return { ...result, path: (name) => join(cwd, name), read: (name) => readFileSync(join(cwd, name)) };
}

describe('zester build', () => {
  test.each([
    [['--pad'], 0x80000],
    [['--pad', '1M'], 0x100000],
    [['--pad', '4096'], 4096],
    [['--pad', '$1000'], 4096],
  ])('with %j writes the P ROM byte-swapped and padded', async (flags, size) => {
    const file = (await build(flags)).read('out/game.p1');
    expect([file.length, file.toString('latin1', 0x100, 0x108), file.at(-1)]).toEqual([
      size,
      'EN-OEG\0O',
      0xff,
    ]);
  });

  test.each([
    [['--pad', '16'], {}, 'more than --pad asks for'],
    [['--trim'], {}, 'Leave out --trim'],
    [['--pad', 'big'], {}, 'Give a size'],
    [['--roms', 'art/a.c1'], ART, 'C1 and C2 ROMs are a pair'],
    [['--roms', 'game.asm'], {}, 'has no system, S or C ROM'],
    [['--roms', 'none.s1'], {}, 'no such file'],
    [['--roms', 'a.s1'], { 'a.s1': '' }, 'is empty'],
    [['--roms', 'art'], { ...ART, 'art/b.s1': 'x' }, 'Keep one of them'],
    [['--romset', 'roms'], { 'roms/ssideki/052-p1.p1': 'real' }, 'has ROMs that Zester did not write'],
    [['--romset', 'roms'], { 'game.asm': ' cpu 68000\n org $280000\n nop' }, 'at most 1.5 MB'],
  ])('refuses %j', async (flags, files, message) => {
    const { code, stderr, path } = await build(flags, files);
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(readdirSync(path('.'))).not.toContain('out');
  });

  test("writes a romset with the names and sizes of MAME's", async () => {
    const { path, read, stdout } = await build(['--romset', 'roms', '--roms', 'art'], ART);
    const sizes = readdirSync(path('roms/ssideki'))
      .filter((name) => name !== '052-p1.sym')
      .map((name) => `${name} ${read(`roms/ssideki/${name}`).length / 1024}`);
    expect(sizes.sort().join(', ')).toBe(
      '000-lo.lo 128, 052-c1.c1 2048, 052-c2.c2 2048, 052-m1.m1 128, 052-p1.p1 512, 052-s1.s1 128, ' +
        '052-v1.v1 2048, sfix.sfix 128, sm1.sm1 128, sp-s2.sp1 128',
    );
    expect([...read('roms/ssideki/052-c2.c2').subarray(0, 3)]).toEqual([3, 4, 0]);
    expect(stdout).toContain('mame ssideki -rompath roms');
  });
});

describe('Zester opens', () => {
  test('a P ROM with its .sym as it was assembled', async () => {
    const { path } = await build([], { 'game.asm': BANKED });
    const [source, loaded] = [
      loadProgram(path('game.asm')).program,
      loadProgram(path('out/game.p1')).program,
    ];
    expect(Buffer.compare(loaded.rom, source.rom)).toBe(0);
    expect(loaded).toMatchObject({ system: 'neogeo', labels: source.labels });
    expect(Buffer.compare(loaded.otherRoms.system, source.otherRoms.system)).toBe(0);
    expect([...loaded.sourceMap.spanStart]).toEqual([...source.sourceMap.spanStart]);
  });

  test('a romset as a folder or a zip, with its second P ROM', async () => {
    const { path, read } = await build(['--romset', 'roms', '--roms', 'art'], { ...ART, 'game.asm': BANKED });
    const names = readdirSync(path('roms/fatfursp')).filter((name) => !/[cv][3-6]$/.test(name));
    const entries = Object.fromEntries(names.map((name) => [name, read(`roms/fatfursp/${name}`)]));
    writeFileIn(path('.'), 'set.zip', zipSync(entries, { level: 0 }));
    expect(findSuites(path('roms/fatfursp'))).toEqual([path('roms/fatfursp/058-p1.p1')]);
    for (const name of ['roms/fatfursp', 'set.zip']) {
      const { rom, otherRoms, labels } = loadProgram(path(name)).program;
      expect([rom[0x100000], otherRoms.fix[0], ...otherRoms.sprites.subarray(0, 4)]).toEqual([
        0x12, 9, 1, 3, 2, 4,
      ]);
      expect([...otherRoms.system.subarray(0, 4)]).toEqual([0x00, 0x10, 0xf3, 0x00]);
      expect(labels.find((label) => label.name === 'Far').site).toBe(0x100000);
    }
  });

  test('a .bin by its header, and a 2 MB chip with its halves turned', async () => {
    const fixed = (await build(['--pad', '1M'])).read('out/game.p1');
    const folder = temporaryFolder({
      'a.bin': fixed,
      'b.p1': Buffer.concat([Buffer.alloc(0x100000, 7), fixed]),
    });
    expect(loadProgram(join(folder, 'a.bin'), bare).program.system).toBe('neogeo');
    const { rom } = loadProgram(join(folder, 'b.p1'), bare).program;
    expect([String.fromCharCode(...rom.subarray(0x100, 0x107)), rom[0x100000]]).toEqual(['NEO-GEO', 7]);
  });

  test("only a game's own ROMs from a folder of several, and the user's before those", () => {
    const folder = temporaryFolder({
      'a.p1': 'AA',
      'a.s1': 'a',
      'b.p1': 'BB',
      'b.s1': 'b',
      'x/m.s1': 'm',
      'x/m.sp1': '21',
    });
    const romsOf = (roms) => loadProgram(join(folder, 'b.p1'), { ...bare, roms }).program.otherRoms;
    expect(String.fromCharCode(...romsOf([]).fix)).toBe('b');
    const { fix, system } = romsOf([join(folder, 'x')]);
    expect(String.fromCharCode(...fix, ...system)).toBe('m12');
  });
});
