import type { Moment } from '../../../shared/debug.ts';
import { Flow } from '../../emulator/machine.ts';
import type { Playhead } from '../playhead.ts';
import type { Breakpoints } from './breakpoints.ts';

/**
 * Whether the CPU has newly come to an instruction. It has not while it is halted, in the later rounds of a block
 * instruction, or on its return to an interrupted instruction.
 */
export function isArrival({ machine, flow, isResuming }: Playhead): boolean {
  return !machine.halted && flow !== Flow.repeat && !isResuming;
}

/**
 * Replays the instructions from `from` up to, but not including, `to`. It calls `visit` after each one that passed
 * `hasArrived` or fired a breakpoint, and stops early when `visit` returns true.
 */
export function scan(
  playhead: Playhead,
  points: Breakpoints,
  from: Moment,
  to: Moment,
  hasArrived: () => boolean,
  visit: (moment: Moment, arrived: boolean) => boolean,
): void {
  playhead.listen(from, points.bus, () => {
    while (playhead.moment < to) {
      const { moment } = playhead;
      if (points.fired.length > 0) points.fired.length = 0;
      const arrived = hasArrived();
      if (isArrival(playhead)) points.checkInstruction(playhead.site);
      playhead.step();
      if ((arrived || points.fired.length > 0) && visit(moment, arrived)) return;
    }
  });
}
