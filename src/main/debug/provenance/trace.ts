/** The steps before a moment, latest first, replayed a keyframe at a time. */
import type { Moment } from '../../../shared/debug.ts';
import type { DataFlow } from '../../emulator/data-flow.ts';
import { Flow } from '../../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import { Owner } from '../../runner/code-owners.ts';
import type { Playhead } from '../playhead.ts';
import { actionOfStep, scriptWrites, type ScriptAction } from './script-trace.ts';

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
  writes: Map<Moment, ScriptAction[]>,
): (TracedStep | ScriptAction)[] {
  const { machine, replay } = playhead;
  const { cpuSpec } = machine;
  const steps: (TracedStep | ScriptAction)[] = [];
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
      const event = replay.script?.harness.lastScriptStep;
      if (event) steps.push(actionOfStep(replay, event, moment, site));
      else if (flow !== Flow.sleep) steps.push(current);
      if (writes.size > 0) steps.push(...(writes.get(playhead.moment) ?? []));
      current.end = playhead.moment;
      current.movesStack = machine.sp !== sp;
      if (flow === Flow.interrupt) {
        current.dataFlow = cpuSpec.interruptDataFlow;
        current.owner = replay.library ? Owner.library : Owner.user;
      }
    }
  });
  return steps;
}

/** It gives the actions of a game test's script among the steps, and leaves out whatever one of those undid whole. */
export function* historyBefore(playhead: Playhead, moment: Moment): Generator<TracedStep | ScriptAction> {
  const known = new Map<Site, DataFlow>();
  const writes = scriptWrites(playhead.replay);
  let to = playhead.seek(moment);
  let laterWrites = 0;
  while (to > playhead.start) {
    const from = playhead.keyMomentBefore(to);
    const steps = traceBetween(playhead, from, to, known, writes);
    steps.length -= laterWrites;
    const jump = steps.findLastIndex((step) => 'backTo' in step);
    yield* steps.slice(jump + 1).reverse();
    const action = steps[jump] as ScriptAction | undefined;
    [to, laterWrites] = [action?.backTo ?? from, action?.laterWrites ?? 0];
  }
  if (to === playhead.start) yield* writes.get(to)?.toReversed().slice(laterWrites) ?? [];
}
