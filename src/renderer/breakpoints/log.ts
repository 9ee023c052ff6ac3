/** The log as the window keeps it: a bounded number of lines, and the ranges of time that give all the others. */
import type { LogRange } from '../../shared/api/debug.ts';
import { MAX_LOG_LINES, type LogLine, type StepResult } from '../../shared/debug.ts';

export interface Log {
  /** The ranges that steps have passed, in order of time. No two overlap. */
  ranges: LogRange[];
  /** At most `MAX_LOG_LINES` of their lines, in order of time. */
  lines: LogLine[];
  /** How many lines the ranges have in all. */
  total: number;
}

export const EMPTY_LOG: Log = { ranges: [], lines: [], total: 0 };

/** The parts of these ranges that lie between two moments. */
function clip(ranges: LogRange[], from: number, to: number): LogRange[] {
  return ranges
    .map((range) => ({ ...range, from: Math.max(range.from, from), to: Math.min(range.to, to) }))
    .filter((range) => range.from < range.to);
}

/**
 * Adds what a step logged. Time that is passed twice is logged once, with the log points of the later step.
 * `countLines` is asked how many lines that replaces, since they may be among those that were dropped.
 */
export async function withStep(
  log: Log,
  range: LogRange,
  { logs, droppedLogs = 0 }: Pick<StepResult, 'logs' | 'droppedLogs'>,
  countLines: (ranges: LogRange[]) => Promise<number>,
): Promise<Log> {
  const { from, to } = range;
  const passedAgain = clip(log.ranges, from, to);
  const replaced = passedAgain.length > 0 ? await countLines(passedAgain) : 0;
  const earlier = log.lines.filter(({ moment }) => moment < from);
  const later = log.lines.filter(({ moment }) => moment >= to);
  // The step's own lines are the ones that the user is looking for, so older ones make room for them.
  const first = Math.max(0, earlier.length + logs.length - MAX_LOG_LINES);
  return {
    ranges: [...clip(log.ranges, 0, from), range, ...clip(log.ranges, to, Infinity)],
    lines: [...earlier, ...logs, ...later].slice(first, first + MAX_LOG_LINES),
    total: log.total - replaced + logs.length + droppedLogs,
  };
}
