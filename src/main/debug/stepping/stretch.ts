import type { StretchRequest } from '../../../shared/api/debug.ts';
import type { Moment, StepResult } from '../../../shared/debug.ts';
import type { Playhead } from '../playhead.ts';
import { Breakpoints } from './breakpoints.ts';
import { logOfStep } from './log-points.ts';
import { MacroCalls, type MacroPosition } from './macro-calls.ts';
import { scan } from './scan.ts';

/** Returns the instruction boundary where a stretch ends if nothing stops it. It is `from` only at an edge. */
function limitOf(playhead: Playhead, from: Moment, { cycles, reverse }: StretchRequest): Moment {
  const limit = playhead.seek(reverse ? from - cycles : from + cycles);
  // One instruction, or a gap in a game test, may last longer than the stretch.
  if (!reverse && limit === from && from < playhead.end) playhead.step();
  return playhead.moment;
}

/** Runs to the nearest breakpoint within a number of cycles. Consecutive stretches see each instruction once. */
export function runStretch(playhead: Playhead, request: StretchRequest): StepResult {
  const { breakpoints, reverse = false, includesStart } = request;
  const from = playhead.seek(request.moment);
  const macros = new MacroCalls(playhead, { ...request, kind: 'continue', unenteredMacros: 0 });
  const stopping = new Breakpoints(playhead.replay, breakpoints, ({ log }) => !log);
  const limit = limitOf(playhead, from, request);

  let moment = limit;
  let breakpoint: number | undefined;
  const noteHit = (at: Moment): boolean => {
    if (at === from && !includesStart) return false;
    moment = at;
    breakpoint = stopping.fired[0].index;
    // A scan only runs forward, so in reverse the nearest hit is the last.
    return !reverse;
  };
  if (stopping.statuses.some(({ places }) => places > 0))
    scan(playhead, stopping, Math.min(from, limit), Math.max(from, limit), () => false, noteHit);

  const range = { origin: from, from: Math.min(from, moment), to: Math.max(from, moment) };
  const result = { moment, cycles: range.to - range.from, ...logOfStep(playhead, { ...range, breakpoints }) };
  if (breakpoint === undefined)
    return { ...result, reason: moment === (reverse ? playhead.start : playhead.end) ? 'edge' : 'step' };
  const { place } = breakpoints[breakpoint];
  const position: MacroPosition =
    place.kind === 'line' ? macros.onLine(moment, place.file, stopping.statuses[breakpoint].line!) : {};
  return { ...result, ...position, reason: 'breakpoint', breakpoint };
}
