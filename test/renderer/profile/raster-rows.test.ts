import { expect, test } from 'vitest';
import { bandsOf, interruptSpans, scanlineTicks } from '../../../src/renderer/profile/raster-rows.ts';

const TIMING = { clockRate: 3_579_545, cyclesPerLine: 228, linesPerFrame: 262, activeLines: 192 };

test('a frame’s load starts with VBlank, and its scale goes back to line 0 after it', () => {
  const bands = bandsOf({ from: 0, to: 262 }, 192, TIMING);
  expect(bands).toEqual([
    { name: 'VBlank', from: 0, to: 70, line: 192 },
    { name: 'Active display', from: 70, to: 262, line: 0 },
  ]);
  expect(scanlineTicks(bands, 20).map(({ row, line }) => `${row}:${line}`)).toEqual([
    '0:192',
    '28:220',
    '48:240',
    '70:0',
    '90:20',
    '110:40',
    '130:60',
    '150:80',
    '170:100',
    '190:120',
    '210:140',
    '230:160',
  ]);
});

test('a fitted raster has only the bands of its own lines', () => {
  expect(bandsOf({ from: 195, to: 200 }, 0, TIMING)).toEqual([
    { name: 'VBlank', from: 195, to: 200, line: 195 },
  ]);
});

test('interrupt time takes in what a handler calls, but not its waiting', () => {
  const [interrupt, main] = [
    { name: '(interrupt)', kind: 'interrupt' },
    { name: 'main', kind: 'routine' },
  ] as const;
  const slices = [
    { from: 0, to: 2, path: 1 },
    { from: 2, to: 5, path: 2 },
    { from: 5, to: 6, path: 2, idle: true as const },
    { from: 6, to: 8, path: 0 },
    { from: 8, to: 9, path: 1 },
  ];
  expect(interruptSpans({ frame: 0, paths: [[main], [interrupt], [interrupt, main]], slices })).toEqual([
    { from: 0, to: 5 },
    { from: 8, to: 9 },
  ]);
});
