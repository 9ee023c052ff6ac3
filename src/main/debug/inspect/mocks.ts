import type { MockCalls, Moment } from '../../../shared/debug.ts';
import type { Replay } from '../../runner/replay/replay.ts';
import { placeOf, routineName } from '../places.ts';
import type { Playhead } from '../playhead.ts';
import { readRegisters } from '../registers.ts';

const MAX_MOCK_CALLS = 100;

/** These are the moments at which one mock was entered. */
export interface MockEntries {
  name: string;
  moments: Moment[];
}

/** A game test's recording has every call of its stubs, which are listed in the order of their first calls. */
function findStubEntries(replay: Replay): MockEntries[] {
  const answers = replay.script!.harness.script.filter((event) => event.kind === 'stub');
  return Array.from(
    Map.groupBy(answers, ({ site }) => site),
    ([site, events]) => ({
      name: routineName(replay, site),
      moments: events.map(({ cycle }) => cycle),
    }),
  );
}

/** Returns the entries of each mock, in the order of `TestLibrary.mocks`, or else those of a game test's stubs. */
export function findMockEntries(playhead: Playhead): MockEntries[] {
  if (playhead.replay.script) return findStubEntries(playhead.replay);
  const mocks = playhead.replay.library?.mocks ?? [];
  const entries = new Map(mocks.map(({ site }) => [site, [] as Moment[]]));
  const firstMock = Math.min(...entries.keys());
  playhead.seek(playhead.start);
  while (mocks.length > 0 && playhead.moment < playhead.end) {
    playhead.step();
    if (playhead.site >= firstMock && !playhead.isResuming) entries.get(playhead.site)?.push(playhead.moment);
  }
  return mocks.map(({ name, site }) => ({ name, moments: entries.get(site)! }));
}

export function mocksAt(playhead: Playhead, entries: MockEntries[], until: Moment): MockCalls[] {
  const { replay, machine } = playhead;
  return entries.map(({ name, moments }) => {
    const past = moments.filter((moment) => moment <= until);
    const calls = past.slice(-MAX_MOCK_CALLS).map((moment) => {
      playhead.seek(moment);
      return { moment, caller: placeOf(replay, playhead.previousSite), registers: readRegisters(machine) };
    });
    return { name, count: past.length, calls };
  });
}
