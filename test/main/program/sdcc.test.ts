import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect } from 'vitest';
import { LabelIndex } from '../../../src/main/program/label-index.ts';
import { isRomWithSuiteSymbols } from '../../../src/main/program/load-rom.ts';
import { OUTSIDE_ROM } from '../../../src/main/program/program.ts';
import { SourceIndex } from '../../../src/main/program/source-index.ts';
import { UserError } from '../../../src/shared/diagnostics.ts';
import { zester } from '../../support/cli.ts';
import { gameCommands, sdccTest as test } from '../../support/sdcc.ts';

const LONG_NAME = 'wound_every_actor_that_is_on_the_screen';
const FUNCTIONS = ['tiny_game.add', 'main', LONG_NAME, 'far.add', 'far_double'];

/** Returns `file:line` for each instruction of the C modules by its ROM offset, from the linker's listings. */
function linesListed(project, byDebugSymbols = false) {
  const lines = new Map();
  for (const listing of ['tiny-game.rst', 'far.rst']) {
    let line;
    const rows = project.text(listing).split('\n');
    for (const [index, row] of rows.entries()) {
      const [definition, symbolLine] = /\tC\$\w+\.c\$(\d+)\S*\t=/.exec(row) ?? [];
      // SDCC defines some symbols twice, and the linker has only the second value.
      const isFinal = definition && rows.findLastIndex((each) => each.includes(definition)) === index;
      const number = byDebugSymbols ? isFinal && symbolLine : /\d ;src\/[\w-]+\.c:(\d+):/.exec(row)?.[1];
      if (number) line = `src/${listing.replace('.rst', '.c')}:${number}`;
      const address = parseInt(/^ +([\dA-F]{6,8}) [^;\t]*\[[ \d]+\]/.exec(row)?.[1], 16);
      if (address >= 0) lines.set(listing === 'far.rst' ? 0x8000 + (address % 0x4000) : address, line);
    }
  }
  return lines;
}

function linesMapped(program) {
  const index = new SourceIndex(program);
  const starts = [...program.sourceMap.spanStart].filter((site) => index.startsInstruction(site));
  return new Map(
    starts.map((site) => [site, Object.values(index.locationOf(index.frameAt(site))).join(':')]),
  );
}

