/**
 * The machine of `zester bench`, which is z80bench's: a Z80 with 64 KB of RAM, a VDP for its VRAM, and no
 * interrupts. Where it differs from a console, it does so in order to count the same cycles as z80bench.
 */
import { Flow } from '../machine.ts';
import { Z80, type Z80Ports } from '../z80/cpu.ts';
import { registerNamed } from '../z80/registers.ts';
import { Z80Store } from '../z80/store.ts';
import type { Z80Memory } from '../z80/traps.ts';
import { Status } from './vdp/beam.ts';
import { smsTiming } from './vdp/timing.ts';
import { Vdp } from './vdp/vdp.ts';

const VDP_DATA = 0xbe;
const VDP_CONTROL = 0xbf;
/** No time passes for the VDP. */
const VDP_CYCLE = 0;
const ZEROED_REGISTERS = "bc de hl ix iy af' bc' de' hl'".split(' ');

const LD_SP_IMMEDIATE = 0x31;
const LD_SP_HL = 0xf9;
const IX_PREFIX = 0xdd;
const IY_PREFIX = 0xfd;

export interface BenchSettings {
  execute: number;
  stackPointer: number;
  maxCycles: number;
}

export interface BenchOutcome {
  /** `asleep` is a `halt` that waits for an interrupt. With interrupts off, a `halt` finishes. */
  end: 'finished' | 'overLimit' | 'asleep';
  cycles: number;
  /** This is the address of the last instruction that ran. */
  address: number;
}

export class BenchMachine implements Z80Memory, Z80Ports {
  readonly store = new Z80Store();
  readonly bytes = this.store.bytes;
  readonly mirror = 0;
  private readonly vdp = new Vdp(false, smsTiming('sms', 'ntsc').linesPerFrame);
  readonly vram = this.vdp.vram;
  /** Every port but the VDP's two reads back what was written to it. */
  private readonly latches = new Uint8Array(256);

  /** Runs until a return finds the stack empty. That return is counted. */
  run({ execute, stackPointer, maxCycles }: BenchSettings): BenchOutcome {
    const cpu = new Z80(this, this);
    for (const name of ZEROED_REGISTERS) registerNamed(name).write(cpu, 0);
    cpu.pc = execute;
    cpu.sp = stackPointer;
    let stackBase = stackPointer;
    for (;;) {
      const { pc: address, sp } = cpu;
      const startsStack = this.startsStack(address);
      const flow = cpu.execute();
      const { cycles } = cpu;
      if (cycles > maxCycles) return { end: 'overLimit', cycles, address };
      if (flow === Flow.return && sp === stackBase) return { end: 'finished', cycles, address };
      if (cpu.halted) return { end: cpu.iff1 ? 'asleep' : 'finished', cycles, address };
      if (startsStack) stackBase = cpu.sp;
    }
  }

  write(address: number, value: number): void {
    this.bytes[address] = value;
  }

  /** Nothing observes this machine. */
  reportRead(): void {}

  input(address: number): number {
    const port = address & 0xff;
    if (port === VDP_DATA) return this.vdp.readData();
    // The status always says VBlank, so that a loop which waits for it runs once.
    if (port === VDP_CONTROL) return this.vdp.readStatus(VDP_CYCLE) | Status.frame;
    return this.latches[port];
  }

  output(address: number, value: number): void {
    const port = address & 0xff;
    if (port === VDP_DATA) this.vdp.writeData(value, VDP_CYCLE);
    else if (port === VDP_CONTROL) this.vdp.writeControl(value, VDP_CYCLE);
    else this.latches[port] = value;
  }

  /** Loading SP with a constant or a register starts a new, empty stack. Loading it from memory does not. */
  private startsStack(address: number): boolean {
    const first = this.bytes[address];
    const opcode = first === IX_PREFIX || first === IY_PREFIX ? this.bytes[(address + 1) & 0xffff] : first;
    return opcode === LD_SP_IMMEDIATE || opcode === LD_SP_HL;
  }
}
