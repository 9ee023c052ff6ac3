/** Cuts and extends an input as it is played. No function here changes its arguments. */
import type { InputStep } from './input-file.ts';

function holdSame(first: string[][], second: string[][]): boolean {
  return first.every((buttons, player) => buttons.join() === second[player].join());
}

/** Keeps the frames before `frame`. */
export function stepsBefore(steps: readonly InputStep[], frame: number): InputStep[] {
  const kept: InputStep[] = [];
  let left = frame;
  for (const each of steps) {
    if (left === 0) break;
    kept.push(each.frames <= left ? each : { ...each, frames: left });
    left -= Math.min(each.frames, left);
  }
  return kept;
}

/** Keeps the frames before `frame`, and puts `step` after them. */
export function recordAt(steps: readonly InputStep[], frame: number, step: InputStep): InputStep[] {
  const kept = stepsBefore(steps, frame);
  const last = kept.at(-1);
  if (last && holdSame(last.held, step.held))
    return kept.with(-1, { ...last, frames: last.frames + step.frames });
  return [...kept, step];
}

/** Returns what each player holds in each frame. */
export function heldByFrame(steps: readonly InputStep[]): string[][][] {
  return steps.flatMap(({ frames, held }) => Array<string[][]>(frames).fill(held));
}

/** Returns what each player holds in one frame, if the input has that frame. */
export function heldAt(steps: readonly InputStep[], frame: number): string[][] | undefined {
  let end = 0;
  return frame < 0 ? undefined : steps.find(({ frames }) => (end += frames) > frame)?.held;
}

/** Counts the frames at the start in which two results of `heldByFrame` agree. */
export function commonFrames(first: readonly string[][][], second: readonly string[][][]): number {
  const difference = first.findIndex((held, frame) => !second[frame] || !holdSame(held, second[frame]));
  return difference < 0 ? first.length : difference;
}