describe("SDCC's output", () => {
  test.for([
    ['', /^$/],
    ['', /\.map$/],
    ['', /\.noi$/],
    ['--debug', /^$/],
    ['--debug', /\.lst$/],
    ['--debug', /\.(lst|noi|map)$/],
    ['--debug', /\.(lst|cdb|map)$/],
  ])(
    "built with '%s' and without %s has the listing's line at every instruction",
    ([flags, lost], { sdcc }) => {
      const project = sdcc(gameCommands(flags));
      project.remove(lost);
      const { program, warnings } = project.load();
      expect(linesListed(project).size).toBeGreaterThan(100);
      // Without the listings there are only the debug symbols, and SDCC loses some of those.
      expect(linesMapped(program)).toEqual(linesListed(project, lost.test('far.lst')));
      expect(program.functions.map(({ name }) => name)).toEqual(FUNCTIONS);
      expect(program.sources.map(({ text }) => text).sort()).toEqual(
        ['far.c', 'tiny-game.c'].map((name) => project.text(join('src', name))),
      );
      expect(warnings).toEqual([]);
    },
  );

  test.for(['', '--debug'])(
    "built with '%s' has each symbol once, with its size and bank",
    (flags, { sdcc }) => {
      const { program } = sdcc(gameCommands(flags)).load();
      const labels = new LabelIndex(program);
      const variables = program.labels.filter(({ site }) => site >= OUTSIDE_ROM);
      expect(Object.fromEntries(variables.map(({ name, size }) => [name, size]))).toEqual({
        actors: 10,
        score: 2,
        lives: 1,
        'add.calls': 1,
        added: 2,
      });
      expect(variables).toHaveLength(5);
      expect(labels.named('bonuses').size).toBe(3);
      expect(labels.named('far.add')).toMatchObject({ bank: 2, address: 0x4000, site: 0x8000 });
      expect(labels.named('_main')).toBe(labels.named('main'));
      expect(program.labels.filter(({ name }) => /^(wound|psg|add$|[sl]__|b_)/.test(name))).toHaveLength(1);
    },
  );

  test('has its globals from a map alone, and leaves their sizes open to doubt', ({ sdcc }) => {
    const project = sdcc(gameCommands(''));
    project.remove(/\.(noi|lst)$/);
    const { program } = project.load();
    expect(new LabelIndex(program).named('score')).toMatchObject({ address: 0xc00a, linkerName: '_score' });
    expect(new LabelIndex(program).named('score').type).toBeUndefined();
    expect(program.sourceMap).toBeNull();
  });

  test('gives the same Program from its ROM, under another name too, and named from elsewhere', ({
    sdcc,
  }) => {
    const project = sdcc(gameCommands('--debug'));
    const { program } = project.load();
    for (const name of ['game.sms', 'release.sms']) {
      project.write(name, program.rom);
      expect(project.load(name)).toEqual({ program, warnings: [] });
    }
    const far = project.write('a/b/c/far.sms', program.rom);
    expect(project.load('a/b/c/far.sms').program.labels).toEqual([]);
    project.write('a/zester.json', '{ "symbols": ["../game.noi"] }');
    expect(project.load('a/b/c/far.sms').program.functions).toHaveLength(FUNCTIONS.length);
    project.write(
      'g.zip',
      zipSync({
        'g.sms': program.rom,
        'g.ihx': project.files['game.ihx'],
        'g.cdb': project.files['game.cdb'],
      }),
    );
    expect(project.load('g.zip').program.functions).toHaveLength(FUNCTIONS.length);
    project.write('game.sym', project.files['far.sym']);
    expect([far, join(project.folder, 'game.sms')].filter(isRomWithSuiteSymbols)).toEqual([]);
  });

  test('has banks in link order where all are linked at $8000', ({ sdcc }) => {
    const project = sdcc(
      [
        'sdasz80 -o start.rel start.s',
        ...['main', 'tiles', 'music'].map((name) => `sdasz80 -o ${name}.rel ${name}.s`),
        'LINK -Wl-b_TILES=0x8000 -Wl-b_MUSIC=0x8000 start.rel main.rel tiles.rel music.rel',
      ],
      {
        'main.s': '.area _CODE\n_main:: ret\n',
        'tiles.s': '.area _TILES\n_tiles:: .db 1, 2\n',
        'music.s': '.area _MUSIC\n.db 3\n_music:: .db 4\n',
      },
    );
    const { program } = project.load();
    const bytesAt = (name) => {
      const { site, size, bank } = new LabelIndex(program).named(name);
      return { bank, bytes: [...program.rom.subarray(site, site + size)] };
    };
    expect(['tiles', 'music'].map(bytesAt)).toEqual([
      { bank: 2, bytes: [1, 2] },
      { bank: 3, bytes: [4] },
    ]);
    project.remove(/\.map$/);
    const unmapped = project.load();
    expect(unmapped.warnings).toEqual([expect.stringMatching(/does not say which bank/)]);
    expect(unmapped.program.definitions.music).toBe(0x8001);
    expect(new LabelIndex(unmapped.program).named('music')).toBeUndefined();
  });

  test('is profiled by function, static ones too', async ({ sdcc }) => {
    const { folder } = sdcc(gameCommands(''));
    const { code, stdout } = await zester(['profile', 'game.ihx', '--frames', '2', '--json'], {
      cwd: folder,
    });
    const rows = JSON.parse(stdout).routines.map(({ name, calls, location }) => [
      name,
      calls,
      location?.line,
    ]);
    expect(code).toBe(0);
    expect(rows).toEqual(
      expect.arrayContaining([
        ['tiny_game.add', 2, 16],
        ['far.add', 1, 4],
      ]),
    );
  });
});

