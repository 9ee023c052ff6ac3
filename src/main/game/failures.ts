/** These give a failure its moment, and what the machine can tell of it. */
import type { ScriptFailure } from './driver.ts';
import type { LiveGame } from './live-game.ts';
import type { TimedFailure } from './live-track.ts';

/** Points a failed assertion at the read that it was about. Any other failure gets the moment `otherwise`. */
export function blameRead(
  { reads, isVerdictOnly }: LiveGame,
  given: ScriptFailure,
  otherwise: number,
): TimedFailure {
  const blame = given.kind === 'assertion' && !given.pictures ? reads.blame(given) : undefined;
  const { subject, clobbers, figure, moment = otherwise } = blame ?? {};
  const cost = isVerdictOnly ? undefined : figure?.findCost?.();
  const failure = {
    ...given,
    ...(subject && { subject }),
    ...(clobbers && { clobbers }),
    ...(figure && { quantity: { name: figure.name } }),
    ...(cost && { costDeed: cost.deed }),
  };
  delete failure.lists;
  delete failure.found;
  delete failure.names;
  return { failure, moment: cost?.moment ?? moment };
}

/** Returns how a track ended, given what its function threw. A library may have caught the driver's own failure. */
export function settle(live: LiveGame, given: ScriptFailure | undefined): TimedFailure | undefined {
  const { fatal, thrown, lastActive } = live.track;
  if (fatal || !given) return fatal;
  if (thrown && given.message.includes(thrown.failure.message))
    return { failure: { ...thrown.failure, ...given, kind: thrown.failure.kind }, moment: thrown.moment };
  return blameRead(live, given, lastActive);
}
