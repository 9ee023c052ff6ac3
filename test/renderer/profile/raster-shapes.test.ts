import { expect, test } from 'vitest';
import { outline, rasterShapes } from '../../../src/renderer/profile/raster-shapes.ts';
import type { FrameRaster } from '../../../src/shared/profile.ts';

test.each([
  [2, 5, 'M2 0h3v1h-3z'],
  [10, 40, 'M0 1h10v3h-10z'],
  [8, 33, 'M8 0h2v1h-2zM0 1h10v2h-10zM0 3h3v1h-3z'],
])('cycles %i to %i wrap at the end of each line', (from, to, path) => {
  expect(outline(from, to, 10)).toBe(path);
});

test('the idle time of all routines is one shape, which comes last', () => {
  const [main, leaf] = ['main', 'leaf'].map((name) => ({ name, kind: 'routine' }) as const);
  const raster: FrameRaster = {
    frame: 0,
    paths: [[main], [main, leaf]],
    slices: [
      { from: 0, to: 5, path: 0, idle: true },
      { from: 5, to: 6, path: 0 },
      { from: 6, to: 9, path: 1, idle: true },
    ],
  };
  expect(rasterShapes(raster, 10, leaf)).toEqual([
    { owner: main, cycles: 1, inside: '', outside: outline(5, 6, 10) },
    { owner: null, cycles: 8, inside: outline(6, 9, 10), outside: outline(0, 5, 10) },
  ]);
});

test('a routine owns its macros, and a chosen macro takes in what it calls', () => {
  const [main, macro, leaf] = [
    { name: 'main', kind: 'routine' },
    { name: 'draw', kind: 'macro' },
    { name: 'leaf', kind: 'routine' },
  ] as const;
  const raster: FrameRaster = {
    frame: 0,
    paths: [[main], [main, macro], [main, macro, leaf]],
    slices: [
      { from: 0, to: 1, path: 0 },
      { from: 1, to: 3, path: 1 },
      { from: 3, to: 9, path: 2 },
    ],
  };
  expect(rasterShapes(raster, 10, macro)).toEqual([
    { owner: leaf, cycles: 6, inside: outline(3, 9, 10), outside: '' },
    { owner: main, cycles: 3, inside: outline(1, 3, 10), outside: outline(0, 1, 10) },
  ]);
});
