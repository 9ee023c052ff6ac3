import { describe, expect, test } from 'vitest';
import { HEAD, runJson, runScript, walkerFolder } from '../../support/game-tests.ts';

const PASSES = "it('passes', () => expect(game.call('multiply', { h: 2, e: 3 }).hl).toBe(6));";

/** Each row is a test's function, with any further arguments, and the kind and message of its failure. */
const FAULTS: [string, string, RegExp][] = [
  ["() => { throw new RangeError('no'); }", 'error', /^RangeError: no$/],
  ['() => { throw 7; }', 'error', /^The script threw 7$/],
  ['() => { throw undefined; }', 'error', /^The script threw undefined$/],
  ['() => { const f = () => f(); f(); }', 'error', /call stack/],
  ['async () => { expect(1).toBe(1); }', 'error', /returned a promise/],
  ['function* () { expect(1).toBe(2); }', 'error', /is a generator/],
  ['() => { try { process.exit(0); } catch {} }', 'error', /called process.exit\(0\)/],
  ['() => { process.exitCode = 1; }', 'error', /exitCode to 1/],
  ['() => { expect(1); }', 'error', /no matcher/],
  ['() => { expect(1).not.toBe; }', 'error', /no matcher/],
  [
    "() => { game.sweep('average', { a: range(256) }, (_, { a }) => void (a < 255 ? expect(a).toBe(a) : expect(a))); }",
    'error',
    /no matcher/,
  ],
  ["() => { it('inner', () => {}); }", 'error', /^it cannot be called once/],
  ["() => { load('walker.asm'); }", 'error', /^load cannot be called once/],
  ["() => { Promise.reject(new Error('late')); }", 'error', /late/],
  [
    '() => { Promise.resolve().then(() => expect(1).toBe(2)).catch(() => {}); }',
    'error',
    /after its test had ended/,
  ],
  ["() => { setTimeout(() => { throw new Error('late'); }, 60_000); }", 'error', /left a timer/],
  [
    "() => { game.sweep('average', { a: [1] }, async () => expect(1).toBe(1)); }",
    'error',
    /sweep returned a promise/,
  ],
  ["() => { game.sweep('average', { a: [2], b: [2] }, ({ a }) => a === 3); }", 'assertion', /returned false/],
  [
    "() => { game.sweep('average', { a: [2], b: [2] }, ({ a, cf }) => cf && a === 2); }",
    'assertion',
    /returned 0/,
  ],
  ["() => { expect(game.call('average').carry).toBeFalsy(); }", 'error', /"carry". Did you mean "cf"/],
  ["() => { expect(game.call('average').z).toBeFalsy(); }", 'error', /"z". Did you mean "zf"/],
  ["() => { expect(game.call('average').HL).not.toBe(0); }", 'error', /"HL". Did you mean "hl"/],
  ["() => { expect(game.call('average').clobbered).not.toContain('A'); }", 'error', /Did you mean "a"/],
  [
    "() => { expect(game.call('average').clobbered.includes('A')).toBe(false); }",
    'error',
    /Did you mean "a"/,
  ],
  ["() => { game.stub('playStep', ({ A }) => void A); game.call('walk'); }", 'error', /Did you mean "a"/],
  [
    "() => { throw Object.defineProperty(new Error(), 'message', { get() { throw 1; } }); }",
    'error',
    /cannot be read/,
  ],
  ["() => { game.checkpoint('c', async () => {}).restore(); }", 'error', /"c" returned a promise/],
  ["() => { game.byte('playerx_'); }", 'error', /playerX/],
  ["() => { game.play('missing.input'); }", 'error', /missing\.input/],
  ['() => { range(3, 1); }', 'error', /ends before it starts/],
  [
    '() => { for (;;) try { while (true); } catch {} }, 100',
    'error',
    /ran for 0.1 s without moving the game on/,
  ],
  ["() => { while (game.byte('playerX') !== 300); }, 100", 'error', /without moving the game on/],
  ['() => { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); }, 100', 'error', /without moving/],
];

