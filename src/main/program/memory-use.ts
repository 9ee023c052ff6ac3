import type { BankUse, MemoryBlock, MemoryUse, RamUse } from '../../shared/memory-use.ts';
import type { SystemId } from '../../shared/systems.ts';
import { BUNDLED_PREFIX, OUTSIDE_ROM, type Program, type Section } from './program.ts';
import { SourceIndex } from './source-index.ts';
import { ADDRESS_MAPS } from './symbols/address-maps.ts';
import { workRamRanges } from './work-ram.ts';

/** Bytes that lie in more than one block count once. */
export function bankUse(bank: number, size: number, blocks: MemoryBlock[]): BankUse {
  blocks.sort((a, b) => a.offset - b.offset);
  let [used, reached] = [0, 0];
  for (const { offset, size } of blocks) {
    used += Math.max(0, offset + size - Math.max(offset, reached));
    reached = Math.max(reached, offset + size);
  }
  return { bank, size, used, blocks };
}

/**
 * A source may declare RAM slots of any size and number, but the console has one work RAM. This gathers the blocks that
 * lie in it or its mirrors into one entry of its true size, and leaves those in cartridge RAM where they are.
 */
export function withConsoleRam(use: MemoryUse, system: SystemId): MemoryUse {
  const { workRam } = ADDRESS_MAPS[system];
  const inWorkRam = ({ address, blocks }: RamUse): MemoryBlock[] =>
    blocks.flatMap((block) =>
      workRamRanges(system, address + block.offset, block.size).map((range) => ({ ...block, ...range })),
    );
  const [reaching, ram] = [[], []] as RamUse[][];
  for (const entry of use.ram)
    (workRamRanges(system, entry.address, entry.size).length > 0 ? reaching : ram).push(entry);
  if (reaching.length === 0) return use;

  for (const entry of reaching) {
    const sizeBelow = workRam.start - entry.address;
    const below = entry.blocks
      .filter(({ offset }) => offset < sizeBelow)
      .map((block) => ({ ...block, size: Math.min(block.size, sizeBelow - block.offset) }));
    if (below.length > 0) ram.push({ ...entry, ...bankUse(entry.bank, sizeBelow, below) });
  }
  ram.push({
    ...reaching[0],
    ...bankUse(0, workRam.size, reaching.flatMap(inWorkRam)),
    address: workRam.start,
  });
  return { ...use, ram: ram.sort((a, b) => a.address - b.address) };
}

/** Returns the memory use of any Program. Some stored runs count their RAM by slot, so that is put right here. */
export function memoryUseOf(program: Program): MemoryUse {
  return program.memoryUse ? withConsoleRam(program.memoryUse, program.system) : memoryUseOfSections(program);
}

/** Returns the user's discarded sections. Unused parts of Zester's own library are expected, so they are left out. */
export function discardedUserSections({ discarded }: MemoryUse): MemoryUse['discarded'] {
  return discarded.filter(({ location }) => !location?.file.startsWith(BUNDLED_PREFIX));
}

/**
 * Derives memory use from a symbol file's sections. Those say nothing of bytes outside them, or of what was
 * discarded.
 */
export function memoryUseOfSections(program: Program): MemoryUse {
  const { bankSize, workRam } = ADDRESS_MAPS[program.system];
  const sources = new SourceIndex(program);
  function blocksIn(sections: Section[], start: number, end: number): MemoryBlock[] {
    return sections.flatMap(({ name, site, size }) => {
      const [from, to] = [Math.max(site, start), Math.min(site + size, end)];
      if (from >= to) return [];
      const location = sources.locationOf(sources.frameAt(site));
      return [{ name, offset: from - start, size: to - from, ...(location && { location }) }];
    });
  }

  const rom = Array.from({ length: Math.ceil(program.rom.length / bankSize) }, (_, bank) => {
    const [start, end] = [bank * bankSize, Math.min((bank + 1) * bankSize, program.rom.length)];
    return bankUse(bank, end - start, blocksIn(program.sections, start, end));
  });
  const ramStart = OUTSIDE_ROM + workRam.start;
  const ramBlocks = blocksIn(program.sections, ramStart, ramStart + workRam.size);
  const ram =
    ramBlocks.length > 0 ? [{ ...bankUse(0, workRam.size, ramBlocks), address: workRam.start }] : [];
  return { rom, ram, discarded: [] };
}
