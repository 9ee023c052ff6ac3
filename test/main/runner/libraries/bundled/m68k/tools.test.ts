/** What Zester does with any suite, on one for the 68000. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DebuggedRun } from '../../../../../../src/main/debug/debugged-run.ts';
import { findSuites } from '../../../../../../src/main/service/pipeline/find-suites.ts';
import { loadProgram } from '../../../../../../src/main/service/pipeline/load-program.ts';
import { runTests } from '../../../../../../src/main/service/pipeline/run-tests.ts';
import { suiteRecording } from '../../../../../../src/shared/recording.ts';
import { zester } from '../../../../../support/cli.ts';
import { lines } from '../../../../../support/m68k-suites.ts';
import { assemble68k } from '../../../../../support/neo-geo.ts';
import { temporaryFolder } from '../../../../../support/temporary-folder.ts';

const GAME = lines(
  'AddScore: move.w $100000,d1 / tst.w d0 / bmi .negative / add.w d0,d1 / .store: move.w d1,$100000 / ' +
    'bsr PlayTheScoringSound / rts / .negative: moveq #0,d1 / bra .clamp / .clamp: bra .store / ' +
    'Saver: movem.l d2/d3,-(sp) / moveq #1,d2 / moveq #1,d4 / movem.l (sp)+,d2/d3 / rts / Unused: rts',
);
const SUITE = lines(
  'INCLUDE zest.asm / include "regdefs.asm" / include "game.asm" / zest.mock PlayTheScoringSound / ' +
    'it "adds" / moveq #5,d0 / bsr AddScore / jsr SYS_IO / ' +
    'it "clamps" / moveq #-5,d0 / bsr AddScore / expect.address.toContain.w $100000, 5 / ' +
    'it "keeps" / zest.initRegisters / bsr Saver / zest.waitForVBlank / expect.all.toBeUnclobbered / ' +
    'it "crashes" / zest.stub Unused / illegal',
);
const project = () => temporaryFolder({ 'game.asm': GAME, 'suite.asm': SUITE });
const run = (path: string) => runTests(loadProgram(path).program, { region: 'ntsc' });

test('a folder is searched for it, and a failure is traced through the library to its instruction', () => {
  const [suite] = findSuites(project());
  const culprits = run(suite).tests.map(({ failure }) =>
    failure?.culprits.map(({ instruction, deed, label }) => `${instruction}: ${deed}, at ${label}`),
  );
  expect(culprits).toEqual([
    undefined,
    [
      'moveq #0,d1: wrote the value that reached $100000, at AddScore+22',
      'move.w d1,$100000: last wrote $100000, at AddScore+12',
    ],
    ['moveq #1,d4: clobbered D4, at Saver+6'],
    [expect.stringMatching(/^illegal: ran last, at zest\.it\.3\+/)],
  ]);
});

test("a routine's .local labels are part of it, and mocks and system calls have their names", () => {
  const { routines } = run(join(project(), 'suite.asm'));
  const named = (wanted: string) => routines.find(({ name }) => name === wanted);
  expect(named('AddScore')).toMatchObject({ calls: 2, size: 28 });
  expect([named('PlayTheScoringSound').calls, named('SYS_IO').calls]).toEqual([2, 1]);
  expect(routines.filter(({ name }) => /^zest|^AddScore\./.test(name))).toEqual([]);
});

test('its ROM and .sym give what its source gives, and its coverage and history are kept', async () => {
  const folder = project();
  const [source, rom, lcov, db] = ['suite.asm', 'suite.p1', 'lcov.info', 'h.db'].map((name) =>
    join(folder, name),
  );
  await zester(['build', source, '-o', rom]);
  const figures = (path: string) => {
    const { tests, routines } = run(path);
    return [
      tests.map(({ name, cycles, frameworkCycles, failure }) => [name, cycles, frameworkCycles, failure]),
      routines.filter(({ size }) => size).map(({ name, calls, total, size }) => [name, calls, total, size]),
    ];
  };
  expect(figures(rom)).toEqual(figures(source));

  await zester(['test', source, '--db', db, '--lcov', lcov]);
  expect(readFileSync(lcov, 'utf8').match(/^DA:\d+,0$/gm)).toEqual(['DA:16,0']);
  const { stdout } = await zester(['history', source, '--db', db]);
  expect(stdout).toMatch(/passed +failed.*\n.* 1 +3 /);
});

test('an overwrite names the variables that equ defines, and the memory map names each run of bytes', () => {
  const source = lines(
    'include "zest.asm" / include "regdefs.asm" / Lives: equ $10F400-6 / Score: equ Lives+2 / ' +
      'it "wipes" / lea Lives,a0 / moveq #7,d0 / .next: move.w #$1234,(a0)+ / dbra d0,.next',
  );
  const { program } = loadProgram(join(temporaryFolder({ 'suite.asm': source }), 'suite.asm'));
  const { diagnosis } = new DebuggedRun(program, suiteRecording({ region: 'ntsc' })).session({
    test: 0,
  }).overview;
  expect(diagnosis.overwrite.variables.slice(0, 2)).toMatchObject([
    { name: 'Lives', after: [0x12, 0x34] },
    { name: 'Score', after: [0x12, 0x34, 0x12, 0x34] },
  ]);
  const { memoryUse } = assemble68k(' org 0\nFirst: nop\n org $100\n nop\nSecond: nop\n');
  expect(memoryUse.rom[0].blocks.map(({ name }) => name)).toEqual(['First', 'Second']);
});
