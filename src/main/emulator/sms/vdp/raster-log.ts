/** A change to a register or to CRAM, made while the picture was being drawn. */
interface RasterChange {
  /** The first line that shows it. */
  line: number;
  /** A register's number, or `CRAM_TARGET` plus an offset. */
  target: number;
  previous: number;
  value: number;
}

export const CRAM_TARGET = 16;
const FIELD_COUNT = 4;

/** The raster effects of the frame being drawn and of the last finished one. Programs without any pay nothing. */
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

  /** In the order in which they were made. */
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
