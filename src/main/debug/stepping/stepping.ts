/** Every step, either way, is a search for the nearest moment that passes a test. */
import type { Breakpoint, StepRequest } from '../../../shared/api/debug.ts';
import type { Moment, StepResult } from '../../../shared/debug.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { Flow } from '../../emulator/machine.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { Owner } from '../../runner/code-owners.ts';
import type { Playhead } from '../playhead.ts';
import { Breakpoints } from './breakpoints.ts';
import { CompiledLines } from './compiled-lines.ts';
import { logOfStep } from './log-points.ts';
import { MacroCalls, type MacroPosition } from './macro-calls.ts';
import { isArrival, scan } from './scan.ts';

interface Stop {
  moment: Moment;
  breakpoint?: number;
}

/** Whether the playhead is at the first instruction of a library macro that the user's line calls. */
function startsLibraryMacro({ replay: { owners, program }, site, previousSite }: Playhead): boolean {
  if (!program.sourceMap?.macroNames.length) return owners.ownerOf(previousSite) !== Owner.inline;
  const frame = owners.userFrameAt(site);
  return frame !== NO_FRAME && owners.userFrameAt(site - 1) !== frame;
}

/**
 * Returns whether an instruction is one that a step by line stops at. That is any, unless the program is compiled. A
 * step that leaves its function stops in the middle of the caller's line, so that the line's next call is not entered.
 */
function lineTest(
  playhead: Playhead,
  { by, library }: StepRequest,
  kind: StepRequest['kind'],
): () => boolean {
  const lines = by === 'instruction' ? null : CompiledLines.of(playhead);
  if (!lines) return () => true;
  const { calls } = playhead;
  const depth = calls.frames.length;
  // A step over from code without lines might never come to one, as in start-up code that calls `main`.
  const stopsWithoutLine = library || (kind !== 'into' && !lines.hasLine());
  return () => {
    if (!lines.hasLine()) return stopsWithoutLine;
    return (kind !== 'into' && calls.frames.length < depth) || lines.beginsLine();
  };
}

function arrivalTest(playhead: Playhead, request: StepRequest, macros: MacroCalls): () => boolean {
  const { by, library, reverse } = request;
  const { kind } = macros;
  if (kind !== 'into' && kind !== 'over' && kind !== 'out') return () => false;
  const { calls, replay } = playhead;
  const depth = calls.frames.length;
  const deepest = kind === 'into' ? Infinity : kind === 'over' ? depth : depth - 1;
  const takesEveryRound = kind === 'into' && by === 'instruction';
  const skipsMacros = kind === 'over' && macros.treatsMacrosAsLines;
  // A step out of a handler stops at the interrupted instruction, although that was reached before the interrupt.
  const mayResume = !reverse && calls.interruptDepth > 0;
  const { interruptDepth } = calls;
  const isOnLine = lineTest(playhead, request, kind);
  return () => {
    if (calls.frames.length > deepest) return false;
    const resumes = mayResume && playhead.isResuming && calls.interruptDepth < interruptDepth;
    const counts =
      isArrival(playhead) ||
      resumes ||
      (takesEveryRound && (library ? !playhead.machine.halted : playhead.flow === Flow.repeat));
    if (!counts || !isOnLine()) return false;
    const owner = replay.owners.ownerOf(playhead.site);
    const isShown =
      library ||
      owner === Owner.user ||
      (owner === Owner.inline && (by === 'instruction' || startsLibraryMacro(playhead)));
    return isShown && !(skipsMacros && calls.frames.length === depth && macros.isInsideMacro());
  };
}

function search(
  playhead: Playhead,
  from: Moment,
  limit: Moment,
  points: Breakpoints,
  hasArrived: () => boolean,
): Stop | null {
  let stop: Stop | null = null;
  const note = (moment: Moment, arrived: boolean): void => {
    stop = arrived ? { moment } : { moment, breakpoint: points.fired[0].index };
  };
  if (limit > from) {
    scan(playhead, points, from, limit, hasArrived, (moment, arrived) => {
      if (moment > from) note(moment, arrived);
      return moment > from;
    });
    return stop;
  }
  for (let to = from; to > limit && !stop;) {
    const earlier = Math.max(limit, playhead.keyMomentBefore(to));
    scan(playhead, points, earlier, to, hasArrived, (moment, arrived) => {
      note(moment, arrived);
      return false;
    });
    to = earlier;
  }
  return stop;
}

/**
 * Finds the first instruction boundary of the next scanline or frame. In reverse, it finds that of the current one, or
 * of the one before if `from` is already there.
 */
function periodStart(playhead: Playhead, from: Moment, period: number, reverse: boolean): Moment {
  const boundaryFrom = (cycle: number): Moment => {
    if (playhead.seek(cycle) < Math.min(cycle, playhead.end)) playhead.step();
    return playhead.moment;
  };
  let cycle = Math.floor(from / period) * period;
  if (!reverse) return boundaryFrom(cycle + period);
  while (cycle > playhead.start && boundaryFrom(cycle) >= from) cycle -= period;
  return boundaryFrom(cycle);
}

function limitOf(playhead: Playhead, from: Moment, { kind, reverse = false }: StepRequest): Moment {
  const { timing } = playhead.machine;
  if (kind === 'scanline') return periodStart(playhead, from, timing.cyclesPerLine, reverse);
  if (kind === 'frame') return periodStart(playhead, from, cyclesPerFrame(timing), reverse);
  return reverse ? playhead.start : playhead.end;
}

export function step(playhead: Playhead, request: StepRequest): StepResult {
  const { replay, start, end } = playhead;
  const { kind, breakpoints = [], until } = request;
  const from = playhead.seek(request.moment);
  const macros = new MacroCalls(playhead, request);
  const inPlace = macros.stepInPlace();
  if (inPlace) return { moment: from, cycles: 0, logs: [], reason: 'step', ...inPlace };

  const hasArrived = arrivalTest(playhead, request, macros);
  const stoppers: Breakpoint[] = until ? [...breakpoints, { place: until }] : breakpoints;
  const stopping = new Breakpoints(replay, stoppers, ({ log }) => !log);
  const problem = stopping.statuses.at(breakpoints.length)?.problem;
  if (problem) throw new UserError(problem);

  const limit = limitOf(playhead, from, request);
  // With nothing that could stop it on the way, a run to the edge of a long recording need not be replayed.
  const isUnstoppable = kind === 'continue' && stoppers.length === 0;
  const stop = isUnstoppable ? null : search(playhead, from, limit, stopping, hasArrived);
  const { moment = limit, breakpoint } = stop ?? {};
  const range = { from: Math.min(from, moment), to: Math.max(from, moment) };
  const log = logOfStep(playhead, { origin: from, ...range, breakpoints });
  const position = (): MacroPosition => {
    const place = breakpoint === undefined ? undefined : stoppers[breakpoint].place;
    if (place?.kind === 'line')
      return macros.onLine(moment, place.file, stopping.statuses[breakpoint!].line!);
    return !place && (kind === 'over' || kind === 'out') ? macros.onOutermostLine(moment) : {};
  };
  const result = { moment, cycles: Math.abs(moment - from), ...log, ...position() };
  if (breakpoint !== undefined && breakpoint < breakpoints.length)
    return { ...result, reason: 'breakpoint', breakpoint };
  return { ...result, reason: !stop && (moment === start || moment === end) ? 'edge' : 'step' };
}
