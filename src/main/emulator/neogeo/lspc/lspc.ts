/** The video chip as the CPU sees it: VRAM, the timer and the interrupt requests. It runs only when asked. */
import { VideoSpace, type BusObserver } from '../../machine.ts';
import { RasterLog } from '../../raster-log.ts';
import { COLOURS_PER_BANK } from './palette.ts';
import { ACTIVE_LINES, CYCLES_PER_LINE, CYCLES_PER_PIXEL } from './timing.ts';

/** The registers are at these offsets from $3C0000. */
export const Register = {
  address: 0,
  data: 2,
  modulo: 4,
  mode: 6,
  timerHigh: 8,
  timerLow: 10,
  acknowledge: 12,
} as const;

/** Each interrupt request has this bit in REG_IRQACK and in `pending`. */
export const Request = { reset: 1, timer: 2, vblank: 4 } as const;

/** These are bits of REG_LSPCMODE. Its high byte is the number of frames between steps of the animation, less one. */
export const ModeBit = {
  noAnimation: 0x08,
  timerInterrupt: 0x10,
  reloadOnWrite: 0x20,
  reloadOnVblank: 0x40,
  reloadOnZero: 0x80,
} as const;

const { vram: VRAM } = VideoSpace;
/** There are 32 K words of slow VRAM, and then 2 K of fast VRAM. */
const VRAM_WORDS = 0x8800;
const FAST_VRAM = 0x8000;
/** The line counter has this value on the first line of the picture. At $200 it goes back by a frame's lines. */
const FIRST_COUNT = 0x110;
const COUNT_LIMIT = 0x200;
const NTSC_LINES = 264;

/** The target of a raster change is one of these, plus the index of a word for the two memories. */
export const RasterTarget = {
  vram: 0,
  palette: VRAM_WORDS,
  latch: VRAM_WORDS + 2 * COLOURS_PER_BANK,
} as const;

type State = [vram: Uint16Array, fields: Float64Array, ...raster: ReturnType<RasterLog['save']>];

export class Lspc {
  readonly raster = new RasterLog();
  readonly vram = new Uint16Array(VRAM_WORDS);
  observer: BusObserver | null = null;
  address = 0;
  modulo = 0;
  mode = 0;
  /** The timer's period is this many pixels plus one. */
  timerReload = 0;
  pending: number = Request.reset;
  /** The auto-animation counter replaces the low bits of animated tiles' numbers. */
  animation = 0;
  private animationWait = 0;
  private timerCycle = Infinity;
  private vblankCycle = ACTIVE_LINES * CYCLES_PER_LINE;
  /**
   * This is 1 once the program has learnt where in this frame's picture the beam is, from the timer's interrupt or the
   * line counter. It is not a boolean, so that a snapshot can store it as it is.
   */
  private isBeamTracked = 0;
  private readonly linesPerFrame: number;

  constructor(linesPerFrame: number) {
    this.linesPerFrame = linesPerFrame;
  }

  get nextEventCycle(): number {
    return Math.min(this.timerCycle, this.vblankCycle);
  }

  /** Returns the level of the highest pending request, or 0 if there is none. */
  get interruptLevel(): number {
    const { pending } = this;
    return pending & Request.reset ? 3 : pending & Request.timer ? 2 : pending & Request.vblank ? 1 : 0;
  }

  catchUp(cycle: number): void {
    while (this.nextEventCycle <= cycle) {
      if (this.timerCycle <= this.vblankCycle) this.expireTimer();
      else this.startVblank();
    }
  }

  reset(): void {
    this.mode = 0;
    this.timerCycle = Infinity;
    this.pending = Request.reset;
  }

  /** The four registers that can be read repeat through the chip's addresses. */
  peek(register: number, cycle: number): number {
    if ((register & 6) === Register.modulo) return this.modulo;
    if ((register & 6) !== Register.mode) return this.vram[this.vramIndex];
    const count = FIRST_COUNT + this.lineAt(cycle);
    const isPal = this.linesPerFrame !== NTSC_LINES;
    return (
      ((count < COUNT_LIMIT ? count : count - this.linesPerFrame) << 7) | (isPal ? 8 : 0) | this.animation
    );
  }

  read(register: number, cycle: number): number {
    this.catchUp(cycle);
    const value = this.peek(register, cycle);
    if ((register & 6) === Register.mode) this.trackBeam(cycle);
    if (this.observer !== null && (register & 6) < Register.modulo) {
      this.observer.videoRead(VRAM, this.vramIndex * 2, value >> 8);
      this.observer.videoRead(VRAM, this.vramIndex * 2 + 1, value & 0xff);
    }
    return value;
  }

