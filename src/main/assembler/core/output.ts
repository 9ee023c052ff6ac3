import { IntList } from './int-list.ts';
import { limitError, LIMITS } from './limits.ts';

/** Holds a build's bytes in source order, before they have addresses, with the frame that each came from. */
export class Output {
  /** This array is replaced when it grows, so read it only after `reserve`. */
  bytes = new Uint8Array(0x10000);
  position = 0;
  readonly spanStart = new IntList();
  readonly spanLength = new IntList();
  readonly spanFrame = new IntList();
  readonly spanIsCode = new IntList();
  /** Spans before this one are never extended. */
  private firstOpenSpan = 0;

  /** Claims the next bytes for one instruction or for data, and returns where they start. */
  reserve(length: number, frame: number, isCode: boolean): number {
    const start = this.skip(length);
    const last = this.spanStart.length - 1;
    if (
      !isCode &&
      last >= this.firstOpenSpan &&
      this.spanFrame.values[last] === frame &&
      this.spanIsCode.values[last] === 0 &&
      this.spanStart.values[last] + this.spanLength.values[last] === start
    ) {
      this.spanLength.values[last] += length;
    } else if (length > 0) {
      this.spanStart.push(start);
      this.spanLength.push(length);
      this.spanFrame.push(frame);
      this.spanIsCode.push(isCode ? 1 : 0);
    }
    return start;
  }

  /** Leaves a gap that belongs to no span, and returns where it starts. */
  skip(length: number): number {
    const start = this.position;
    if (start + length > this.bytes.length) this.grow(start + length);
    this.position = start + length;
    return start;
  }

  /** Returns the frame that made the byte at a position. It searches every span, so it is only for messages. */
  frameAt(position: number): number {
    let span = this.spanStart.length - 1;
    while (span > 0 && this.spanStart.values[span] > position) span--;
    return this.spanFrame.values[span];
  }

  /** Ends the last span, and returns the index that the next one will have. */
  closeSpan(): number {
    return (this.firstOpenSpan = this.spanStart.length);
  }

  private grow(needed: number): void {
    if (needed > LIMITS.outputBytes)
      throw limitError('The source makes too much data.', LIMITS.outputBytes, 'bytes');
    const larger = new Uint8Array(Math.min(LIMITS.outputBytes, Math.max(needed, this.bytes.length * 4)));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
