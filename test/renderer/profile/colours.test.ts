import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { colouringOf, SERIES_TOKENS } from '../../../src/renderer/profile/colours.ts';

const routine = (name: string) => ({ name, kind: 'routine' }) as const;

test('no two routines share a colour, and each keeps its own, ranked or not', () => {
  const names = Array.from({ length: 500 }, (_, index) => `routine${index}`);
  const colourOf = colouringOf(names.slice(0, 20));
  const colours = names.map((name) => colourOf(routine(name)));
  expect(new Set(colours).size).toBe(500);
  expect(names.toReversed().map((name) => colourOf(routine(name)))).toEqual(colours.toReversed());
});

test('both themes define a different colour for each series', () => {
  const css = readFileSync(new URL('../../../src/renderer/styles/tokens.css', import.meta.url), 'utf8');
  const colours = [...css.matchAll(/--series-\d+: (#\w+)/g)].map(([, colour]) => colour);
  expect(new Set(colours).size).toBe(2 * SERIES_TOKENS);
});
