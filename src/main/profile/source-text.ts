import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { Program } from '../program/program.ts';

/** A source map has only the lines that made bytes. This finds the labels and macro headings above them. */
export class SourceText {
  private readonly program: Program;
  private readonly linesByFile = new Map<number, string[]>();

  constructor(program: Program) {
    this.program = program;
  }

  /** Returns the nearest line that `matches`, looking from that of `frame` up through at most `reach` more. */
  findAbove(frame: number, matches: (text: string) => boolean, reach = Infinity): SourceLocation | undefined {
    const map = this.program.sourceMap!;
    const file = map.frameFile[frame];
    const { path, text } = this.program.sources[file];
    let lines = this.linesByFile.get(file);
    if (!lines) this.linesByFile.set(file, (lines = text?.split('\n') ?? []));
    const last = Math.min(map.frameLine[frame], lines.length);
    for (let line = last; line >= Math.max(1, last - reach); line--) {
      if (matches(lines[line - 1])) return { file: path, line };
    }
    return undefined;
  }
}
