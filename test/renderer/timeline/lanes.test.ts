import { expect, test } from 'vitest';
import { layOutLanes } from '../../../src/renderer/timeline/lanes.ts';
import { hitTest } from '../../../src/renderer/timeline/hit-test.ts';
import { call, columns, mark, NTSC, ramWrites, timelineOf } from './timelines.ts';

const titles = (parts, isDetailed = false) =>
  layOutLanes(timelineOf(parts), isDetailed).map(({ title }) => title);

const BUSY = {
  calls: [call('outer', 100, 900), call('inner', 200, 428, 1)],
  marks: [
    mark('passed', 950, 'expect.a.toBe'),
    mark('mock', 300, 'beep'),
    mark('warning', 500, '`ld (0), a` wrote'),
    mark('bankSwitch', 600),
  ],
  interruptsOff: Uint8Array.from(columns({ 2: 1 })),
  ramWrites: ramWrites([1, 0], [5, 1]),
  videoWrites: columns({ 4: 32 }),
  watchdogPort: 'REG_DIPSW write',
  ports: [
    { name: 'REG_VRAMRW write', accesses: columns({ 4: 16 }) },
    { name: 'REG_DIPSW write', accesses: columns({ 7: 2 }) },
  ],
  stackDepth: columns({ 2: 4, 3: 6 }),
  framesLeft: Uint16Array.of(10, 10, 9, 8, 7, 6, 5, 4, 3, 2),
};

test('an empty lane is folded away', () => {
  expect(titles({}, true)).toEqual([]);
  expect(titles({ marks: [mark('mock', 5)] })).toEqual(['Mocks']);
  const oneFrameUsed = { framesLeft: Uint16Array.of(10, 9) };
  expect([titles(oneFrameUsed), titles(oneFrameUsed, true)]).toEqual([[], ['Timeout']]);
});

test('interrupts that only the library’s failure report turns off get no lane', () => {
  const offIn = (column: number) =>
    titles({ marks: [mark('failed', 450)], interruptsOff: Uint8Array.from(columns({ [column]: 1 })) });
  expect([offIn(4), offIn(5)]).toEqual([['Failure', 'Interrupts'], ['Failure']]);
});

test('the compact layout joins lanes that the detailed one keeps apart', () => {
  expect(titles(BUSY).join('|')).toBe(
    'Calls|Events|Interrupts|RAM writes|Video, ports|Watchdog|Stack depth|Timeout',
  );
  expect(titles(BUSY, true).join('|')).toBe(
    'Calls|Assertions|Warnings|Mocks|Bank switches|Interrupts|score|Runner state|Video memory|REG_VRAMRW write|Watchdog|Stack depth|Timeout',
  );
});

test('lanes follow one another, and runaway recursion leaves the compact layout short', () => {
  const calls = Array.from({ length: 64 }, (_, depth) => call('again', depth, 1000, depth));
  const lanes = layOutLanes(timelineOf({ ...BUSY, calls }), false);
  const bottoms = lanes.map(({ top, height }) => top + height);
  expect(lanes.map(({ top }) => top)).toEqual([0, ...bottoms.slice(0, -1)]);
  expect(bottoms.at(-1)).toBeLessThan(170);
});

test.each([
  ['Calls', 2, 300, ['outer', '800 cycles · 3.51 lines']],
  ['Calls', 20, 300, ['outer › inner', '228 cycles · 1 line']],
  ['Calls', 2, 50, []],
  ['Events', 2, 505, ['Warning: ld (0), a wrote']],
  ['Events', 2, 520, []],
  ['Interrupts', 2, 250, ['Interrupts off']],
  ['Interrupts', 2, 350, ['Interrupts on']],
  ['RAM writes', 2, 150, ['$C000–$C002 score']],
  ['RAM writes', 2, 550, ['$C003–$C00A Runner state']],
  ['Video, ports', 2, 450, ['32 bytes to video memory', 'REG_VRAMRW write ×16']],
  ['Watchdog', 2, 750, ['2 watchdog kicks']],
  ['Stack depth', 2, 250, ['4 bytes on the stack, of 6 at most']],
  ['Timeout', 2, 1000, ['2 frames until the timeout']],
])('%s, %i pixels down at cycle %i, says %j', (title, down, moment, lines) => {
  const timeline = timelineOf(BUSY);
  const lanes = layOutLanes(timeline, false);
  const y = lanes.find((lane) => lane.title === title)!.top + down;
  const pointed = hitTest(timeline, lanes, { moment, y, reach: 10 }, NTSC);
  expect(pointed.lines).toEqual(lines);
  expect(pointed.moment, 'only a mark draws the pointer to itself').toBe(moment === 505 ? 500 : moment);
});

test('rows of RAM with one title share a lane', () => {
  const ramRows = [0xdf00, 0xdf80].map((address) => ({
    name: 'stack',
    kind: 'stack',
    address,
    size: 128,
    others: 0,
  }));
  expect(titles({ ramRows, ramWrites: ramWrites([1, 0], [5, 1]) }, true)).toEqual(['Stack writes']);
});
