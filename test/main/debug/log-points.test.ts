import { expect, test } from 'vitest';
import { countLogLines, logPage } from '../../../src/main/debug/stepping/log-points.ts';
import { debugTest } from './sessions.ts';

/** Passes `tick` once for each value of DE, from `rounds` down to 1. */
const countdown = (rounds) =>
  debugTest(
    'zest.setTimeout 30\ncall count',
    `count: ld de, ${rounds}\ntick: dec de\nld a, d\nor e\njr nz, tick\nret`,
  );
const logPoint = (log, condition?) => ({ place: { kind: 'label', name: 'tick' }, log, condition });
const downFrom = (first, length) => Array.from({ length }, (_, index) => String(first - index));
const textsOf = (lines) => lines.map(({ text }) => text);

test.each([
  [999, undefined],
  [1000, undefined],
  [1001, 1],
  [2500, 1500],
])('a step past %d log lines keeps the first 1,000 and drops %s, either way', (rounds, dropped) => {
  const { go, start, end } = countdown(rounds);
  const breakpoints = [logPoint('{de:d}')];
  for (const { logs, droppedLogs } of [
    go(start, 'continue', { breakpoints }),
    go(end, 'continue', { breakpoints, reverse: true }),
  ]) {
    expect(textsOf(logs)).toEqual(downFrom(rounds, Math.min(rounds, 1000)));
    expect(droppedLogs).toBe(dropped);
  }
});

test('the limit may fall among the lines of one instruction, and a condition applies to dropped lines too', () => {
  const { go, start } = countdown(1000);
  const breakpoints = [logPoint('a'), logPoint('b'), logPoint('c', 'de > 100')];
  const { logs, droppedLogs } = go(start, 'continue', { breakpoints });
  expect([logs.length, droppedLogs]).toEqual([1000, 1900]);
  expect(logs.slice(-2)).toMatchObject([
    { breakpoint: 2, text: 'c' },
    { breakpoint: 0, text: 'a' },
  ]);
});

test('the pages of a range hold every line once, and ignore breakpoints that stop', () => {
  const { playhead, start, end } = countdown(20_001);
  const range = { origin: start, to: end + 999, breakpoints: [logPoint(undefined), logPoint('{de:d}')] };
  const pages = [];
  for (let from = start; from !== null; from = pages.at(-1).next)
    pages.push(logPage(playhead, { ...range, from }));
  expect(pages.map(({ lines }) => lines.length)).toEqual([10_000, 10_000, 1]);
  expect(textsOf(pages.flatMap(({ lines }) => lines))).toEqual(downFrom(20_001, 20_001));

  const { lines } = pages[0];
  const between = (first, last) => ({ ...range, from: lines[first].moment, to: lines[last].moment });
  expect(countLogLines(playhead, [between(0, 5), between(100, 1600)])).toBe(1505);
});

test('a watchpoint’s address is evaluated where the step began, by the step and by a later replay', () => {
  const { go, playhead, start, end } = debugTest(
    'ld hl, $d000\nld (hl), 1\ninc hl\nld (hl), 2\nld hl, $d005',
  );
  const place = { kind: 'watch', space: 'cpu', address: 'hl', access: 'write' };
  const [origin, breakpoints] = [start + 10, [{ place, log: '{value:d} to {address}' }]];
  const { logs } = go(origin, 'continue', { breakpoints });
  expect(textsOf(logs)).toEqual(['1 to $D000']);
  expect(logPage(playhead, { origin, from: start, to: end, breakpoints })).toEqual({
    lines: logs,
    next: null,
  });
});
