import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { loadRom } from '../../../src/main/program/load-rom.ts';
import { OUTSIDE_ROM } from '../../../src/main/program/program.ts';
import { SourceIndex } from '../../../src/main/program/source-index.ts';
import { temporaryFolder, writeFileIn } from '../../support/temporary-folder.ts';

const ROM = Uint8Array.from({ length: 0xc000 }, (_, offset) => offset % 251);
const SOURCE = 'main:\n  nop\n  ret\n';
const hex8 = (value: number) => value.toString(16).padStart(8, '0');

const NOCASH = '; no$gmb\n00:0100 main\n02:8010 far\n00:c002 score\n';
const VERSION_1 = `[labels]
00:0100 main
02:8010 far
00:c002 score
[definitions]
00000002 _sizeof_main
00000003 LIVES
[source files]
0001 ${hex8(crc32(SOURCE))} main.asm
[rom checksum]
${hex8(crc32(ROM))}
[addr-to-line mapping]
00:0100 0001:00000002
00:0101 0001:00000003
`;
const VERSION_2 = `[information]
version 2
${VERSION_1.slice(0, VERSION_1.indexOf('[source files]'))}
[source files v2]
0001:0001 ${hex8(crc32(SOURCE))} main.asm
[rom checksum]
${hex8(crc32(ROM))}
[addr-to-line mapping v2]
00000100 00:0100 0100 0001:0001:00000002
00000101 00:0101 0101 0001:0001:00000003
`;
const VERSION_3 = `${VERSION_2.replace('version 2', 'version 3\nwlasymbol true')}
[sections]
00008010 02:0010 8010 00000020 far routines
[ramsections]
00:0002 c002 00000002 variables
[a heading from the future]
anything at all
`;

const load = (symbols: string | Uint8Array, files = {}) => loadAll(symbols, files).program;

function loadAll(symbols: string | Uint8Array, files = {}) {
  const folder = temporaryFolder({ 'game.sms': ROM, 'game.sym': symbols, 'main.asm': SOURCE, ...files });
  return loadRom(join(folder, 'game.sms'));
}

