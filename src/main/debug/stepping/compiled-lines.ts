import { Flow } from '../../emulator/machine.ts';
import { functionAt } from '../../program/function-index.ts';
import type { Site } from '../../program/program.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import type { Playhead } from '../playhead.ts';

/**
 * Tells where a step by line may stop in a compiled program, whose lines are many instructions each. The answer
 * depends only on the playhead, and not on where the step began, so that steps back retrace the steps forward.
 */
export class CompiledLines {
  private readonly playhead: Playhead;

  private constructor(playhead: Playhead) {
    this.playhead = playhead;
  }

  /** Returns null for a program that has no compiled source. */
  static of(playhead: Playhead): CompiledLines | null {
    return playhead.replay.program.sources.some(({ isCompiled }) => isCompiled)
      ? new CompiledLines(playhead)
      : null;
  }

  /** Start-up code and libraries mostly have no lines. */
  hasLine(): boolean {
    return this.frameAt(this.playhead.site) !== NO_FRAME;
  }

  /** A line begins at the first instruction of each of its runs, and wherever another line jumps into it. */
  beginsLine(): boolean {
    const { site, previousSite, flow, replay } = this.playhead;
    const frame = this.frameAt(site);
    if (frame === NO_FRAME) return false;
    if (this.frameAt(site - 1) !== frame) return true;
    // SDCC often returns by `jp (hl)`, which goes on with the caller's line.
    if (flow !== Flow.jump || functionAt(replay.program, site) !== functionAt(replay.program, previousSite))
      return false;
    const { frameFile, frameLine } = replay.program.sourceMap!;
    const previous = this.frameAt(previousSite);
    return frameLine[previous] !== frameLine[frame] || frameFile[previous] !== frameFile[frame];
  }

  private frameAt(site: Site): number {
    return this.playhead.replay.owners.sources.frameAt(site);
  }
}
