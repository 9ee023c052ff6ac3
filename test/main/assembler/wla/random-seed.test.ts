import { afterEach, expect, test, vi } from 'vitest';
import { build } from './support.ts';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

test('random numbers without a seed are those of .seed 1, unless the clock is asked for', () => {
  vi.stubEnv('SOURCE_DATE_EPOCH', '');
  const bytesAt = (now, seed = '', options = {}) => {
    vi.setSystemTime(now);
    return [...build(`${seed}\n.dbrnd 8, 0, 255`, {}, options).program.rom.subarray(0, 8)];
  };
  expect(bytesAt(1e12)).toEqual(bytesAt(2e12, '.seed 1'));
  const fromClock = { seedsFromClock: true };
  expect(bytesAt(1e12, '', fromClock)).not.toEqual(bytesAt(2e12, '', fromClock));
});
