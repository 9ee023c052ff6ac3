import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { localsAt } from '../../../src/main/debug/inspect/locals.ts';
import { memoryAt } from '../../../src/main/debug/inspect/memory.ts';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { step } from '../../../src/main/debug/stepping/stepping.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { suiteRecording } from '../../../src/shared/recording.ts';
import { runJson } from '../../support/game-tests.ts';
import { gccTest } from '../../support/gcc.ts';
import { gameCommands, sdccTest as test } from '../../support/sdcc.ts';

const GAME = 'src/tiny-game.c';

/** Lines are told by their text. */
function debug(project, mainFile = GAME, frames = 1) {
  const { program } = project.load();
  const { playhead } = new DebuggedRun(program, suiteRecording({ region: 'ntsc' })).session({ frames });
  const linesOf = (file) => program.sources.find(({ path }) => path === file).text.split('\n');
  const go = (moment, kind, more = {}) => step(playhead, { moment, kind, ...more }).moment;
  const placeOf = (text, file = mainFile) => ({
    kind: 'line',
    file,
    line: linesOf(file).findIndex((line) => line.includes(text)) + 1,
  });
  return {
    playhead,
    go,
    placeOf,
    reach: (text, file = mainFile) => go(0, 'continue', { until: placeOf(text, file) }),
    lineAt(moment) {
      const { location } = stateAt(playhead, moment).instruction;
      return location && linesOf(location.file)[location.line - 1].trim();
    },
    walk(from, count, kind, more = {}) {
      const moments = [from];
      while (moments.length <= count) moments.push(go(moments.at(-1), kind, more));
      return moments;
    },
    watch: (moment, text) => stateAt(playhead, moment, [text]).watches[0],
    locals(moment) {
      playhead.seek(moment);
      const { variables, note } = localsAt(playhead);
      return {
        ...Object.fromEntries(variables.map((each) => [each.name, each.value ?? each.unavailable])),
        note,
      };
    },
  };
}

describe.for(['--debug', ''])('stepping a C program built with "%s"', (flags) => {
  test('goes over calls line by line, and back the same way', ({ sdcc }) => {
    const { reach, walk, lineAt } = debug(sdcc(gameCommands(flags)));
    const forward = walk(reach('lives = -2'), 6, 'over');
    expect(forward.map(lineAt)).toEqual([
      'lives = -2;',
      'actors[0].next = &actors[1];',
      'wound_every_actor_that_is_on_the_screen();',
      'score = add(300, 20, -1) + add(0, 0, 1);',
      'score = far_double(score);',
      'if (lives > 0)',
      'actors[1].y = 1000;',
    ]);
    expect(walk(forward.at(-1), 6, 'over', { reverse: true })).toEqual(forward.toReversed());
  });

  test('goes into every line and round loops, and back the same way', ({ sdcc }) => {
    const { reach, walk, lineAt } = debug(sdcc(gameCommands(flags)));
    const forward = walk(reach('score = add('), 38, 'into');
    const loop = ['for (char i = 0; i < 2; i++) {', 'steps[i] = i + 7;', 'sum += third;'];
    expect(forward.slice(2, 13).map(lineAt)).toEqual([
      'volatile int sum = first + second;',
      'calls++;',
      ...loop,
      ...loop,
      loop[0],
      'return sum;',
      '}',
    ]);
    expect(forward.map(lineAt)).toContain('added = value;');
    expect(forward.map(lineAt)).not.toContain(undefined);
    expect(walk(forward.at(-1), 38, 'into', { reverse: true })).toEqual(forward.toReversed());
  });
});

