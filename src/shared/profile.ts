/** These types are what the profiler tells the page and the terminal. Moments are cycles since power-on. */
import type { SourceLocation } from './diagnostics.ts';
import type { FrameLoad } from './frame-load.ts';
import { counted } from './format.ts';
import type { RoutineProfile } from './results.ts';
import { cyclesPerFrame, type Region, type VideoTiming } from './systems.ts';

/** A program with no tests and no input runs for this many frames. */
export const DEFAULT_FRAMES = 600;
export const MAX_FRAMES = 36_000;

/** This points to the first instruction of one call. */
export interface CallRef {
  /** A run of frames has no test. */
  test?: number;
  moment: number;
}

/** These figures were measured just now, and so have the idle ones that a stored run may lack. */
export type MeasuredProfile = RoutineProfile & Required<Pick<RoutineProfile, 'idle' | 'selfIdle' | 'work'>>;

export interface ProfileRow extends MeasuredProfile {
  minCall: CallRef;
  maxCall: CallRef;
  /** These are the calls behind `work.min` and `work.max`. */
  minWorkCall: CallRef;
  maxWorkCall: CallRef;
}

export function selfWorkOf({ self, selfIdle }: MeasuredProfile): number {
  return self - selfIdle;
}

export function totalWorkOf({ total, idle }: MeasuredProfile): number {
  return total - idle;
}

/** These four counts of cycles add up to all that were emulated. */
export interface TimeSplit {
  /** This is the self time of all routines, in interrupts too. */
  routines: number;
  /** This was spent outside any routine: in the bodies of tests, or in a program's code before its first label. */
  topLevel: number;
  /** This was spent in the test library, hooks and set-up. */
  library: number;
  /** This was spent entering interrupts, and in whatever runs in them outside the user's routines. */
  interrupts: number;
}

export interface Profile {
  timing: VideoTiming;
  /** This is the length of VBlank in cycles. */
  vblank: Record<Region, number>;
  split: TimeSplit;
  /** The user's code spent this many cycles of `split` halted or in a wait loop. */
  idle: number;
  /**
   * This divides the cycles that are not `idle`. Unlike `split`, it counts the routines that run in an interrupt under
   * `interrupts`.
   */
  workSplit: TimeSplit;
  /** The routine with the most work of its own comes first. */
  routines: ProfileRow[];
  macros: ProfileRow[];
  /** These are the frames that the figures cover. This is null for a whole suite, whose clock goes back. */
  frames: { first: number; last: number } | null;
  /** A run of frames has an entry for each whole frame's load in the range. */
  perFrame?: FrameLoad[];
  /** This is the first exception or watchdog reset in a run of frames. */
  fault?: { message: string; frame: number };
}

export function cyclesIn({ routines, topLevel, library, interrupts }: TimeSplit): number {
  return routines + topLevel + library + interrupts;
}

/** Names the parts of a split that took any time. */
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

/** Returns a phrase such as `597,360 cycles, 97.7% idle`. */
export function describeTime({ split, idle }: Profile): string {
  const cycles = cyclesIn(split);
  return counted(cycles, 'cycle') + (idle > 0 ? `, ${percentOf(idle, cycles)} idle` : '');
}

/** This is one step in a chain of calls. */
export interface PathStep {
  name: string;
  kind: 'routine' | 'macro' | 'topLevel' | 'library' | 'interrupt';
}

/** A node stands for one chain of calls, with all that ran inside it. */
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

/** A raster says which code had the CPU through one frame. */
export interface FrameRaster {
  frame: number;
  /** Each path is a chain of calls, with the outermost first. */
  paths: PathStep[][];
  /**
   * The slices ascend, in cycles from the start of line 0, or of VBlank if that was asked for. `path` indexes `paths`.
   */
  slices: { from: number; to: number; path: number; idle?: true }[];
}

/** A line that calls a macro has the cycles of all that it expands to. Routines that it calls are left out. */
export interface LineCost {
  line: number;
  hits: number;
  cycles: number;
  /** This is the part of `cycles` that was spent waiting, if any was. */
  idle?: number;
}

export interface LineCoverage {
  line: number;
  hits: number;
  /** A conditional jump, call or return has these counts, added up over all expansions of the line. */
  branch?: { taken: number; notTaken: number };
}

export interface FileCoverage {
  file: string;
  /** These are the lines that have code, in ascending order. */
  lines: LineCoverage[];
}

interface CoverageCounts {
  lines: number;
  linesHit: number;
  /** Each branch has two directions. */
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

/** Returns a share such as `12.5%`. Rounding never makes it 0% or 100%. */
export function percentOf(part: number, whole: number): string {
  if (part === 0 || part === whole) return part === 0 ? '0%' : '100%';
  const percent = (100 * part) / whole;
  if (percent < 0.1) return '<0.1%';
  return `${(part < whole ? Math.min(percent, 99.9) : Math.max(percent, 100.1)).toFixed(1)}%`;
}
