import type { Moment, Timeline } from '../../shared/debug.ts';
import type { Span } from './scale.ts';

const COLUMNS = 256;

/**
 * The nearest mark after `moment`, or before it. A merged mark tells only of the first in its column, so going
 * back looks closer at the last one until it stands alone.
 */
export async function nextMark(
  load: (from: Moment, to: Moment, columns: number) => Promise<Pick<Timeline, 'marks'>>,
  whole: Span,
  moment: Moment,
  direction: 1 | -1,
): Promise<Moment | undefined> {
  let span = direction > 0 ? { from: moment + 1, to: whole.to } : { from: whole.from, to: moment - 1 };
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
