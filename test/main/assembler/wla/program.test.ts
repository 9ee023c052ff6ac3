import { join } from 'node:path';
import { expect, test } from 'vitest';
import { assemble, AssemblerCache } from '../../../../src/main/assembler/assemble.ts';
import { OUTSIDE_ROM } from '../../../../src/main/program/program.ts';
import { temporaryFolder, writeFileIn } from '../../../support/temporary-folder.ts';
import { build, dump, MAP } from './support.ts';

const SOURCE = `.include "macros.asm"
.define SPEED 3
.ramsection "vars" slot 3 returnorg
  score dw
.ends
.bank 1 slot 2
.section "code" keep
main: outer
  @loop: outer
  .dw score
.ends
.section "unused"
spare: ret
  .db 1
.ends
.smstag`;
const MACROS = { 'macros.asm': '.macro inner\n  ld a,1\n.endm\n.macro outer\n  inner\n.endm' };
const built = () => build(SOURCE, MACROS, { keepUnused: false });

test('labels and sections have their bank, address, site and size', () => {
  const { labels, sections, definitions, system } = built().program!;
  expect(labels).toEqual([
    { name: 'score', bank: 0, address: 0xc000, site: OUTSIDE_ROM + 0xc000, size: 2 },
    { name: 'main', bank: 1, address: 0x8000, site: 0x4000, size: 6 },
    { name: 'main@loop', bank: 1, address: 0x8002, site: 0x4002, size: 4 },
  ]);
  expect(sections.map(({ name, site, size }) => [name, site, size])).toEqual([
    ['vars', OUTSIDE_ROM + 0xc000, 2],
    ['code', 0x4000, 6],
  ]);
  expect([definitions, system]).toEqual([{ SPEED: 3 }, 'sms']);
});

test('each byte maps to its line and its own chain of macro calls', () => {
  const { sourceMap, sources } = built().program!;
  const map = sourceMap!;
  const chain = (frame: number): string =>
    `${sources[map.frameFile[frame]].path}:${map.frameLine[frame]}` +
    (map.frameCaller[frame] < 0
      ? ''
      : ` in ${map.macroNames[map.frameMacro[frame]]} < ${chain(map.frameCaller[frame])}`);
  expect(Array.from(map.spanFrame, chain)).toEqual([
    'macros.asm:2 in inner < macros.asm:5 in outer < main.asm:9',
    'macros.asm:2 in inner < macros.asm:5 in outer < main.asm:10',
    'main.asm:11',
  ]);
  expect([...map.spanStart]).toEqual([0x4000, 0x4002, 0x4004]);
  expect([...map.spanIsCode]).toEqual([1, 1, 0]);
  expect(Array.from(map.discardedCodeFrames, chain)).toEqual(['main.asm:14']);
  expect(sources.map(({ includedBy }) => includedBy)).toEqual([-1, 0]);
});

test('memory use counts sections and the header, and lists what was discarded', () => {
  const { rom, ram, discarded } = built().memoryUse!;
  expect(rom.map(({ used }) => used)).toEqual([0, 6 + 11]);
  expect(rom[1].blocks.map(({ name, offset, size }) => [name, offset, size])).toEqual([
    ['code', 0, 6],
    ['', 0x3ff0, 8],
    ['', 0x3ffa, 2],
    ['', 0x3fff, 1],
  ]);
  expect(ram).toMatchObject([{ slot: 3, address: 0xc000, size: 0x2000, used: 2 }]);
  expect(discarded).toEqual([
    { name: 'unused', size: 2, memory: 'rom', location: { file: 'main.asm', line: 13 } },
  ]);
});

test("a Game Gear's region code chooses the system, unless one is given", () => {
  const source = '.smsheader\nregioncode 6\n.endsms';
  expect(build(source).program!.system).toBe('gg');
  expect(build(source, {}, { system: 'sms' }).program!.system).toBe('sms');
});

test('trim keeps only the bytes from the first used one to the last', () => {
  expect([...build('.org 4\n.db 1\n.org 6\n.db 2', {}, { trim: true }).file!]).toEqual([1, 0xee, 2]);
});

test('what the source prints is kept', () => {
  const source = '.print "a", 1, " ", hex 255, "\\n"\n.printv dec 7\n.block "b"\n.dw 0\n.endb';
  expect(build(source).output).toBe('a1 ff\n7Block "b" is 2 bytes.\n');
});

test('a build through a cache sees edits, and nothing of a failed build', () => {
  const folder = temporaryFolder({ 'main.asm': `${MAP}.include "part.asm"\n m 1` });
  const cache = new AssemblerCache();
  const rebuilt = (part: string) => {
    writeFileIn(folder, 'part.asm', part);
    return dump(assemble({ entry: join(folder, 'main.asm'), cache }));
  };
  expect(rebuilt('.macro m args x\n.db x\n.endm')).toBe('01');
  expect(rebuilt('.macro m args x\n.fail "Stop"\n.endm')).toBe('Stop');
  expect(rebuilt('.db defined(x)\n.macro m args x\n.dw x\n.endm')).toBe('00 01 00');
});
