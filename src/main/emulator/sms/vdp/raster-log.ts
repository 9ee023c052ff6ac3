/** A change to a register or to CRAM, made while the picture was being drawn. */
interface RasterChange {
  /** This is the first line that shows the change. */
  line: number;
  /** The target is a register's number, or `CRAM_TARGET` plus an offset into CRAM. */
  target: number;
  previous: number;
  value: number;
}

export const CRAM_TARGET = 16;
const FIELD_COUNT = 4;

/**
 * This logs the raster effects of the frame being drawn and of the last finished one. It costs nothing in a program
 * that has none.
 */
export class RasterLog {
  private current: number[] = [];
  private finished: number[] = [];

  record(line: number, target: number, previous: number, value: number): void {
    if (value !== previous) this.current.push(line, target, previous, value);
  }

  finishFrame(): void {
    this.finished = this.current;
    this.current = [];
  }

  /** Returns the changes of the last finished frame, in the order in which they were made. */
  lastFrame(): RasterChange[] {
    return Array.from({ length: this.finished.length / FIELD_COUNT }, (_, index) => {
      const [line, target, previous, value] = this.finished.slice(
        index * FIELD_COUNT,
        (index + 1) * FIELD_COUNT,
      );
      return { line, target, previous, value };
    });
  }

  save(): [current: Uint8Array, finished: Uint8Array] {
    return [Uint8Array.from(this.current), Uint8Array.from(this.finished)];
  }

  restore(current: Uint8Array, finished: Uint8Array): void {
    this.current = Array.from(current);
    this.finished = Array.from(finished);
  }
}
