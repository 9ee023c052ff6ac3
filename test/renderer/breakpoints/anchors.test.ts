import { expect, test } from 'vitest';
import { anchorAt, findAnchor } from '../../../src/renderer/breakpoints/anchors.ts';

const BEFORE = ['one:', '  inc a', '  ret', '', 'two:', '  ld a, 1', '  dec a', '  ret', '.ends', '; end'];
const follow = (line: number, after: string[]) => findAnchor(after, line, anchorAt(BEFORE, line));

test('every line of an unchanged file stays', () => {
  const lines = BEFORE.map((_, index) => index + 1);
  expect(lines.map((line) => follow(line, BEFORE))).toEqual(lines);
});

test('a line moves with what is put in or taken out above it', () => {
  expect(follow(7, ['', '', ...BEFORE])).toBe(9);
  expect(follow(7, BEFORE.slice(4))).toBe(3);
});

test('its neighbours tell it from a nearer line with the same text', () => {
  expect(follow(8, ['', '', '', '', '', ...BEFORE])).toBe(13);
});

test('an edited line is found by its neighbours', () => {
  expect(follow(7, ['', ...BEFORE.with(6, '  sub 1')])).toBe(8);
});

test('with nothing like it left, the number stays', () => {
  expect(follow(7, ['other:', '  nop'])).toBe(7);
});
