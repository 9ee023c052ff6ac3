import type { BankUse, MemoryBlock, MemoryUse } from '../../../../shared/memory-use.ts';
import { displayText } from '../../../program/encoding.ts';
import type { Label, Placement, Program } from '../../../program/program.ts';
import { ADDRESS_MAPS } from '../../../program/symbols/address-maps.ts';
import type { RomImage } from '../../core/rom-image.ts';
import type { Build } from '../state/build.ts';
import type { Section } from '../state/sections.ts';
import { addressOf, pieceOf, siteOf } from './addresses.ts';
import { enumVariables } from './enum-variables.ts';
import type { FreeSpace } from './free-space.ts';
import type { Placer } from './place.ts';
import { hasGameGearHeader } from './sms-header.ts';

type Place = Pick<Label, 'bank' | 'address' | 'site'>;

export function describeProgram(build: Build, { placed }: Placer, image: RomImage): Program {
  const { memory, workspace } = build;
  const system = workspace.options.system ?? (hasGameGearHeader(image.bytes) ? 'gg' : 'sms');
  const { ramSiteOf } = ADDRESS_MAPS[system];
  const placeOf = (section: Section, offset: number): Place => {
    const address = addressOf(memory, section, offset);
    const site = section.isRam ? ramSiteOf(address) : siteOf(memory, section, offset);
    return { bank: pieceOf(section, offset).bank, address, site };
  };
  const labels: Label[] = [];
  for (const section of build.sections) {
    if (section.root.discarded) continue;
    for (const { role, text, offset, size, base } of section.labels) {
      if (role === 'anonymous') continue;
      const { bank, address, site } = placeOf(section, offset);
      const label: Label = { name: displayText(text), bank, address, site, size: Math.max(0, size) };
      if (base !== 0) label.base = base;
      labels.push(label);
    }
  }
  const definitions: Record<string, number> = {};
  for (const [name, value] of build.definitions) {
    if (!name.startsWith('_sizeof_')) definitions[displayText(name)] = value;
  }
  const breakpoints = build.breakpoints
    .filter(({ section }) => !section.root.discarded)
    .map(({ section, offset }) => placeOf(section, offset));
  const placements = placed.flatMap((section) =>
    section.pieces.map(({ start, size, offset }): Placement => ({
      ...(section.type !== 'absolute' && { name: displayText(section.name) }),
      ...placeOf(section, start),
      size,
      base: section.base,
      bankOffset: offset,
    })),
  );
  return {
    ...(breakpoints.length > 0 && { breakpoints }),
    system,
    rom: image.bytes,
    labels: labels.concat(enumVariables(build, ADDRESS_MAPS[system], labels)),
    definitions,
    sections: placements.flatMap(({ name, bank, address, site, size }) =>
      name === undefined ? [] : [{ name, bank, address, site, size }],
    ),
    placements,
    sources: workspace.files.sources,
    sourceMap: image.sourceMap(workspace.frames, discardedCodeFrames(build)),
  };
}

function discardedCodeFrames({ sections, workspace: { output } }: Build): number[] {
  const frames: number[] = [];
  for (const { root, firstSpan, endSpan } of sections) {
    if (!root.discarded) continue;
    for (let span = firstSpan; span < endSpan; span++) {
      if (output.spanIsCode.values[span] === 1) frames.push(output.spanFrame.values[span]);
    }
  }
  return frames;
}

export function describeMemory({ memory, workspace }: Build, placer: Placer, roots: Section[]): MemoryUse {
  const { diagnostics, output } = workspace;
  const blocks = new Map<FreeSpace, MemoryBlock[]>();
  for (const section of placer.placed) {
    for (const piece of section.pieces) {
      if (piece.size === 0) continue;
      const frame = section.type === 'absolute' ? output.spanFrame.values[section.firstSpan] : section.frame;
      const space = placer.space(section, piece);
      if (!blocks.has(space)) blocks.set(space, []);
      const { offset, size } = piece;
      blocks
        .get(space)!
        .push({ name: displayText(section.name), offset, size, location: diagnostics.locate(frame) });
    }
  }
  const use = (space: FreeSpace, bank: number): BankUse => ({
    bank,
    size: space.size,
    used: space.size - space.free,
    blocks: withUnnamedBlocks(space, blocks.get(space) ?? []),
  });
  return {
    rom: placer.rom.map(use),
    ram: [...placer.ram.values()]
      .map(({ bank, slot, space }) => ({ ...use(space, bank), slot, address: memory.slot(slot).address }))
      .sort((a, b) => a.address - b.address || a.bank - b.bank),
    discarded: roots
      .filter(({ discarded }) => discarded)
      .map(({ name, totalSize, isRam, frame }) => ({
        name: displayText(name),
        size: totalSize,
        memory: isRam ? 'ram' : 'rom',
        location: diagnostics.locate(frame),
      })),
  };
}

/** Adds the used bytes that no section accounts for: the header and the background. */
function withUnnamedBlocks(space: FreeSpace, blocks: MemoryBlock[]): MemoryBlock[] {
  const known = [...blocks, ...space.ranges.map(({ start, end }) => ({ offset: start, size: end - start }))];
  const all = [...blocks];
  let reached = 0;
  for (const { offset, size } of [
    ...known.sort((a, b) => a.offset - b.offset),
    { offset: space.size, size: 0 },
  ]) {
    if (offset > reached) all.push({ name: '', offset: reached, size: offset - reached });
    reached = Math.max(reached, offset + size);
  }
  return all.sort((a, b) => a.offset - b.offset);
}