test('a fault in a script fails its own test, at its line, and the others run', async () => {
  const lines = FAULTS.map(([body], index) => `it('${index}', ${body}); ${PASSES}`);
  const { code, tests, suites } = await runScript(lines.join('\n'));
  expect(tests).toMatchObject(
    FAULTS.flatMap(([, kind, message], index) => [
      {
        status: 'failed',
        failure: {
          kind,
          message: expect.stringMatching(message),
          location: { file: 'a.test.ts', line: index + 2 },
        },
      },
      { status: 'passed', cycles: 317 },
    ]),
  );
  expect(tests.filter(({ failure }) => failure?.kind === 'error' && failure.culprits)).toEqual([]);
  // The thread was replaced on the way, and the totals still have every call.
  expect(suites[0].routines).toContainEqual(
    expect.objectContaining({ name: 'multiply', calls: FAULTS.length }),
  );
  expect(code).toBe(1);
});

test('a test goes on past its timeout while its game moves, and an endless loop is found in an import', async () => {
  const { tests } = await runScript(
    `import { spin } from './spin';
    it('is long', () => { const end = Date.now() + 1200; while (Date.now() < end) { game.frames(1); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10); } }, 1000);
    it('spins', () => { game.frames(2); spin(); }, 100);`,
    { 'spin.ts': 'export function spin(): void {\n  do {} while (true);\n}\n' },
  );
  expect(tests).toMatchObject([
    { status: 'passed', noAssertion: true },
    { failure: { kind: 'error', location: { file: 'spin.ts', line: 2 } } },
  ]);
  expect(tests[1].cycles).toBeGreaterThan(59_000);
});

test('what a script prints goes to its test, and leaves the report whole', async () => {
  const { tests, stderr } = await runScript(`console.log('top');
    it('a', () => { console.error({ x: 1 }); process.stdout.write('raw'); });
    it('b', () => { for (const n of range(20000)) console.log(n); });
    ${PASSES}`);
  expect(tests[0].consoleText).toBe('top\n{ x: 1 }\nraw');
  expect(tests[1].consoleText).toMatch(/^0\n1\n[^]{16000,16400}left out\n$/);
  expect([tests[2].consoleText, stderr]).toEqual([undefined, '']);
});

describe('a file that cannot run', () => {
  const CASES: [string, RegExp][] = [
    ['const a: = 1;', /^SyntaxError: Unexpected token$/],
    ["import './missing';", /no file ".\/missing"/],
    ["import 'no-such-package';", /"no-such-package" is not installed/],
    ["import { beforeAll } from 'zester'; beforeAll();", /export named 'beforeAll'/],
    ['game.frames(1);', /only during a test/],
    ["load('nothing.asm');", /nothing\.asm/],
  ];

  test('is exit code 2, with its line', async () => {
    const files = CASES.map(([code], index) => [`${index}.test.ts`, `${HEAD}${PASSES}\n${code}\n`]);
    const { code, errors, suites } = await runJson(walkerFolder(Object.fromEntries(files)), '.');
    expect(errors.map(({ diagnostics }) => diagnostics)).toMatchObject(
      CASES.map(([sourceLine, message], index) => [
        {
          message: expect.stringMatching(message),
          location: { file: `${index}.test.ts`, line: 3 },
          sourceLine,
        },
      ]),
    );
    expect([code, suites]).toEqual([2, []]);
  });

  test('gives the game’s own line if that does not assemble, though the script catches everything', async () => {
    const { code, errors } = await runScript(`try { load('src/bad.asm'); } catch {}\n${PASSES}`, {
      'src/bad.asm': '\n.fail "broken"\n',
    });
    expect([code, errors[0].diagnostics[0].location]).toEqual([2, { file: 'src/bad.asm', line: 2 }]);
  });
});

test('a file with no tests fails the run', async () => {
  expect(await runScript('')).toMatchObject({ code: 1, problems: [{ kind: 'emptySuite' }] });
});
