/** The log is never stored. Its lines are produced again by replay, for a step, for a count or for a file. */
import type { LogRange } from '../../../shared/api/debug.ts';
import { MAX_LOG_LINES, type LogLine, type LogPage, type StepResult } from '../../../shared/debug.ts';
import type { Playhead } from '../playhead.ts';
import { Breakpoints } from './breakpoints.ts';
import { scan } from './scan.ts';

/** A page ends with the instruction that brings it to this many lines. */
const PAGE_LINES = 10_000;

/** Calls `visit` for each instruction that fires log points, until it returns true. */
function scanLog(
  playhead: Playhead,
  { origin, from, to, breakpoints }: LogRange,
  visit: (points: Breakpoints, moment: number) => boolean,
): void {
  if (!breakpoints.some(({ log }) => log)) return;
  playhead.seek(origin);
  const points = new Breakpoints(playhead.replay, breakpoints, ({ log }) => Boolean(log));
  const end = Math.min(to, playhead.end);
  scan(
    playhead,
    points,
    from,
    end,
    () => false,
    (moment) => visit(points, moment),
  );
}

function linesFired({ fired }: Breakpoints, moment: number): LogLine[] {
  return fired.map(({ index, text }) => ({ moment, breakpoint: index, text: text! }));
}

/** Returns the first `MAX_LOG_LINES` lines of a range, and how many more it has. */
export function logOfStep(playhead: Playhead, range: LogRange): Pick<StepResult, 'logs' | 'droppedLogs'> {
  const logs: LogLine[] = [];
  let total = 0;
  scanLog(playhead, range, (points, moment) => {
    total += points.fired.length;
    if (points.formatsMessages) logs.push(...linesFired(points, moment));
    points.formatsMessages = total < MAX_LOG_LINES;
    return false;
  });
  const droppedLogs = total - MAX_LOG_LINES;
  return { logs: logs.slice(0, MAX_LOG_LINES), ...(droppedLogs > 0 && { droppedLogs }) };
}

export function countLogLines(playhead: Playhead, ranges: LogRange[]): number {
  return ranges.reduce((total, range) => {
    const { logs, droppedLogs = 0 } = logOfStep(playhead, range);
    return total + logs.length + droppedLogs;
  }, 0);
}

export function logPage(playhead: Playhead, range: LogRange): LogPage {
  const page: LogPage = { lines: [], next: null };
  scanLog(playhead, range, (points, moment) => {
    if (page.lines.length >= PAGE_LINES) page.next = moment;
    else page.lines.push(...linesFired(points, moment));
    return page.next !== null;
  });
  return page;
}
