import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { zester } from '../../support/cli.ts';
import { HEAD, runJson, runScript, WALKER, walkerFolder } from '../../support/game-tests.ts';
import { temporaryFolder, writeFileIn } from '../../support/temporary-folder.ts';

const PROJECT = join(import.meta.dirname, '../../..');

function linkPackage(folder: string, name: string, target = join(PROJECT, 'node_modules', name)) {
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(target, join(folder, 'node_modules', name), 'junction');
}

test('every matcher passes and fails as it should, with and without not', async () => {
  /** Each row is a matcher with its arguments, a value that meets it, and one that does not. */
  const rows = [
    ['toBe(0)', '0', '-0'],
    ['toBe("a")', '"a"', '"b"'],
    ['toEqual([1, { a: 2 }])', '[1, { a: 2, b: undefined }]', '[1, { a: 3 }]'],
    ['toEqual(new Set([1]))', 'new Set([1])', 'new Set([2])'],
    ['toEqual({ a: expect.any(Number) })', '{ a: 1 }', '{ a: "1" }'],
    ['toEqual(expect.objectContaining({ a: 1 }))', '{ a: 1, b: 2 }', '{ b: 2 }'],
    ['toStrictEqual({})', '{}', '{ a: undefined }'],
    ['toMatchObject({ a: 1 })', '{ a: 1, b: 2 }', '{ a: 2 }'],
    ['toBeGreaterThan(1)', '2', '1'],
    ['toBeGreaterThanOrEqual(1)', '1', '0'],
    ['toBeLessThan(1)', '0', '1'],
    ['toBeLessThanOrEqual(1)', '1', 'NaN'],
    ['toBeCloseTo(1)', '1.001', '1.1'],
    ['toBeOneOf([1, 2])', '2', '3'],
    ['toBeTruthy()', '1', '0'],
    ['toBeFalsy()', '0', '1'],
    ['toBeDefined()', 'null', 'undefined'],
    ['toBeUndefined()', 'undefined', 'null'],
    ['toBeNull()', 'null', '0'],
    ['toBeNaN()', 'NaN', '0'],
    ['toBeTypeOf("number")', '1', '"1"'],
    ['toBeInstanceOf(Array)', '[]', '{}'],
    ['toContain(1)', '[1]', '[2]'],
    ['toContain("b")', '"abc"', '"ac"'],
    ['toContainEqual([1])', '[[1]]', '[[2]]'],
    ['toHaveLength(1)', '[0]', '"ab"'],
    ['toHaveProperty("a.b", 1)', '{ a: { b: 1 } }', '{ a: { b: 2 } }'],
    ['toMatch(/^a/)', '"ab"', '"ba"'],
    ['toSatisfy((n) => n > 1)', '2', '1'],
    ['toThrow(/label/)', '() => { throw new Error("label"); }', '() => {}'],
  ];
  const lines = rows.flatMap(([matcher, good, bad]) => [
    `it('holds', () => { expect(${good}).${matcher}; expect(${bad}).not.${matcher}; });`,
    `it('fails', () => expect(${bad}).${matcher});`,
    `it('fails', () => expect(${good}).not.${matcher});`,
  ]);
  const { tests } = await runScript(lines.join('\n'));
  expect(
    tests.map(({ failure }, index) => `${lines[index]} ${failure?.kind} ${failure?.location.line}`),
  ).toEqual(
    lines.map((line, index) => `${line} ${index % 3 ? `assertion ${index + 2}` : 'undefined undefined'}`),
  );
});

