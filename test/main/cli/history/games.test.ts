import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { defaultHistoryPath } from '../../../../src/main/service/paths.ts';
import { planRecording, runRecording } from '../../../../src/main/service/pipeline/run-recording.ts';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
import { zester } from '../../../support/cli.ts';
import { projectWithHistory } from './stored.ts';

const CASES = join(import.meta.dirname, '../../../cases/game');
const WALKER = readFileSync(join(CASES, 'walker.asm'), 'utf8');
const WALK = readFileSync(join(CASES, 'walk.input'), 'utf8');
const GATE = ['compare', '--fail-on-regression'];
/** Each of the 21 steps that the walker takes costs 40 cycles more. */
const SLOWER_WALK = WALKER.replace('walk:\n', `walk:\n${'    nop\n'.repeat(10)}`);
const SMALL_EXPLOSION = WALKER.replace('ld bc, 3000', 'ld bc, 30');

function gameProject() {
  const project = projectWithHistory();
  const write = (name: string, text: string) => writeFileSync(join(project.cwd, name), text);
  write('walk.input', WALK);
  return {
    ...project,
    write,
    play(source: string, ...flags: string[]) {
      write('game.asm', source);
      return project.run('profile', 'game.asm', '--input', 'walk.input', ...flags);
    },
    async gate(...flags: string[]) {
      const { code, stdout } = await project.run(...GATE, ...flags, '--json');
      const { unchecked, comparisons, regressions } = JSON.parse(stdout);
      const [{ game, routines }] = comparisons;
      const regressed = game.changes.filter(({ regression }) => regression).map(({ measure }) => measure);
      expect(regressions).toBe(regressed.length);
      return { code, reasons: unchecked.map(({ reason }) => reason), regressed, game, routines };
    },
  };
}

test('a run is stored with its buttons, listed by its frames, and passes against its like', async () => {
  const { play, gate, run, history, write } = gameProject();
  await play(WALKER, '--label', 'first');
  write(
    'walk.input',
    `# The same buttons, written another way.\n${WALK.replace('20 right', '5 RIGHT\n15 right')}`,
  );
  await play(WALKER);
  expect(history.loadRun(1).recording).toMatchObject({ frames: 60, events: { length: 4 } });
  expect(history.summary(1)).toMatchObject({
    label: 'first',
    game: { frames: 60, load: { frames: 59, dropped: 1, worst: { frame: 32, dropped: true } } },
  });
  const { stdout } = await run('history');
  expect(stdout).toMatch(
    /frames +work per frame +worst frame +dropped +label\n.* 60 +[\d,.]+ +59,\d{3} +1 +\[buttons \w{4}\]/,
  );
  expect(stdout).not.toContain('passed');
  expect(await gate()).toMatchObject({ code: 0, reasons: [], regressed: [], routines: [] });
});

test('more work per frame fails the gate unless the threshold allows it, against a run or a baseline', async () => {
  const { play, gate, run, json } = gameProject();
  await play(WALKER);
  await run('compare', '--save-baseline', 'baseline.json');
  await play(SLOWER_WALK);
  for (const against of [[], ['--baseline', 'baseline.json']]) {
    const { game, ...verdict } = await gate(...against);
    expect(verdict).toMatchObject({ code: 1, reasons: [], regressed: ['workPerFrame'] });
    // 21 * 40 cycles over 59 frames, rounded up.
    expect(game.changes.map(({ difference }) => difference)).toEqual([14.24, null, 0, 0]);
    expect((await gate(...against, '--threshold', '14')).code).toBe(1);
    expect((await gate(...against, '--threshold', '15')).code).toBe(0);
  }
  expect((await run(...GATE)).stdout).toContain('game.asm: work per frame up by 14.24 cycles');
  const [{ title, points }] = (await json('history', '--trend')).trends;
  expect([title, points[1].work - points[0].work]).toEqual(['Work per frame', expect.closeTo(14.24, 1)]);
});

test('a newly dropped frame fails whatever the threshold, and mending it passes', async () => {
  const { play, gate } = gameProject();
  await play(SMALL_EXPLOSION);
  await play(WALKER);
  expect((await gate()).regressed).toEqual(['workPerFrame', 'worstFrame', 'dropped']);
  expect(await gate('--threshold', '100000')).toMatchObject({ code: 1, regressed: ['dropped'] });
  await play(SMALL_EXPLOSION);
  expect((await gate()).code).toBe(0);
});

test.each([
  ['length', ['--frames', '300'], WALK],
  ['from', ['--from', '5'], WALK],
  ['region', ['--region', 'pal'], WALK],
  ['buttons', [], WALK.replace('20 right', '20 left')],
])('runs that differ in %s are not alike, and show no change', async (way, flags, input) => {
  const { play, gate, run, json, write } = gameProject();
  await play(WALKER);
  write('walk.input', input);
  await play(SLOWER_WALK, ...flags);
  expect(await gate('--allow-missing')).toMatchObject({
    code: 2,
    reasons: ['notAlike'],
    routines: [],
    game: { unlike: [way], changes: Array(4).fill({ difference: null }) },
  });
  const { stdout } = await run('compare');
  expect(stdout).toContain('The runs are not alike');
  expect(stdout).not.toContain('%');
  expect((await json('history', '--trend')).trends[0].points).toMatchObject([{ run: 2 }]);
});

