/** The registers from $300000 to $3FFFFF. A port is a register's usual address, whichever mirror was used. */
import { hex } from '../../../shared/format.ts';
import type { VideoInspection } from '../../../shared/graphics.ts';
import { Controllers } from './controllers.ts';
import { RasterTarget, Register, type Lspc } from './lspc/lspc.ts';
import { COLOURS_PER_BANK } from './lspc/palette.ts';

const P1CNT = 0x300000;
export const DIPSW = 0x300001;
export const SOUND = 0x320000;
const P2CNT = 0x340000;
const STATUS_B = 0x380000;
const LATCH = 0x3a0000;
export const LSPC = 0x3c0000;

/** Each block of $20000 bytes decodes only these address lines, and so has mirrors. */
const DECODED_LINES = [0x81, 0x01, 0x01, 0x00, 0x7f, 0x1f, 0x0e, 0x00];

/** These are bits of the system latch. In a write, address lines 1 to 3 choose a bit and line 4 is its value. */
export const Latch = {
  shadow: 0x01,
  cartridgeVectors: 0x02,
  cartridgeFix: 0x20,
  firstPalette: 0x80,
} as const;

/** Returns the index at which the palette bank that the latch selects starts. */
export function paletteStartOf(latch: number): number {
  return latch & Latch.firstPalette ? 0 : COLOURS_PER_BANK;
}

/** The watchdog waits 3,244,030 clocks of the 24 MHz crystal, which is about 8 frames. */
const WATCHDOG_CYCLES = 1_622_015;
const SOUND_LOG_LENGTH = 8;

const series = (first: number, names: string): [number, string][] =>
  names.split(' ').map((name, index) => [first + index * 2, name]);

const NAMES = new Map<number, string>([
  [P1CNT, 'P1CNT'],
  [DIPSW, 'DIPSW'],
  [0x300081, 'SYSTYPE'],
  [SOUND, 'SOUND'],
  [0x320001, 'STATUS_A'],
  [P2CNT, 'P2CNT'],
  [STATUS_B, 'STATUS_B'],
  [0x380001, 'POUTPUT'],
  [0x380021, 'SLOT'],
  ...series(LATCH + 0x01, 'NOSHADOW SWPBIOS CRDUNLOCK1 CRDLOCK2 CRDREGSEL BRDFIX SRAMLOCK PALBANK1'),
  ...series(LATCH + 0x11, 'SHADOW SWPROM CRDLOCK1 CRDUNLOCK2 CRDNORMAL CRTFIX SRAMUNLOCK PALBANK0'),
  ...series(LSPC, 'VRAMADDR VRAMRW VRAMMOD LSPCMODE TIMERHIGH TIMERLOW IRQACK TIMERSTOP'),
]);

export function portOf(address: number): number {
  return address & (0xfe0000 | DECODED_LINES[(address >> 17) & 7]);
}

/** The video chip's registers are words; all others are bytes. */
export function isWordPort(port: number): boolean {
  return (port & 0xfe0000) === LSPC;
}

export function portName(address: number): string {
  const name = NAMES.get(portOf(address));
  return name ? `REG_${name}` : hex(address, 24);
}

export class Ports {
  readonly controllers = new Controllers();
  latch = 0;
  /** The watchdog resets the machine at this cycle. It is Infinity while the watchdog is stopped. */
  watchdogCycle = WATCHDOG_CYCLES;
  /**
   * This logs the commands sent to the sound CPU, latest first. That Z80 is not emulated, and its reply is always the
   * latest command.
   */
  private readonly soundLog = new Uint8Array(SOUND_LOG_LENGTH);
  private soundCount = 0;
  private readonly lspc: Lspc;

  constructor(lspc: Lspc) {
    this.lspc = lspc;
  }

  reset(cycle: number): void {
    this.latch = 0;
    this.watchdogCycle = cycle + WATCHDOG_CYCLES;
  }

  peek(port: number, cycle: number): number {
    if (isWordPort(port)) return this.lspc.peek(port - LSPC, cycle);
    if (port === P1CNT || port === P2CNT) return this.controllers.readStick(port === P1CNT ? 0 : 1);
    if (port === STATUS_B) return this.controllers.readStatus();
    return port === SOUND ? this.soundLog[0] : 0xff;
  }

  read(port: number, cycle: number): number {
    return isWordPort(port) ? this.lspc.read(port - LSPC, cycle) : this.peek(port, cycle);
  }

  /** Returns whether the next interrupt may have come nearer. */
  write(port: number, value: number, cycle: number): boolean {
    if (isWordPort(port)) {
      this.lspc.write(port - LSPC, value, cycle);
    } else if ((port & 0xfe0001) === DIPSW) {
      if (this.watchdogCycle !== Infinity) this.watchdogCycle = cycle + WATCHDOG_CYCLES;
    } else if ((port & 0xfe0001) === LATCH + 1) {
      const bit = 1 << ((port >> 1) & 7);
      const latch = port & 0x10 ? this.latch | bit : this.latch & ~bit;
      this.lspc.logRasterChange(RasterTarget.latch, this.latch, latch, cycle);
      this.latch = latch;
    } else if (port === SOUND) {
      this.soundLog.copyWithin(1, 0)[0] = value;
      this.soundCount = Math.min(SOUND_LOG_LENGTH, this.soundCount + 1);
    }
    return port === LSPC + Register.timerLow;
  }

  /** Call this before the CPU changes a word of the palette. `index` counts through both banks. */
  paletteChanging(index: number, previous: number, value: number, cycle: number): void {
    this.lspc.logRasterChange(RasterTarget.palette + index, previous, value, cycle);
  }

  inspect(): VideoInspection['registers'] {
    const { latch } = this;
    const settings = [
      `palette bank ${latch & Latch.firstPalette ? 0 : 1}`,
      `${latch & Latch.cartridgeVectors ? 'cartridge' : 'system'} vectors`,
      `${latch & Latch.cartridgeFix ? 'cartridge' : 'board'} fix tiles`,
      ...(latch & Latch.shadow ? ['shadow'] : []),
    ];
    const sent = Array.from(this.soundLog.subarray(0, this.soundCount), (command) => hex(command)).join(' ');
    return [
      { name: 'System latch', value: latch, meaning: settings.join(', ') },
      {
        name: 'REG_SOUND',
        value: this.soundLog[0],
        meaning: sent ? `sent, latest first: ${sent}` : 'nothing sent',
      },
    ];
  }

  /** The watchdog's time is saved as cycles from `cycle`. */
  save(cycle: number): Float64Array {
    return Float64Array.of(
      this.latch,
      this.watchdogCycle - cycle,
      this.soundCount,
      ...this.controllers.held,
      ...this.soundLog,
    );
  }

  /** Restores the watchdog and the buttons. */
  restoreContext(cycle: number, state: Float64Array): void {
    this.controllers.held.set(state.subarray(3, 5));
    this.watchdogCycle = cycle + state[1];
  }

  restore(cycle: number, state: Float64Array): void {
    [this.latch, , this.soundCount] = state;
    this.restoreContext(cycle, state);
    this.soundLog.set(state.subarray(5));
  }
}
