/**
 * A long run is profiled in slices of time, so that the figures of any range come from adding slices up. A call that
 * crosses from one slice into the next is kept in parts, which are joined again here.
 */
import type { Activation, OpenMacro } from './activation.ts';
import type { Site } from '../program/program.ts';
import type { MacroIndex } from './macro-index.ts';
import type { PackedCounts } from './pack-counts.ts';
import { CostTotals, type Tally } from './tally.ts';

/** This is the part of one call, or of one pass through a macro, that fell in a slice. */
export interface CallPart {
  isMacro: boolean;
  /** This is the id of its tally. */
  id: number;
  /** This is when the whole call began. */
  moment: number;
  cycles: number;
  idle: number;
  /** Whether the call began before the slice. */
  isCarried: boolean;
  /** Whether the call was still running at the end of this part. */
  isCutShort: boolean;
}

export interface CallSlice {
  /** These are packed tallies. They have all the self time, and the calls that began and ended in the slice. */
  routines: PackedCounts;
  macros: PackedCounts;
  /** These calls began before the slice and ended in it. The innermost comes first. */
  ended: CallPart[];
  /** These calls were open at the end of the slice. The outermost comes first. */
  open: CallPart[];
}

/** Returns the part of a call that lies between its start and these readings of the work clock and the idle clock. */
export function partOf(
  call: Activation | OpenMacro,
  { id }: Tally,
  work: number,
  idle: number,
  isCutShort: boolean,
): CallPart {
  const { moment, isCarried, startWork, startIdle } = call;
  const isMacro = 'tally' in call;
  return { isMacro, id, moment, cycles: work - startWork, idle: idle - startIdle, isCarried, isCutShort };
}

/**
 * Returns the parts so far of the calls that are open under `top`, outermost first, and makes each count on from clocks
 * that read 0. `site` is the next instruction's.
 */
export function cutOpenCalls(
  top: Activation,
  { work, idle, site }: { work: number; idle: number; site: Site },
  macroIndex: MacroIndex,
): CallPart[] {
  const parts: CallPart[] = [];
  const carried = { startWork: 0, startIdle: 0, isCarried: true };
  for (const activation of top.chain()) {
    for (let open = activation.macro; open; open = open.parent) {
      // A macro is seen to have ended only at the next instruction, so one that is open may be over.
      parts.push(
        partOf(open, open.tally, work, idle, macroIndex.contains(open.expansion, macroIndex.at(site))),
      );
      Object.assign(open, carried);
    }
    const { routine, sink, frame, startWork, startIdle } = activation;
    if (routine) parts.push(partOf(activation, sink, work, idle, true));
    Object.assign(activation, carried);
    if (frame) site = frame.caller;
    // The clocks of the interrupted code stand where they were as the interrupt began.
    if (frame?.isInterrupt) [work, idle] = [startWork, startIdle];
  }
  return parts.reverse();
}

function joined(earlier: CallPart | undefined, later: CallPart): CallPart {
  if (!earlier || !later.isCarried) return later;
  const { cycles, idle, isCarried } = earlier;
  return { ...later, cycles: cycles + later.cycles, idle: idle + later.idle, isCarried };
}

/**
 * Adds up consecutive slices, which were drained from the totals in `source`. A call that crosses either end of the
 * whole counts as unfinished, with only its cycles inside.
 */
export function sumCallSlices(
  slices: readonly CallSlice[],
  source: { routines: CostTotals; macros: CostTotals },
): { routines: CostTotals; macros: CostTotals } {
  const [routines, macros] = [CostTotals.like(source.routines), CostTotals.like(source.macros)];
  function count({ isMacro, id, moment, cycles, idle, isCarried, isCutShort }: CallPart): void {
    if (isCarried && cycles === 0) return;
    const { finished, unfinished } = (isMacro ? macros : routines).withId(id);
    (isCarried || isCutShort ? unfinished : finished).addOutOfOrder(cycles, idle, moment);
  }
  let open: CallPart[] = [];
  for (const slice of slices) {
    routines.absorbPacked(slice.routines);
    macros.absorbPacked(slice.macros);
    for (const part of slice.ended) count(joined(open.pop(), part));
    const earlier = open;
    open = slice.open.map((part, depth) => joined(earlier[depth], part));
  }
  open.forEach(count);
  routines.dropUnused();
  macros.dropUnused();
  return { routines, macros };
}
