import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  duration,
  openingView,
  panned,
  fractionOf,
  ticks,
  vblanks,
  zoomed,
} from '../../../src/renderer/timeline/scale.ts';
import { beamAt } from '../../../src/shared/systems.ts';
import { NTSC } from './timelines.ts';

const WHOLE = { from: 1000, to: 11_000 };
const labels = (...args: Parameters<typeof ticks>) => ticks(...args).map(({ label }) => label);

test('zooming keeps the anchor where it is, even at the closest zoom', () => {
  expect(zoomed(WHOLE, 3500, 2, WHOLE)).toEqual({ from: 2250, to: 7250 });
  const closest = zoomed(WHOLE, 3500, 1e9, WHOLE);
  expect([closest.to - closest.from, fractionOf(3500, closest)]).toEqual([32, 0.25]);
});

test('no zooming or panning leaves the target, however short it is', () => {
  const share = fc.double({ min: -2, max: 2, noNaN: true });
  fc.assert(
    fc.property(fc.nat(100_000), fc.array(fc.tuple(share, share, share)), (length, moves) => {
      const whole = { from: 500, to: 500 + length };
      let view = whole;
      for (const [anchor, power, pan] of moves) {
        view = panned(zoomed(view, view.from + anchor * length, 10 ** power, whole), pan * length, whole);
        expect(view.from).toBeGreaterThanOrEqual(whole.from);
        expect(view.to).toBeLessThanOrEqual(whole.to);
        expect(view.to - view.from).toBeGreaterThan(Math.min(32, length) - 1e-6);
      }
    }),
    { seed: 3, numRuns: 100 },
  );
});

test('ticks are round numbers of the unit, counted from the origin', () => {
  expect(labels(WHOLE, 1000, 1, 4)).toEqual(['0', '5,000', '10,000']);
  expect(ticks({ from: 1100, to: 1700 }, 1000, 228, 3)).toEqual([
    { moment: 1228, label: '1' },
    { moment: 1456, label: '2' },
    { moment: 1684, label: '3' },
  ]);
  expect(labels({ from: 0, to: 80 }, 0, 228, 4)).toEqual(['0', '0.1', '0.2', '0.3']);
  expect(labels({ from: 0, to: 3 }, 0, 1, 50)).toEqual(['0', '1', '2', '3']);
  expect(labels({ from: 7, to: 7 }, 7, 1, 10)).toEqual(['0']);
});

test('time is told in cycles, lines and frames', () => {
  expect(duration(1368, NTSC)).toBe('1,368 cycles · 6 lines');
  expect(duration(59_736, NTSC)).toBe('59,736 cycles · 262 lines · 1 frame');
  expect(beamAt(59_736 + 192 * 228 - 1, NTSC)).toEqual({ frame: 1, line: 191, isVblank: false });
  expect(beamAt(59_736 + 192 * 228, NTSC)).toEqual({ frame: 1, line: 192, isVblank: true });
  expect(vblanks({ from: 50_000, to: 103_512 }, NTSC)).toEqual([{ from: 43_776, to: 59_736 }]);
  expect(vblanks({ from: 50_000, to: 103_513 }, NTSC)).toHaveLength(2);
});

test('a failed assertion opens without the library’s long report, and a timeout opens whole', () => {
  const viewOf = (kind) =>
    openingView({
      start: 0,
      end: 5000,
      diagnosis: { moment: 360, guilty: null, failure: { kind, message: '', cycle: 360 } },
    });
  expect(viewOf('assertion')).toEqual({ from: 0, to: 600 });
  expect(viewOf('timeout')).toEqual({ from: 0, to: 5000 });
});
