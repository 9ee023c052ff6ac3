import { describe, expect, test } from 'vitest';
import { Status } from '../../../../../src/main/emulator/sms/vdp/beam.ts';
import { LINE, VdpBench } from '../../../../support/master-system.ts';

const range = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);
const MODES = { 192: 0xc0, 224: 0xd0, 240: 0xc8 };

/** The lines of the second frame on which `isSet` holds. It is asked at the end of each line. */
function linesWhere(bench: VdpBench, isSet: () => unknown) {
  bench.at(261, LINE - 1).status();
  return range(0, 261).filter((line) => (bench.at(262 + line, LINE - 1), isSet()));
}

const linesFlagged = (bench: VdpBench, flag: number) => linesWhere(bench, () => bench.status() & flag);

function linesInterrupting(bench: VdpBench) {
  return linesWhere(bench, () => [bench.vdp.beam.isInterrupting, bench.status()][0]);
}

describe('counters', () => {
  test.each([
    [262, 192, [...range(0, 0xda), ...range(0xd5, 0xff)]],
    [262, 224, [...range(0, 0xea), ...range(0xe5, 0xff)]],
    [262, 240, [...range(0, 0xff), ...range(0, 5)]],
    [313, 192, [...range(0, 0xf2), ...range(0xba, 0xff)]],
    [313, 224, [...range(0, 0xff), ...range(0, 2), ...range(0xca, 0xff)]],
    [313, 240, [...range(0, 0xff), ...range(0, 0x0a), ...range(0xd2, 0xff)]],
  ])('V over %i lines with %i shown', (lines, shown, values) => {
    const { vdp } = new VdpBench({ lines }).register(1, MODES[shown]);
    expect(range(0, lines).map((line) => vdp.beam.readVCounter(line * LINE))).toEqual([...values, 0]);
  });

  test('H runs from $F4, three counts to four cycles, and jumps from $93 to $E9', () => {
    const { vdp } = new VdpBench();
    const counts = range(0, LINE - 1).map(
      (cycle) => (vdp.beam.latchHCounter(5 * LINE + cycle), vdp.beam.hCounter),
    );
    expect([...new Set(counts)]).toEqual([...range(0xf4, 0xff), ...range(0, 0x93), ...range(0xe9, 0xf3)]);
    expect(counts.slice(0, 8)).toEqual([0xf4, 0xf5, 0xf6, 0xf6, 0xf7, 0xf8, 0xf9, 0xf9]);
  });
});

describe('interrupts', () => {
  test.each([192, 224, 240])('with %i lines, the frame flag comes one line after the picture', (shown) => {
    expect(linesFlagged(new VdpBench().register(1, MODES[shown]), Status.frame)).toEqual([shown + 1]);
  });

  test('the frame flag stays until it is read, and interrupts only when enabled', () => {
    const bench = new VdpBench().at(300);
    expect(bench.vdp.beam.isInterrupting).toBe(false);
    expect(bench.register(1, 0xe0).vdp.beam.isInterrupting).toBe(true);
    expect([bench.status(), bench.status(), bench.vdp.beam.isInterrupting]).toEqual([Status.frame, 0, false]);
  });

  test.each([
    [0, range(0, 192)],
    [63, [63, 127, 191]],
    [192, [192]],
    [193, []],
  ])('a line counter of %i', (reload, lines) => {
    expect(linesInterrupting(new VdpBench().register(0, 0x16).register(10, reload))).toEqual(lines);
  });

  test('line interrupts must be enabled', () => {
    expect(linesInterrupting(new VdpBench().register(10, 0))).toEqual([]);
  });

  test('a new line count waits for the old one to run out', () => {
    const bench = new VdpBench().register(0, 0x16).register(10, 99);
    const lines = linesWhere(
      bench,
      () => [bench.vdp.beam.isInterrupting, bench.register(10, 49).status()][0],
    );
    expect(lines).toEqual([99, 149]);
  });
});

describe('sprite flags', () => {
  const inRow = (count: number, top = 50) => range(0, count - 1).map((index) => [index * 16, top, 1]);
  const benchWith = (sprites) =>
    new VdpBench().solidTile(1, 1).tile(2, ['1']).tile(3, ['01']).sprites(sprites);

  test.each([
    ['eight on a line', inRow(8), []],
    ['nine on a line', inRow(9), range(50, 57)],
    ['nine below the picture', inRow(9, 200), []],
  ])('overflow with %s', (_, sprites, lines) => {
    expect(linesFlagged(benchWith(sprites), Status.overflow)).toEqual(lines);
  });

  // prettier-ignore
  test.each([
    ['overlapping', [[10, 50, 1], [17, 56, 1]], [56, 57]],
    ['side by side', [[10, 50, 1], [18, 50, 1]], []],
    ['overlapping only in clear pixels', [[10, 50, 2], [10, 50, 3]], []],
    ['sharing one pixel', [[11, 50, 2], [10, 50, 3]], [50]],
    ['overlapping past the right edge', [[255, 50, 3], [255, 50, 3]], []],
    ['overlapping in the border', [[10, 200, 2], [10, 200, 2]], [200]],
    ['of which the ninth overlaps', [...inRow(8), [0, 50, 1]], []],
  ])('collision of sprites %s', (_, sprites, lines) => {
    expect(linesFlagged(benchWith(sprites), Status.collision)).toEqual(lines);
  });

  test('with the display off, sprites overflow but do not collide', () => {
    const bench = benchWith(Array(9).fill([10, 50, 1])).register(1, 0x80);
    expect(bench.at(100).status()).toBe(Status.overflow);
  });

  test('a collision is flagged when the beam reaches it', () => {
    const bench = benchWith(Array(2).fill([150, 50, 2]));
    expect([bench.at(50, 123).status(), bench.at(50, 124).status()]).toEqual([0, Status.collision]);
  });

  test("a read that clears the last line's collision does not lose the one ahead", () => {
    const bench = benchWith(Array(2).fill([150, 50, 1]));
    expect([10, 123, 124, 125].map((cycle) => bench.at(51, cycle).status())).toEqual([
      Status.collision,
      0,
      Status.collision,
      0,
    ]);
  });

  test('a collision that is still ahead of the beam is part of a snapshot', () => {
    const { vdp, now } = benchWith(Array(2).fill([150, 50, 2])).at(50);
    const other = new VdpBench();
    other.vdp.restore(now, vdp.save());
    expect(other.at(51).status()).toBe(Status.collision);
  });

  test.each([
    ['a tile', (bench) => bench.tile(2, ['0'])],
    ['an X coordinate', (bench) => bench.vram(0x3f80, 99)],
    ['a Y coordinate', (bench) => bench.vram(0x3f00, 99)],
    ['the first sprite tile', (bench) => bench.register(6, 0xff)],
  ])('a change to %s is seen in the next frame', (_, change) => {
    const bench = benchWith(Array(2).fill([10, 50, 2]));
    expect(bench.at(100).status()).toBe(Status.collision);
    change(bench);
    expect(linesFlagged(bench, Status.collision)).toEqual([]);
  });
});
