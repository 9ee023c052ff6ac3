import type { SourceLocation } from '../../shared/diagnostics.ts';
import { hex } from '../../shared/format.ts';
import { bankName, type BankUse, type MemoryUse, type RamUse } from '../../shared/memory-use.ts';

const SERIES = 6;

/** A block of a bank, or a section that was discarded. */
export interface SectionRow {
  name: string;
  size: number;
  /** The bank's name, or for a discarded section the kind of memory. */
  memory: string;
  location?: SourceLocation;
  /** In ROM the offset into the bank, and in RAM the address. */
  start?: string;
  colour?: string;
}

export interface MappedBank extends Omit<BankUse, 'blocks'> {
  name: string;
  sections: (SectionRow & { offset: number })[];
}

function mapBank(bank: BankUse | RamUse): MappedBank {
  const name = bankName(bank);
  const sections = bank.blocks.map((block, index) => ({
    ...block,
    name: block.name || '(outside sections)',
    memory: name,
    start: hex(block.offset + ('address' in bank ? bank.address : 0), bank.size > 0x10000 ? 24 : 16),
    colour: `var(--series-${(index % SERIES) + 1})`,
  }));
  return { ...bank, name, sections };
}

export function mapBanks({ rom, ram }: MemoryUse): MappedBank[] {
  return [...rom, ...ram].map(mapBank);
}

export function discardedRows({ discarded }: MemoryUse): SectionRow[] {
  return discarded.map((section) => ({ ...section, memory: section.memory.toUpperCase() }));
}
