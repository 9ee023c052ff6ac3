/** These functions compare the routines' own work from frame to frame, for the frame chart and for blame. */
import {
  percentileIndex,
  summarizeLoads,
  type BlamedRoutine,
  type FrameBlame,
  type FrameChart,
  type FrameLoad,
  type FrameSeries,
} from '../../../shared/frame-load.ts';
import type { LoadLog } from './load-log.ts';

/** Returns what the tally with an id stands for. */
export type TallyNamer = (id: number) => Omit<FrameSeries, 'work'>;

/** Returns each of `ids`' work in each of `loads`. */
function workOfEach(log: LoadLog, loads: readonly FrameLoad[], ids: readonly number[]): Uint32Array[] {
  const columns = ids.map(() => new Uint32Array(loads.length));
  const columnOf = new Int32Array(Math.max(-1, ...ids) + 1).fill(-1);
  ids.forEach((id, column) => (columnOf[id] = column));
  loads.forEach(({ frame }, row) => {
    const pairs = log.workByTally[frame];
    for (let at = 0; at < pairs.length; at += 2) {
      const column = pairs[at] < columnOf.length ? columnOf[pairs[at]] : -1;
      if (column >= 0) columns[column][row] = pairs[at + 1];
    }
  });
  return columns;
}

/**
 * Chooses the bands of a chart. Most go to the tallies with the most work. A quarter go to those with the most work in
 * any one frame that is not loading, so that the cause of a rare spike has a colour too.
 */
function chooseBands(log: LoadLog, loads: readonly FrameLoad[], count: number): number[] {
  const [totals, peaks]: number[][] = [[], []];
  for (const { frame, status } of loads) {
    const pairs = log.workByTally[frame];
    for (let at = 0; at < pairs.length; at += 2) {
      const id = pairs[at];
      while (totals.length <= id) peaks[totals.push(0) - 1] = 0;
      totals[id] += pairs[at + 1];
      if (status !== 'loading' && pairs[at + 1] > peaks[id]) peaks[id] = pairs[at + 1];
    }
  }
  const byTotal = (a: number, b: number): number => totals[b] - totals[a];
  const ranked = [...totals.keys()].filter((id) => totals[id] > 0).sort(byTotal);
  const steady = ranked.splice(0, count - (count >> 2));
  const spiky = ranked.sort((a, b) => peaks[b] - peaks[a]).slice(0, count >> 2);
  return [...steady, ...spiky.sort(byTotal)];
}

/** Stacks the work of `loads` in at most `count` named bands, and one more for the rest. */
export function stackWork(
  log: LoadLog,
  loads: readonly FrameLoad[],
  count: number,
  nameOf: TallyNamer,
): Pick<FrameChart, 'work' | 'status' | 'series'> {
  const ids = chooseBands(log, loads, count);
  const columns = workOfEach(log, loads, ids);
  const series = columns.map((column, index) => ({ ...nameOf(ids[index]), work: Array.from(column) }));
  const rest = loads.map(({ work }, row) => columns.reduce((left, column) => left - column[row], work));
  if (rest.some((cycles) => cycles > 0)) series.push({ name: '(other)', kind: 'other', work: rest });
  return { work: loads.map(({ work }) => work), status: loads.map(({ status }) => status), series };
}

/**
 * Compares one load with the median of those among `loads` that are not loading. `firstMoments` has, by id, the
 * moment at which each tally first worked in that load.
 */
export function blameFrame(
  log: LoadLog,
  load: FrameLoad,
  loads: readonly FrameLoad[],
  nameOf: TallyNamer,
  firstMoments: ReadonlyMap<number, number>,
): FrameBlame {
  const usual = loads.filter(({ status }) => status !== 'loading');
  const pairs = log.workByTally[load.frame];
  const ids = [...pairs.filter((_, at) => at % 2 === 0)];
  const routines = workOfEach(log, usual, ids).map((column, index): BlamedRoutine => ({
    ...nameOf(ids[index]),
    work: pairs[2 * index + 1],
    typical: column.sort()[percentileIndex(column.length, 50)] ?? 0,
    moment: firstMoments.get(ids[index]) ?? log.starts[load.frame],
  }));
  return {
    load,
    typicalWork: summarizeLoads(usual).median?.work ?? 0,
    routines: routines
      .filter(({ work, typical }) => work > typical)
      .sort((a, b) => b.work - b.typical - (a.work - a.typical)),
  };
}
