import type { Moment } from '../../../shared/debug.ts';
import { Flow } from '../../emulator/machine.ts';
import type { Playhead } from '../playhead.ts';

interface WatchdogReset {
  /** Null when the test never kicked it. */
  lastKick: Moment | null;
}

/** Null unless the replay is of an assembly test that the watchdog's reset ended. */
export function findWatchdogReset(playhead: Playhead): WatchdogReset | null {
  const { machine, replay, start, end } = playhead;
  if (machine.watchdogPort === undefined || !replay.library || replay.result?.failure?.kind !== 'timeout')
    return null;
  let moment = start;
  let lastKick: Moment | null = null;
  let flow: Flow = Flow.next;
  const portWrite = (port: number): void => {
    if (port === machine.watchdogPort) lastKick = moment;
  };
  playhead.listen(start, { portWrite }, () => {
    for (; moment < end; moment = playhead.moment) flow = playhead.step();
  });
  return (flow as Flow) === Flow.fault ? { lastKick } : null;
}
