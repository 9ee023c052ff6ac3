import { Mark } from '../emulator/trace-block.ts';
import type { Program, Site, SourceMap } from '../program/program.ts';
import { floorIndex } from '../program/sorted.ts';
import { NO_FRAME } from '../program/source-index.ts';
import type { SourceText } from './source-text.ts';
import type { Costed } from './tally.ts';
import type { CodeClassifier } from './code-classifier.ts';

/** An expansion of one of the user's macros is known by the frame of the line that called it, plus one. */
export type Expansion = number;
export const NO_EXPANSION: Expansion = 0;

const MACRO_HEADING = /^\s*\.macro\b|^[^;*\s]+\s+macro\b/i;

/** Tells which expansion of which of the user's macros each byte of ROM is in. */
export class MacroIndex {
  /** This has the innermost expansion for each byte of ROM. */
  readonly innermost: Int32Array;
  private readonly map: SourceMap | null;
  private readonly text: SourceText;
  /** These give each expansion's parent, one of its own source frames, and its size in bytes. */
  private readonly parents: Int32Array;
  private readonly bodyFrames: Int32Array;
  private readonly sizes: Int32Array;
  private readonly macros: Costed[] = [];

  constructor(program: Program, classifier: CodeClassifier, text: SourceText) {
    const map = (this.map = program.sourceMap);
    const count = map?.macroNames.length ? map.frameFile.length + 1 : 0;
    this.text = text;
    this.innermost = new Int32Array(program.rom.length);
    this.parents = new Int32Array(count);
    this.bodyFrames = new Int32Array(count);
    this.sizes = new Int32Array(count);
    if (map && count > 0) this.markSpans(map, classifier);
  }

  at(site: Site): Expansion {
    return site < this.innermost.length ? this.innermost[site] : NO_EXPANSION;
  }

  /** Marks the first byte of each statement in an expansion. */
  mark(marks: Uint8Array): void {
    for (const site of this.map?.spanStart ?? [])
      if (this.innermost[site] !== NO_EXPANSION) marks[site] |= Mark.entry;
  }

  parentOf(expansion: Expansion): Expansion {
    return this.parents[expansion];
  }

  contains(outer: Expansion, inner: Expansion): boolean {
    while (inner !== outer && inner !== NO_EXPANSION) inner = this.parents[inner];
    return inner === outer;
  }

  /** Returns whether a jump only takes a macro past its own data, to whatever follows it. */
  skipsOwnData(from: Site, to: Site): boolean {
    const expansion = this.at(from);
    if (expansion === NO_EXPANSION || this.at(to - 1) !== expansion) return false;
    return this.map!.spanIsCode[floorIndex(this.map!.spanStart, to - 1)] === 0;
  }

  /** Call this only for an expansion that runs, since the macro's size becomes that of the largest one asked about. */
  macroOf(expansion: Expansion): Costed {
    const frame = this.bodyFrames[expansion];
    const index = this.map!.frameMacro[frame];
    const macro = (this.macros[index] ??= {
      name: this.map!.macroNames[index],
      size: 0,
      location: this.text.findAbove(frame, (line) => MACRO_HEADING.test(line)),
    });
    macro.size = Math.max(macro.size!, this.sizes[expansion]);
    return macro;
  }

  private markSpans(map: SourceMap, { isLibraryFile }: CodeClassifier): void {
    const { spanStart, spanLength, spanFrame, frameCaller, frameFile } = map;
    const { innermost, parents, bodyFrames, sizes } = this;
    for (let span = 0; span < spanStart.length; span++) {
      const size = isLibraryFile[frameFile[spanFrame[span]]] ? 0 : spanLength[span];
      let inner = NO_EXPANSION;
      for (let frame = spanFrame[span]; frameCaller[frame] !== NO_FRAME; frame = frameCaller[frame]) {
        if (isLibraryFile[frameFile[frame]]) continue;
        const expansion = frameCaller[frame] + 1;
        if (inner === NO_EXPANSION)
          innermost.fill(expansion, spanStart[span], spanStart[span] + spanLength[span]);
        else parents[inner] = expansion;
        bodyFrames[expansion] = frame;
        sizes[expansion] += size;
        inner = expansion;
      }
    }
  }
}
