/**
 * The VDP (315-5246, and the Game Gear's) as the CPU sees it: ports, counters, flags and interrupts. It draws
 * nothing; render.ts does that on request. It runs behind the CPU and catches up a line at a time, before anything
 * that depends on the time or changes what a line does.
 */
import type { BusObserver } from '../../machine.ts';
import { CRAM_TARGET, RasterLog } from './raster-log.ts';
import {
  HORIZONTAL_SCROLL_REGISTER,
  REGISTER_COUNT,
  VdpSettings,
  VERTICAL_SCROLL_REGISTER,
} from './settings.ts';
import { SpriteFlags } from './sprite-flags.ts';
import {
  CYCLES_PER_LINE,
  FRAME_INTERRUPT_DELAY,
  hCounterOf,
  LINE_INTERRUPT_DELAY,
  SCROLL_LATCH_CYCLE,
  vCounterOf,
} from './timing.ts';

const VRAM_SIZE = 0x4000;
/** Indexes into `Machine.videoMemories`. */
const VRAM = 0;
const CRAM = 1;

/** The top two bits of a command. */
export const Command = { readVram: 0, writeVram: 1, writeRegister: 2, writeCram: 3 } as const;

export const Status = { frame: 0x80, overflow: 0x40, collision: 0x20 } as const;

/** As `collisionCycle`, while the collision flag is set anyway. */
const NOT_LOOKED_FOR = 0xffff;

const SAVED_FIELDS = [
  'address',
  'command',
  'awaitsSecondByte',
  'status',
  'readBuffer',
  'cramLatch',
  'hCounter',
  'lineCounter',
  'lineInterruptPending',
  'interruptDelay',
  'collisionCycle',
  'wasBeamPolled',
] as const;

type State = [
  fields: Uint16Array,
  registers: Uint8Array,
  vram: Uint8Array,
  cram: Uint8Array,
  ...raster: ReturnType<RasterLog['save']>,
];

export class Vdp {
  readonly isGameGear: boolean;
  readonly vram = new Uint8Array(VRAM_SIZE);
  readonly cram: Uint8Array;
  readonly settings = new VdpSettings();
  readonly raster = new RasterLog();
  observer: BusObserver | null = null;

  line = 0;
  nextLineCycle = CYCLES_PER_LINE;
  address = 0;
  command = 0;
  status = 0;
  readBuffer = 0;
  hCounter = 0;
  lineCounter = 0xff;
  /** This and the other yes-or-no fields are 0 or 1, as a snapshot stores them. */
  awaitsSecondByte = 0;
  private lineInterruptPending = 0;
  /** Whether the program has read the V counter in this frame. */
  private wasBeamPolled = 0;
  /** The Game Gear holds a colour's low byte until the high one comes. */
  private cramLatch = 0;
  /** Cycles into this line before its interrupt reaches the CPU. */
  private interruptDelay = 0;
  /** Cycles into this line at which sprites collide; 0 if they do not. */
  private collisionCycle = 0;

  /** Snapshots share one copy for as long as VRAM stays the same, as it does through most tests. */
  private savedVram = new Uint8Array(0);

  private readonly linesPerFrame: number;
  private readonly spriteFlags = new SpriteFlags(this.vram, this.settings);

  constructor(isGameGear: boolean, linesPerFrame: number) {
    this.isGameGear = isGameGear;
    this.linesPerFrame = linesPerFrame;
    this.cram = new Uint8Array(isGameGear ? 64 : 32);
  }

  get isInterrupting(): boolean {
    return (
      ((this.status & Status.frame) !== 0 && this.settings.hasFrameInterrupts) ||
      (this.lineInterruptPending !== 0 && this.settings.hasLineInterrupts)
    );
  }

  /** The first cycle at which the CPU sees `isInterrupting`. */
  get interruptCycle(): number {
    return this.lineStartCycle + this.interruptDelay;
  }

  catchUp(cycle: number): void {
    while (cycle >= this.nextLineCycle) this.startLine();
  }

  readVCounter(cycle: number): number {
    this.catchUp(cycle);
    this.wasBeamPolled = 1;
    return vCounterOf(this.line, this.linesPerFrame, this.settings.activeLines);
  }

  latchHCounter(cycle: number): void {
    this.hCounter = hCounterOf(cycle % CYCLES_PER_LINE);
  }

  /** Clears the flags, and with them both interrupts. */
  readStatus(cycle: number): number {
    this.catchUp(cycle);
    if (this.collisionCycle === NOT_LOOKED_FOR) this.collisionCycle = this.findCollision();
    if (cycle - this.lineStartCycle >= this.collisionCycle) this.raiseCollision();
    const { status } = this;
    this.status = this.lineInterruptPending = this.awaitsSecondByte = 0;
    return status;
  }