  write(register: number, value: number, cycle: number): void {
    if (register === Register.data) return this.writeData(value, cycle);
    this.catchUp(cycle);
    switch (register) {
      case Register.address:
        this.address = value;
        break;
      case Register.modulo:
        this.modulo = value;
        break;
      case Register.mode:
        this.mode = value;
        break;
      case Register.timerHigh:
        this.timerReload = value * 0x10000 + (this.timerReload & 0xffff);
        break;
      case Register.timerLow:
        this.timerReload += value - (this.timerReload & 0xffff);
        if (this.mode & ModeBit.reloadOnWrite) this.reloadTimer(cycle);
        break;
      case Register.acknowledge:
        this.pending &= ~value;
    }
  }

  /**
   * A change counts as a raster effect only if the program can time it to the beam. Otherwise it is simply the new
   * state of the whole picture. It shows from the start of the line that it was made on, as it does in MAME.
   */
  logRasterChange(target: number, previous: number, value: number, cycle: number): void {
    if (!this.isBeamTracked) return;
    const line = this.lineAt(cycle);
    if (line < ACTIVE_LINES) this.raster.record(line, target, previous, value);
  }

  /** The times are saved as cycles from `cycle`. */
  save(cycle: number): State {
    const registers = [this.address, this.modulo, this.mode, this.timerReload, this.pending];
    const counters = [this.animation, this.animationWait, this.timerCycle - cycle, this.vblankCycle - cycle];
    return [
      this.vram.slice(),
      Float64Array.of(...registers, ...counters, this.isBeamTracked),
      ...this.raster.save(),
    ];
  }

  restore(cycle: number, state: State): void {
    this.vram.set(state[0]);
    [this.address, this.modulo, this.mode, this.timerReload] = state[1];
    this.restoreBeam(cycle, state);
  }

  /** Restores what passes with time, and leaves VRAM and the registers. */
  restoreBeam(cycle: number, [, fields, ...raster]: State): void {
    this.raster.restore(...raster);
    this.pending = fields[4] | 0;
    this.animation = fields[5] | 0;
    this.animationWait = fields[6] | 0;
    this.timerCycle = cycle + fields[7];
    this.vblankCycle = cycle + fields[8];
    this.isBeamTracked = fields[9] | 0;
  }

  private get vramIndex(): number {
    return this.address & FAST_VRAM ? this.address & (VRAM_WORDS - 1) : this.address;
  }

  private lineAt(cycle: number): number {
    return Math.floor(cycle / CYCLES_PER_LINE) % this.linesPerFrame;
  }

  private trackBeam(cycle: number): void {
    if (this.lineAt(cycle) < ACTIVE_LINES) this.isBeamTracked = 1;
  }

  private writeData(value: number, cycle: number): void {
    const { vram, vramIndex, observer } = this;
    if (observer !== null) {
      observer.videoWrite(VRAM, vramIndex * 2, value >> 8, vram[vramIndex] >> 8);
      observer.videoWrite(VRAM, vramIndex * 2 + 1, value & 0xff, vram[vramIndex] & 0xff);
    }
    if (this.isBeamTracked) this.logRasterChange(vramIndex, vram[vramIndex], value, cycle);
    vram[vramIndex] = value;
    // The step never carries from one VRAM into the other.
    this.address = (this.address & FAST_VRAM) | ((this.address + this.modulo) & (FAST_VRAM - 1));
  }

  private reloadTimer(cycle: number): void {
    this.timerCycle = cycle + (this.timerReload + 1) * CYCLES_PER_PIXEL;
  }

  private expireTimer(): void {
    if (this.mode & ModeBit.timerInterrupt) {
      this.pending |= Request.timer;
      this.trackBeam(this.timerCycle);
    }
    if (this.mode & ModeBit.reloadOnZero) this.reloadTimer(this.timerCycle);
    else this.timerCycle = Infinity;
  }

  private startVblank(): void {
    this.pending |= Request.vblank;
    this.raster.finishFrame();
    this.isBeamTracked = 0;
    if (this.mode & ModeBit.reloadOnVblank) this.reloadTimer(this.vblankCycle);
    this.vblankCycle += this.linesPerFrame * CYCLES_PER_LINE;
    if (this.animationWait-- > 0) return;
    this.animationWait = this.mode >> 8;
    this.animation = (this.animation + 1) & 7;
  }
}
