import { hex } from '../../../shared/format.ts';
import type { AcknowledgementCheck, HazardDetector, HazardListener } from '../hazards.ts';
import type { Z80 } from '../z80/cpu.ts';
import type { SmsMemory } from './memory.ts';
import { isVdpControl, isVdpData } from './ports.ts';
import { VdpHazards } from './vdp-hazards.ts';
import type { Vdp } from './vdp/vdp.ts';

const NMI_VECTOR = 0x66;
/** The BIOS leaves its last write to port $3E here, and games read it before they write that port themselves. */
const MEMORY_CONTROL_COPY = 0xc000;

export class SmsHazards implements HazardDetector {
  readonly biosVariables = [MEMORY_CONTROL_COPY];
  readonly bus: HazardDetector['bus'] = {
    write: (address, _site, value) => {
      if (this.memory.isRom(address)) this.reportRomWrite(address, value);
    },
    portRead: (port) => {
      if (isVdpControl(port)) this.statusRead();
      else if (isVdpData(port)) this.vdpHazards.dataRead();
    },
    portWrite: (port, value) => {
      if (isVdpData(port)) this.vdpHazards.dataWritten();
      else if (isVdpControl(port)) this.vdpHazards.controlWritten(value);
    },
  };

  private readonly cpu: Z80;
  private readonly memory: SmsMemory;
  private readonly vdp: Vdp;
  private readonly report: HazardListener;
  private readonly vdpHazards: VdpHazards;
  private statusReads = 0;

  constructor(cpu: Z80, memory: SmsMemory, vdp: Vdp, report: HazardListener) {
    this.cpu = cpu;
    this.memory = memory;
    this.vdp = vdp;
    this.report = report;
    this.vdpHazards = new VdpHazards(cpu, vdp, report);
  }

  interruptEntered(): AcknowledgementCheck {
    const { vdp, statusReads } = this;
    // The pause button's NMI needs no acknowledgement, and its handler has no reason to read the status.
    const isMaskable = this.cpu.pc !== NMI_VECTOR;
    if (isMaskable) this.vdpHazards.checkCommandSplit();
    const checkCursor = this.vdpHazards.watchCursor();
    return () => {
      checkCursor();
      return isMaskable && this.statusReads === statusReads && vdp.beam.isInterrupting
        ? 'the VDP interrupt by reading the status port'
        : undefined;
    };
  }

  isReadDiscarded(): boolean {
    return false;
  }

  rewound(): void {
    this.vdpHazards.rewound();
  }

  private statusRead(): void {
    this.statusReads++;
    this.vdpHazards.statusRead();
  }

  private reportRomWrite(address: number, value: number): void {
    this.report('rom-write', () => `wrote ${hex(value)} to ROM at ${hex(address, 16)}`);
  }
}
