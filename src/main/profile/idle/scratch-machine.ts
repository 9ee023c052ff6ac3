import { combineObservers } from '../../emulator/bus-observers.ts';
import { createMachine } from '../../emulator/create-machine.ts';
import { Flow, type Machine, type Snapshot } from '../../emulator/machine.ts';
import type { SystemId } from '../../../shared/systems.ts';
import type { Path, PathStep } from './loop-paths.ts';

const ROM_SIZE = 0x8000;
/** The ROM repeats after this many bytes, since making each one would slow the start of every run. */
const NOISE_PERIOD = 251;
/** Each instruction is put to run, and the stack starts, this many bytes below the end of work RAM. */
const CODE_OFFSET = 0x3e;
const STACK_OFFSET = 0x5a;
/** One instruction may push this many bytes, as a `movem` of every register does. */
const MAX_PUSH = 64;

/** This records what the CPU did in one round of a loop. */
export interface RoundLog {
  /** These are the bytes of memory that the round read, by CPU address. */
  reads: number[];
  /** These are the bytes that the round wrote, other than by pushing them. */
  stores: { address: number; isChange: boolean }[];
  portReads: number[];
  portWrites: number[];
  readsVideo: boolean;
  halts: boolean;
  /** This has the flags that each conditional instruction found, and whether they led along the path. */
  decisions: { flags: number; agrees: boolean }[];
  /** `faulted` is an exception, which made-up pointers can cause. `strayed` is a path that could not be forced. */
  end: 'completed' | 'faulted' | 'strayed';
}

/** Returns a well-mixed 32-bit number that depends on nothing but its arguments. */
export function noise(seed: number, index: number): number {
  const mixed = Math.imul(Math.imul(seed + 1, 0x9e3779b1) ^ index, 0x85ebca6b);
  const stirred = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return (stirred ^ (stirred >>> 16)) >>> 0;
}

/** The ROM's bytes are even, so that the 68000's vectors and any pointer read from it are aligned. */
function noiseRom(): Uint8Array {
  const rom = new Uint8Array(ROM_SIZE);
  for (let offset = 0; offset < NOISE_PERIOD; offset++) rom[offset] = noise(0, offset) & 0xfe;
  for (let filled = NOISE_PERIOD; filled < ROM_SIZE; filled *= 2) rom.copyWithin(filled, 0, filled);
  return rom;
}

function emptyLog(): RoundLog {
  return {
    reads: [],
    stores: [],
    portReads: [],
    portWrites: [],
    readsVideo: false,
    halts: false,
    decisions: [],
    end: 'completed',
  };
}

/**
 * A spare machine that runs the instructions of a path in order, whichever way their conditions point. The emulator
 * itself thus says what a round does, and there is no second description of each instruction to keep right.
 */
export class ScratchMachine {
  readonly machine: Machine;
  readonly flagMask: number;
  private readonly powerOn: Snapshot;
  private readonly codeAddress: number;
  private readonly flagRegister: string;
  /** Between them, these values of the flags make every condition both true and false. */
  private readonly flagSamples: number[];
  private log = emptyLog();

  constructor(system: SystemId) {
    const rom = noiseRom();
    const program = { system, rom, labels: [], definitions: {}, sections: [], sources: [], sourceMap: null };
    const machine = (this.machine = createMachine(program, 'ntsc'));
    const { workRam, cpuSpec } = machine;
    const flagBits = cpuSpec.flags.map(({ bit }) => 1 << bit);
    this.flagRegister = cpuSpec.flags[0].register;
    this.flagMask = flagBits.reduce((mask, bit) => mask | bit);
    this.flagSamples = [0, this.flagMask, ...flagBits];
    this.codeAddress = workRam.start + workRam.size - CODE_OFFSET;
    machine.sp = workRam.start + workRam.size - STACK_OFFSET;
    this.powerOn = machine.snapshot();
    machine.observer = combineObservers([
      {
        read: (address) => void this.log.reads.push(address),
        write: (address, _, value, previous) =>
          void this.log.stores.push({ address, isChange: value !== previous }),
        portRead: (port) => void this.log.portReads.push(port),
        portWrite: (port) => void this.log.portWrites.push(port),
        videoRead: () => void (this.log.readsVideo = true),
      },
    ]);
  }

  get flags(): number {
    return this.machine.readRegister(this.flagRegister) & this.flagMask;
  }

  set flags(flags: number) {
    const others = this.machine.readRegister(this.flagRegister) & ~this.flagMask;
    this.machine.writeRegister(this.flagRegister, others | flags);
  }

  reset(): void {
    this.machine.restore(this.powerOn);
  }

  run(path: Path, afterEachStep?: () => void): RoundLog {
    const log = (this.log = emptyLog());
    for (const step of path) {
      log.end = this.force(step);
      if (log.end !== 'completed') break;
      afterEachStep?.();
    }
    return log;
  }

  private force({ instruction, isTaken, calls }: PathStep): RoundLog['end'] {
    const { machine, flags } = this;
    const { sp } = machine;
    const goesAlong = (flow: Flow): boolean => (flow !== Flow.notTaken) === isTaken;
    let flow = this.execute(instruction.bytes);
    if (flow === Flow.fault) return 'faulted';
    if (instruction.conditional) {
      this.log.decisions.push({ flags, agrees: goesAlong(flow) });
      for (const sample of this.flagSamples) {
        if (goesAlong(flow)) break;
        machine.sp = sp;
        this.flags = sample;
        flow = this.execute(instruction.bytes);
      }
      this.flags = flags;
      // No flags make a counting branch, such as `djnz`, fall through.
      if (!goesAlong(flow)) return 'strayed';
    }
    const missesCaller =
      flow === Flow.return && machine.pc !== this.codeAddress + (calls.at(-1)?.length ?? NaN);
    return missesCaller ? 'strayed' : 'completed';
  }

  private execute(bytes: number[]): Flow {
    const { machine, codeAddress, log } = this;
    const { sp } = machine;
    const firstStore = log.stores.length;
    bytes.forEach((byte, offset) => machine.poke(codeAddress + offset, byte));
    machine.pc = codeAddress;
    const flow = machine.step();
    const top = machine.sp;
    const isPushed = (address: number): boolean => sp - top <= MAX_PUSH && address >= top && address < sp;
    log.stores.push(...log.stores.splice(firstStore).filter(({ address }) => !isPushed(address)));
    log.halts ||= machine.halted;
    if (flow !== Flow.interrupt) return flow;
    // Entering the interrupt has masked it, so the instruction runs this time.
    machine.sp = sp;
    return this.execute(bytes);
  }
}
