import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { loadProgram } from '../../../../../../src/main/service/pipeline/load-program.ts';
import { runTests } from '../../../../../../src/main/service/pipeline/run-tests.ts';
import type { Picture } from '../../../../../../src/shared/graphics.ts';
import { zester, zesterTest } from '../../../../../support/cli.ts';
import { runSource } from '../../../../../support/suites.ts';
import { temporaryFolder, writeFileIn } from '../../../../../support/temporary-folder.ts';
import { send, suiteOf } from '../../../../../support/z80-suites.ts';
import { changedRegisters } from './register-check.ts';

const RINGS = `${send(0x4020, 'ring', 32)}\n${send(0x4040, 'blot', 32)}`;
const poke = (command: number, value: number) =>
  `ld a, ${value}\nld (buffer), a\n${send(command, 'buffer', 1)}`;
/** With the display off, the whole screen has the backdrop's colour. */
const backdrop = (colour: number) => poke(0xc010, colour);
const matches = (name: string) => `expect.screen.toMatchSnapshot "${name}"`;

function pixel({ width, rgba }: Picture, x: number, y: number) {
  return Buffer.from(rgba).readUInt32BE((y * width + x) * 4);
}
const MARK = 0xff00aaff;
const marksIn = ({ rgba }: Picture) =>
  Buffer.from(rgba)
    .toString('hex')
    .match(/.{8}/g)!
    .filter((each) => each === 'ff00aaff').length;
const failureOf = (body: string) => runSource(suiteOf([body])).tests[0].failure!;

test('a wrong pattern is drawn, in stand-in colours where no palette is loaded', () => {
  const { quantity, pictures } = failureOf(`${RINGS}\nexpect.pattern.toMatch 1, blot`);
  const { expected, actual, difference } = pictures!;
  expect(quantity).toEqual({ name: 'VRAM $003C', bits: 8 });
  expect([actual.width, actual.height]).toEqual([8, 8]);
  expect([expected!, actual, difference!].map((picture) => pixel(picture, 0, 7))).toEqual([
    0x555555ff,
    0xff,
    MARK,
  ]);
  expect(marksIn(difference!)).toBe(4);
});

test("a wrong cell is drawn among its neighbours, in the test's colours", () => {
  const body = `${RINGS}\n${poke(0xc001, 3)}\n${poke(0x7800 + 5 * 64 + 10, 1)}\nexpect.tilemap.toHaveTile 5, 5, 2`;
  const { expected, actual, difference } = failureOf(body).pictures!;
  expect([actual.width, actual.height]).toEqual([40, 40]);
  expect([expected!, actual].map((picture) => pixel(picture, 16, 23))).toEqual([0xff0000ff, 0xff]);
  expect(marksIn(difference!)).toBe(4);
});

test('a misplaced sprite is drawn where it is and where it should be', () => {
  const firstHalf = 'di\nld a, $fb\nout ($bf), a\nld a, $86\nout ($bf), a';
  const table = `${firstHalf}\n${send(0x7f00, 'spriteYs', 4)}\n${send(0x7f80, 'spritePairs', 6)}`;
  const { expected, actual } = failureOf(`${RINGS}\n${table}\nexpect.sprites.toContain 30, 10, 1`).pictures!;
  const leftEdge = (picture: Picture) =>
    Math.min(
      ...[...picture.rgba.keys()]
        .filter((at) => at % 4 === 3 && picture.rgba[at])
        .map((at) => (at >> 2) % picture.width),
    );
  expect([leftEdge(actual), leftEdge(expected!)]).toEqual([21, 31]);
});

test('wrong colours are drawn as swatches, and what no pixel would show is not drawn', () => {
  const { expected, actual, difference } = failureOf(
    `${backdrop(3)}\nexpect.palette.toContain 16, 3, $30`,
  ).pictures!;
  expect([expected!, actual].map((picture) => [pixel(picture, 0, 0), pixel(picture, 8, 0)])).toEqual([
    [0xff0000ff, 0x0000ffff],
    [0xff0000ff, 0x000000ff],
  ]);
  expect(marksIn(difference!)).toBe(64);
  expect(failureOf('expect.tilemap.toHaveTile 0, 0, 9')).not.toHaveProperty('pictures');
});

