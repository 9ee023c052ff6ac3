import type { CallSpan, Moment } from '../../../shared/debug.ts';
import type { Site } from '../../program/program.ts';
import { expansionsAt, type Expansion } from '../inspect/user-macros.ts';
import type { Playhead } from '../playhead.ts';

/** These are the expansions that one open call is in, outermost first, and the moments at which it entered them. */
interface Level {
  expansions: Expansion[];
  starts: Moment[];
}

const NO_EXPANSIONS: Expansion[] = [];

/** Follows the user's macros through a replay, so that each pass through an expansion is a span among the calls. */
export class MacroSpans {
  private readonly playhead: Playhead;
  private readonly addSpan: (span: CallSpan) => void;
  private readonly hasMacros: boolean;
  private readonly bySite = new Map<Site, Expansion[]>();
  /** The index is the number of calls that are open. */
  private readonly levels: Level[] = [];

  constructor(playhead: Playhead, addSpan: (span: CallSpan) => void) {
    this.playhead = playhead;
    this.addSpan = addSpan;
    this.hasMacros = Boolean(playhead.replay.program.sourceMap?.macroNames.length);
  }

  /** Call this before each step. */
  follow(): void {
    if (!this.hasMacros) return;
    const { calls, site, moment } = this.playhead;
    const { frames } = calls;
    // A replay that starts inside calls cannot know when the macros around them began, only that it was no later.
    for (let depth = this.levels.length; depth < frames.length; depth++)
      this.moveTo(depth, this.expansionsAt(frames[depth].caller), frames[depth].startCycle);
    this.moveTo(frames.length, this.expansionsAt(site), moment);
  }

  /** Ends the expansions that a call was in as it returned. `depth` counts the calls outside it. */
  leaveCall(depth: number): void {
    while (this.levels.length > depth + 1) {
      this.moveTo(this.levels.length - 1, NO_EXPANSIONS, this.playhead.moment);
      this.levels.pop();
    }
  }

  /** Returns the row of a call that has `depth` calls outside it, and below the macros that led to it. */
  rowOf(depth: number): number {
    let row = depth;
    for (let outer = Math.min(depth, this.levels.length - 1); outer >= 0; outer--)
      row += this.levels[outer].expansions.length;
    return row;
  }

  /** Returns the spans of the expansions that have not ended. */
  open(): CallSpan[] {
    return this.levels.flatMap((_, depth) => this.spansOf(depth, 0, this.playhead.moment));
  }

  private expansionsAt(site: Site): Expansion[] {
    let expansions = this.bySite.get(site);
    if (!expansions) {
      const found = expansionsAt(this.playhead.replay, site).reverse();
      this.bySite.set(site, (expansions = found.length > 0 ? found : NO_EXPANSIONS));
    }
    return expansions;
  }

  private moveTo(depth: number, expansions: Expansion[], moment: Moment): void {
    const level = (this.levels[depth] ??= { expansions: NO_EXPANSIONS, starts: [] });
    if (level.expansions.at(-1)?.frame === expansions.at(-1)?.frame) return;
    let shared = 0;
    while (shared < expansions.length && expansions[shared].frame === level.expansions[shared]?.frame)
      shared++;
    for (const span of this.spansOf(depth, shared, moment)) this.addSpan(span);
    level.starts = expansions.map((_, index) => (index < shared ? level.starts[index] : moment));
    level.expansions = expansions;
  }

  /** Returns the spans of a level's expansions from the one at index `first` inwards. */
  private spansOf(depth: number, first: number, to: Moment): CallSpan[] {
    const { expansions, starts } = this.levels[depth];
    const row = this.rowOf(depth) - expansions.length;
    return expansions
      .map(({ macro }, index): CallSpan => ({
        from: starts[index],
        to,
        depth: row + index,
        name: macro,
        kind: 'macro',
        count: 1,
      }))
      .slice(first);
  }
}
