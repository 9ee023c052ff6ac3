import { expect, test } from 'vitest';
import { FrameClock } from '../../../src/renderer/play/frame-clock.ts';

function framesInTenSeconds(displayRate, consoleRate, speed) {
  const clock = new FrameClock(0);
  let frames = 0;
  for (let refresh = 1; refresh <= 10 * displayRate; refresh++)
    frames += clock.takeDueFrames((refresh * 1000) / displayRate, consoleRate, speed);
  return frames;
}

test.each([30, 60, 144])('a display of %i Hz plays at the speed of the console', (displayRate) => {
  expect(framesInTenSeconds(displayRate, 59.92, 1)).toBe(599);
  expect(framesInTenSeconds(displayRate, 49.7, 1)).toBe(497);
  expect(framesInTenSeconds(displayRate, 59.92, 4)).toBe(2397);
});

test('a long stall is not made up for', () => {
  const clock = new FrameClock(0);
  expect([clock.takeDueFrames(5000, 60, 1), clock.takeDueFrames(5001, 60, 1)]).toEqual([4, 0]);
});
