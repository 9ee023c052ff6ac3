import { expect, test } from 'vitest';
import { failedStep, neighbouringStep, stepAt } from '../../../src/renderer/script/step-search.ts';
import { cyclesOfStep, scriptedCallAt } from '../../../src/renderer/script/step-spans.ts';
import { hitTest } from '../../../src/renderer/timeline/hit-test.ts';
import { layOutLanes } from '../../../src/renderer/timeline/lanes.ts';
import { NTSC, timelineOf } from './timelines.ts';

const step = (kind, text, from, to, line) => ({
  kind,
  text,
  from,
  to,
  location: { file: 'a.test.ts', line },
});
const steps = [
  step('play', 'hold right 1', 0, 456, 3),
  step('read', 'byte x', 456, 456, 4),
  step('expect', 'toBe 1', 456, 456, 4),
  step('call', 'call add', 500, 1000, 5),
];
const buttons = [
  { from: 0, to: 456, player: 0, buttons: ['right', 'button1'] },
  { from: 0, to: 100, player: 1, buttons: ['up'] },
];
const timeline = timelineOf();
const lanes = layOutLanes(timeline, false, { steps, buttons });
const pointAt = (lane, moment, chosen?) =>
  hitTest(timeline, lanes, { moment, y: lanes[lane].top + 1, reach: 10 }, NTSC, chosen);

test('the steps and each player’s buttons have a lane, above all others', () => {
  expect(lanes.map(({ title }) => title)).toEqual(['Script', 'Buttons', 'Player 2']);
  expect(layOutLanes(timeline, false, { steps: [], buttons: [] })).toEqual([]);
  expect(pointAt(1, 200).lines).toEqual(['right+button1 for 1 frame']);
  expect(pointAt(2, 200).lines).toEqual([]);
});

test('a step that takes time is named with its line and its length', () => {
  expect(pointAt(0, 200)).toMatchObject({
    step: 0,
    lines: ['hold right 1 · a.test.ts:3', '456 cycles · 2 lines'],
  });
  expect(pointAt(0, 480).step).toBeUndefined();
});

test('steps that share a moment win over their neighbours, and are chosen in turn', () => {
  expect(pointAt(0, 450)).toMatchObject({
    moment: 456,
    lines: ['byte x · a.test.ts:4', 'toBe 1 · a.test.ts:4'],
  });
  expect([-1, 1, 2].map((chosen) => pointAt(0, 450, chosen).step)).toEqual([1, 2, 1]);
});

test('a moment belongs to the step that was running, and the keys go on from there', () => {
  expect([0, 455, 456, 500, 1000].map((moment) => stepAt(steps, moment))).toEqual([0, 0, -1, 3, -1]);
  expect([0, 1, 2, 3].map((current) => neighbouringStep(steps, current, 0, 1))).toEqual([1, 2, 3, -1]);
  expect(neighbouringStep(steps, 0, 0, -1)).toBe(-1);
  expect([1, -1].map((direction) => neighbouringStep(steps, -1, 480, direction))).toEqual([3, 2]);
});

test('a gap is no part of a step’s cycles, and divides a sweep into its cases', () => {
  const gaps = [
    { from: 120, to: 200 },
    { from: 230, to: 300 },
  ];
  const swept = { steps: [step('play', 'frames', 0, 100, 1), step('sweep', 'sweep', 100, 350, 2)], gaps };
  expect([50, 100, 200, 349].map((moment) => scriptedCallAt(swept, moment))).toEqual([
    undefined,
    { from: 100, to: 120 },
    { from: 200, to: 230 },
    { from: 300, to: 350 },
  ]);
  expect(cyclesOfStep(step('call', 'call', 100, 200, 1), gaps)).toBe(20);
});

test.each([
  [{ failure: { kind: 'assertion' } }, 3],
  [{ failure: { kind: 'timeout' }, timeout: {} }, 3],
  [{ failure: { kind: 'error', failedCases: 2 } }, 3],
  [{ failure: { kind: 'timeout' } }, -1],
  [{ failure: { kind: 'error' } }, -1],
  [null, -1],
])('with the diagnosis %j, the failed step is %i', (diagnosis, index) => {
  expect(failedStep(steps, diagnosis)).toBe(index);
});
