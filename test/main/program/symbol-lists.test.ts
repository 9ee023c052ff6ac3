import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { equateList, nmList, z88dkMap } from '../../../src/main/program/symbols/plain-lists.ts';
import { symbolFormatOf } from '../../../src/main/program/symbols/symbol-formats.ts';
import { vasmListing } from '../../../src/main/program/symbols/vasm/listing.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { UserError } from '../../../src/shared/diagnostics.ts';
import { seededRandom } from '../../support/seeded-random.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

/** The fixtures are what the real tools wrote for small programs of our own. */
const fixture = (name) =>
  readFileSync(join(import.meta.dirname, '../../fixtures/symbol-lists', name), 'utf8');

const Z88DK = `SPEED                           = $0003 ; const, local, , main_c, , main.c:1
_main                           = $0068 ; addr, public, , main_c, code_compiler, main.c::main::0::0:4
l_main_00102                    = $006C ; addr, local, , main_c, code_compiler, main.c:6
__C_LINE_5_main_2ec             = $006A ; addr, local, , main_c, code_compiler, main.c:5
_level                          = $38000 ; addr, public, , level_c, BANK_03, level.c:2
_lives                          = $C000 ; addr, public, , main_c, bss_compiler, main.c:2
_score                          = $C001 ; addr, public, , main_c, bss_compiler, main.c:3
__head                          = $0000 ; const, public, def, , ,
`;
const NM = `00000400 00000020 T main
00000420 t _helper
00100000 00000002 B score
         U missing
00100010 a lives
00000539 A rom_id
`;

const SEGA = { system: 'sms', rom: new Uint8Array(0x8000) };
/** Bank 1 of this P ROM has the banked routine of the vasm fixtures. */
const NEO_GEO = { system: 'neogeo', rom: new Uint8Array(0x200004) };
NEO_GEO.rom.set([0x70, 0x07, 0x4e, 0x75], 0x200000);

const SAMPLES = [
  { title: 'vasm', format: vasmListing, text: fixture('vasm-wide.lst'), context: NEO_GEO },
  { title: 'vasm -Lfmt=old', format: vasmListing, text: fixture('vasm-old.lst'), context: NEO_GEO },
  { title: 'sjasmplus', format: equateList, text: fixture('sjasmplus.sym'), context: SEGA },
  { title: 'pasmo', format: equateList, text: fixture('pasmo.sym'), context: SEGA },
  { title: 'z88dk', format: z88dkMap, text: Z88DK, context: SEGA },
  { title: 'nm', format: nmList, text: NM, context: NEO_GEO },
];
const sample = (title) => SAMPLES.find((each) => each.title === title);
const parse = ({ format, context, text }, bytes = Buffer.from(text)) =>
  format.parse({ name: 'game.x', bytes }, context);
const labelsOf = ({ labels }) =>
  labels
    .map(({ name, bank, address, size, isLocal }) =>
      [`${bank}:${address.toString(16)}`, name, size, isLocal && 'local'].filter(Boolean).join(' '),
    )
    .sort();

describe.for(['vasm', 'vasm -Lfmt=old'])('the listing of %s', (title) => {
  it("gives a macro's bytes to the line that called it, and a rept's to the lines that it repeats", () => {
    const { lines, sources, warnings } = parse(sample(title));
    const code = lines.filter(({ isData }) => !isData);
    expect(code.map(({ address, line, size }) => `${address.toString(16)}+${size} ${line}`).join(', ')).toBe(
      '400+2 10, 402+2 13, 404+4 14, 408+2 14, 40a+2 16, 40c+4 17, 410+2 16, 412+4 17, 416+10 19, 420+10 20, ' +
        '42a+2 21, 442+2 24, 200000+2 26, 200002+2 27',
    );
    expect(code.at(-1).bank).toBe(1);
    expect(new Set(lines.map(({ source }) => source))).toEqual(new Set(['game.asm']));
    expect(sources.get('game.asm').text.split('\n')[13]).toBe('\ttwice d1');
    expect(warnings).toEqual([]);
  });

  it('names routines, local labels and variables', () => {
    expect(labelsOf(parse(sample(title)))).toEqual([
      '0:100000 hp 2',
      '0:100002 score 4',
      '0:100006 last',
      '0:400 Start',
      '0:402 Start.loop local',
      '0:42c Table',
      '0:442 Last',
      '1:200000 Banked',
    ]);
    const { definitions, sections } = parse(sample(title));
    expect([...definitions]).toEqual([['SPEED', 3]]);
    expect(sections.slice(1)).toMatchObject([
      { romOffset: 0x400, size: 0x44 },
      { romOffset: 0x200000, size: 4 },
    ]);
  });
});