describe('from another build', () => {
  test("the symbols are refused when the ROM is not the .ihx's", ({ sdcc }) => {
    const project = sdcc(gameCommands(''));
    project.write('game.sms', project.load().program.rom.with(0x8001, 0xff));
    const { program, warnings } = project.load('game.sms');
    expect(warnings).toEqual([expect.stringMatching(/game\.noi belongs to another ROM/)]);
    expect(program.labels).toEqual([]);
  });

  test('a .cdb or a listing is left out', ({ sdcc }) => {
    const [project, older] = ['', '--debug'].map((flags) => sdcc(gameCommands(flags)));
    const { program } = project.load();
    project.write('game.cdb', older.files['game.cdb']);
    expect(project.load()).toEqual({
      program,
      warnings: [expect.stringMatching(/game\.cdb is left from another/)],
    });
    project.write('far.lst', project.text('far.lst').replace(/ C9 /, ' 00 '));
    expect(project.load().warnings[1]).toMatch(/far\.lst is from another build/);
    expect(project.load().program.sources.map(({ path }) => path)).toEqual(['src/tiny-game.c']);
  });

  test('a source that was changed between the lines with instructions gets a warning', ({ sdcc }) => {
    const project = sdcc(gameCommands(''));
    const path = project.write(
      'src/far.c',
      project.text(join('src', 'far.c')).replace('int added', 'long added'),
    );
    utimesSync(path, new Date(), Date.now() / 1000 + 60);
    expect(project.load().warnings).toEqual([expect.stringMatching(/^far\.c is newer than .*game\.noi/)]);
  });

  test.for(['; Function far_double', /^/m])(
    'a listing that was cut short at %s gets a warning',
    (end, { sdcc }) => {
      const project = sdcc(gameCommands(''));
      project.write('far.lst', project.text('far.lst').slice(0, project.text('far.lst').search(end)));
      expect(project.load().warnings).toEqual([expect.stringMatching(/far\.lst is damaged or cut short/)]);
    },
  );

  test('an empty listing of an object that SDCC did not compile gets no warning', ({ sdcc }) => {
    const project = sdcc(gameCommands(''));
    project.write('start.lst', '');
    expect(project.load().warnings).toEqual([]);
  });

  test('a source is not shown', ({ sdcc }) => {
    const project = sdcc(gameCommands(''));
    project.write('src/far.c', `\n${project.text(join('src', 'far.c'))}`);
    const { program, warnings } = project.load();
    expect(warnings).toEqual([expect.stringMatching(/^far\.c has changed since it was compiled/)]);
    expect(program.sources.map(({ text }) => text === null)).toEqual([false, true]);
  });
});

test.for(['game.ihx', 'game.noi', 'game.map', 'game.cdb', 'tiny-game.lst'])(
  '%s, cut or damaged, gives a Program or a message',
  (name, { sdcc }) => {
    const project = sdcc(gameCommands('--debug'));
    const kept = name.endsWith('.ihx')
      ? [name]
      : [name, 'game.ihx', ...(name.endsWith('.lst') ? ['game.map'] : [])];
    project.remove(new RegExp(`^(?!(${kept.join('|')})$).*\\.(noi|map|cdb|lst)$`));
    const whole = project.text(name);
    const text = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 4 }),
      fc.constantFrom('FFFFFFFF', '99999999999', '\n', '$', ':', '(', 'DA0d,', 'STactor', '-'),
    );
    const edit = fc.record({
      at: fc.nat(whole.length),
      cut: fc.oneof(fc.nat(8), fc.nat(whole.length)),
      text,
    });
    let complaints = 0;
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
        project.write(
          name,
          edits.reduce((all, { at, cut, text }) => all.slice(0, at) + text + all.slice(at + cut), whole),
        );
        try {
          const { program, warnings } = project.load();
          if (warnings.length > 0) complaints++;
          expect(program.labels.filter(({ site, size }) => !(site >= 0 && size >= 0))).toEqual([]);
          expect(program.sourceMap?.spanLength.some((length) => length <= 0)).toBeFalsy();
        } catch (error) {
          // Only a damaged image may stop the ROM from running.
          if (!(error instanceof UserError && name === 'game.ihx')) throw error;
          expect(error.message).toContain('game.ihx');
          complaints++;
        }
      }),
      { seed: 17, numRuns: 30 },
    );
    expect(complaints).toBeGreaterThan(0);
  },
);
