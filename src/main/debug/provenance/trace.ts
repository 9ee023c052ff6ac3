/** The steps before a moment, latest first, replayed a keyframe at a time. */
import type { Moment } from '../../../shared/debug.ts';
import type { DataFlow } from '../../emulator/data-flow.ts';
import { Flow } from '../../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import { Owner } from '../../runner/code-owners.ts';
import type { Playhead } from '../playhead.ts';

export interface TracedStep {
  moment: Moment;
  /** The step ended at this moment. */
  end: Moment;
  /** Entering an interrupt handler counts as the library's step. */
  owner: Owner;
  dataFlow: DataFlow;
  movesStack: boolean;
  /** These three bound the memory that the step accessed. With no access, the lowest site is Infinity. */
  lowestRead: Site;
  lowestWritten: Site;
  highestWritten: Site;
}

function traceBetween(
  playhead: Playhead,
  from: Moment,
  to: Moment,
  known: Map<Site, DataFlow>,
): TracedStep[] {
  const { machine, replay } = playhead;
  const { cpuSpec } = machine;
  const steps: TracedStep[] = [];
  let current: TracedStep;
  const bus = {
    read(_address: number, site: Site): void {
      current.lowestRead = Math.min(current.lowestRead, site);
    },
    write(_address: number, site: Site): void {
      current.lowestWritten = Math.min(current.lowestWritten, site);
      current.highestWritten = Math.max(current.highestWritten, site);
    },
  };
  playhead.listen(from, bus, () => {
    while (playhead.moment < to) {
      const { moment, site } = playhead;
      const { sp } = machine;
      let dataFlow = known.get(site);
      if (!dataFlow) {
        dataFlow = cpuSpec.dataFlow((address) => machine.peek(address), machine.pc);
        // Code in RAM may change.
        if (site < OUTSIDE_ROM) known.set(site, dataFlow);
      }
      const owner = replay.owners.ownerOf(site);
      current = {
        moment,
        end: moment,
        owner,
        dataFlow,
        movesStack: false,
        lowestRead: Infinity,
        lowestWritten: Infinity,
        highestWritten: -1,
      };
      const flow = playhead.step();
      if (flow === Flow.sleep) continue;
      current.end = playhead.moment;
      current.movesStack = machine.sp !== sp;
      if (flow === Flow.interrupt) {
        current.dataFlow = cpuSpec.interruptDataFlow;
        current.owner = replay.library ? Owner.library : Owner.user;
      }
      steps.push(current);
    }
  });
  return steps;
}

export function* stepsBefore(playhead: Playhead, moment: Moment): Generator<TracedStep> {
  const known = new Map<Site, DataFlow>();
  for (let to = playhead.seek(moment); to > playhead.start;) {
    const from = playhead.keyMomentBefore(to);
    yield* traceBetween(playhead, from, to, known).reverse();
    to = from;
  }
}
