import type { Pulse } from '../../script/pulse.ts';

/** By default, a script may run for this long without moving its game on. */
export const DEFAULT_STALL_MILLISECONDS = 10_000;
/** A script that has been asked to stop has this long to reach one of its loops, before its thread is ended. */
const GRACE_MILLISECONDS = 2000;
const TICK_MILLISECONDS = 50;

/**
 * Watches a script's pulse until the returned function is called. Time is counted in ticks and not read from a clock, so
 * that neither a build on this thread nor a sleeping computer counts against the script.
 */
export function startWatchdog(pulse: Pulse, limit: number, endThread: () => void): () => void {
  let beats = pulse.beats;
  let stalled = 0;
  const timer = setInterval(() => {
    stalled = pulse.isInScript && pulse.beats === beats ? stalled + TICK_MILLISECONDS : 0;
    beats = pulse.beats;
    if (stalled >= limit) pulse.stalledFor = Math.ceil(limit);
    if (stalled >= limit + GRACE_MILLISECONDS) endThread();
  }, TICK_MILLISECONDS);
  return () => clearInterval(timer);
}
