/** A change to what the video chip shows, made while the picture was being drawn. Each field fits in 16 bits. */
export interface RasterChange {
  /** This is the first line that shows the change. */
  line: number;
  /** Each chip has its own numbers for its registers and the cells of its memories. */
  target: number;
  previous: number;
  value: number;
}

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
    const { finished } = this;
    const changes: RasterChange[] = [];
    for (let at = 0; at < finished.length; at += FIELD_COUNT)
      changes.push({
        line: finished[at],
        target: finished[at + 1],
        previous: finished[at + 2],
        value: finished[at + 3],
      });
    return changes;
  }

  save(): [current: Uint16Array, finished: Uint16Array] {
    return [new Uint16Array(this.current), new Uint16Array(this.finished)];
  }

  restore(current: Uint16Array, finished: Uint16Array): void {
    // Most logs are empty, and `Array.from` is slow even then.
    this.current = current.length > 0 ? Array.from(current) : [];
    this.finished = finished.length > 0 ? Array.from(finished) : [];
  }
}
