import type { FrameLoad } from '../../../shared/frame-load.ts';

/** This is the load that has begun and not ended. The time before the first VBlank is that of frame -1. */
export interface OpenLoad {
  frame: number;
  start: number;
  end: number;
  idle: number;
}

/** Divides a run's time into the loads of its frames, exactly to the cycle. */
export class LoadLog {
  /** These are the whole loads so far, indexed by frame. */
  readonly loads: FrameLoad[] = [];
  /** These are the moments at which each frame's VBlank starts. The last of them is still to come. */
  readonly starts: number[];
  /** For each whole load, this has pairs of a tally's id and its own cycles of work, if they are being kept. */
  readonly workByTally: Uint32Array[] = [];
  /** This is the frame whose load is open. */
  frame = -1;
  private readonly keepsTallies: boolean;
  private readonly vblank: VblankSource;
  /** This is the moment at which the present load ends. */
  private end: number;
  private start = 0;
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

  get open(): OpenLoad {
    const { frame, start, end, idle } = this;
    return { frame, start, end, idle };
  }

  /** Goes on from a load that was open earlier, and forgets the whole ones. Their list then starts with this one. */
  reopen({ frame, start, end, idle }: OpenLoad): void {
    [this.frame, this.start, this.end, this.idle] = [frame, start, end, idle];
    this.loads.length = this.starts.length = 0;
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
    const { starts, frame, idle, work, busyIds, vblank } = this;
    // The time before the first VBlank belongs to no frame's load.
    if (frame >= 0) {
      const status = isIdle ? 'ok' : vblank.isDisplayOn() ? 'dropped' : 'loading';
      this.loads.push({ frame, work: this.end - this.start - idle, idle, status });
      if (this.keepsTallies) this.workByTally.push(this.packWork());
    }
    for (const id of busyIds) work[id] = 0;
    this.busyIds = [];
    this.idle = 0;
    this.start = this.end;
    this.end = vblank.startOf(++this.frame + 1);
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
