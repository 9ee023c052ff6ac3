import type { CodePlace, StackFrame } from '../../../shared/debug.ts';
import { Owner } from '../../runner/code-owners.ts';
import { placeOf, routineName } from '../places.ts';
import type { Playhead } from '../playhead.ts';

/** Runaway recursion makes thousands of frames, and naming them all would take seconds at every step. */
const MAX_STACK_FRAMES = 100;

export function callStackOf({ replay, calls: { frames }, site, start }: Playhead): StackFrame[] {
  const placeAt = (depth: number): CodePlace => placeOf(replay, frames.at(depth)?.caller ?? site);
  const innermost = frames
    .slice(-MAX_STACK_FRAMES)
    .reverse()
    .map(({ entry, isInterrupt, startCycle }, index) => ({
      name: routineName(replay, entry),
      depth: frames.length - index,
      isInterrupt,
      isLibrary: replay.owners.ownerOf(entry) === Owner.library,
      entered: startCycle,
      place: placeAt(frames.length - index),
    }));
  const name = replay.topLevelName(frames.at(0)?.caller ?? site);
  return [
    ...innermost,
    { name, depth: 0, isInterrupt: false, isLibrary: false, entered: start, place: placeAt(0) },
  ];
}