test('a failure has its numbers or its diff, and hooks run in order', async () => {
  const { named } = await runScript(
    `
    it('numbers', () => { game.frames(1); expect(game.byte('playerX'), 'x').toBe(5); });
    it('clobbers', () => expect(game.call('multiply', { d: 1, e: 2 }).clobbered).not.toContain('d'));
    it('clobbers more', () => expect(game.call('multiply', { bc: 0x101, de: 0, hl: 0, f: 0 }).clobbered).toEqual(['af', 'f']));
    it('clobbers a flag', () => expect(game.call('average', { a: 0, b: 0, zf: 0 }).clobbered).not.toContain('zf'));
    it('clobbers in a sweep', () => game.sweep('multiply', { d: [0, 3] }, (out) => expect(out.clobbered).not.toContain('d')));
    it('lists', () => { game.frames(1); expect(game.bytes('score', 2)).toEqual([0, 1]); });
    describe('hooks', () => {
      beforeEach(() => console.log('before'));
      afterEach(() => console.log('after'));
      describe('inner', () => {
        beforeEach(() => game.write('playerX', 9));
        afterEach(() => expect(game.byte('playerX')).toBe(9));
        it('keeps', () => console.log('test'));
        it('spoils', () => game.write('playerX', 1));
      });
      describe('broken', () => {
        beforeEach(() => { throw new Error('set-up'); });
        it('is not run', () => console.log('test'));
      });
    });
    it('scanlines', () => expect(game.play('walk.input').worst.scanlines).toBeLessThan(3));`,
    { 'walk.input': '10\n2 button1\n20 right\n1 button2\n27\n' },
  );
  const blamed = (name) =>
    named[name].failure.culprits.map(({ deed, instruction }) => `${instruction} ${deed}`);
  expect(['clobbers', 'clobbers more', 'clobbers a flag', 'clobbers in a sweep'].map(blamed)).toEqual([
    ['ld d, $00 clobbered D'],
    [expect.stringMatching(/^djnz .* clobbered BC$/)],
    expect.arrayContaining(['srl a last wrote the Z flag']),
    ['ld d, $00 clobbered D'],
  ]);
  expect(named['clobbers in a sweep'].failure.clobbers).toEqual([
    { register: 'd', bits: 8, expected: 3, actual: 0 },
  ]);
  expect(named.numbers.failure).toMatchObject({
    message: 'x: Expected 0 to be 5',
    expected: 5,
    actual: 0,
  });
  for (const { failure } of [named.numbers, named.lists])
    expect(failure.culprits[0].instruction).toBe('ldir');
  expect(named.scanlines.failure.cycle).toBeLessThan(34 * 262 * 228);
  expect(named.lists.failure.diff).toMatch(/^- expected\n\+ actual\n[^]*\n- +1,\n\+ +0,\n/);
  expect(named.keeps).toMatchObject({
    status: 'passed',
    describe: 'hooks › inner',
    consoleText: 'before\ntest\nafter\n',
  });
  expect(named.keeps.noAssertion).toBeUndefined();
  expect(named.spoils.failure).toMatchObject({ expected: 9, actual: 1, location: { line: 14 } });
  expect(named['is not run']).toMatchObject({ status: 'failed', consoleText: 'before\nafter\n' });
});

test('a script imports its own files of every kind, even under node_modules and a CommonJS package.json', async () => {
  const files = {
    'package.json': '{ "type": "commonjs" }',
    'walker.asm': WALKER,
    'helper.ts': "export * from 'zester';\nexport interface Unused {}\n",
    'model/index.ts':
      'export enum Pad {\r\n  a = 4,\r\n  b,\r\n}\r\nexport function fail(): never {\r\n  throw new Error();\r\n}\r\n',
    'typed.ts': 'export default class { constructor(readonly value: number) {} }',
    'old.js': "module.exports = { six: require('./data.json').five + 1 };",
    'data.json': '{ "five": 5 }',
    'node_modules/zester/index.js': "throw new Error('another Zester');",
    'a.test.mts': `import { expect, it, load, Unused } from './helper';
      import { fail, Pad } from './model';
      import Typed from './typed.js';
      import old from './old.js';
      import data from './data.json';
      load('walker.asm');
      it('imports', () => expect([Pad.b, new Typed(3).value, old.six, data.five]).toEqual([5, 3, 6, 5]));
      it('throws', fail);`,
    'b.test.js':
      "const { expect, it, load } = require('zester');\nload('walker.asm');\nit('t', () => expect(1).toBe(2));",
    'other.test.ts': "// import { it } from 'zester';\nimport { it } from 'vitest';",
  };
  const root = temporaryFolder();
  for (const [name, text] of Object.entries(files))
    writeFileIn(join(root, 'node_modules', 'game'), name, text);
  const { suites, errors } = await runJson(join(root, 'node_modules', 'game'), '.');
  expect(errors).toEqual([]);
  expect(suites).toMatchObject([
    { tests: [{ status: 'passed' }, { failure: { location: { file: 'model/index.ts', line: 6 } } }] },
    { tests: [{ failure: { location: { file: 'b.test.js', line: 3 } } }] },
  ]);
});

test('the manual’s fast-check example finds the lost carry', async () => {
  const manual = readFileSync(join(PROJECT, 'docs/game-tests.md'), 'utf8');
  const example = /```ts\n(import fc [^]*?)```/.exec(manual)![1];
  const folder = temporaryFolder({ 'game.asm': WALKER, 'a.test.ts': example });
  linkPackage(folder, 'fast-check');
  const [{ failure }] = (await runJson(folder, 'a.test.ts')).tests;
  const [, a, b] = /Counterexample: \[(\d+),(\d+)\]/.exec(failure.message)!;
  expect(Number(a) + Number(b)).toBe(256);
  const line = example.split('\n').findIndex((text) => text.includes('expect(')) + 1;
  expect(failure).toMatchObject({ kind: 'assertion', expected: 128, actual: 0, location: { line } });
});

