import type { MacroCall, SourceLocation } from '../../shared/diagnostics.ts';
import type { Program, Site, SourceMap } from './program.ts';
import { floorIndex } from './sorted.ts';

export const NO_FRAME = -1;

/** Answers which line a byte came from. Frames are described at `SourceMap`. */
export class SourceIndex {
  private readonly program: Program;
  private readonly map: SourceMap | null;

  constructor(program: Program) {
    this.program = program;
    this.map = program.sourceMap;
  }

  frameAt(site: Site): number {
    if (!this.map) return NO_FRAME;
    const span = floorIndex(this.map.spanStart, site);
    const inside = span >= 0 && site < this.map.spanStart[span] + this.map.spanLength[span];
    return inside ? this.map.spanFrame[span] : NO_FRAME;
  }

  /** Returns whether the map has an instruction that starts at this site. */
  startsInstruction(site: Site): boolean {
    if (!this.map) return false;
    const span = floorIndex(this.map.spanStart, site);
    return this.map.spanStart[span] === site && this.map.spanIsCode[span] === 1;
  }

  locationOf(frame: number): SourceLocation | undefined {
    if (!this.map || frame === NO_FRAME) return undefined;
    return { file: this.program.sources[this.map.frameFile[frame]].path, line: this.map.frameLine[frame] };
  }

  /** Returns the calls that led to a frame, innermost first. */
  macroStack(frame: number): MacroCall[] {
    const calls: MacroCall[] = [];
    if (!this.map || frame === NO_FRAME) return calls;
    const { frameCaller, frameMacro, macroNames } = this.map;
    for (let inner = frame; frameCaller[inner] !== NO_FRAME; inner = frameCaller[inner]) {
      calls.push({ macro: macroNames[frameMacro[inner]], ...this.locationOf(frameCaller[inner])! });
    }
    return calls;
  }
}

/** Returns the text of a line, or undefined if its source is not available. */
export function lineText(program: Program, location: SourceLocation): string | undefined {
  return program.sources.find((source) => source.path === location.file)?.text?.split('\n')[
    location.line - 1
  ];
}
