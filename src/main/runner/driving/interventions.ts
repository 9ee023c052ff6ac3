/** These do to a machine what a script's events say. A live test and its replay both use them, and so cannot differ. */
import type { RoutineCall, WriteEvent } from '../../../shared/game-events.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import type { Machine, Snapshot } from '../../emulator/machine.ts';
import { peekNumber, pokeNumber } from '../../emulator/memory-access.ts';
import { flagNamed } from '../../emulator/flag-names.ts';

/** Entering a call takes this long, so that the routine's first moment differs from the game's last. No figure counts it. */
export const CALL_ENTRY_CYCLES = 4;
/** A game that has no usable stack gets one this many bytes below the end of work RAM. */
const SPARE_STACK_OFFSET = 16;
/** A stack pointer is usable with this many bytes of work RAM below it. */
const MIN_STACK_BYTES = 32;

/** This is the game as a call found it. */
export interface SuspendedGame {
  snapshot: Snapshot;
  /** The call's stack grows down from this address. */
  stackTop: number;
  /** These are the bytes just below `stackTop`, as far down as `stackReach`. */
  stackBytes: Uint8Array;
}

/** A called routine returns to this address, where no program has code. */
export function returnAddressOf({ cpuSpec }: Machine): number {
  return 2 ** cpuSpec.addressBits - 2;
}

/** Returns the first moment after `after` at which the beam is where it was at `moment`. */
export function sameBeamAfter({ timing }: Machine, moment: number, after: number): number {
  const frame = cyclesPerFrame(timing);
  return moment + (Math.floor((after - moment) / frame) + 1) * frame;
}

export function writeBytes(
  machine: Machine,
  { address, bytes }: Pick<WriteEvent, 'address' | 'bytes'>,
): void {
  bytes.forEach((byte, offset) => machine.poke(address + offset, byte));
}

/** Takes the debugger's name of a register or of a flag. */
export function setRegister(machine: Machine, name: string, value: number): void {
  const flag = flagNamed(machine.cpuSpec, name);
  if (!flag) return machine.writeRegister(name, value);
  const others = machine.readRegister(flag.register) & ~(1 << flag.bit);
  machine.writeRegister(flag.register, others | (value << flag.bit));
}

function setRegisters(machine: Machine, registers: Record<string, number>): void {
  for (const name in registers) setRegister(machine, name, registers[name]);
}

function stackTopOf(machine: Machine): number {
  const { sp, workRam, cpuSpec } = machine;
  const isAligned = !cpuSpec.bigEndian || sp % 2 === 0;
  // A Z80's stack may start at 0, and so at the very end of memory.
  const top = sp || 2 ** cpuSpec.addressBits;
  const isInWorkRam = (address: number): boolean => address >= workRam.start && machine.isRam(address);
  return isAligned && isInWorkRam(top - 1) && isInWorkRam(top - MIN_STACK_BYTES)
    ? top
    : workRam.start + workRam.size - SPARE_STACK_OFFSET;
}

/** No more than this many bytes below a call's first are taken for its stack. */
function stackReach({ workRam }: Machine, stackTop: number): number {
  return Math.min(workRam.size / 8, stackTop - workRam.start);
}

/** Sets the game aside, and leaves the CPU at a routine's first instruction. */
export function enterRoutine(machine: Machine, call: RoutineCall): SuspendedGame {
  const { address, site, registers, stack = [], isInterruptible = false } = call;
  const slotSize = machine.cpuSpec.returnAddressSize;
  const stackTop = stackTopOf(machine);
  const stackBytes = new Uint8Array(stackReach(machine, stackTop));
  for (let index = 0, at = stackTop - stackBytes.length; at < stackTop;)
    stackBytes[index++] = machine.peek(at++);
  const game = { snapshot: machine.snapshot(), stackTop, stackBytes };

  const pushed = [returnAddressOf(machine), ...stack];
  const sp = stackTop - pushed.length * slotSize;
  machine.skip(CALL_ENTRY_CYCLES);
  machine.beginCall(isInterruptible);
  machine.mapSite(address, site);
  machine.sp = sp;
  machine.pc = address;
  pushed.forEach((value, slot) => pokeNumber(machine, sp + slot * slotSize, slotSize, value));
  setRegisters(machine, registers);
  return game;
}

function movedOn(machine: Machine, snapshot: Snapshot): Snapshot {
  return { ...snapshot, cycles: sameBeamAfter(machine, snapshot.cycles, machine.cycles) };
}

/** Puts the game's registers, banks and beam back, and the bytes of its stack from `stackLow` up. */
export function resumeGame(machine: Machine, game: SuspendedGame, stackLow: number): void {
  const { snapshot, stackTop, stackBytes } = game;
  const first = stackTop - stackBytes.length;
  for (let at = Math.max(stackLow, first); at < stackTop; at++) machine.poke(at, stackBytes[at - first]);
  machine.restoreContext(movedOn(machine, snapshot));
}

/** Restores a snapshot at the next moment that has the same place of the beam. */
export function restoreLater(machine: Machine, snapshot: Snapshot): void {
  machine.restore(movedOn(machine, snapshot));
}

/** Returns from the routine that the CPU has just reached, in the time that a return instruction takes. */
export function returnFromStub(machine: Machine, registers: Record<string, number>): void {
  const { returnAddressSize, returnCycles } = machine.cpuSpec;
  machine.pc = peekNumber(machine, machine.sp, returnAddressSize);
  machine.sp += returnAddressSize;
  setRegisters(machine, registers);
  machine.skip(returnCycles);
}
