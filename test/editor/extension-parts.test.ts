/** These parts of the VS Code extension need no VS Code. `npm run test:editor` drives the rest. */
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { RoutineCosts } from '../../editors/vscode/src/editor/routine-costs.ts';
import { labelText, notificationText, terminalText } from '../../editors/vscode/src/plain-text.ts';
import { comparedValues, failureText } from '../../editors/vscode/src/testing/failure-text.ts';
import { findZester } from '../../editors/vscode/src/zester/command.ts';
import { addLcov } from '../../editors/vscode/src/zester/lcov.ts';
import { toLcov } from '../../src/main/profile/lcov.ts';
import { temporaryFolder } from '../support/temporary-folder.ts';

describe('finding Zester', () => {
  const OWN = 'game/node_modules/zester/bin/zester.js';
  const files = {
    [OWN]: '',
    'game/tests/a.asm': '',
    'other/tools/z.js': '',
    'bin/zester': '',
    'bin/node': '',
  };

  test("prefers the setting, then the project's own, then the PATH", () => {
    const root = realpathSync(temporaryFolder(files));
    const find = (folder, setting = '') => findZester(join(root, folder), setting, join(root, 'bin'));
    expect(find('game/tests')).toEqual({ file: join(root, 'bin/node'), args: [join(root, OWN)], env: {} });
    expect(find('game', '../other/tools/z.js').args).toEqual([join(root, 'other/tools/z.js')]);
    expect(find('other')).toEqual({ file: join(root, 'bin/zester'), args: [], env: {} });
  });

  test("uses the editor's Node where there is no other, and says what is missing", () => {
    const root = temporaryFolder(files);
    expect(findZester(join(root, 'game'), '', '').file).toBe(process.execPath);
    expect(() => findZester(join(root, 'other'), '', '')).toThrow('Zester was not found');
    expect(() => findZester(join(root, 'game'), 'absent.js', '')).toThrow('zester.path');
  });
});

test("users' text is no icon, link or control sequence", () => {
  expect(labelText('$(bug) costs $10')).toBe('\\$(bug) costs $10');
  expect(notificationText('[a](command:b)')).not.toContain('](');
  expect(terminalText('a\x1b[2J\nb')).toBe('a\\x1b[2J\r\nb');
});

test("a routine's change compares each test with its own last run", () => {
  const costs = new RoutineCosts();
  function run(cyclesByTest: Record<string, number>) {
    const routine = (all) => ({
      name: 'f',
      calls: all.length,
      work: { min: Math.min(...all), max: Math.max(...all) },
    });
    const tests = Object.entries(cyclesByTest).map(([id, cycles]) => ({ id, routines: [routine([cycles])] }));
    const whole = { ...routine(Object.values(cyclesByTest)), location: { file: 'a.asm', line: 1 } };
    return costs.addRun([whole], tests)[0].text;
  }
  expect(run({ a: 14 })).toBe('14 cycles · 1 call');
  expect(run({ b: 30 })).toBe('30 cycles · 1 call');
  expect(run({ a: 14, b: 30 })).toBe('14–30 cycles · no change since the last run · 2 calls');
  expect(run({ a: 18 })).toBe('18 cycles · +4 since the last run · 1 call');
  expect(run({ a: 18, b: 27 })).toBe('18–27 cycles · slowest −3 since the last run · 2 calls');
});

test('the coverage of several runs adds up', () => {
  const coverage = new Map();
  const lcov = (hits, taken) =>
    toLcov([{ file: 'a.asm', lines: [{ line: 3, hits, branch: { taken, notTaken: hits - taken } }] }]);
  for (const text of [lcov(0, 0), lcov(3, 1), lcov(1, 1)]) addLcov(coverage, text);
  expect(coverage).toEqual(new Map([['a.asm', new Map([[3, { hits: 4, branches: [2, 2] }]])]]));
});

describe('a failure', () => {
  test('has its values on its first line', () => {
    const failure = { message: 'Wrong\nIn short.', expected: 7, actual: 260, subject: { bits: 16 } };
    expect(failureText(failure)).toBe('Expected $0007 (7), got $0104 (260). Wrong\nIn short.');
  });

  test.each([
    [{ expected: 100, actual: 1200, quantity: { isLimit: true } }, 'at most 100', '1,200'],
    [{ clobbers: [{ register: 'b', bits: 8, expected: 1, actual: 2 }] }, 'B = $01', 'B = $02'],
    [{ diff: '- expected\n+ actual\n  \n  [\n-   1,\n+   2,\n  ]' }, '[\n  1,\n]', '[\n  2,\n]'],
  ])('of %j has two sides', (failure, expected, actual) => {
    expect(comparedValues(failure)).toEqual({ expected, actual });
  });
});