test('a file loads several games, with its options before the flags', async () => {
  const { suites, tests } = await runScript(
    `const other = load('src/other.asm', { include: ['lib'], defines: { MINE: 2 }, region: 'pal' });
    it('first', () => expect(game.value('multiply')).toBe(0x8000));
    it('second', () => { other.frames(1); expect([other.value('MINE'), other.value('FLAG')]).toEqual([2, 7]); });
    it('both', () => { game.frames(1); other.frames(1); });
    it('blames', () => { other.frames(1); expect(other.byte('playerX')).toBe(1); });
    it('neither', () => expect(1).toBe(1));`,
    { 'src/other.asm': '.include "shared.asm"\n', 'lib/shared.asm': WALKER },
    ...['-D', 'MINE=1', '-D', 'FLAG=7'],
  );
  expect(tests.map(({ status }) => status)).toEqual(['passed', 'passed', 'failed', 'failed', 'passed']);
  expect(Math.round(tests[1].cycles / 228)).toBe(313);
  expect(tests[2].failure.message).toMatch(/drives one game/);
  expect(tests[3].failure.culprits[0].location.file).toBe('lib/shared.asm');
  expect(suites[0].settings.region).toBe('ntsc');
});

test('a snapshot fails until it is written, and one name cannot hold two screens', async () => {
  const paint = WALKER.replace(
    'playStep:',
    'paint:\n ld a,0\n out ($bf),a\n ld a,$c0\n out ($bf),a\n ld b,32\n ld a,3\n-: out ($be),a\n djnz -\n ret\nplayStep:',
  );
  const folder = temporaryFolder({
    'walker.asm': paint,
    'a.test.ts': `${HEAD}it('title', () => { game.frames(2); expect(game.screen()).toMatchSnapshot('title'); });
      it('red', () => { game.frames(2); game.call('paint'); game.frames(2); expect(game.screen()).toMatchSnapshot('title'); });
      it('escapes', () => expect(game.screen()).toMatchSnapshot('../x'));`,
  });
  const before = await runJson(folder, '.', '--grep', 'title');
  expect(before.named.title.failure).toMatchObject({
    snapshot: 'title',
    pictures: { actual: { width: 256 } },
  });
  const { named, stderr } = await runJson(folder, '.', '--update-snapshots');
  expect([named.title.status, stderr]).toEqual(['passed', 'Wrote snapshots/title.png\n']);
  expect(named.red.failure.message).toMatch(/differs from snapshots\/title.png in [\d,]+ pixels/);
  expect(named.escapes.failure.message).toMatch(/cannot name a snapshot/);
});

test('coverage counts the lines of every game, and of every case of a sweep', async () => {
  const folder = walkerFolder({
    'tests/a.test.ts': `${HEAD.replace('walker.asm', '../walker.asm')}const pal = load('../walker.asm', { region: 'pal' });
      it.only('sweeps', () => { game.sweep('multiply', { h: range(4), e: [1] }, () => true); });
      it('is left out', () => { game.call('average'); });
      describe.only('PAL', () => it('calls', () => { pal.call('multiply'); }));`,
  });
  const { code, problems } = await runJson(folder, '.', '--lcov', 'out.info', '--forbid-only');
  const lcov = readFileSync(join(folder, 'out.info'), 'utf8');
  const hitsOf = (text) =>
    new RegExp(`^DA:${WALKER.split('\n').indexOf(text) + 1},(\\d+)`, 'm').exec(lcov)![1];
  expect([lcov.match(/^SF:.*/gm), hitsOf('    ld d, 0'), hitsOf('    srl a')]).toEqual([
    ['SF:walker.asm'],
    '5',
    '0',
  ]);
  expect([code, problems]).toMatchObject([1, [{ kind: 'only' }, { kind: 'only' }]]);
});

test('mutation runs the script again on each changed game', async () => {
  const folder = walkerFolder({
    'a.test.ts': `${HEAD}let runs = 0;
      it('averages', () => expect(game.call('average', { a: 8, b: 0 }).a).toBe(4));
      it('passes only once', () => { game.call('average'); expect(++runs).toBe(1); });`,
  });
  const { stdout } = await zester(['mutate', '.', '--json'], { cwd: folder });
  const { mutants, tests, failingTests } = JSON.parse(stdout);
  const reached = mutants.filter(({ status }) => status !== 'unreached');
  expect(reached.map(({ source, kind, status }) => `${source}: ${kind} ${status}`).sort()).toEqual([
    'add a, b: drop survived',
    'add a, b: opposite survived',
    'srl a: drop noticed',
    'srl a: opposite noticed',
  ]);
  expect([tests.length, failingTests]).toEqual([2, 1]);
});

test('importing zester anywhere else says how to run the file', () => {
  const folder = temporaryFolder({ 'a.mjs': "import { it } from 'zester';" });
  linkPackage(folder, 'zester', PROJECT);
  expect(() => execFileSync(process.execPath, ['a.mjs'], { cwd: folder, stdio: 'pipe' })).toThrow(
    /Use: zester test FILE/,
  );
});
