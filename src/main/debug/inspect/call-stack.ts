import type { StackFrame } from '../../../shared/debug.ts';
import type { Site } from '../../program/program.ts';
import { Owner } from '../../runner/code-owners.ts';
import type { Replay } from '../../runner/replay/replay.ts';
import { placeOf, routineName } from '../places.ts';
import type { Playhead } from '../playhead.ts';
import { testExitBefore } from './test-exits.ts';
import { expansionsAt } from './user-macros.ts';

/** Runaway recursion makes thousands of frames, and naming them all would take seconds at every step. */
const MAX_STACK_FRAMES = 100;

function positionOf(replay: Replay, site: Site): Pick<StackFrame, 'place' | 'macros'> {
  const macros = expansionsAt(replay, site).map(({ macro, file, line }) => ({ macro, file, line }));
  return { place: placeOf(replay, site), ...(macros.length > 0 && { macros }) };
}

/** A test that has jumped out of its body has no call to show its line, so the jump does. */
function jumpOf(playhead: Playhead, site: Site): Pick<StackFrame, 'jumpedFrom'> {
  const exit = testExitBefore(playhead, site);
  if (exit === undefined) return {};
  const { replay } = playhead;
  const { place, macros } = positionOf(replay, exit);
  const call = macros?.at(-1);
  return {
    jumpedFrom: {
      place: call ? { ...place, location: { file: call.file, line: call.line } } : place,
      routine: routineName(replay, replay.labels.enclosing(site)?.site ?? site),
    },
  };
}

function scriptLineOf({ replay: { script, result }, moment }: Playhead): Pick<StackFrame, 'script'> {
  const located = script?.steps.filter(({ from, location }) => location && from <= moment);
  // Steps that take no time share their moment with the next, and the steps of a checkpoint lie inside its `restore`.
  const location = (located?.findLast(({ to }) => moment < to) ?? located?.at(-1))?.location;
  return location && result ? { script: { test: result.name, location } } : {};
}

export function callStackOf(playhead: Playhead): StackFrame[] {
  const { replay, calls, site, start } = playhead;
  const { frames } = calls;
  const siteAt = (depth: number): Site => frames.at(depth)?.caller ?? site;
  const innermost = frames
    .slice(-MAX_STACK_FRAMES)
    .reverse()
    .map(({ entry, isInterrupt, startCycle }, index) => ({
      name: routineName(replay, entry),
      depth: frames.length - index,
      isInterrupt,
      isLibrary: replay.owners.ownerOf(entry) === Owner.library,
      entered: startCycle,
      ...positionOf(replay, siteAt(frames.length - index)),
    }));
  const top = siteAt(0);
  const name = replay.topLevelName(top);
  const outermost = { name, depth: 0, isInterrupt: false, isLibrary: false, entered: start };
  return [
    ...innermost,
    { ...outermost, ...positionOf(replay, top), ...jumpOf(playhead, top), ...scriptLineOf(playhead) },
  ];
}
