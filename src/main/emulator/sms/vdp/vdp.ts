/**
 * The VDP (315-5246, and the Game Gear's) as the CPU reaches it: its two ports, its registers and its memories. It
 * draws nothing; render.ts does that on request. beam.ts has what depends on the time.
 */
import { VideoSpace, type BusObserver } from '../../machine.ts';
import { RasterLog } from '../../raster-log.ts';
import { Beam } from './beam.ts';
import {
  HORIZONTAL_SCROLL_REGISTER,
  REGISTER_COUNT,
  VdpSettings,
  VERTICAL_SCROLL_REGISTER,
} from './settings.ts';
import { SpriteFlags } from './sprite-flags.ts';
import { SCROLL_LATCH_CYCLE } from './timing.ts';

/** The target of a raster change is a register's number, or this plus an offset into CRAM. */
export const CRAM_TARGET = 16;

const VRAM_SIZE = 0x4000;
const { vram: VRAM, palette: CRAM } = VideoSpace;

/** A command's top two bits say which of these it is. */
const Command = { readVram: 0, writeVram: 1, writeRegister: 2, writeCram: 3 } as const;

type State = [
  fields: Uint16Array,
  beam: Uint16Array,
  registers: Uint8Array,
  vram: Uint8Array,
  cram: Uint8Array,
  ...raster: ReturnType<RasterLog['save']>,
];

/** A machine's snapshot starts with the VDP's state. */
type StateAndMore = readonly [...State, ...unknown[]];

export class Vdp {
  readonly isGameGear: boolean;
  readonly vram = new Uint8Array(VRAM_SIZE);
  readonly cram: Uint8Array;
  readonly settings = new VdpSettings();
  readonly raster = new RasterLog();
  readonly beam: Beam;
  observer: BusObserver | null = null;

  address = 0;
  command = 0;
  readBuffer = 0;
  /** This is 0 or 1 and not a boolean, so that a snapshot can store it as it is. */
  awaitsSecondByte = 0;
  /** The Game Gear holds a colour's low byte until the high one comes. */
  private cramLatch = 0;

  /** Snapshots share one copy for as long as VRAM stays the same, as it does through most tests. */
  private savedVram = new Uint8Array(0);

  private readonly spriteFlags = new SpriteFlags(this.vram, this.settings);

  constructor(isGameGear: boolean, linesPerFrame: number) {
    this.isGameGear = isGameGear;
    this.beam = new Beam(linesPerFrame, this.settings, this.spriteFlags, this.raster);
    this.cram = new Uint8Array(isGameGear ? 64 : 32);
  }

  readStatus(cycle: number): number {
    this.awaitsSecondByte = 0;
    return this.beam.takeStatus(cycle);
  }

  readData(): number {
    const value = this.readBuffer;
    this.awaitsSecondByte = 0;
    this.prefetch();
    return value;
  }

  writeData(value: number, cycle: number): void {
    this.beam.catchUp(cycle);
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

  /** Call `beam.catchUp` before this. */
  save(): State {
    const fields = Uint16Array.of(
      this.address,
      this.command,
      this.awaitsSecondByte,
      this.readBuffer,
      this.cramLatch,
    );
    if (Buffer.compare(this.savedVram, this.vram) !== 0) this.savedVram = this.vram.slice();
    return [
      fields,
      this.beam.save(),
      this.settings.registers.slice(),
      this.savedVram,
      this.cram.slice(),
      ...this.raster.save(),
    ];
  }

  restore(cycle: number, state: StateAndMore): void {
    const [, , registers, vram, cram] = state;
    this.restoreBeam(cycle, state);
    this.restorePorts(state);
    this.settings.registers.set(registers);
    this.vram.set(vram);
    this.cram.set(cram);
    this.spriteFlags.invalidate();
  }

  restoreBeam(cycle: number, state: StateAndMore): void {
    this.beam.restore(cycle, state[1]);
    this.raster.restore(state[5], state[6]);
  }

  /** Returns whether a state was saved between the two bytes of a command. */
  wasInCommand(state: StateAndMore): boolean {
    return state[0][2] !== 0;
  }

  /** Restores what the two ports remember from one access to the next. */
  restorePorts(state: StateAndMore): void {
    const fields = state[0];
    this.address = fields[0];
    this.command = fields[1];
    this.awaitsSecondByte = fields[2];
    this.readBuffer = fields[3];
    this.cramLatch = fields[4];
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
    this.logRasterChange(CRAM_TARGET + offset, this.cram[offset], value, this.beam.line + 1);
    this.cram[offset] = value;
  }

  private writeRegister(register: number, value: number, cycle: number): void {
    if (register >= REGISTER_COUNT) return;
    this.beam.catchUp(cycle);
    const { registers } = this.settings;
    // The VDP reads the vertical scroll only once a frame.
    if (register !== VERTICAL_SCROLL_REGISTER) {
      const isLate =
        register === HORIZONTAL_SCROLL_REGISTER && cycle - this.beam.lineStartCycle >= SCROLL_LATCH_CYCLE;
      this.logRasterChange(register, registers[register], value, this.beam.line + (isLate ? 2 : 1));
    }
    if (value !== registers[register]) this.spriteFlags.invalidate();
    registers[register] = value;
  }

  /**
   * A change counts as a raster effect only if the program can time it to the beam. Otherwise it is simply the new
   * state of the whole picture.
   */
  private logRasterChange(target: number, previous: number, value: number, firstLine: number): void {
    if (this.beam.isTrackedByProgram) this.raster.record(firstLine, target, previous, value);
  }
}
