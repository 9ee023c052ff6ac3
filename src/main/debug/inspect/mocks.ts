import type { MockCalls, Moment } from '../../../shared/debug.ts';
import { placeOf } from '../places.ts';
import type { Playhead } from '../playhead.ts';
import { readRegisters } from '../registers.ts';

const MAX_MOCK_CALLS = 100;

/** Returns the moments at which each mock was entered, in the order of `TestLibrary.mocks`. */
export function findMockEntries(playhead: Playhead): Moment[][] {
  const mocks = playhead.replay.library?.mocks ?? [];
  const entries = new Map(mocks.map(({ site }) => [site, [] as Moment[]]));
  const firstMock = Math.min(...entries.keys());
  playhead.seek(playhead.start);
  while (mocks.length > 0 && playhead.moment < playhead.end) {
    playhead.step();
    if (playhead.site >= firstMock && !playhead.isResuming) entries.get(playhead.site)?.push(playhead.moment);
  }
  return [...entries.values()];
}

export function mocksAt(playhead: Playhead, entries: Moment[][], until: Moment): MockCalls[] {
  const { replay, machine } = playhead;
  return entries.map((moments, index) => {
    const past = moments.filter((moment) => moment <= until);
    const calls = past.slice(-MAX_MOCK_CALLS).map((moment) => {
      playhead.seek(moment);
      return { moment, caller: placeOf(replay, playhead.previousSite), registers: readRegisters(machine) };
    });
    return { name: replay.library!.mocks[index].name, count: past.length, calls };
  });
}
