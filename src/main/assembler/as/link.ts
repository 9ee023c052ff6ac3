/** Lays the last pass's bytes out as a ROM, and makes the Program. */
import { hex } from '../../../shared/format.ts';
import type { BankUse, MemoryBlock, MemoryUse } from '../../../shared/memory-use.ts';
import { ADDRESS_MASK } from '../../emulator/m68k/state.ts';
import { markDottedLocals } from '../../program/dotted-labels.ts';
import { displayText } from '../../program/encoding.ts';
import { bankUse } from '../../program/memory-use.ts';
import { type Label, type Placement, type Program, type Site } from '../../program/program.ts';
import { floorIndex } from '../../program/sorted.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { ADDRESS_MAPS } from '../../program/symbols/address-maps.ts';
import type { BuiltProgram } from '../assembly.ts';
import { isInLibrary } from '../core/library-clash.ts';
import { RomImage } from '../core/rom-image.ts';
import { ownVectors } from './library-clash.ts';
import { placeChunks, type Layout, type Placed } from './place-chunks.ts';
import type { Pass } from './statements/pass.ts';
import type { Target } from './target.ts';
import { isListed } from './values/symbols.ts';

/** A chunk that crosses from one bank of the ROM into the next has a placement in each. */
function placementsOf({ system, bankOf }: Target, { offset, address, length }: Placed): Placement[] {
  const { bankSize } = ADDRESS_MAPS[system];
  const placements: Placement[] = [];
  for (let site = offset; site < offset + length;) {
    const bankOffset = site % bankSize;
    const size = Math.min(offset + length - site, bankSize - bankOffset);
    const start = (address + site - offset) & ADDRESS_MASK;
    placements.push({ bank: bankOf(site), base: 0, bankOffset, address: start, site, size });
    site += size;
  }
  return placements;
}

function warnOfOverlaps(pass: Pass, placed: Placed[]): void {
  const { diagnostics } = pass.workspace;
  // One warning covers all that the test library's vectors and header replace.
  const replacesHeader = ownVectors(pass) !== undefined;
  const isReported = ({ offset, frame }: Placed): boolean =>
    !replacesHeader || offset > 0 || !isInLibrary(pass.workspace, frame);
  let furthest: Placed | undefined;
  for (const chunk of placed.filter(isReported).sort((a, b) => a.offset - b.offset)) {
    const end = furthest ? furthest.offset + furthest.length : 0;
    if (furthest && chunk.offset < end) {
      const other = diagnostics.describe(furthest.frame);
      diagnostics.warn(
        `At ${hex(chunk.offset, 24)}, these bytes overlap those that start at ${other}.`,
        chunk.frame,
      );
    }
    if (chunk.offset + chunk.length > end) furthest = chunk;
  }
}

function listLabels({ symbols, build: { target } }: Pass, { placed, isSystemRom, siteOf }: Layout): Label[] {
  const { bankSize } = ADDRESS_MAPS[target.system];
  const labels = symbols
    .all()
    .filter((entry) => entry.kind === 'label' && isListed(entry))
    .map(({ name, value, phase }): Label => {
      const address = Number(value) & ADDRESS_MASK;
      const offset = phase === undefined ? -1 : Number(value) - phase;
      const site = target.isRom(address) && offset >= 0 && !isSystemRom ? offset : siteOf(address);
      return { name: displayText(name), bank: target.bankOf(site), address, site, size: 0 };
    })
    .sort((a, b) => a.site - b.site);
  const sites = labels.map(({ site }) => site);
  const ends = placed.map(({ offset, length }) => offset + length).sort((a, b) => a - b);
  for (const label of labels) {
    const next = sites[floorIndex(sites, label.site) + 1] ?? Infinity;
    const end = Math.min(next, ends[floorIndex(ends, label.site) + 1] ?? Infinity);
    const isSameMemory =
      Math.floor(end / bankSize) === Math.floor(label.site / bankSize) || end % bankSize === 0;
    label.size = isSameMemory ? end - label.site : 0;
  }
  return markDottedLocals(labels);
}

/** The fixed part of the ROM counts as bank 0 here, and the switched ones follow it. */
function memoryUse(
  { workspace, reservations, build }: Pass,
  { placed, isSystemRom }: Layout,
  labels: Label[],
): MemoryUse {
  const { bankSize, workRam, siteOf } = ADDRESS_MAPS[build.target.system];
  // AS has no sections, so a chunk is named after its first label.
  const nameOf = (start: Site, length: number): string =>
    labels.find(({ site }) => site >= start && site < start + length)?.name ?? '';
  const byBank = Map.groupBy(
    placed.toSorted((a, b) => a.offset - b.offset),
    ({ offset }) => Math.floor(offset / bankSize),
  );
  const rom = [...byBank].map(([bank, chunks]): BankUse => ({
    bank,
    size: isSystemRom ? build.target.systemRom.size : bankSize,
    used: Math.min(
      bankSize,
      chunks.reduce((sum, { length }) => sum + length, 0),
    ),
    blocks: chunks.map(({ offset, length, frame }) => ({
      name: nameOf(offset, length),
      offset: offset % bankSize,
      size: length,
      location: workspace.diagnostics.locate(frame),
    })),
  }));
  const variables = reservations.map(({ address, length, frame }): MemoryBlock => {
    const offset = address % workRam.size;
    return {
      name: nameOf(siteOf(0, address), length),
      offset,
      size: Math.min(length, workRam.size - offset),
      location: workspace.diagnostics.locate(frame),
    };
  });
  const ram =
    variables.length > 0 ? [{ ...bankUse(0, workRam.size, variables), address: workRam.start }] : [];
  return { rom, ram, discarded: [] };
}

function imageOf({ workspace: { output } }: Pass, placed: Placed[]): RomImage {
  const end = placed.reduce((highest, { offset, length }) => Math.max(highest, offset + length), 0);
  const image = new RomImage(end + (end % 2), 0xff, output);
  for (const { firstSpan, endSpan, outputStart, length, offset } of placed) {
    image.copy(firstSpan, endSpan, outputStart, outputStart + length, offset);
  }
  return image;
}

export function link(pass: Pass): BuiltProgram {
  const { frames, files, diagnostics } = pass.workspace;
  const { target } = pass.build;
  const layout = placeChunks(pass);
  const { placed, isSystemRom, ownSystemRom } = layout;
  if (placed.length === 0) diagnostics.add('error', 'The source puts nothing in the ROM.', NO_FRAME);
  warnOfOverlaps(pass, placed);
  warnOfOverlaps(pass, ownSystemRom);
  const image = imageOf(pass, placed);
  const system = isSystemRom ? image.bytes.slice() : imageOf(pass, ownSystemRom).bytes;
  const constants = pass.symbols
    .all()
    .filter((entry) => entry.kind === 'constant' && typeof entry.value !== 'string' && isListed(entry));
  const program: Program = {
    system: target.system,
    rom: image.bytes,
    ...(isSystemRom && { isSystemRom }),
    ...(system.length > 0 && { otherRoms: { system } }),
    labels: listLabels(pass, layout),
    definitions: Object.fromEntries(constants.map(({ name, value }) => [displayText(name), Number(value)])),
    sections: [],
    placements: placed.flatMap((chunk) => placementsOf(target, chunk)),
    sources: files.sources,
    sourceMap: image.sourceMap(frames, []),
  };
  return { program, file: target.romFile(image.bytes), memoryUse: memoryUse(pass, layout, program.labels) };
}