  readData(): number {
    const value = this.readBuffer;
    this.awaitsSecondByte = 0;
    this.prefetch();
    return value;
  }

  writeData(value: number, cycle: number): void {
    this.catchUp(cycle);
    const { address } = this;
    if (this.command !== Command.writeCram) {
      const previous = this.vram[address];
      this.observer?.videoWrite(VRAM, address, value, previous);
      this.vram[address] = value;
      if (value !== previous) this.spriteFlags.vramChanged(address);
    } else if (!this.isGameGear) {
      this.writeCram(address & 0x1f, value);
    } else if (address & 1) {
      this.writeCram(address & 0x3e, this.cramLatch);
      this.writeCram(address & 0x3f, value);
    } else {
      this.cramLatch = value;
    }
    this.readBuffer = value;
    this.awaitsSecondByte = 0;
    this.address = (address + 1) & (VRAM_SIZE - 1);
  }

  /** The first byte of a command goes into the address at once. */
  writeControl(value: number, cycle: number): void {
    this.awaitsSecondByte ^= 1;
    if (this.awaitsSecondByte) {
      this.address = (this.address & 0x3f00) | value;
      return;
    }
    this.address = ((value & 0x3f) << 8) | (this.address & 0xff);
    this.command = value >> 6;
    if (this.command === Command.readVram) this.prefetch();
    if (this.command === Command.writeRegister) this.writeRegister(value & 0x0f, this.address & 0xff, cycle);
  }

  /** Call `catchUp` first. */
  save(): State {
    const fields = new Uint16Array(SAVED_FIELDS.map((name) => this[name]));
    if (Buffer.compare(this.savedVram, this.vram) !== 0) this.savedVram = this.vram.slice();
    return [
      fields,
      this.settings.registers.slice(),
      this.savedVram,
      this.cram.slice(),
      ...this.raster.save(),
    ];
  }

  restore(cycle: number, [fields, registers, vram, cram, ...raster]: State): void {
    SAVED_FIELDS.forEach((name, index) => (this[name] = fields[index]));
    const lineStartCycle = cycle - (cycle % CYCLES_PER_LINE);
    this.line = ((lineStartCycle / CYCLES_PER_LINE) % this.linesPerFrame) | 0;
    this.nextLineCycle = lineStartCycle + CYCLES_PER_LINE;
    this.settings.registers.set(registers);
    this.vram.set(vram);
    this.cram.set(cram);
    this.raster.restore(...raster);
    this.spriteFlags.forget();
  }

  private get lineStartCycle(): number {
    return this.nextLineCycle - CYCLES_PER_LINE;
  }

  private prefetch(): void {
    this.readBuffer = this.vram[this.address];
    this.observer?.videoRead(VRAM, this.address, this.readBuffer);
    this.address = (this.address + 1) & (VRAM_SIZE - 1);
  }

  private writeCram(offset: number, written: number): void {
    const usedBits = !this.isGameGear ? 0x3f : offset & 1 ? 0x0f : 0xff;
    const value = written & usedBits;
    this.observer?.videoWrite(CRAM, offset, value, this.cram[offset]);
    this.logRasterChange(CRAM_TARGET + offset, this.cram[offset], value, this.line + 1);
    this.cram[offset] = value;
  }

  private writeRegister(register: number, value: number, cycle: number): void {
    if (register >= REGISTER_COUNT) return;
    this.catchUp(cycle);
    const { registers } = this.settings;
    // The VDP reads the vertical scroll only once a frame.
    if (register !== VERTICAL_SCROLL_REGISTER) {
      const isLate =
        register === HORIZONTAL_SCROLL_REGISTER && cycle - this.lineStartCycle >= SCROLL_LATCH_CYCLE;
      this.logRasterChange(register, registers[register], value, this.line + (isLate ? 2 : 1));
    }
    if (value !== registers[register]) this.spriteFlags.forget();
    registers[register] = value;
  }

  /** A change counts as an effect only when the program follows the beam. Otherwise it is simply the new state. */
  private logRasterChange(target: number, previous: number, value: number, firstLine: number): void {
    const { activeLines, hasLineInterrupts, lineCounterReload } = this.settings;
    const followsBeam = this.wasBeamPolled || (hasLineInterrupts && lineCounterReload < activeLines);
    if (followsBeam && this.line < activeLines) this.raster.record(firstLine, target, previous, value);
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
      this.wasBeamPolled = 0;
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

  /** A flag stays set until it is read, so the sprites need no look while it is. */
  private checkSprites(line: number, activeLines: number): void {
    const { status } = this;
    if (!(status & Status.overflow) && line < activeLines && this.spriteFlags.overflows(line))
      this.status |= Status.overflow;
    this.collisionCycle = status & Status.collision ? NOT_LOOKED_FOR : this.findCollision();
  }
}
