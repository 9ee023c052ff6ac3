import type { Moment, Timeline } from '../../shared/debug.ts';
import type { Span } from './scale.ts';

const COLUMNS = 256;
/** The search starts within this many cycles and doubles its reach, so that a long run is not replayed for a near mark. */
const FIRST_REACH = 200_000;

type Load = (from: Moment, to: Moment, columns: number) => Promise<Pick<Timeline, 'marks'>>;

/**
 * Finds the first mark of a span, or its last. A merged mark tells only of the first in its column, so the search for
 * the last looks closer at that one until it stands alone.
 */
async function outermostMark(load: Load, within: Span, direction: 1 | -1): Promise<Moment | undefined> {
  let span = within;
  let found: Moment | undefined;
  while (span.from <= span.to) {
    const { marks } = await load(span.from, span.to, COLUMNS);
    const moments = marks.map((mark) => mark.moment).filter((each) => each >= span.from && each <= span.to);
    if (moments.length === 0) break;
    if (direction > 0) return Math.min(...moments);
    found = Math.max(...moments);
    span = { from: found + 1, to: span.to };
  }
  return found;
}

/** Finds the nearest mark after `moment`, or before it. */
export async function nextMark(
  load: Load,
  whole: Span,
  moment: Moment,
  direction: 1 | -1,
): Promise<Moment | undefined> {
  for (let reach = FIRST_REACH; ; reach *= 2) {
    const span =
      direction > 0
        ? { from: moment + 1, to: Math.min(whole.to, moment + reach) }
        : { from: Math.max(whole.from, moment - reach), to: moment - 1 };
    const found = await outermostMark(load, span, direction);
    if (found !== undefined || (direction > 0 ? span.to === whole.to : span.from === whole.from))
      return found;
  }
}
