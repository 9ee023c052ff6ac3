import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { watchFrameWarnings } from '../../../../src/main/debug/warnings/frame-warnings.ts';
import { runFrames } from '../../../../src/main/runner/profiling/frame-run.ts';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
import { framesRecording } from '../../../../src/shared/recording.ts';
import { ENABLE_VBLANK, gameSource, SLEEPY_GAME } from '../../../support/sms-games.ts';
import { buildSource, lineOf, suiteSource } from '../../../support/suites.ts';

const CASES = join(import.meta.dirname, '../../../cases/programs');
const load = (name) => loadProgram(join(CASES, name)).program;

const warningsOf = (program, frames, settings = {}) =>
  runFrames(program, framesRecording({ region: 'ntsc', ...settings }, frames), watchFrameWarnings).warnings;

test('a Master System game gets its warnings, with cycles from power-on', () => {
  expect(warningsOf(load('too-fast-game.asm'), 2)).toMatchObject([
    { kind: 'unwritten-ram', location: { line: 18 }, cycle: 50, message: expect.stringContaining('$C123') },
    {
      kind: 'vdp-too-fast',
      location: { line: 21 },
      cycle: 104,
      message: expect.stringContaining('21 cycles'),
    },
  ]);
});

test('a Neo Geo game gets its warnings, and the system ROM raises none', () => {
  expect(warningsOf(load('neogeo-hazards.asm'), 20)).toMatchObject([
    { kind: 'unwritten-ram', location: { line: 11 }, count: 1 },
    { kind: 'vram-too-fast', location: { line: 14 }, count: 1 },
  ]);
});

test("a game's handlers are judged, and a rule can be turned off", () => {
  const program = buildSource(SLEEPY_GAME);
  expect(warningsOf(program, 3)).toMatchObject([{ kind: 'interrupt-clobber', label: 'vblank+6' }]);
  expect(warningsOf(program, 3, { ignoredWarnings: ['interrupt-clobber'] })).toEqual([]);
});

test('a write is still watched where a read was fine, and a mirror is still watched where its original was', () => {
  const source = gameSource(
    'ld a, ($1000)\nld ($1000), a\nld ($c000), a\nld a, ($e000)\nld a, ($e001)\nhalt',
  );
  expect(warningsOf(buildSource(source), 1).map(({ kind, label }) => [kind, label])).toEqual([
    ['rom-write', 'main+3'],
    ['unwritten-ram', 'main+12'],
  ]);
});

test("a suite that is run as frames is not blamed for its library's code", () => {
  const warnings = warningsOf(buildSource(suiteSource('it "t"\nld ($1000), a')), 10);
  expect(warnings.map(({ kind }) => kind)).toEqual(['rom-write']);
});

test.each([
  ['jp 0 ; here', 'jumped to'],
  ['ld hl, 0\njp (hl) ; here', 'jumped to'],
  ['rst 0 ; here', 'called'],
  ['ld hl, 0\npush hl\nret ; here', 'returned to'],
])('%j restarts the program', (code, arrival) => {
  const source = gameSource(
    `${ENABLE_VBLANK}\nhalt\nei\nhalt\n${code}`,
    '.org $38\npush af\nin a, ($bf)\npop af\nret',
  );
  expect(warningsOf(buildSource(source), 4)).toMatchObject([
    {
      kind: 'restart',
      location: { line: lineOf(source, '; here') },
      message: expect.stringContaining(
        `${arrival} the reset vector at $0000, and so restarted the program in frame 1`,
      ),
      count: 2,
    },
  ]);
});

test('a jump that is not taken is no restart, and nor is the first bank in another slot', () => {
  expect(warningsOf(buildSource(gameSource('xor a\njp nz, 0\nld ($fffe), a\njp $4000')), 1)).toEqual([]);
});

test.each([
  ['move.l 4,a0\n    jmp (a0) ; here', /^`jmp \(a0\)` jumped to the reset vector at \$C0/],
  ['move.w #$2700,sr\n    bra.s * ; here', /restarted in frame \d+\. The watchdog reset the machine/],
])('%j restarts a Neo Geo', (code, message) => {
  const [header] = readFileSync(join(CASES, 'neogeo-hazards.asm'), 'utf8').split('USER:');
  const source = `${header}USER:\n    ${code}\n`;
  expect(warningsOf(buildSource(source), 20)).toMatchObject([
    {
      kind: 'restart',
      location: { line: lineOf(source, '; here') },
      message: expect.stringMatching(message),
    },
  ]);
});

test('a game is warned of its RAM sections before anything that it does', () => {
  expect(warningsOf(load('ram-overlap.asm'), 1)[0].kind).toBe('ram-overlap');
});

test("the byte that the BIOS leaves at $C000 may be read, unless it is a variable of the game's", () => {
  const kindsOf = (source) => warningsOf(buildSource(source), 1).map(({ kind }) => kind);
  const source = gameSource('ld a, ($c000)\nhalt').replace('.endme', 'slot 3 $c000\n.endme');
  expect(kindsOf(source)).toEqual([]);
  expect(kindsOf(`${source}.ramsection "v" slot 3 keep\nown db\n.ends`)).toEqual(['unwritten-ram']);
});

test("a C program's start-up code may read the BIOS's byte under its variables, but not the next one", () => {
  const kindsOf = (address) => {
    const source = gameSource(`ld a, (${address})\nhalt`).replace('.endme', 'slot 3 $c000\n.endme');
    const program = buildSource(`${source}.ramsection "v" slot 3 keep\nown dsb 32\n.ends`);
    program.labels.find(({ name }) => name === 'own').linkerName = '_own';
    return warningsOf(program, 1).map(({ kind }) => kind);
  };
  expect(['$c000', '$c001'].map(kindsOf)).toEqual([[], ['unwritten-ram']]);
});
