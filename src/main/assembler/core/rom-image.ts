import type { SourceMap } from '../../program/program.ts';
import type { FrameTable } from './frames.ts';
import { IntList } from './int-list.ts';
import type { Output } from './output.ts';

/** Builds a ROM from spans of the output. Where two spans overlap, the later one wins. */
export class RomImage {
  readonly bytes: Uint8Array;
  /** Holds, for each byte, 1 plus the index of its span, or 0 if nothing wrote it. */
  private readonly owners: Int32Array;
  private readonly output: Output;

  constructor(size: number, fill: number, output: Output) {
    this.bytes = new Uint8Array(size).fill(fill);
    this.owners = new Int32Array(size);
    this.output = output;
  }

  /**
   * Copies the output positions [start, end) that lie in spans [firstSpan, endSpan), so that `start` lands at
   * `offset`.
   */
  copy(firstSpan: number, endSpan: number, start: number, end: number, offset: number): void {
    const { bytes, owners } = this;
    const source = this.output.bytes;
    const starts = this.output.spanStart.values;
    const lengths = this.output.spanLength.values;
    const shift = offset - start;
    for (let span = firstSpan; span < endSpan; span++) {
      const last = Math.min(end, starts[span] + lengths[span]);
      for (let position = Math.max(start, starts[span]); position < last; position++) {
        bytes[position + shift] = source[position];
        owners[position + shift] = span + 1;
      }
    }
  }

  /** Fills a range with bytes that no line made. */
  clear(start: number, end: number, fill: number): void {
    this.bytes.fill(fill, start, end);
    this.owners.fill(0, start, end);
  }

  isWritten(offset: number): boolean {
    return this.owners[offset] !== 0;
  }

  sourceMap(frames: FrameTable, discardedCodeFrames: number[]): SourceMap {
    const { owners, output } = this;
    const [start, length, frame, isCode] = [new IntList(), new IntList(), new IntList(), new IntList()];
    for (let offset = 0; offset < owners.length;) {
      const owner = owners[offset];
      const first = offset++;
      while (offset < owners.length && owners[offset] === owner) offset++;
      if (owner === 0) continue;
      start.push(first);
      length.push(offset - first);
      frame.push(output.spanFrame.values[owner - 1]);
      isCode.push(output.spanIsCode.values[owner - 1]);
    }
    return {
      frameFile: frames.file.toArray(),
      frameLine: frames.line.toArray(),
      frameCaller: frames.caller.toArray(),
      frameMacro: frames.macro.toArray(),
      macroNames: frames.macroNames,
      spanStart: start.toArray(),
      spanLength: length.toArray(),
      spanFrame: frame.toArray(),
      spanIsCode: new Uint8Array(isCode.toArray()),
      discardedCodeFrames: Int32Array.from(discardedCodeFrames),
    };
  }
}
