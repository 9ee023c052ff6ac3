/** The interpreter reads and writes plain memory by itself. An access to a trapped address goes to the machine. */
import type { Z80Store } from './store.ts';

/** A `read` trap catches writes too. */
export const Trap = { none: 0, write: 1, read: 2 } as const;

export interface Z80Memory {
  readonly store: Z80Store;
  /** A write that is not trapped lands at its address, and at its address xor this. */
  readonly mirror: number;
  write(address: number, value: number): void;
  /** The CPU calls this for each data read that is trapped, and never for an instruction fetch. */
  reportRead(address: number, value: number): void;
}

/** A word is written low byte first, but pushed high byte first. */
export const Write = { none: 0, byte: 1, word: 2, push: 3 } as const;

/**
 * This holds the trapped accesses of one instruction. Its read has been made but not reported, and its write is still
 * to be made.
 */
export class PendingAccesses {
  readAddress = 0;
  /** The size is in bytes, and is 0 if there is no read. */
  readSize = 0;
  write: number = Write.none;
  writeAddress = 0;
  value = 0;
}

export function finishAccesses(memory: Z80Memory, pending: PendingAccesses): void {
  const { readAddress, readSize, write, writeAddress, value } = pending;
  pending.readSize = 0;
  pending.write = Write.none;
  for (let offset = 0; offset < readSize; offset++) {
    const address = (readAddress + offset) & 0xffff;
    memory.reportRead(address, memory.store.bytes[address]);
  }
  const high = (writeAddress + 1) & 0xffff;
  if (write === Write.push) memory.write(high, (value >> 8) & 0xff);
  if (write !== Write.none) memory.write(writeAddress, value & 0xff);
  if (write === Write.word) memory.write(high, (value >> 8) & 0xff);
}