describe('a symbol file', () => {
  test.each(Object.entries({ NOCASH, VERSION_1, VERSION_2, VERSION_3 }))(
    '%s places its labels',
    (_, text) => {
      expect(load(text).labels).toMatchObject([
        { name: 'main', bank: 0, address: 0x100, site: 0x100 },
        { name: 'far', bank: 2, address: 0x8010, site: 0x8010 },
        { name: 'score', address: 0xc002, site: OUTSIDE_ROM + 0xc002 },
      ]);
    },
  );

  test.each(Object.entries({ VERSION_1, VERSION_2, VERSION_3 }))('%s gives sizes and lines', (_, text) => {
    const program = load(text);
    const index = new SourceIndex(program);
    expect(program.labels[0].size).toBe(2);
    expect(program.definitions).toEqual({ LIVES: 3 });
    expect(program.sources).toMatchObject([{ path: 'main.asm', text: SOURCE }]);
    expect(index.locationOf(index.frameAt(0x101))).toEqual({ file: 'main.asm', line: 3 });
  });

  test('lists sections in ROM and RAM', () => {
    expect(load(VERSION_3).sections).toMatchObject([
      { name: 'far routines', site: 0x8010, size: 0x20 },
      { name: 'variables', site: OUTSIDE_ROM + 0xc002, size: 2 },
    ]);
  });

  test('does not show a source that has changed since the link', () => {
    expect(load(VERSION_3, { 'main.asm': `; new\n${SOURCE}` }).sources[0].text).toBeNull();
  });

  test.each([
    [
      'points beyond the ROM',
      '7f000101 00:0101',
      /places that do not exist \(1 of 2\), so those are left out/,
    ],
    ['cannot be read', 'rubbish', /game\.sym:\d+: this is not a line/],
  ])('keeps its other lines when one row %s', (_, row, warning) => {
    const { program, warnings } = loadAll(VERSION_3.replace('00000101 00:0101', row));
    expect([...program.sourceMap.frameLine]).toEqual([2]);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  test('loses a line table with many rows beyond the ROM, and keeps its labels', () => {
    const badRows = '7f000101 00:0101 0101 0001:0001:00000003\n'.repeat(2);
    const { program, warnings } = loadAll(VERSION_2 + badRows);
    expect(program.sourceMap).toBeNull();
    expect(program.labels).toHaveLength(3);
    expect(warnings).toEqual([expect.stringMatching(/none of its lines are used/)]);
  });

  test.each([
    ['CRLF', VERSION_3.replaceAll('\n', '\r\n')],
    ['CR', VERSION_3.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${VERSION_3}`],
    ['UTF-16', Buffer.from(`\ufeff${VERSION_3}`, 'utf16le')],
  ])('reads the same with %s', (_, saved) => {
    expect(load(saved)).toEqual(load(VERSION_3));
  });

  test('names the line that it cannot read', () => {
    const { program, symbolProblems } = loadAll('[labels]\n00:0100 main\nrubbish\n');
    expect(symbolProblems).toEqual([expect.stringMatching(/game\.sym:3: .*wlalink -S/)]);
    expect(program.labels).toEqual([]);
  });

  test('gives a Program or a message however it is damaged', () => {
    const folder = temporaryFolder({ 'game.sms': ROM, 'main.asm': SOURCE });
    const edit = fc.record({
      at: fc.nat(VERSION_3.length),
      cut: fc.nat(12),
      text: fc.oneof(
        fc.string({ unit: 'binary', maxLength: 6 }),
        fc.constantFrom('ffffffffffff', '\n', ':', '[', '0'),
      ),
    });
    const outcomes = new Set<string>();
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const damaged = edits.reduce(
          (text, edit) => text.slice(0, edit.at) + edit.text + text.slice(edit.at + edit.cut),
          VERSION_3,
        );
        writeFileIn(folder, 'game.sym', damaged);
        const { program, symbolFiles, symbolProblems } = loadRom(join(folder, 'game.sms'));
        new SourceIndex(program).frameAt(0x100);
        expect(symbolFiles.length + symbolProblems.length).toBe(1);
        outcomes.add(symbolFiles.length > 0 ? 'loaded' : 'refused');
      }),
      { seed: 6, numRuns: 400 },
    );
    expect(outcomes.size).toBe(2);
  });
});

describe('a ROM', () => {
  const symbols = Buffer.from(VERSION_3);
  const withCopierHeader = Buffer.concat([Buffer.alloc(512, 0xaa), ROM]);

  test.each([
    ['a copier header', 'game.sms', { 'game.sms': withCopierHeader, 'game.sym': symbols }],
    ['its symbols in its zip', 'game.zip', { 'game.zip': zipSync({ 'a/G.SMS': ROM, 'a/G.sym': symbols }) }],
    [
      'its symbols beside its zip',
      'game.zip',
      { 'game.zip': zipSync({ 'g.sms': ROM }), 'game.sym': symbols },
    ],
  ])('loads the same with %s', (_, name, files) => {
    expect(loadRom(join(temporaryFolder({ ...files, 'main.asm': SOURCE }), name)).program).toEqual(
      load(VERSION_3),
    );
  });

  test('is for the Game Gear by its extension', () => {
    expect(loadRom(join(temporaryFolder({ 'game.gg': ROM }), 'game.gg')).program.system).toBe('gg');
  });

  test.each([
    ['game.sms', new Uint8Array(), /is empty/],
    ['game.zip', ROM, /not a zip file/],
    ['game.zip', zipSync({ 'notes.txt': symbols }), /holds no ROM/],
    ['game.zip', zipSync({ 'a.sms': ROM, 'b.sms': ROM }), /several ROMs \(a\.sms, b\.sms\)/],
  ])('that cannot be used is refused: %s, case %#', (name, bytes, message) => {
    expect(() => loadRom(join(temporaryFolder({ [name]: bytes }), name))).toThrow(message);
  });
});
