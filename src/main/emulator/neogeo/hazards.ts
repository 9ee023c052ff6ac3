import { hex } from '../../../shared/format.ts';
import type { AcknowledgementCheck, HazardDetector, HazardListener } from '../hazards.ts';
import { Vector } from '../m68k/exceptions.ts';
import type { M68kState } from '../m68k/state.ts';
import { Register, Request } from './lspc/lspc.ts';
import { MemoryRegion } from './memory.ts';
import { LSPC, SOUND } from './ports.ts';

/** SNK asks for these waits, in CPU cycles from one VRAM access to the next. */
const WRITE_TO_WRITE = 12;
const WRITE_TO_ADDRESS = 16;
const ADDRESS_TO_READ = 16;

/** A program is waiting for the sound CPU once it has read its reply this many times, this few cycles apart. */
const SOUND_POLLS = 200;
const SOUND_POLL_CYCLES = 200;

/** These regions of the address space, by their top four bits, have hardware that is not emulated. */
const MISSING_HARDWARE: Record<number, string> = {
  0x8: 'the memory card',
  0x9: 'the memory card',
  0xa: 'the memory card',
  0xb: 'the memory card',
  0xd: "an arcade board's backup RAM",
};
const FIRST_MISSING_ADDRESS = 0x800000;

/** The interrupts are in order of level, from 1. */
const INTERRUPTS = [
  { name: 'VBlank', request: Request.vblank },
  { name: 'timer', request: Request.timer },
  { name: 'reset', request: Request.reset },
];

/** `clr`, `scc` and `move from sr` read what they are about to overwrite. */
function hasDummyRead(opcode: number): boolean {
  return (opcode & 0xff00) === 0x4200 || (opcode & 0xf0c0) === 0x50c0 || (opcode & 0xffc0) === 0x40c0;
}

export class NeoGeoHazards implements HazardDetector {
  readonly bus: HazardDetector['bus'] = {
    read: (address) => {
      if (address >= FIRST_MISSING_ADDRESS) this.checkEmulated('read', address);
    },
    // A write to the bank window is a bank switch.
    write: (address, _site, value) => {
      if (address >> 20 === MemoryRegion.rom || address >> 20 === MemoryRegion.system)
        this.report('rom-write', () => `wrote ${hex(value)} to ROM at ${hex(address, 24)}`);
      else if (address >= FIRST_MISSING_ADDRESS) this.checkEmulated('wrote to', address);
    },
    // The chip answers a read of its address register with data too.
    portRead: (port) => {
      if (port === LSPC + Register.data || port === LSPC + Register.address)
        this.checkWait('read VRAM', 'its address was set', this.addressCycle, ADDRESS_TO_READ);
      else if (port === SOUND) this.countSoundPoll();
    },
    portWrite: (port, value) => {
      if (port === LSPC + Register.data) {
        this.checkWait('wrote VRAM', 'the last write', this.writeCycle, WRITE_TO_WRITE);
        this.writeCycle = this.cpu.cycles;
      } else if (port === LSPC + Register.address) {
        this.checkWait('set the VRAM address', 'a write', this.writeCycle, WRITE_TO_ADDRESS);
        this.addressCycle = this.cpu.cycles;
      } else if (port === LSPC + Register.acknowledge) {
        this.unacknowledged &= ~value;
      } else if (port === SOUND) {
        this.soundPolls = 0;
      }
    },
  };

  private readonly cpu: M68kState;
  private readonly report: HazardListener;
  private writeCycle = -Infinity;
  private addressCycle = -Infinity;
  private soundPollCycle = -Infinity;
  private soundPolls = 0;
  /** This holds the `Request` bits of the interrupts that the CPU has taken and not yet acknowledged. */
  private unacknowledged = 0;

  constructor(cpu: M68kState, report: HazardListener) {
    this.cpu = cpu;
    this.report = report;
  }

  interruptEntered(): AcknowledgementCheck {
    const { cpu } = this;
    // A trace exception is entered like an interrupt, and leaves the mask alone.
    if (cpu.vector !== Vector.autovector + cpu.interruptMask) return () => undefined;
    const { name, request } = INTERRUPTS[cpu.interruptMask - 1];
    this.unacknowledged |= request;
    return () =>
      this.unacknowledged & request ? `the ${name} interrupt by writing ${request} to REG_IRQACK` : undefined;
  }

  isReadDiscarded(): boolean {
    return hasDummyRead(this.cpu.opcode);
  }

  rewound(): void {
    this.writeCycle = this.addressCycle = this.soundPollCycle = -Infinity;
    this.unacknowledged = 0;
  }

  private checkEmulated(access: string, address: number): void {
    const part = MISSING_HARDWARE[address >> 20];
    if (part)
      this.report(
        'not-emulated',
        () => `${access} ${part} at ${hex(address, 24)}, which Zester does not emulate`,
      );
  }

  private countSoundPoll(): void {
    const { cycles } = this.cpu;
    this.soundPolls = cycles - this.soundPollCycle < SOUND_POLL_CYCLES ? this.soundPolls + 1 : 1;
    this.soundPollCycle = cycles;
    if (this.soundPolls !== SOUND_POLLS) return;
    this.report(
      'not-emulated',
      () =>
        'waited for a reply from the sound CPU, which Zester does not emulate. REG_SOUND only gives back the last command',
    );
  }

  private checkWait(access: string, earlier: string, earlierCycle: number, needed: number): void {
    const gap = this.cpu.cycles - earlierCycle;
    if (gap < needed)
      this.report(
        'vram-too-fast',
        () => `${access} ${gap} cycles after ${earlier}, where the chip needs ${needed}`,
      );
  }
}
