import { counted, hex } from '../../../shared/format.ts';
import type { AcknowledgementCheck, HazardDetector, HazardListener } from '../hazards.ts';
import type { Z80 } from '../z80/cpu.ts';
import type { SmsMemory } from './memory.ts';
import { isVdpControl, isVdpData } from './ports.ts';
import type { Vdp } from './vdp/vdp.ts';

/** While it draws, the VDP has a slot for the CPU only this often. Older documents say 29. */
const DATA_WRITE_CYCLES = 26;
/** One model of the Game Gear corrupts VRAM at 26 cycles. */
const GAME_GEAR_WRITE_CYCLES = 27;
const NMI_VECTOR = 0x66;

export class SmsHazards implements HazardDetector {
  readonly bus: HazardDetector['bus'] = {
    write: (address, _site, value) => {
      if (this.memory.isRom(address))
        this.report('rom-write', () => `wrote ${hex(value)} to ROM at ${hex(address, 16)}`);
    },
    portRead: (port) => {
      if (isVdpControl(port)) this.statusReads++;
    },
    portWrite: (port) => {
      if (isVdpData(port)) this.dataWritten();
      else if (isVdpControl(port)) this.controlCycle = this.cpu.cycles;
    },
  };

  private readonly cpu: Z80;
  private readonly memory: SmsMemory;
  private readonly vdp: Vdp;
  private readonly report: HazardListener;
  private readonly neededCycles: number;
  /** These are the cycles of the latest writes to the data port and to the control port. */
  private dataCycle = -Infinity;
  private controlCycle = 0;
  private statusReads = 0;

  constructor(cpu: Z80, memory: SmsMemory, vdp: Vdp, report: HazardListener) {
    this.cpu = cpu;
    this.memory = memory;
    this.vdp = vdp;
    this.report = report;
    this.neededCycles = vdp.isGameGear ? GAME_GEAR_WRITE_CYCLES : DATA_WRITE_CYCLES;
  }

  interruptEntered(): AcknowledgementCheck {
    const { cpu, vdp, statusReads } = this;
    // The pause button's NMI needs no acknowledgement, and its handler has no reason to touch the VDP.
    if (cpu.pc === NMI_VECTOR) return () => undefined;
    if (vdp.awaitsSecondByte) {
      this.report('vdp-command-split', () => {
        const since = counted(cpu.cycles - this.controlCycle, 'cycle');
        return `was held up by an interrupt, whose handler began ${since} after the first byte of a VDP command and before the second`;
      });
    }
    return () =>
      this.statusReads === statusReads && vdp.beam.isInterrupting
        ? 'the VDP interrupt by reading the status port'
        : undefined;
  }

  isReadDiscarded(): boolean {
    return false;
  }

  rewound(): void {
    this.dataCycle = -Infinity;
    this.controlCycle = Math.min(this.controlCycle, this.cpu.cycles);
  }

  private dataWritten(): void {
    const { vdp } = this;
    const { cycles } = this.cpu;
    const gap = cycles - this.dataCycle;
    this.dataCycle = cycles;
    if (gap >= this.neededCycles || !vdp.settings.isDisplayOn) return;
    vdp.beam.catchUp(cycles);
    if (vdp.beam.line < vdp.settings.activeLines) this.reportTooFast(gap);
  }

  private reportTooFast(gap: number): void {
    this.report(
      gap < DATA_WRITE_CYCLES ? 'vdp-too-fast' : 'gg-vdp-too-fast',
      () =>
        `wrote VDP data ${gap} cycles after the last write, on line ${this.vdp.beam.line} of active display, where the VDP needs ${this.neededCycles}`,
    );
  }
}
