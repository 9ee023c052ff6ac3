import type { DebugOverview, MockCalls, Moment } from '../../shared/debug.ts';
import { diagnose } from './diagnosis/diagnosis.ts';
import { findMockEntries, mocksAt, type MockEntries } from './inspect/mocks.ts';
import { Playhead } from './playhead.ts';
import { CALL_ENTRY_CYCLES } from '../runner/driving/interventions.ts';
import type { Replay } from '../runner/replay/replay.ts';
import { scriptLanesOf } from './script-lanes.ts';
import { spacesOf } from './spaces.ts';
import { Timelines } from './timeline/timeline.ts';

/** A game test's replay begins with its checkpoint, or with the step into a call, and neither is the test's own code. */
function firstOwnMoment({ script, start }: Replay): Moment {
  const [first] = script?.steps.filter(({ from, to }) => from < to) ?? [];
  const moment = first?.kind === 'restore' ? first.to : start.machine.cycles;
  const startsCall = script?.harness.script.some(({ kind, cycle }) => kind === 'call' && cycle === moment);
  return startsCall ? moment + CALL_ENTRY_CYCLES : moment;
}

/** A session holds one replay, and caches what is slow to work out again for each request. */
export class DebugSession {
  readonly playhead: Playhead;
  readonly timelines: Timelines;
  readonly overview: DebugOverview;
  private mockEntries?: MockEntries[];

  constructor(replay: Replay) {
    const playhead = (this.playhead = new Playhead(replay));
    const { start, end, machine } = playhead;
    const { name, addressBits, bigEndian, registers, flags } = machine.cpuSpec;
    const { sources } = replay.owners;
    const macrosAtStart = sources.macroStack(sources.frameAt(playhead.site)).length;
    const diagnosis = replay.result?.failure ? diagnose(playhead, replay.result.failure) : null;
    this.timelines = new Timelines(playhead, diagnosis);
    this.overview = {
      start,
      end,
      // A program with no tests has nothing to show at power-on.
      focus: diagnosis?.guilty?.moment ?? diagnosis?.moment ?? (replay.result ? firstOwnMoment(replay) : end),
      unenteredMacros: replay.result?.status === 'passed' ? macrosAtStart : 0,
      timing: { ...machine.timing },
      cpu: { name, addressBits, bigEndian, registers, flags },
      workRam: { ...machine.workRam },
      spaces: spacesOf(machine).map((space) => ({ name: space.name, size: space.size })),
      ramRegions: [...this.timelines.variables, this.timelines.stack].sort((a, b) => a.address - b.address),
      diagnosis,
      ...scriptLanesOf(replay, end),
    };
  }

  mocks(moment: Moment): MockCalls[] {
    this.mockEntries ??= findMockEntries(this.playhead);
    return mocksAt(this.playhead, this.mockEntries, moment);
  }
}
