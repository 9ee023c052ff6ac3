import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GAME_CASES, runJson } from '../../support/game-tests.ts';

test('the walker’s game tests give their expected results', async () => {
  const expected = JSON.parse(readFileSync(join(GAME_CASES, 'expected.json'), 'utf8'))['walker.test.ts'];
  const { code, tests } = await runJson(GAME_CASES, 'walker.test.ts');
  expect(tests).toMatchObject(expected.tests);
  expect(code).toBe(1);
});
