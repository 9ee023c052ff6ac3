import type { Rectangle, Size } from 'electron';

export const MINIMUM_SIZE: Size = { width: 800, height: 500 };
const FIRST_SIZE: Size = { width: 1440, height: 900 };
/** This many pixels of the title bar must be on a display for the user to drag the window. */
const GRIP: Size = { width: 100, height: 20 };

function holdsTitleBar(area: Rectangle, bounds: Rectangle): boolean {
  const overlap = Math.min(area.x + area.width, bounds.x + bounds.width) - Math.max(area.x, bounds.x);
  return (
    overlap >= GRIP.width &&
    bounds.y >= area.y - GRIP.height &&
    bounds.y <= area.y + area.height - GRIP.height
  );
}

/** Returns the saved bounds if a display still shows them, or else a size that fits, which Electron centres. */
export function placeWindow(
  saved: Rectangle | undefined,
  workAreas: Rectangle[],
  primaryArea: Rectangle,
): Rectangle | Size {
  const { width, height } = saved ?? FIRST_SIZE;
  if (saved && workAreas.some((area) => holdsTitleBar(area, saved))) {
    return { x: saved.x, y: saved.y, width, height };
  }
  return { width: Math.min(width, primaryArea.width), height: Math.min(height, primaryArea.height) };
}
