import { expect, test } from 'vitest';
import { Stretch } from '../../../src/main/emulator/stretch.ts';

test('a clearing stops at another zone, a change of mark, a page and the end of the ROM', () => {
  const stretch = new Stretch(new Uint8Array(0x420).fill(1, 0x3c0, 0x3d0));
  stretch.marks.fill(1, 0x3a0, 0x3a8);
  stretch.marks[0x3e0] = 1;
  const rangeAt = (site: number) => {
    const clearing = stretch.clearingAt(site);
    const first = site + ((clearing << 16) >> 24);
    return [first, first + (clearing & 0xff)];
  };
  expect([0x3a2, 0x3b0, 0x3c4, 0x3d0, 0x3e0, 0x3ff, 0x400].map(rangeAt)).toEqual([
    [0x3a0, 0x3a8],
    [0x3a8, 0x3c0],
    [0x3c0, 0x3d0],
    [0x3d0, 0x3e0],
    [0x3e1, 0x400],
    [0x3e1, 0x400],
    [0x400, 0x420],
  ]);
  expect(stretch.clearingAt(0x420)).toBe(0);
});
