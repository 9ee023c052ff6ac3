import type { FrameLoad } from '../../../shared/frame-load.ts';

/** Divides a run's time into the loads of its frames, exactly to the cycle. */
export class LoadLog {
  /** These are the whole loads so far, indexed by frame. */
  readonly loads: FrameLoad[] = [];
  /** These are the moments at which each frame's VBlank starts. The last of them is still to come. */
  readonly starts: number[];
  /** For each whole load, this has pairs of a tally's id and its own cycles of work, if they are being kept. */
  readonly workByTally: Uint32Array[] = [];
  private readonly keepsTallies: boolean;
  private readonly vblank: VblankSource;
  /** This is the moment at which the present load ends. */
  private end: number;
  private idle = 0;
  private readonly work: number[] = [];
  /** These are the ids that have any `work` in the present load. */
  private busyIds: number[] = [];

  constructor(vblank: VblankSource, keepsTallies: boolean) {
    this.vblank = vblank;
    this.keepsTallies = keepsTallies;
    this.end = vblank.startOf(0);
    this.starts = [this.end];
  }

  /** The machine must not run past this moment by more than one step before its time is added. */
  get nextVblank(): number {
    return this.end;
  }

  /** Takes consecutive spans of time from power-on. `id` is that of the tally whose own time it is. */
  add(moment: number, cycles: number, id: number, isIdle: boolean): void {
    while (moment + cycles >= this.end) {
      const before = this.end - moment;
      this.count(before, id, isIdle);
      this.endLoad(isIdle);
      moment += before;
      cycles -= before;
    }
    this.count(cycles, id, isIdle);
  }

  private count(cycles: number, id: number, isIdle: boolean): void {
    const { work } = this;
    if (isIdle) this.idle += cycles;
    if (isIdle || !this.keepsTallies || cycles === 0) return;
    while (work.length <= id) work.push(0);
    if (work[id] === 0) this.busyIds.push(id);
    work[id] += cycles;
  }

  private endLoad(isIdle: boolean): void {
    const { starts, idle, work, busyIds, vblank } = this;
    // The time before the first VBlank belongs to no frame's load.
    const frame = starts.length - 2;
    if (frame >= 0) {
      const status = isIdle ? 'ok' : vblank.isDisplayOn() ? 'dropped' : 'loading';
      this.loads.push({ frame, work: this.end - starts[frame] - idle, idle, status });
      if (this.keepsTallies) this.workByTally.push(this.packWork());
    }
    for (const id of busyIds) work[id] = 0;
    this.busyIds = [];
    this.idle = 0;
    this.end = vblank.startOf(starts.length);
    starts.push(this.end);
  }

  private packWork(): Uint32Array {
    const pairs = new Uint32Array(2 * this.busyIds.length);
    this.busyIds.forEach((id, index) => {
      pairs[2 * index] = id;
      pairs[2 * index + 1] = this.work[id];
    });
    return pairs;
  }
}

/** What a `LoadLog` asks of the video chip. Both answers go by the chip's present mode. */
export interface VblankSource {
  /** Returns the moment at which a frame's VBlank starts. */
  startOf(frame: number): number;
  isDisplayOn(): boolean;
}
