import { expect, test } from 'vitest';
import { TraceBlock } from '../../../src/main/emulator/trace-block.ts';

test('a fast-path range stops at another region, a change of mark, a page and the end of the ROM', () => {
  const traceBlock = new TraceBlock(new Uint8Array(0x420).fill(1, 0x3c0, 0x3d0));
  traceBlock.marks.fill(1, 0x3a0, 0x3a8);
  traceBlock.marks[0x3e0] = 1;
  const rangeAt = (site: number) => {
    const fastPathRange = traceBlock.fastPathRangeAt(site);
    const first = site + ((fastPathRange << 16) >> 24);
    return [first, first + (fastPathRange & 0xff)];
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
  expect(traceBlock.fastPathRangeAt(0x420)).toBe(0);
});