describe('in a C program', () => {
  test("a step out of a banked function passes the trampoline, and stops in the caller's line", ({
    sdcc,
  }) => {
    const { reach, go, lineAt } = debug(sdcc());
    const inside = reach('return result', 'src/far.c');
    expect(lineAt(go(inside, 'out'))).toBe('score = far_double(score);');
    expect(lineAt(go(inside, 'out', { reverse: true }))).toBe('score = far_double(score);');
  });

  test("a step over a function's end does not enter the next call of the caller's line", ({ sdcc }) => {
    const { reach, walk, lineAt } = debug(sdcc());
    expect(walk(reach('return sum'), 3, 'over').map(lineAt)).toEqual([
      'return sum;',
      '}',
      'score = add(300, 20, -1) + add(0, 0, 1);',
      'score = far_double(score);',
    ]);
  });

  test('start-up code is stepped over by instruction, and into as far as the first line', ({ sdcc }) => {
    const { go, lineAt, reach } = debug(sdcc());
    const DI_CYCLES = 4;
    expect(go(0, 'over')).toBe(DI_CYCLES);
    expect(go(0, 'into')).toBe(reach('lives = -2'));
    expect(lineAt(go(reach('score = add('), 'into', { by: 'instruction' }))).toMatch(/^score = add/);
  });

  test('a breakpoint stops once each time that its line runs', ({ sdcc }) => {
    const { walk, placeOf, lineAt, playhead } = debug(sdcc());
    const stops = walk(0, 5, 'continue', { breakpoints: [{ place: placeOf('sum += third') }] }).slice(1);
    expect(stops.slice(0, 4).map(lineAt)).toEqual(Array(4).fill('sum += third;'));
    expect(stops[4]).toBe(playhead.end);
  });

  test('a watchpoint covers a member, and a label has both its names', ({ sdcc }) => {
    const { go, lineAt, reach } = debug(sdcc());
    const breakpoints = [{ place: { kind: 'watch', space: 'cpu', address: 'actors[1].x', access: 'write' } }];
    expect(lineAt(go(reach('lives = -2'), 'continue', { breakpoints }))).toBe('actors[1].x = -5;');
    for (const name of ['main', '_main'])
      expect(go(0, 'continue', { until: { kind: 'label', name } })).toBe(reach('lives = -2'));
  });

  test('expressions read globals by their own types', ({ sdcc }) => {
    const { watch, playhead } = debug(sdcc());
    const values = {
      '[score]': 640,
      '[_score]': 640,
      'byte[score]': 640 % 256,
      '[lives]': -2,
      '[lives] < -1': 1,
      '[added]': 320,
      '[add.calls]': 2,
      '[actors[1].x]': -5,
      '[actors[[add.calls] - 1].y]': 1000,
      '[actors[0].next->y]': 1000,
      '[actors + 5]': 251,
      'actors[1].y - actors': 6,
      '[actors[0].next] == actors[1]': 1,
    };
    for (const [text, value] of Object.entries(values))
      expect([text, watch(playhead.end, text)]).toEqual([text, { value }]);
    expect(watch(playhead.end, 'actors')).toEqual({
      value: 0xc000,
      variable: '[{x: 0, y: 0, next: $C005}, {x: -5, y: 1000, next: $0000}]',
    });
    const { symbols } = memoryAt(playhead, { moment: 0, space: 'cpu', address: 0xc000, size: 13 });
    expect(symbols.map(({ name, size }) => `${name} ${size}`)).toEqual(['actors 10', 'score 2', 'lives 1']);
  });

  test.for([
    ['score > 5', /score is an address\. Write \[score\]/],
    ['0 == actors[1].x', /Write \[actors\[1\]\.x\]/],
    ['!lives', /Write \[lives\]/],
    ['lives && 1', /Write \[lives\]/],
    ['actors[lives]', /Write \[lives\]/],
    ['[actors]', /not a whole number.*byte\[actors\]/],
    ['actors[0].z', /no member "z"\. It has x, y, next/],
    ['score.x', /not a struct/],
    ['score[0]', /not an array/],
  ])('the expression %s is refused', ([text, message], { sdcc }) => {
    expect(debug(sdcc()).watch(0, text).error).toMatch(message);
  });

  test('locals on the stack and static ones are read, and one in a register is explained', ({ sdcc }) => {
    const { locals, reach } = debug(sdcc());
    expect(locals(reach('return sum'))).toMatchObject({
      third: '-1',
      sum: '318',
      steps: '[7, 8]',
      calls: '1',
    });
    expect(locals(reach('return sum'))).not.toHaveProperty('i');
    expect(locals(reach('sum += third')).i).toMatch(/^It is in [A-L] for a part of the function/);
    expect(locals(reach('static int add')).sum).toMatch(/no room on the stack/);
    expect(locals(reach('return result', 'src/far.c'))).toMatchObject({ value: '320', result: '640' });
    expect(locals(0).note).toMatch(/not in a C function/);
  });

  test.for(['--opt-code-size', '--fomit-frame-pointer'])('locals are read with %s too', (flag, { sdcc }) => {
    const { locals, reach } = debug(sdcc(gameCommands(`--debug ${flag}`)));
    expect(locals(reach('return sum'))).toMatchObject({ third: '-1', sum: '318', steps: '[7, 8]' });
    expect(locals(reach('return result', 'src/far.c'))).toMatchObject({ value: '320', result: '640' });
  });

  test('without --debug, variables have their sizes, and the locals say what is missing', ({ sdcc }) => {
    const { locals, reach, watch, playhead } = debug(sdcc(gameCommands()));
    expect(locals(reach('return sum'))).toEqual({ calls: '$01', note: expect.stringContaining('--debug') });
    expect(watch(playhead.end, '[score] + [lives]')).toEqual({ value: 640 + 254 });
    expect(watch(0, 'actors[1]').error).toContain('--debug');
  });
});

