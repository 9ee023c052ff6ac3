/** Checks how a program uses the VDP's two ports. The machine reports a write before the VDP sees it, and a read after. */
import { counted, hex } from '../../../shared/format.ts';
import type { WarningKind } from '../../../shared/warnings.ts';
import type { HazardListener } from '../hazards.ts';
import type { Z80 } from '../z80/cpu.ts';
import type { Vdp } from './vdp/vdp.ts';

/** While it draws, the VDP has a slot for the CPU only this often. Sega's manual asks for 29. */
const ACCESS_CYCLES = 26;
/** One model of the Game Gear corrupts VRAM when it is written every 26 cycles. */
const GAME_GEAR_WRITE_CYCLES = 27;

/** These are values of the top two bits of a command. */
const READ_VRAM = 0;
const WRITE_REGISTER = 2;
const WRITE_CRAM = 3;

type Access = 'read' | 'wrote';

/** A cursor is where the next byte of data goes to or comes from. */
type Cursor = Pick<Vdp, 'address' | 'command'>;

export class VdpHazards {
  private readonly cpu: Z80;
  private readonly vdp: Vdp;
  private readonly report: HazardListener;
  private readonly writeCycles: number;
  /** These are the cycles of the latest writes to the data port and to the control port. */
  private dataCycle = -Infinity;
  private controlCycle = 0;
  /** This is the cycle at which the VDP was last asked to fetch a byte for the CPU. */
  private fetchCycle = -Infinity;
  /** This is set from the first byte of a command until the next access. A read has cleared the VDP's own flag by the time it is reported. */
  private isInCommand = false;
  /** This is the cursor that the running code had before an interrupt handler moved it, until it sets another. */
  private lostCursor: Cursor | null = null;

  constructor(cpu: Z80, vdp: Vdp, report: HazardListener) {
    this.cpu = cpu;
    this.vdp = vdp;
    this.report = report;
    this.writeCycles = vdp.isGameGear ? GAME_GEAR_WRITE_CYCLES : ACCESS_CYCLES;
  }

  controlWritten(value: number): void {
    this.controlCycle = this.cpu.cycles;
    this.isInCommand = !this.vdp.awaitsSecondByte;
    if (this.isInCommand) return;
    this.lostCursor = null;
    this.fetchCycle = value >> 6 === READ_VRAM ? this.controlCycle : -Infinity;
  }

  statusRead(): void {
    this.isInCommand = false;
  }

  dataWritten(): void {
    const { vdp } = this;
    const gap = this.cpu.cycles - this.dataCycle;
    this.dataCycle = this.cpu.cycles;
    this.checkCursor('wrote');
    if (gap >= this.writeCycles || !this.isDrawing()) return;
    // Charles MacDonald found that fast palette writes fail on a Master System, and work on a Game Gear.
    if (vdp.isGameGear && vdp.command === WRITE_CRAM) return;
    const kind = gap < ACCESS_CYCLES ? 'vdp-too-fast' : 'gg-vdp-too-fast';
    this.reportTooFast(kind, 'wrote', gap, 'the last write', this.writeCycles);
  }

  /** A read returns the byte that the VDP fetched after the read before it, or after its address was set. */
  dataRead(): void {
    const gap = this.cpu.cycles - this.fetchCycle;
    const earlier = this.fetchCycle === this.controlCycle ? 'its address was set' : 'the last read';
    this.fetchCycle = this.cpu.cycles;
    this.checkCursor('read');
    if (gap < ACCESS_CYCLES && this.isDrawing())
      this.reportTooFast('vdp-read-too-fast', 'read', gap, earlier, ACCESS_CYCLES);
  }

  /** Call this as the handler of a maskable interrupt begins, since it will read the status and so end a command. */
  checkCommandSplit(): void {
    if (!this.vdp.awaitsSecondByte) return;
    this.report(
      'vdp-command-split',
      () =>
        `was held up by an interrupt, whose handler began ${this.sinceControl()} after the first byte of a VDP command and before the second`,
    );
  }

  /** Call this as any handler begins, and call its result as that handler returns. */
  watchCursor(): () => void {
    const { vdp } = this;
    const expected = this.lostCursor ?? { address: vdp.address, command: vdp.command };
    // A handler may go on from where an earlier one stopped, as in a gradient that writes one colour on each line.
    this.lostCursor = null;
    return () => {
      const isMoved = vdp.address !== expected.address || vdp.command !== expected.command;
      // Code whose last command wrote a register had no address to lose.
      this.lostCursor = isMoved && expected.command !== WRITE_REGISTER ? expected : null;
    };
  }

  rewound(): void {
    this.dataCycle = this.fetchCycle = -Infinity;
    this.controlCycle = this.cpu.cycles;
    this.isInCommand = this.vdp.awaitsSecondByte !== 0;
    this.lostCursor = null;
  }

  private checkCursor(access: Access): void {
    if (this.isInCommand) this.reportUnfinished(access);
    else if (this.lostCursor) this.reportMoved(access, this.lostCursor);
    this.isInCommand = false;
    this.lostCursor = null;
  }

  private isDrawing(): boolean {
    const { beam, settings } = this.vdp;
    if (!settings.isDisplayOn) return false;
    beam.catchUp(this.cpu.cycles);
    return beam.line < settings.activeLines;
  }

  private reportTooFast(
    kind: WarningKind,
    access: Access,
    gap: number,
    earlier: string,
    needed: number,
  ): void {
    this.report(
      kind,
      () =>
        `${access} VDP data ${gap} cycles after ${earlier}, on line ${this.vdp.beam.line} of active display, where the VDP needs ${needed}`,
    );
  }

  private reportUnfinished(access: Access): void {
    this.report(
      'vdp-command-unfinished',
      () =>
        `${access} VDP data ${this.sinceControl()} after the first byte of a command whose second byte never came`,
    );
  }

  private reportMoved(access: Access, lost: Cursor): void {
    const { address, command } = this.vdp;
    const found = { address: access === 'read' ? address - 1 : address, command };
    this.report(
      'vdp-address-clobber',
      () =>
        `${access} VDP data after an interrupt handler had moved the VDP's address from ${this.nameOf(lost)} to ${this.nameOf(found)}`,
    );
  }

  private sinceControl(): string {
    return counted(this.cpu.cycles - this.controlCycle, 'cycle');
  }

  private nameOf({ address, command }: Cursor): string {
    const { cram, vram } = this.vdp;
    return command === WRITE_CRAM
      ? `CRAM ${hex(address & (cram.length - 1))}`
      : `VRAM ${hex(address & (vram.length - 1), 16)}`;
  }
}
