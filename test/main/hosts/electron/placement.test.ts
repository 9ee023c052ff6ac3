import { expect, test } from 'vitest';
import { placeWindow } from '../../../../src/main/hosts/electron/placement.ts';

const LAPTOP = { x: 0, y: 25, width: 1280, height: 695 };
const LEFT_MONITOR = { x: -1920, y: 0, width: 1920, height: 1080 };
const ON_MONITOR = { x: -1800, y: 40, width: 1600, height: 1000 };

test('the first window fits the display', () => {
  expect(placeWindow(undefined, [LAPTOP], LAPTOP)).toEqual({ width: 1280, height: 695 });
});

test('a window goes back to a display that is still there', () => {
  expect(placeWindow(ON_MONITOR, [LAPTOP, LEFT_MONITOR], LAPTOP)).toEqual(ON_MONITOR);
});

test('a window whose title bar would be out of reach is centred instead', () => {
  expect(placeWindow(ON_MONITOR, [LAPTOP], LAPTOP)).toEqual({ width: 1280, height: 695 });
  expect(placeWindow({ x: 0, y: -300, width: 900, height: 600 }, [LAPTOP], LAPTOP)).toEqual({
    width: 900,
    height: 600,
  });
});
