import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { LabelIndex } from '../../../src/main/program/label-index.ts';
import { swapBytes } from '../../../src/main/program/neogeo-map.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { zester } from '../../support/cli.ts';
import { gccTest as it } from '../../support/gcc.ts';
import { temporaryFolder, writeFileIn } from '../../support/temporary-folder.ts';

const MEGABYTE = 0x100000;
const load = (path) => loadProgram(path, { symbolsOptional: true });
const siteOf = (program, name) => new LabelIndex(program).named(name)?.site;

function lineAt({ sourceMap: map, sources }, site) {
  const frame = map.spanFrame[map.spanStart.indexOf(site)];
  return `${basename(sources[map.frameFile[frame]].path)}:${map.frameLine[frame]}`;
}

/** Writes `bank0.c` and `bank1.c`, each with one function, which is on its line 1 or 2. */
function writeBanks({ folder }) {
  for (const bank of [0, 1])
    writeFileIn(
      folder,
      `bank${bank}.c`,
      `${'\n'.repeat(bank)}__attribute__((section(".bank${bank}"))) int inBank${bank}(void) { return ${bank + 5}; }\n`,
    );
}

function binaryOf(gcc, args, size) {
  gcc.run('objcopy', `-O binary ${args} out.bin`);
  return swapBytes(gcc.read('out.bin').bytes, size);
}

describe('an ELF', () => {
  it('is the ROM that objcopy makes of it, and goes with the romset in the folder below', ({ gcc }) => {
    const elf = gcc.build('-O2 -g');
    const pRom = binaryOf(gcc, '--gap-fill 0xff game.elf');
    expect(load(elf.name).program.rom).toEqual(swapBytes(pRom));

    const pRomPath = writeFileIn(gcc.folder, 'rom/202-p1.p1', pRom);
    writeFileIn(gcc.folder, 'rom/202-s1.s1', Uint8Array.of(1, 2));
    for (const path of [elf.name, pRomPath]) {
      const { program, warnings } = load(path);
      expect([...program.otherRoms.fix]).toEqual([1, 2]);
      expect(lineAt(program, siteOf(program, 'neverCalled'))).toBe('game.c:50');
      expect(warnings).toEqual([]);
    }

    // A newer ELF runs as it is, and is not taken for the symbols of the older P ROM.
    gcc.build('-O0 -g');
    expect(load(elf.name).program.rom).not.toEqual(swapBytes(pRom));
    expect(load(pRomPath)).toMatchObject({
      program: { labels: [] },
      warnings: [{ message: expect.stringMatching(/game\.elf belongs to another ROM.* 202-p1\.p1/) }],
    });
  });

  it.for(['-g', '-g0'])('from %s gives each static that shares a name one of its own', (flag, { gcc }) => {
    const withStatic = (type, user) => `static volatile ${type} score; void ${user}(void) { score++; }\n`;
    writeFileIn(gcc.folder, 'big-boss.c', withStatic('long', 'hit'));
    writeFileIn(gcc.folder, 'a/util.c', withStatic('char', 'one'));
    writeFileIn(gcc.folder, 'b/util.c', withStatic('long long', 'two'));
    const elf = gcc.build(flag, { inputs: '-T cartridge.ld start.s big-boss.c a/util.c b/util.c game.c' });
    const scores = load(elf.name).program.labels.filter(({ name }) => name.includes('score'));
    expect(Object.fromEntries(scores.map(({ name, size }) => [name, size]))).toEqual({
      score: 2,
      'big_boss.score': 4,
      'util.score.1': 1,
      'util.score.2': 8,
    });
  });

  it('with overlays has each function and line in its own bank', ({ gcc }) => {
    writeBanks(gcc);
    const overlays =
      'SECTIONS { .bank0 0x200000 : AT(0x100000) { *(.bank0) } .bank1 0x200000 : AT(0x200000) { *(.bank1) } }';
    writeFileIn(gcc.folder, 'banks.ld', overlays);
    const inputs = '-T cartridge.ld -T banks.ld start.s game.c bank0.c bank1.c';
    const { program, warnings } = load(gcc.build('-O1 -g -Wl,--no-check-sections', { inputs }).name);
    expect([siteOf(program, 'inBank0'), siteOf(program, 'inBank1')]).toEqual([MEGABYTE, 2 * MEGABYTE]);
    expect([lineAt(program, MEGABYTE), lineAt(program, 2 * MEGABYTE)]).toEqual(['bank0.c:1', 'bank1.c:2']);
    expect(warnings).toEqual([]);
  });

  it('for each bank, as ngdevkit links them, is placed by the bytes of the P ROM', ({ gcc }) => {
    writeBanks(gcc);
    writeFileIn(gcc.folder, 'banks.ld', 'SECTIONS { .text2 0x200000 : AT(0x200000) { *(.bank?) } }');
    const banks = [0, 1].map((bank) => {
      gcc.build('-O1 -g', {
        inputs: `-T cartridge.ld -T banks.ld start.s game.c bank${bank}.c`,
        output: `rom${bank}.elf`,
      });
      return binaryOf(gcc, `-j .text2 rom${bank}.elf`, MEGABYTE);
    });
    const pRom = writeFileIn(gcc.folder, 'rom/089-p1.p1', binaryOf(gcc, '-R .text2 rom0.elf', MEGABYTE));
    writeFileIn(gcc.folder, 'rom/089-p2.sp2', Buffer.concat(banks));
    for (const path of [pRom, join(gcc.folder, 'rom1.elf')]) {
      const { program } = load(path);
      expect([siteOf(program, 'inBank0'), siteOf(program, 'inBank1')]).toEqual([MEGABYTE, 2 * MEGABYTE]);
      expect([lineAt(program, MEGABYTE), lineAt(program, 2 * MEGABYTE)]).toEqual(['bank0.c:1', 'bank1.c:2']);
    }
  });
});

