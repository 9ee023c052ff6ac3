/** What the profiler tells the page and the terminal. Moments are cycles since power-on, as in the debugger. */
import type { SourceLocation } from './diagnostics.ts';
import type { FrameLoad } from './frame-load.ts';
import { counted } from './format.ts';
import type { RoutineProfile } from './results.ts';
import { cyclesPerFrame, type Region, type VideoTiming } from './systems.ts';

/** How long a program with no tests runs. */
export const DEFAULT_FRAMES = 600;
export const MAX_FRAMES = 36_000;

/** The first instruction of one call. */
export interface CallRef {
  /** Absent for a program that is run for some frames. */
  test?: number;
  moment: number;
}

/** Figures that were measured just now, and so have the idle ones that a stored run may lack. */
export type MeasuredProfile = RoutineProfile & Required<Pick<RoutineProfile, 'idle' | 'selfIdle' | 'work'>>;

export interface ProfileRow extends MeasuredProfile {
  minCall: CallRef;
  maxCall: CallRef;
  /** The calls behind `work.min` and `work.max`. */
  minWorkCall: CallRef;
  maxWorkCall: CallRef;
}

export function selfWorkOf({ self, selfIdle }: MeasuredProfile): number {
  return self - selfIdle;
}

export function totalWorkOf({ total, idle }: MeasuredProfile): number {
  return total - idle;
}

/** Cycles. The four add up to all that were emulated. */
export interface TimeSplit {
  /** The self time of all routines, in interrupts too. */
  routines: number;
  /** Outside any routine: the bodies of tests, or a program's code before its first label. */
  topLevel: number;
  /** The test library, hooks and set-up. */
  library: number;
  /** Entering interrupts, and whatever runs in them outside the user's routines. */
  interrupts: number;
}

export interface Profile {
  timing: VideoTiming;
  /** Cycles of VBlank. */
  vblank: Record<Region, number>;
  split: TimeSplit;
  /** The cycles of `split` that the user's code spent halted or in a wait loop. */
  idle: number;
  /**
   * This divides the cycles that are not `idle`. Unlike `split`, it counts the routines that run in an interrupt under
   * `interrupts`.
   */
  workSplit: TimeSplit;
  /** The most work of their own first. */
  routines: ProfileRow[];
  macros: ProfileRow[];
  /** The frames that a test, or a program with no tests, ran in. Null for a whole suite, whose clock goes back. */
  frames: { first: number; last: number } | null;
  /** A run of frames has an entry for each whole frame's load in the range. */
  perFrame?: FrameLoad[];
  /** The first exception or watchdog reset of a program with no tests. */
  fault?: { message: string; frame: number };
}

export function cyclesIn({ routines, topLevel, library, interrupts }: TimeSplit): number {
  return routines + topLevel + library + interrupts;
}

/** The parts that took any time, named. */
export function splitParts(split: TimeSplit, hasTests: boolean): { name: string; cycles: number }[] {
  return [
    { name: 'routines', cycles: split.routines },
    { name: hasTests ? 'test bodies' : 'top level', cycles: split.topLevel },
    { name: 'test library', cycles: split.library },
    { name: 'interrupts', cycles: split.interrupts },
  ].filter(({ cycles }) => cycles > 0);
}

/** Returns the parts of a summary, which add up to all the cycles. Handlers count as interrupts, and idle time is apart. */
export function timeParts(
  { workSplit, idle }: Profile,
  hasTests: boolean,
): { name: string; cycles: number }[] {
  return [...splitParts(workSplit, hasTests), ...(idle > 0 ? [{ name: 'idle', cycles: idle }] : [])];
}

/**
 * Whether a routine's slowest call adds up the work of several frames, as a main loop's does: it never returns, or it
 * waits and has more work than a frame holds. It means nothing to measure such a call against VBlank.
 */
export function spansFrames(row: MeasuredProfile, timing: VideoTiming): boolean {
  const frame = cyclesPerFrame(timing);
  return row.unfinished === row.calls ? row.max > frame : row.idle > 0 && row.work.max > frame;
}

/** `597,360 cycles, 97.7% idle`. */
export function describeTime({ split, idle }: Profile): string {
  const cycles = cyclesIn(split);
  return counted(cycles, 'cycle') + (idle > 0 ? `, ${percentOf(idle, cycles)} idle` : '');
}

/** One step in a chain of calls. */
export interface PathStep {
  name: string;
  kind: 'routine' | 'macro' | 'topLevel' | 'library' | 'interrupt';
}

/** One chain of calls, with all that ran inside it. */
export interface CallTreeNode extends PathStep {
  location?: SourceLocation;
  /** These are the cycles of work in the node itself. */
  selfWork: number;
  /** These are the cycles of work in the node and below it. */
  totalWork: number;
  /** These are the idle cycles in the node and below it. */
  idle: number;
  /** The child with the most work comes first. */
  children: CallTreeNode[];
}

/** Who had the CPU through one frame. */
export interface FrameRaster {
  frame: number;
  /** Chains of calls, outermost first. */
  paths: PathStep[][];
  /** Ascending, in cycles from the start of line 0, or of VBlank if that was asked for. `path` is an index into `paths`. */
  slices: { from: number; to: number; path: number; idle?: true }[];
}

/** A line that calls a macro has the cycles of all that it expands to. Routines that it calls are left out. */
export interface LineCost {
  line: number;
  hits: number;
  cycles: number;
  /** The part of `cycles` that was spent waiting, if any was. */
  idle?: number;
}

export interface LineCoverage {
  line: number;
  hits: number;
  /** For a conditional jump, call or return, over all expansions of the line. */
  branch?: { taken: number; notTaken: number };
}

export interface FileCoverage {
  file: string;
  /** Those with code, ascending. */
  lines: LineCoverage[];
}

interface CoverageCounts {
  lines: number;
  linesHit: number;
  /** Two for each branch. */
  directions: number;
  directionsHit: number;
}

export function countCoverage(lines: readonly LineCoverage[]): CoverageCounts {
  const directions = lines.flatMap(({ branch }) => (branch ? [branch.taken, branch.notTaken] : []));
  return {
    lines: lines.length,
    linesHit: lines.filter(({ hits }) => hits > 0).length,
    directions: directions.length,
    directionsHit: directions.filter((count) => count > 0).length,
  };
}

export function isFullyCovered({ hits, branch }: LineCoverage): boolean {
  return hits > 0 && (!branch || (branch.taken > 0 && branch.notTaken > 0));
}

/** `12.5%`. Only nothing is 0 and only the whole is 100. */
export function percentOf(part: number, whole: number): string {
  if (part === 0 || part === whole) return part === 0 ? '0%' : '100%';
  const percent = (100 * part) / whole;
  if (percent < 0.1) return '<0.1%';
  return `${(part < whole ? Math.min(percent, 99.9) : Math.max(percent, 100.1)).toFixed(1)}%`;
}