test.each([
  ['never waits', WALKER.replace('-:  call waitForFrame', '-:'), undefined, []],
  ['has stopped', WALKER, WALKER.replace('    ei\n-:  call', '    halt\n-:  call'), []],
  ['has no whole frame', WALKER, undefined, ['--frames', '1']],
])('a gate on a game that %s has checked nothing', async (_, before, after, flags) => {
  const { play, gate } = gameProject();
  await play(before, ...flags);
  await play(after ?? before, ...flags);
  expect(await gate()).toMatchObject({ code: 2, reasons: ['nothingCompared'] });
});

test('a gate does not pass on the run before a bad input file, or against another game', async () => {
  const { play, gate, run, write } = gameProject();
  await play(WALKER);
  await play(WALKER);
  write('walk.input', '10 rihgt');
  expect((await play(WALKER)).code).toBe(2);
  expect(await gate()).toMatchObject({ code: 2, reasons: ['failedBuild'] });

  write('walk.input', WALK);
  await play(WALKER);
  write('another.asm', WALKER);
  await run('profile', 'another.asm', '--input', 'walk.input');
  expect(await gate()).toMatchObject({ code: 2, reasons: ['notAlike'] });
});

test('nothing is stored with --no-history, or by a profile with no flag of the history', async () => {
  const { play, history, cwd } = gameProject();
  vi.stubEnv('ZESTER_DATA_DIR', join(cwd, 'data'));
  onTestFinished(() => void vi.unstubAllEnvs());
  await play(WALKER, '--no-history');
  expect(history.list()).toEqual([]);
  await zester(['profile', 'game.asm', '--frames', '5'], { cwd });
  expect(existsSync(defaultHistoryPath())).toBe(false);
  await zester(['profile', 'game.asm', '--input', 'walk.input'], { cwd });
  expect(existsSync(defaultHistoryPath())).toBe(true);
});

test('a run stored without loads, and with other rows, is replayed and shows no false change', async () => {
  const { cwd, write, history, run, gate } = gameProject();
  write('game.asm', WALKER);
  const suitePath = join(cwd, 'game.asm');
  const { program } = loadProgram(suitePath);
  const { routines, ...result } = runRecording(
    program,
    planRecording(program, { region: 'ntsc', frames: 20 }),
  );
  const oldRows = [{ ...routines[0], name: 'gone' }, ...routines.slice(1)].map((row) => ({
    ...row,
    work: undefined,
  }));
  history.saveRun({ suitePath, program, result: { ...result, routines: oldRows, perFrame: undefined } });
  history.database.statement('UPDATE runs SET game = NULL').run();
  expect(history.summary(1).game).toMatchObject({ frames: 20, buttons: null, load: null });

  await run('profile', 'game.asm', '--frames', '20');
  expect(await gate()).toMatchObject({
    code: 0,
    routines: [],
    game: { changes: Array(4).fill({ difference: 0 }) },
  });
  await run('profile', 'game.asm', '--frames', '100');
  expect(await gate('1', '3')).toMatchObject({ code: 2, reasons: ['notAlike'], routines: [] });
});

test('a baseline that does not say what was played still compares its routines, but cannot pass', async () => {
  const { play, gate, run, write, cwd } = gameProject();
  await play(WALKER);
  await run('compare', '--save-baseline', 'baseline.json');
  const baseline = JSON.parse(readFileSync(join(cwd, 'baseline.json'), 'utf8'));
  delete baseline.suites[0].game;
  write('baseline.json', JSON.stringify(baseline));
  await play(SLOWER_WALK, '--frames', '300');
  expect(await gate('--baseline', 'baseline.json')).toMatchObject({
    code: 2,
    reasons: ['nothingCompared'],
    routines: [{ name: 'walk', work: 40 }],
  });
});

test.each([
  ['restarts', WALKER.replace('jp explode', 'jp 0')],
  ['stops for good', WALKER.replace('playStep:\n', 'playStep:\n    di\n    halt\n')],
])('a game that %s does not pass as a saving', async (_, broken) => {
  const { play, gate } = gameProject();
  await play(WALKER);
  await play(broken);
  expect(await gate()).toMatchObject({ code: 2, reasons: ['brokeDown'] });
});

test('a Neo Geo game that crashes fails --strict, and the gate', async () => {
  const { run, write } = gameProject();
  const profile = (line: string) => {
    write(
      'game.asm',
      readFileSync(join(CASES, '../programs/neogeo-raster.asm'), 'utf8').replace('USER:', `$&\n ${line}\n`),
    );
    return run('profile', 'game.asm', '--frames', '20', '--strict');
  };
  expect((await profile('nop')).code).toBe(0);
  expect(await profile('illegal')).toMatchObject({ code: 1, stdout: expect.stringContaining('Illegal') });
  expect((await run(...GATE)).code).toBe(2);
});

test('the gate covers every game that was profiled in a row', async () => {
  const { play, run, write } = gameProject();
  write('other.asm', WALKER);
  for (const source of [WALKER, SLOWER_WALK]) {
    await play(source);
    await run('profile', 'other.asm', '--input', 'walk.input');
  }
  const { code, stdout } = await run(...GATE, '--json');
  expect([code, JSON.parse(stdout).comparisons.length]).toEqual([1, 2]);
});
