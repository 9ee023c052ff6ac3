import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SourceIndex } from '../../../../src/main/program/source-index.ts';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';

const MAP = '.memorymap defaultslot 0 slot 0 0 $4000 .endme\n.rombanksize $4000 .rombanks 1\n';
const MAIN =
  `${MAP}.enum $c000\nlives db\n.ende\n` +
  'start: di\n.ifdef FAST\n inc a\n.else\n dec a\n.endif\n.db 7\n.include "tools.asm"\n' +
  '.section "unused"\nspare: scf\n.ends\n';
const TOOLS = 'tool:\n ret\n';
const LABELS = '00:0000 start\n00:0003 tool\n';

/** A project as `wla-z80 -I lib` and `wlalink -S -A` leave it. The line table gives every byte line 1. With an `object`, there was no `-A`. */
function load({
  bytes = [0xf3, 0x3d, 7, 0xc9],
  main = MAIN,
  labels = LABELS,
  more = '',
  edit = '',
  object = undefined,
} = {}) {
  const rom = new Uint8Array(0x4000);
  rom.set(bytes);
  const source = (index, path, text) => `0001:000${index} ${crc32(text).toString(16)} ${path}\n`;
  const folder = temporaryFolder({
    'src/main.asm': main,
    'lib/tools.asm': TOOLS,
    'out/game.sms': rom,
    'out/game.sym':
      `; this file was created with wlalink\n[labels]\n${labels}${more}` +
      (object
        ? ''
        : `[source files v2]\n${source(1, 'src/main.asm', main)}${source(2, 'lib/tools.asm', TOOLS)}` +
          '[addr-to-line mapping v2]\n00000000 00:0000 0000 0001:0001:00000001\n'),
    ...(object && { linkfile: '[objects]\r\nout\\main.o ; all of it\r\n', 'out/main.o': object }),
  });
  if (edit) writeFileSync(join(folder, 'lib/tools.asm'), edit);
  const { program, warnings } = loadProgram(join(folder, 'out/game.sms'));
  const sources = new SourceIndex(program);
  const lines = bytes.map((_, site) => {
    const location = sources.locationOf(sources.frameAt(site));
    return location ? `${location.file}:${location.line}` : '-';
  });
  const variables = program.labels.filter(({ address }) => address >= 0xc000);
  return {
    lines: lines.join(' ').replaceAll('../src/main.asm', ''),
    variables: variables.map(({ name, size }) => `${name} ${size}`),
    warnings: warnings.map(({ message }) => message),
  };
}

test('a ROM gets the lines and the variables of its sources', () => {
  expect(load()).toEqual({ lines: ':6 :10 :12 ../lib/tools.asm:2', variables: ['lives 1'], warnings: [] });
});

test('a name of -D is found', () => {
  expect(load({ bytes: [0xf3, 0x3c, 7, 0xc9] }).lines).toBe(':6 :8 :12 ../lib/tools.asm:2');
});

test('data that differs gets no line', () => {
  expect(load({ bytes: [0xf3, 0x3d, 8, 0xc9] }).lines).toBe(':6 :10 - ../lib/tools.asm:2');
});

test('a section that was linked without -d gets its lines', () => {
  const more = '00:0004 spare\n[sections]\n00000004 00:0004 0004 00000001 unused\n';
  expect(load({ bytes: [0xf3, 0x3d, 7, 0xc9, 0x37], more }).lines).toMatch(/ :15$/);
});

test.for([
  [{ edit: `; new\n${TOOLS}` }, 'lib/tools.asm has changed'],
  [{ main: `${MAIN}.gbheader\n` }, 'cannot assemble its sources'],
  [{ bytes: [0xf3, 0x00, 7, 0xc9] }, 'makes other bytes'],
  [{ labels: '00:0001 start\n' }, 'makes other bytes'],
])('with %j the ROM loads without lines', ([project, reason]) => {
  expect(load(project)).toMatchObject({ lines: '- - - -', warnings: [expect.stringContaining(reason)] });
});

describe('linked without -A', () => {
  const long = (value) => value.toString(16).padStart(8, '0');
  const entry = (number, path, text) =>
    `${Buffer.from(path).toString('hex')}00${long(number)}${long(crc32(text))}`;
  const object = Buffer.from(
    `574c416fff01${long(0x4000)}${long(2)}${entry(1, 'src/main.asm', MAIN)}${entry(2, 'lib/tools.asm', TOOLS)}`,
    'hex',
  );
  const LINES = ':6 :10 :12 ../lib/tools.asm:2';

  test("a ROM gets the lines of the sources that its link file's objects name", () => {
    expect(load({ object })).toEqual({ lines: LINES, variables: ['lives 1'], warnings: [] });
  });

  test('an object may have over 255 sources', () => {
    const more = Array.from({ length: 320 }, (_, index) => entry(index + 2, 'lib/tools.asm', TOOLS)).join('');
    const many = Buffer.from(`574c416f00${long(321)}${entry(1, 'src/main.asm', MAIN)}${more}`, 'hex');
    expect(load({ object: many }).lines).toBe(LINES);
  });

  test.for([{ edit: `; new\n${TOOLS}` }, { bytes: [0xf3, 0x00, 7, 0xc9] }, { more: '00:0000 zest.main\n' }])(
    '%j leaves it without lines',
    (change) => {
      expect(load({ object, ...change })).toMatchObject({ lines: '- - - -', warnings: [] });
    },
  );

  test('a cut or damaged object gives the right lines or none', () => {
    const at = fc.nat(object.length - 1);
    fc.assert(
      fc.property(at, fc.option(fc.nat(255), { freq: 2 }), (index, byte) => {
        const damaged = byte === null ? object.subarray(0, index) : object.with(index, byte);
        expect([LINES, '- - - -']).toContain(load({ object: damaged }).lines);
      }),
      { seed: 17, numRuns: 30 },
    );
  });
});

test('an exported enum is named even without its sources', () => {
  const more = '[definitions]\n0000c002 score\n00000002 _sizeof_score\n0000c000 CRAM\n';
  expect(load({ more, edit: '\n' }).variables).toEqual(['score 2']);
});
