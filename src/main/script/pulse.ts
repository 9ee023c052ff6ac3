const BEATS = 0;
const STALLED = 1;
const IN_SCRIPT = 2;

/** A pulse is shared between a script's thread, which beats whenever its game moves on, and the thread that watches it. */
export class Pulse {
  readonly buffer: SharedArrayBuffer;
  private readonly cells: Int32Array;

  constructor(buffer = new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT)) {
    this.buffer = buffer;
    this.cells = new Int32Array(buffer);
  }

  beat(): void {
    this.cells[BEATS]++;
    this.cells[STALLED] = 0;
  }

  get beats(): number {
    return Atomics.load(this.cells, BEATS);
  }

  /** This is false while Zester prepares a test or works out its result, which the script is not to answer for. */
  get isInScript(): boolean {
    return Atomics.load(this.cells, IN_SCRIPT) !== 0;
  }

  set isInScript(isInScript: boolean) {
    Atomics.store(this.cells, IN_SCRIPT, Number(isInScript));
    this.beat();
  }

  /** The watcher sets this to the milliseconds that the script was allowed, which asks it to stop. It is otherwise 0. */
  get stalledFor(): number {
    return Atomics.load(this.cells, STALLED);
  }

  set stalledFor(milliseconds: number) {
    Atomics.store(this.cells, STALLED, milliseconds);
  }
}

export function stallMessage(milliseconds: number): string {
  return (
    `The script ran for ${milliseconds / 1000} s without moving the game on, so it was stopped. ` +
    'To wait for the game, use runUntil. To allow more time, give the test a timeout in milliseconds after its function.'
  );
}
