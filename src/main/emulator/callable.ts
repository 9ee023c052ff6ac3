import type { Site } from '../program/program.ts';
import type { Snapshot } from './machine.ts';

/** These are the ways in which a machine is being run. A snapshot holds the present one. */
export const CallMode = {
  /** The program runs by itself. */
  none: 0,
  /** A routine is being called from outside. It gets interrupts only if it allows them itself. */
  plain: 1,
  /** A routine is being called from outside, and the hardware's interrupts are held back. */
  held: 2,
  /** This is `held`, but the next step takes the frame interrupt. */
  injecting: 3,
} as const;
export type CallMode = (typeof CallMode)[keyof typeof CallMode];

/** This is what a machine offers so that one of its program's routines can be called from outside, and leave no trace. */
export interface Callable {
  /** Whether the CPU would take the frame interrupt before its very next instruction. */
  readonly acceptsInterrupt: boolean;
  /** Whether the video chip's request for the frame interrupt has yet to be acknowledged. */
  readonly isFrameInterruptPending: boolean;
  /** Returns the values of `cpuSpec.registers`, in their order. */
  readRegisters(): number[];
  /** Whether `poke` can store a byte at this address. */
  isRam(address: number): boolean;
  /** Maps the bank that shows a site of the ROM at an address, if the cartridge can. */
  mapSite(address: number, site: Site): void;
  /** Moves the clock on while the CPU does nothing. */
  skip(cycles: number): void;
  /**
   * Lets the buttons go, drops the pending interrupts, and stops the watchdog. It turns the CPU's interrupts off, or else turns them on and
   * holds back all but the injected ones.
   */
  beginCall(isInterruptible: boolean): void;
  /** Makes the next step take the frame interrupt. The call must be interruptible, and the CPU must accept it. */
  injectFrameInterrupt(): void;
  /**
   * Restores the CPU, the banks, the buttons and all that passes with time: the clock, the beam, the pending interrupts and the
   * watchdog. Every memory stays as it is, and so does what was written to a chip since `beginCall`.
   */
  restoreContext(snapshot: Snapshot): void;
}