test("vasm's binary, which is not swapped and has a gap for the RAM, is read with its listing", () => {
  const listing = readFileSync(
    join(import.meta.dirname, '../../fixtures/symbol-lists/vasm-wide.lst'),
    'utf8',
  );
  const binary = Buffer.alloc(2 * MEGABYTE + 4);
  for (const [, address, digits] of listing.matchAll(/^\w\w:(\w{8}) (\w+)/gm))
    binary.write(digits, parseInt(address, 16), 'hex');
  const { program, warnings } = load(
    join(temporaryFolder({ 'game.bin': binary, 'game.lst': listing }), 'game.bin'),
  );
  expect([program.system, program.rom.length, siteOf(program, 'Banked')]).toEqual([
    'neogeo',
    MEGABYTE + 4,
    MEGABYTE,
  ]);
  expect([...program.rom.subarray(MEGABYTE)]).toEqual([0x70, 0x07, 0x4e, 0x75]);
  expect(lineAt(program, MEGABYTE)).toBe('game.asm:26');
  expect(warnings).toEqual([]);
});

test('a .sp1 is the Program that its source is, but not the game of a zip that has one', async () => {
  const folder = temporaryFolder({ 'bios.asm': ' cpu 68000\n org $C00000\n dc.l $10F300,Go\nGo: bra Go\n' });
  await zester(['build', join(folder, 'bios.asm'), '-o', join(folder, 'bios.sp1')]);
  const [source, built] = ['bios.asm', 'bios.sp1'].map((name) => load(join(folder, name)).program);
  expect(built).toMatchObject({ rom: source.rom, otherRoms: source.otherRoms, isSystemRom: true });
  expect([siteOf(built, 'Go'), lineAt(built, 8), built.systemLabels]).toEqual([8, 'bios.asm:4', undefined]);

  const game = swapBytes(Buffer.from('NEO-GEO\0'.padStart(0x108)));
  const zip = writeFileIn(
    folder,
    'set.zip',
    zipSync({ 'game.bin': game, 'bios.sp1': swapBytes(source.rom) }),
  );
  expect(load(zip).program.rom).toEqual(swapBytes(game));
});
