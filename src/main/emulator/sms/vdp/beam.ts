/**
 * What the VDP does as time passes: its counters, its status flags and its interrupts. It runs behind the CPU and
 * catches up a line at a time, before anything that depends on the time or changes what a line does.
 */
import type { RasterLog } from '../../raster-log.ts';
import type { VdpSettings } from './settings.ts';
import type { SpriteFlags } from './sprite-flags.ts';
import {
  CYCLES_PER_LINE,
  FRAME_INTERRUPT_DELAY,
  hCounterOf,
  LINE_INTERRUPT_DELAY,
  vCounterOf,
} from './timing.ts';

export const Status = { frame: 0x80, overflow: 0x40, collision: 0x20 } as const;

/** `collisionCycle` has this value while the collision flag is already set, which makes the search needless. */
const NOT_COMPUTED = 0xffff;

export class Beam {
  line = 0;
  nextLineCycle = CYCLES_PER_LINE;
  status = 0;
  hCounter = 0;
  lineCounter = 0xff;
  /** This and `wasVCounterRead` are 0 or 1, as a snapshot stores them. */
  private lineInterruptPending = 0;
  /** Whether the program has read the V counter in this frame. */
  private wasVCounterRead = 0;
  /** This line's interrupt reaches the CPU this many cycles into the line. */
  private interruptDelay = 0;
  /** Sprites collide this many cycles into the line. It is 0 if they do not. */
  private collisionCycle = 0;

  private readonly linesPerFrame: number;
  private readonly settings: VdpSettings;
  private readonly spriteFlags: SpriteFlags;
  private readonly raster: RasterLog;

  constructor(linesPerFrame: number, settings: VdpSettings, spriteFlags: SpriteFlags, raster: RasterLog) {
    this.linesPerFrame = linesPerFrame;
    this.settings = settings;
    this.spriteFlags = spriteFlags;
    this.raster = raster;
  }

  get lineStartCycle(): number {
    return this.nextLineCycle - CYCLES_PER_LINE;
  }

  get isInterrupting(): boolean {
    return (
      ((this.status & Status.frame) !== 0 && this.settings.hasFrameInterrupts) ||
      (this.lineInterruptPending !== 0 && this.settings.hasLineInterrupts)
    );
  }

  /** Returns the first cycle at which the CPU sees `isInterrupting`. */
  get interruptCycle(): number {
    return this.lineStartCycle + this.interruptDelay;
  }

  /** Whether the beam is in active display, and the program can tell where from the V counter or a line interrupt. */
  get isTrackedByProgram(): boolean {
    const { activeLines, hasLineInterrupts, lineCounterReload } = this.settings;
    const hasRasterInterrupt = hasLineInterrupts && lineCounterReload < activeLines;
    return this.line < activeLines && (this.wasVCounterRead !== 0 || hasRasterInterrupt);
  }

  catchUp(cycle: number): void {
    while (cycle >= this.nextLineCycle) this.startLine();
  }

  readVCounter(cycle: number): number {
    this.catchUp(cycle);
    this.wasVCounterRead = 1;
    return vCounterOf(this.line, this.linesPerFrame, this.settings.activeLines);
  }

  latchHCounter(cycle: number): void {
    this.hCounter = hCounterOf(cycle % CYCLES_PER_LINE);
  }

  /** Returns the status and clears its flags, which acknowledges both interrupts. */
  takeStatus(cycle: number): number {
    this.catchUp(cycle);
    if (this.collisionCycle === NOT_COMPUTED) this.collisionCycle = this.findCollision();
    if (cycle - this.lineStartCycle >= this.collisionCycle) this.raiseCollision();
    const { status } = this;
    this.status = this.lineInterruptPending = 0;
    return status;
  }

  /** Call `catchUp` first. */
  dropInterrupts(): void {
    this.status &= ~Status.frame;
    this.lineInterruptPending = 0;
  }

  /** Call `catchUp` first. */
  save(): Uint16Array {
    const interrupts = [this.lineCounter, this.lineInterruptPending, this.interruptDelay];
    return Uint16Array.of(
      this.status,
      this.hCounter,
      ...interrupts,
      this.collisionCycle,
      this.wasVCounterRead,
    );
  }

  restore(cycle: number, fields: Uint16Array): void {
    this.status = fields[0];
    this.hCounter = fields[1];
    this.lineCounter = fields[2];
    this.lineInterruptPending = fields[3];
    this.interruptDelay = fields[4];
    this.collisionCycle = fields[5];
    this.wasVCounterRead = fields[6];
    const lineStartCycle = cycle - (cycle % CYCLES_PER_LINE);
    this.line = ((lineStartCycle / CYCLES_PER_LINE) % this.linesPerFrame) | 0;
    this.nextLineCycle = lineStartCycle + CYCLES_PER_LINE;
  }

  private startLine(): void {
    const { settings } = this;
    const { activeLines } = settings;
    const line = this.line + 1 === this.linesPerFrame ? 0 : this.line + 1;
    const wasInterrupting = this.isInterrupting;
    this.line = line;
    this.nextLineCycle += CYCLES_PER_LINE;
    this.raiseCollision();

    // The line counter runs for one line more than the picture does.
    if (line > activeLines) {
      this.lineCounter = settings.lineCounterReload;
    } else if (this.lineCounter-- === 0) {
      this.lineCounter = settings.lineCounterReload;
      this.lineInterruptPending = 1;
    }
    this.checkSprites(line, activeLines);
    if (line === activeLines) {
      this.raster.finishFrame();
      this.wasVCounterRead = 0;
    } else if (line === activeLines + 1) {
      this.status |= Status.frame;
    }
    this.interruptDelay = wasInterrupting
      ? 0
      : line > activeLines
        ? FRAME_INTERRUPT_DELAY
        : LINE_INTERRUPT_DELAY;
  }

  private raiseCollision(): void {
    if (this.collisionCycle !== 0) this.status |= Status.collision;
    this.collisionCycle = 0;
  }

  /** Sprites collide in the borders too, though nothing of them is seen. */
  private findCollision(): number {
    const { line } = this;
    const { activeLines } = this.settings;
    if (line < activeLines) return this.spriteFlags.collisionCycle(line);
    const borderLine = vCounterOf(line, this.linesPerFrame, activeLines);
    return borderLine >= activeLines ? this.spriteFlags.collisionCycle(borderLine) : 0;
  }

  /** A flag stays set until it is read, so the sprites need not be checked for a flag that is set. */
  private checkSprites(line: number, activeLines: number): void {
    const { status } = this;
    if (!(status & Status.overflow) && line < activeLines && this.spriteFlags.overflows(line))
      this.status |= Status.overflow;
    this.collisionCycle = status & Status.collision ? NOT_COMPUTED : this.findCollision();
  }
}