test('a game test uses the names of C functions and variables', async ({ sdcc }) => {
  const project = sdcc();
  project.write(
    'game.test.ts',
    `import { expect, it, load } from 'zester';
    const game = load('game.ihx');
    it('reads', () => {
      game.runUntil('[score] == 640');
      expect([game.word('score'), game.value('[lives]'), game.byte('actors[1].x')]).toEqual([640, -2, 251]);
      game.frames(1);
      expect(game.word('actors[0].next->y')).toBe(1000);
    });
    it('calls a static function in another bank', () => {
      game.runUntil('main');
      expect(game.call('far.add', { hl: 21 }).de).toBe(42);
    });
    it('compares an address', () => void game.runUntil('score > 5'));`,
  );
  const { tests } = await runJson(project.folder, 'game.test.ts', '--lcov', 'lcov.info');
  const [ofGame] = readFileSync(join(project.folder, 'lcov.info'), 'utf8')
    .split('end_of_record')
    .filter((each) => each.includes('tiny-game.c'));
  // Two calls each enter the loop of line 21 once, though its code is in two places, and go round it twice.
  expect(ofGame.split('\n')).toEqual(expect.arrayContaining(['DA:21,2', 'DA:23,4', 'DA:35,0']));
  expect(tests.map(({ status, failure }) => failure?.message ?? status)).toEqual([
    'passed',
    'passed',
    expect.stringContaining('Write [score] for its value'),
  ]);
});

test('the suspects of a failure are lines of C, with no fix in assembly', async ({ sdcc }) => {
  const project = sdcc(
    ['sdasz80 -lo start.rel start.s', 'sdcc -mz80 -c speed.c', 'LINK start.rel speed.rel'],
    {
      'speed.c': `#define SPEED 3
volatile unsigned char x;
void reset(void) {
  x = 9;
}
void move(void) {
  for (char i = 0; i < 2; i++) x -= SPEED; // It goes the wrong way.
}
void main(void) {}`,
    },
  );
  project.write(
    'game.test.ts',
    `import { expect, it, load } from 'zester';
    const game = load('game.ihx');
    it('moves', () => {
      game.runUntil('main');
      game.write('x', 10);
      game.call('move', {});
      expect(game.byte('x')).toBe(16);
    });`,
  );
  const { tests } = await runJson(project.folder, 'game.test.ts');
  const { suspects } = tests[0].failure;
  expect(suspects[0]).toMatchObject({
    location: { line: 7 },
    instruction: 'for (char i = 0; i < 2; i++) x -= SPEED;',
  });
  const inC = suspects.filter(({ location }) => location?.file.endsWith('speed.c'));
  expect(inC.map(({ instruction }) => instruction)).toContain('#define SPEED 3');
  expect(inC.map(({ instruction }) => instruction)).not.toContain('x = 9;');
  expect(suspects.filter(({ fix, reason }) => fix || /`(ld|add|sub|inc|dec) /.test(reason))).toEqual([]);
});

describe("gcc's output", () => {
  const debugElf = ({ name }) =>
    debug({ load: () => loadProgram(name, { symbolsOptional: true }) }, 'game.c', 30);

  gccTest.for(['-O0', '-O2'])('at %s is stepped by line, and back the same way', (level, { gcc }) => {
    const { go, walk, lineAt } = debugElf(gcc.build(`-g ${level}`));
    const start = go(0, 'continue', { until: { kind: 'label', name: 'main' } });
    const forward = walk(start, 70, 'into');
    expect(forward.map(lineAt)).toEqual(
      expect.arrayContaining(['case 3: player.y += 3; break;', 'score += step;']),
    );
    expect(walk(forward.at(-1), 70, 'into', { reverse: true })).toEqual(forward.toReversed());
  });

  gccTest.for(['-O0', '-O2'])('at %s has its variables read', (level, { gcc }) => {
    const { locals, reach, watch, playhead } = debugElf(gcc.build(`-g ${level}`));
    expect(locals(reach('calls++'))).toMatchObject({ count: '6', total: '1018', calls: '0' });
    expect(watch(playhead.end, '[player.y] + [grid[1][2]]')).toEqual({ value: 1020 - 5 });
    expect(watch(playhead.end, 'grid').variable).toBe('[[0, 0, 0], [0, 0, -5]]');
  });
});