test('--update-snapshots writes what is missing or differs, and nothing else does', async () => {
  const source = (colour: number) =>
    suiteOf([`${backdrop(3)}\n${matches('red')}\n${backdrop(colour)}\n${matches('next one')}`]);
  const folder = temporaryFolder({ 'suite.asm': source(0x0c) });
  const firstPixel = (name: string) =>
    PNG.sync.read(readFileSync(join(folder, `snapshots/${name}.png`))).data.readUInt32BE();

  expect((await zesterTest(folder, 'suite.asm')).code).toBe(1);
  expect(existsSync(join(folder, 'snapshots'))).toBe(false);
  expect(await zesterTest(folder, 'suite.asm', '--update-snapshots')).toMatchObject({
    code: 0,
    stderr: 'Wrote snapshots/red.png\nWrote snapshots/next one.png\n',
  });
  expect([firstPixel('red'), firstPixel('next one')]).toEqual([0xff0000ff, 0x00ff00ff]);
  await zester(['build', 'suite.asm', '-o', 'suite.sms'], { cwd: folder });
  expect((await zesterTest(folder, 'suite.asm', 'suite.sms')).code).toBe(0);

  writeFileIn(folder, 'suite.asm', source(0x30));
  const changed = await zesterTest(folder, 'suite.asm');
  expect(changed.stdout).toContain('The screen differs from snapshots/next one.png in 49,152 pixels');
  expect((await zesterTest(folder, 'suite.asm', '--update-snapshots')).stderr).toBe(
    'Wrote snapshots/next one.png\n',
  );
  expect(firstPixel('next one')).toBe(0x0000ffff);
});

function blackPng(width: number, height: number, whitePixels = 0) {
  const png = new PNG({ width, height });
  png.data.fill(Buffer.of(0, 0, 0, 255)).fill(255, 0, whitePixels * 4);
  return PNG.sync.write(png, { colorType: 2 });
}

test('a Program carries its snapshots, and says what is wrong with each', () => {
  const folder = temporaryFolder({
    'suite.asm': suiteOf(['same', 'dotted', 'small', 'cut', 'constructor'].map(matches)),
    'snapshots/same.png': blackPng(256, 192),
    'snapshots/dotted.png': blackPng(256, 192, 1),
    'snapshots/small.png': blackPng(160, 144),
    'snapshots/cut.png': blackPng(256, 192).subarray(0, 60),
  });
  const { program, filesRead } = loadProgram(join(folder, 'suite.asm'));
  expect(filesRead).toContain(join(folder, 'snapshots/same.png'));
  rmSync(join(folder, 'snapshots'), { recursive: true });
  const { tests } = runTests(structuredClone(program), { region: 'ntsc' });
  expect(tests.map(({ failure }) => failure?.message)).toEqual([
    undefined,
    'The screen differs from snapshots/dotted.png in 1 pixel',
    'The screen is 256x192, and snapshots/small.png is 160x144',
    'snapshots/cut.png is not a readable PNG. Write it with zester test --update-snapshots',
    'There is no snapshots/constructor.png. Write it with zester test --update-snapshots',
  ]);
  const { expected, actual, difference } = tests[1].failure!.pictures!;
  expect([expected!, actual, difference!].map((picture) => pixel(picture, 0, 0))).toEqual([
    0xffffffff,
    0xff,
    MARK,
  ]);
});

test('a snapshot that matches keeps every register', () => {
  expect(changedRegisters([['', matches('same')]], { 'snapshots/same.png': blackPng(256, 192) })).toEqual([
    [],
  ]);
});

test("a snapshot's name cannot leave its folder", async () => {
  const folder = temporaryFolder({ 'tests/suite.asm': suiteOf([matches('../out')]) });
  const { code, stderr } = await zesterTest(folder, 'tests/suite.asm', '--update-snapshots');
  expect([code, existsSync(join(folder, 'tests/out.png'))]).toEqual([2, false]);
  expect(stderr).toContain('"../out" cannot name a snapshot');
});

test('the terminal shows a count in decimal, and names what else was compared', async () => {
  const bodies = [
    'zest.budget.start\ncall delay\nexpect.cycles.toBeAtMost 1000',
    'expect.vram.toContain 2, 1',
  ];
  const { stdout } = await zesterTest(temporaryFolder({ 'suite.asm': suiteOf(bodies) }), 'suite.asm');
  expect(stdout).toMatch(/Over budget by 329 cycles\n +Cycles\n +at most {2}1,000\n +actual {3}1,329\n/);
  expect(stdout).toMatch(/VRAM \$0002\n +expected \$01 /);
});

test("a Game Gear's colours are words", () => {
  const source = suiteOf([
    `${send(0xc002, 'table', 2)}\nexpect.palette.toContain 1, $211\nexpect.palette.toContain 1, $f00`,
  ]);
  const { program } = loadProgram(join(temporaryFolder({ 'suite.asm': source }), 'suite.asm'), {
    system: 'gg',
  });
  const { expected, actual, quantity, pictures } = runTests(program, { region: 'ntsc' }).tests[0].failure!;
  expect([expected, actual, quantity!.bits]).toEqual([0xf00, 0x211, 16]);
  expect([pixel(pictures!.expected!, 0, 0), pixel(pictures!.actual, 0, 0)]).toEqual([0x0000ffff, 0x111122ff]);
});
