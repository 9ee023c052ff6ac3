import type { Moment } from '../../../shared/debug.ts';
import { Flow } from '../../emulator/machine.ts';
import type { Playhead } from '../playhead.ts';

interface Starvation {
  /** Null when the test never kicked it. */
  lastKick: Moment | null;
}

/** Null unless the scene is of a test that the watchdog's reset ended. */
export function findStarvation(playhead: Playhead): Starvation | null {
  const { machine, scene, start, end } = playhead;
  if (machine.watchdogPort === undefined || scene.result?.failure?.kind !== 'timeout') return null;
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
