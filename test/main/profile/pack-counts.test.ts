import { expect, test } from 'vitest';
import { CountReader, packCounts } from '../../../src/main/profile/pack-counts.ts';

test('counts on either side of every power of two come back as they were', () => {
  const counts = Array.from({ length: 53 }, (_, bit) => [2 ** bit - 1, 2 ** bit]).flat();
  const reader = new CountReader(packCounts(counts));
  expect(counts.map(() => reader.next())).toEqual(counts);
  expect(reader.hasMore).toBe(false);
});
