import { readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { loadRom } from '../../../src/main/program/load-rom.ts';
import { OUTSIDE_ROM } from '../../../src/main/program/program.ts';
import { MAX_SYMBOL_FILE_BYTES } from '../../../src/main/program/symbols/symbol-formats.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { zester } from '../../support/cli.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const SYM_BANK = readFileSync(join(import.meta.dirname, '../../cases/verdicts/sym-bank.asm'), 'utf8');

/** Banks of four sizes, a renumbered bank, and RAM in the cartridge. */
const UNEVEN_BANKS = `.memorymap
defaultslot 0
slot 0 $0000 $7ff0
slot 1 $7ff0 $10
slot 2 $8000 $4000
slot 3 $a000 $2000
slot 4 $e100 $100
.endme
.rombankmap
bankstotal 6
banksize $7ff0
banks 1
banksize $10
banks 1
banksize $4000
banks 2
banksize $2000
banks 2
.endro
.ramsection "high" bank 1 slot 4 keep
high: db
.ends
.ramsection "saved" bank 2 slot 2 keep
saved: dsb 64
.ends
.bank 0 slot 0
.org $5000
.section "a" force
inA: nop
.ends
.bank 1 slot 1
.org 2
.section "b" force
inB: nop
.ends
.bank 2 slot 2
.org $30
overSaved: nop
.base $40
.bank 3 slot 2
.org $20
.section "d" force
inD: nop
.ends
.org $100
afterD: nop
.base 0
.bank 5 slot 3
.org $10
beforeE: nop
.org $20
.section "e" force
inE: nop
.ends
`;

const NEO_GEO_BANKS = ` cpu 68000
 org $8000
Fixed: nop
 org $200010
 nop
 org $300020
 phase $200020
 nop
Far: nop
 dephase
`;

async function built(source: string, romName = 'game.sms') {
  const cwd = temporaryFolder({ 'game.asm': source });
  expect(await zester(['build', 'game.asm', '-o', romName, '-q'], { cwd })).toMatchObject({ code: 0 });
  return { cwd, rom: join(cwd, romName), symbols: readFileSync(join(cwd, 'game.sym'), 'utf8') };
}

const rowsUnder = (symbols: string, heading: string) =>
  symbols.split(`[${heading}]\n`)[1].split('\n\n')[0].trim().split('\n');
const linePlaces = (symbols: string) =>
  rowsUnder(symbols, 'addr-to-line mapping v2').map((row) => row.split(' ').slice(0, 3).join(' '));
const sitesOf = ({ labels }) => Object.fromEntries(labels.map(({ name, site }) => [name, site]));

describe('a symbol file that is written', () => {
  test('puts code with no label in its own bank', async () => {
    expect(linePlaces((await built(SYM_BANK)).symbols).slice(-6)).toEqual([
      '00004000 01:0000 4000',
      '00004001 01:0001 4001',
      '00008020 02:0020 8020',
      '00008021 02:0021 8021',
      '0000c010 03:0010 8010',
      '0000c013 03:0013 8013',
    ]);
  });

  test('counts offsets from the start of the bank, and adds the base to the bank', async () => {
    const { symbols } = await built(UNEVEN_BANKS);
    expect(rowsUnder(symbols, 'sections').sort()).toEqual([
      '00005000 00:5000 5000 00000001 a',
      '00007ff2 01:0002 7ff2 00000001 b',
      '0000c020 43:0020 8020 00000001 d',
      '00012020 05:0020 a020 00000001 e',
    ]);
    expect(rowsUnder(symbols, 'ramsections').sort()).toEqual([
      '01:0000 e100 00000001 high',
      '02:0000 8000 00000040 saved',
    ]);
    expect(rowsUnder(symbols, 'labels')).toEqual(expect.arrayContaining(['43:8020 inD', '43:8100 afterD']));
    expect(linePlaces(symbols)).toEqual(
      expect.arrayContaining(['0000c100 43:0100 8100', '00012010 05:0010 a010']),
    );
  });

  test("has the Neo Geo's banks", async () => {
    expect(linePlaces((await built(NEO_GEO_BANKS, 'game.p1')).symbols)).toEqual([
      '00008000 00:8000 8000',
      '00100010 00:0010 200010',
      '00300020 02:0020 200020',
      '00300022 02:0022 200022',
    ]);
  });
});

describe('a symbol file that is read', () => {
  test.for([
    ['sym-bank.asm', SYM_BANK, 'game.sms'],
    ['uneven banks', UNEVEN_BANKS, 'game.sms'],
    ['Neo Geo banks', NEO_GEO_BANKS, 'game.p1'],
  ])('gives each label the site that it has in the source: %s', async ([, source, romName]) => {
    const { cwd, rom } = await built(source, romName);
    expect(sitesOf(loadRom(rom).program)).toEqual(sitesOf(loadProgram(join(cwd, 'game.asm')).program));
  });

  test('places a label outside sections by a section of its bank, where there are no lines', async () => {
    const { cwd, rom, symbols } = await built(UNEVEN_BANKS);
    writeFileSync(join(cwd, 'game.sym'), symbols.split('[addr-to-line')[0]);
    expect(sitesOf(loadRom(rom).program)).toMatchObject({
      afterD: 0xc100,
      beforeE: 0x12010,
      saved: OUTSIDE_ROM + 0x8000,
    });
  });

  test('does not place a label by a section that has its bank in another slot', () => {
    const symbols = '[labels]\n02:8030 late\n[sections]\n00008000 02:0000 4000 00000010 early\n';
    const folder = temporaryFolder({ 'game.sms': new Uint8Array(0x10000), 'game.sym': symbols });
    expect(sitesOf(loadRom(join(folder, 'game.sms')).program)).toEqual({ late: 0x8030 });
  });
});

describe('the size of a symbol file', () => {
  const ROM = new Uint8Array(0x8000);
  const ofSize = (size: number) => Buffer.from('00:0000 main\n;'.padEnd(size, 'x'));

  test('may reach the limit', () => {
    const folder = temporaryFolder({ 'game.sms': ROM, 'game.sym': ofSize(MAX_SYMBOL_FILE_BYTES) });
    expect(sitesOf(loadRom(join(folder, 'game.sms')).program)).toEqual({ main: 0 });
  });

  // Node cannot read a file of 3 GB, so only a check before the read gives this message for one.
  test.for([MAX_SYMBOL_FILE_BYTES + 1, 3 * 2 ** 30])('is refused at %d bytes, before it is read', (size) => {
    const folder = temporaryFolder({ 'game.sms': ROM, 'game.sym': '00:0000 main\n' });
    truncateSync(join(folder, 'game.sym'), size);
    expect(loadRom(join(folder, 'game.sms')).symbolProblems[0]).toMatch(
      /game\.sym is too large: .* up to 16 MB/,
    );
    rmSync(join(folder, 'game.sym'));
  });

  test('gives a warning when a build writes more than can be read', async () => {
    const cwd = temporaryFolder({
      'game.asm': ` cpu 68000\nStart:\n rept 4000\n${' nop\n'.repeat(100)} endm\n`,
    });
    const { code, stderr } = await zester(['build', 'game.asm', '-o', 'game.p1', '-q'], { cwd });
    expect([code, stderr]).toEqual([0, expect.stringMatching(/warning: game\.sym is too large/)]);
    expect(loadRom(join(cwd, 'game.p1')).symbolProblems[0]).toMatch(/game\.sym is too large/);
  });

  test('is checked inside a zip too', () => {
    const zip = zipSync({ 'g.sms': ROM, 'g.sym': ofSize(MAX_SYMBOL_FILE_BYTES + 1) }, { level: 0 });
    expect(loadRom(join(temporaryFolder({ 'game.zip': zip }), 'game.zip')).symbolProblems[0]).toMatch(
      /g\.sym in .*game\.zip is too large/,
    );
  });

  test.skipIf(process.platform === 'win32')('is unknown for a device, which is refused', () => {
    const folder = temporaryFolder({ 'game.sms': ROM });
    symlinkSync('/dev/null', join(folder, 'game.sym'));
    expect(loadRom(join(folder, 'game.sms')).symbolProblems[0]).toMatch(/not an ordinary file/);
  });
});
