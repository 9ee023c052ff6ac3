import type { StepRequest } from '../../../shared/api/debug.ts';
import type { Moment, StepResult } from '../../../shared/debug.ts';
import { Flow } from '../../emulator/machine.ts';
import type { Site } from '../../program/program.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { Owner } from '../../runner/code-owners.ts';
import type { Playhead } from '../playhead.ts';

export type MacroPosition = Pick<StepResult, 'unenteredMacros'>;

/**
 * Follows one step through macros. A macro's call and its first instruction are one moment, so the moment alone does
 * not tell which line the user stands on: see `StepResult.unenteredMacros`.
 */
export class MacroCalls {
  private readonly playhead: Playhead;
  private readonly request: StepRequest;
  private readonly unentered: number;
  /** These are the source frames of the macro calls that the user is inside, and that the step does not leave. */
  private readonly entered: number[];
  /**
   * This is the macro call that a step out leaves, with the number of calls further in. It is null for any other step.
   */
  private readonly left: { call: number; index: number } | null;

  /** The playhead must be at the moment where the step begins. */
  constructor(playhead: Playhead, request: StepRequest) {
    this.playhead = playhead;
    this.request = request;
    const calls = this.framesOf(playhead.site).slice(1);
    this.unentered = Math.min(request.unenteredMacros ?? 0, calls.length);
    const index = Math.max(this.unentered, this.hidden);
    const leaves = request.kind === 'out' && this.treatsMacrosAsLines && index < calls.length;
    this.left = leaves ? { call: calls[index], index } : null;
    this.entered = calls.slice(leaves ? index + 1 : index);
  }

  /** Whether the step treats a macro call as one line. Otherwise it takes each line of the expansion as it comes. */
  get treatsMacrosAsLines(): boolean {
    return this.request.unenteredMacros !== undefined && this.request.by !== 'instruction';
  }

  /** A step out of a macro is a step over the rest of its call. */
  get kind(): StepRequest['kind'] {
    return this.left ? 'over' : this.request.kind;
  }

  /**
   * Two steps take no time: into a macro from its call, and back out from its start. Returns where such a step ends, or
   * null for any other.
   */
  stepInPlace(): MacroPosition | null {
    const { left, unentered } = this;
    const { kind, reverse } = this.request;
    if (reverse) return left && this.hasJustEntered(left.call) ? this.position(left.index + 1) : null;
    return kind === 'into' && this.isCall(unentered) ? this.position(unentered - 1) : null;
  }

  /** Whether the playhead is past the start of a macro that the user has not entered. */
  isInsideMacro(): boolean {
    const { site } = this.playhead;
    const call = this.framesOf(site).findLast((frame, index) => index > 0 && !this.entered.includes(frame));
    return call !== undefined && !this.hasJustEntered(call);
  }

  /**
   * Returns the position on the outermost line that begins at a moment, without leaving a macro that the user is in.
   */
  onOutermostLine(moment: Moment): MacroPosition {
    this.playhead.seek(moment);
    const calls = this.framesOf(this.playhead.site).slice(1);
    const begun = calls.findIndex((call) => this.entered.includes(call) || !this.hasJustEntered(call));
    return this.position(begun < 0 ? calls.length : begun);
  }

  /** Returns the position on the given line, which the instruction at `moment` must have been expanded from. */
  onLine(moment: Moment, file: string, line: number): MacroPosition {
    this.playhead.seek(moment);
    const { replay, site } = this.playhead;
    const locations = this.framesOf(site).map((frame) => replay.owners.sources.locationOf(frame)!);
    return this.position(locations.findIndex((each) => each.file === file && each.line === line));
  }

  /** Counts the macro calls at the playhead that lead only into the test library, unless the step may stop there. */
  private get hidden(): number {
    const { replay, site } = this.playhead;
    return this.request.library
      ? 0
      : Math.max(0, this.framesOf(site).indexOf(replay.owners.userFrameAt(site)));
  }

  private isCall(unentered: number): boolean {
    return this.treatsMacrosAsLines && unentered > this.hidden;
  }

  private position(unenteredMacros: number): MacroPosition {
    return this.isCall(unenteredMacros) ? { unenteredMacros } : {};
  }

  /**
   * Whether the playhead has just come to the start of this expansion, and has not looped within it or returned to it.
   */
  private hasJustEntered(call: number): boolean {
    const { replay, site, previousSite, flow } = this.playhead;
    if (this.framesOf(previousSite).includes(call)) return false;
    // The library may come back from reading inline data by a jump.
    const isJumpedTo = flow === Flow.jump && replay.owners.ownerOf(previousSite) !== Owner.library;
    return isJumpedTo || !this.framesOf(site - 1).includes(call);
  }

  /** Returns the source frame of an instruction's own line, and then those of the calls that it was expanded from. */
  private framesOf(site: Site): number[] {
    const { owners, program } = this.playhead.replay;
    const frames: number[] = [];
    for (
      let frame = owners.sources.frameAt(site);
      frame !== NO_FRAME;
      frame = program.sourceMap!.frameCaller[frame]
    )
      frames.push(frame);
    return frames;
  }
}