describe('a plain list', () => {
  it.for([
    ['sjasmplus', 'main.loop local'],
    ['pasmo', '.loop'],
  ])('of %s has labels, variables and constants', ([title, loop]) => {
    const file = parse(sample(title));
    expect(labelsOf(file)).toEqual([
      '0:0 start',
      '0:3 SPEED local',
      '0:3 main',
      `0:5 ${loop}`,
      '0:c000 score 2',
      '0:c002 lives',
    ]);
    expect(Object.fromEntries(file.definitions)).toEqual({ SPEED: 3, VDP_BIG: 0x8000 });
  });

  it('without banks is warned of when the ROM is paged', () => {
    const context = { ...SEGA, rom: new Uint8Array(0x20000) };
    expect(parse({ ...sample('pasmo'), context }).warnings).toEqual([
      expect.stringContaining('gives no banks'),
    ]);
  });

  it('of z88dk has C names and banks, and is refused before linking', () => {
    const file = parse(sample('z88dk'));
    expect(labelsOf(file)).toEqual([
      '0:68 main',
      '0:6c l_main_00102 local',
      '0:c000 lives 1',
      '0:c001 score',
      '3:8000 level',
    ]);
    expect(file.labels[0].linkerName).toBe('_main');
    const text = 'main = $0000 ; addr, public, , , , a.asm:2\n';
    expect(() => parse({ ...sample('z88dk'), text })).toThrow('before linking');
  });

  it.for([
    ['nm', '00100004 b count\n00100002 B count\n00100000 b count\n', ['count.2', 'count', 'count.1']],
    [
      'z88dk',
      '_count = $C000 ; addr, local, , foe_c, bss, foe.c:1\n_count = $C001 ; addr, public, , main_c, bss, main.c:1\n',
      ['foe.count', 'count'],
    ],
  ])('of %s leaves a shared name to the global symbol', ([title, text, names]) => {
    expect(parse({ ...sample(title), text }).labels.map(({ name }) => name)).toEqual(names);
  });

  it('of nm has functions where it has sizes', () => {
    const file = parse(sample('nm'));
    expect(file.functions).toEqual([{ name: 'main', bank: 0, address: 0x400, size: 0x20 }]);
    expect(labelsOf(file)).toEqual(['0:100000 score 2', '0:100010 lives', '0:420 _helper']);
    expect([...file.definitions]).toEqual([['rom_id', 1337]]);
    expect(file.warnings).toEqual([]);
  });
});

describe.for(SAMPLES)('the reader for $title', (each) => {
  const { format, text } = each;

  it('recognises its own files and no others, in any encoding', () => {
    const utf16 = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(symbolFormatOf({ name: 'game.sym', bytes: utf16 })).toBe(format);
    expect(parse(each, utf16)).toEqual(parse(each));
    for (const other of SAMPLES)
      expect(format.recognises(Buffer.from(other.text))).toBe(other.format === format);
  });

  it('warns of a bad row, and keeps the others', () => {
    const rows = text.split('\n');
    const file = parse({ ...each, text: rows.toSpliced(2, 0, '%% ?? !').join('\n') });
    expect(file.warnings).toEqual([expect.stringMatching(/^game\.x:3: this is not a row of/)]);
    expect({ ...file, warnings: [] }).toEqual(parse(each));
  });

  it('gives symbols or a clear error for cut and damaged files', () => {
    const { below, bits, pick } = seededRandom(text.length);
    let warned = 0;
    for (let round = 0; round < 200; round++) {
      const bytes = Buffer.from(round % 4 ? text : text.slice(0, below(text.length)));
      for (let count = pick([1, 3, 40]); count > 0; count--)
        bytes[below(bytes.length + 1)] = pick([bits(8), 10, 32, 57]);
      try {
        const { labels, lines, sources, warnings } = parse(each, bytes);
        expect([...labels, ...lines].every(({ bank, address }) => Number.isInteger(bank + address))).toBe(
          true,
        );
        expect(lines.every(({ source, line }) => sources.has(source) && line >= 1)).toBe(true);
        if (warnings.length > 0) warned++;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        expect(error.message).toContain('game.x');
      }
    }
    expect(warned).toBeGreaterThan(50);
  });
});

describe('source that does not assemble', () => {
  function messageFor(main, included = '', others = {}) {
    const folder = temporaryFolder({ 'my game.asm': main, 'more.inc': included, ...others });
    try {
      loadProgram(join(folder, 'my game.asm'));
    } catch (error) {
      return error.message;
    }
  }

  it("is named if it is vasm's, with the zester.json that builds it", () => {
    const message = messageFor(' move.w d0,d1\n include "more.inc"\n', 'hp rs.w 1\n');
    expect(message).toContain('is source for vasm: it uses rs.w.');
    expect(JSON.parse(message.slice(message.indexOf('{'))).build).toEqual({
      command: 'vasmm68k_mot -Fbin -m68000 -L "my game.lst" -o "my game.bin" "my game.asm"',
      rom: 'my game.bin',
    });
  });

  it("is left to the project's Makefile, if that runs vasm", () => {
    const Makefile = 'ROM = 202-p1.p1\ncart:\n\tvasm68k -Fbin -devpac -o game.p game.asm\n';
    const message = messageFor('hp rs.w 1\n move.w d0,d1\n', '', { Makefile });
    expect(message).toContain(`Add -L "my game.lst" to vasm's flags in the Makefile.`);
    expect(JSON.parse(message.slice(message.indexOf('{'))).build).toEqual({
      command: 'make',
      rom: '202-p1.p1',
    });
  });

  it.for([
    ' cpu 68000\n move.w d0,d1\n incbin "a"\n',
    ' ld a,\\1\n incbin "a"\n',
    ' move.w d0,d1 ; \\1\n oops "\\1"\n',
  ])('keeps its errors in %j', (source) => {
    expect(messageFor(source)).toMatch(/does not assemble\.$/);
  });
});
