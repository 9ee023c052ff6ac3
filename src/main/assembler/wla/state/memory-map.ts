import { hex } from '../../../../shared/format.ts';
import { NO_FRAME } from '../../../program/source-index.ts';
import { FatalError, SourceError } from '../../core/errors.ts';

export interface Slot {
  address: number;
  size: number;
  name: string;
}

/** Holds the slots of the CPU's address space and the banks of the ROM. All files of a program share them. */
export class MemoryMap {
  slots: (Slot | undefined)[] = [];
  defaultSlot = 0;
  defaultSectionSlot = -1;
  defaultRamSlot = -1;
  bankSizes: number[] = [];
  /** Holds the ROM offset of each bank, followed by the size of the ROM. */
  bankStarts = [0];
  /** `.rombanksize` sets this. */
  uniformBankSize = 0;
  /** These are the frames of the lines that first declared the slots and the banks. */
  private slotsFrame = NO_FRAME;
  private banksFrame = NO_FRAME;
  /** Holds the frames of the first two declarations that disagree, or nothing. */
  conflictingFrames: number[] = [];

  get romSize(): number {
    return this.bankStarts[this.bankSizes.length];
  }

  setSlots(slots: (Slot | undefined)[], frame: number): void {
    if (this.slots.length === 0) this.slotsFrame = frame;
    else if (JSON.stringify(this.slots) !== JSON.stringify(slots)) {
      this.noteConflict(this.slotsFrame, frame);
      throw new FatalError('This .memorymap differs from the one declared earlier.');
    }
    this.slots = slots;
  }

  setBanks(sizes: number[], frame: number): void {
    if (this.bankSizes.length === 0) this.banksFrame = frame;
    else if (sizes.some((size, bank) => size !== (this.bankSizes[bank] ?? size))) {
      this.noteConflict(this.banksFrame, frame);
      throw new SourceError('These ROM banks differ in size from the ones declared earlier.');
    }
    for (const size of sizes.slice(this.bankSizes.length)) {
      this.bankStarts.push(this.romSize + size);
      this.bankSizes.push(size);
    }
  }

  private noteConflict(earlier: number, later: number): void {
    if (this.conflictingFrames.length === 0) this.conflictingFrames = [earlier, later];
  }

  /** A slot may be given by its number, its address or its name. */
  findSlot(key: number | string): number {
    this.requireSlots();
    if (typeof key === 'number' && this.slots[key]) return key;
    const index = this.slots.findIndex((slot) => slot?.name === key || slot?.address === key);
    if (index >= 0) return index;
    const shown = typeof key === 'string' ? `"${key}"` : key > 0xff ? `at ${hex(key, 16)}` : key;
    throw new SourceError(`The .memorymap has no slot ${shown}.`);
  }

  slot(index: number): Slot {
    return this.slots[index] ?? this.slots[this.findSlot(index)]!;
  }

  checkBank(bank: number): number {
    this.requireBanks();
    if (bank >= 0 && bank < this.bankSizes.length) return bank;
    throw new SourceError(`There is no bank ${bank}: the ROM has banks 0 to ${this.bankSizes.length - 1}.`);
  }

  /** Returns the bank that holds a ROM offset, or -1. */
  bankAt(offset: number): number {
    return offset < 0 ? -1 : this.bankSizes.findIndex((_, bank) => offset < this.bankStarts[bank + 1]);
  }

  /** Works as `bankAt`, but counts on past the end of the ROM in banks of the last one's size. */
  bankOfAddress(offset: number): number {
    const count = this.bankSizes.length;
    return offset < this.romSize || count === 0
      ? this.bankAt(offset)
      : count + Math.floor((offset - this.romSize) / this.bankSizes[count - 1]);
  }

  requireSlots(): void {
    if (this.slots.length > 0) return;
    throw new FatalError(
      'There is no .memorymap yet. Declare one, or include "zest.asm" first in a test suite.',
    );
  }

  requireBanks(): void {
    this.requireSlots();
    if (this.bankSizes.length > 0) return;
    throw new FatalError(
      'The ROM has no banks yet. Declare them with .rombankmap, or .rombanksize and .rombanks.',
    );
  }
}
