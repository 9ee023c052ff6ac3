import { counted, grouped } from '../../shared/format.ts';
import type { FrameLoad } from '../../shared/frame-load.ts';
import type { Costed } from '../profile/tally.ts';
import { RecordedTests } from '../runner/driving/recorded-tests.ts';
import type { LiveGame } from './live-game.ts';
import type { Cost } from './read-log.ts';

interface Share {
  work: number;
  /** The routine was first at work in the frame at this moment. */
  moment: number;
}

/**
 * Finds the routine that did the most work of its own in a frame's load, by running the track again as far as `end`.
 * For a frame with no work, it finds the wait. It finds none if all that work was done in a checkpoint.
 */
export function blameFrame(live: LiveGame, load: Omit<FrameLoad, 'idle'>, end: number): Cost | undefined {
  const shares = new Map<Costed | null, Share>();
  let lastGameTime = 0;
  let lastWait: number | undefined;
  const tests = new RecordedTests(live.program, live.settings, {
    onTime(moment, cycles, top, isIdle) {
      const { runner } = tests;
      if (runner.isInCall) return;
      // A restore may bring the same frame round again.
      if (moment - runner.skipped < lastGameTime) shares.clear();
      lastGameTime = moment - runner.skipped;
      if (isIdle && runner.loads.frame <= load.frame) lastWait = moment;
      if (isIdle || runner.loads.frame !== load.frame) return;
      const share = shares.get(top.routine) ?? { work: 0, moment };
      share.work += cycles;
      shares.set(top.routine, share);
    },
  });
  const events = live.track.events.filter(({ kind, cycle }) => cycle < end && kind !== 'sweep');
  tests.run({ events, steps: [], end }, live.recorded);
  if (load.work === 0 && lastWait !== undefined)
    return {
      moment: lastWait,
      deed: `waited all through frame ${grouped(load.frame)}, and no interrupt came`,
    };
  const [slowest] = [...shares].sort(([, a], [, b]) => b.work - a.work);
  if (!slowest) return undefined;
  const [routine, { work, moment }] = slowest;
  const part = `${grouped(Math.min(work, load.work))} of the ${counted(load.work, 'cycle')} of work`;
  const frame = `frame ${grouped(load.frame)}${load.status === 'dropped' ? ', which was dropped' : ''}`;
  return { moment, deed: `is where ${routine?.name ?? 'the top level'} began its ${part} in ${frame}` };
}
