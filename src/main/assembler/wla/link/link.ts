import { withConsoleRam } from '../../../program/memory-use.ts';
import type { BuiltProgram } from '../../assembly.ts';
import { RomImage } from '../../core/rom-image.ts';
import type { Build } from '../state/build.ts';
import type { Section } from '../state/sections.ts';
import { Label } from '../values/labels.ts';
import { addressOf, siteOf } from './addresses.ts';
import { describeMemory, describeProgram } from './describe.ts';
import { discardUnused } from './discard.ts';
import { measureLabels } from './label-sizes.ts';
import { LabelTable } from './label-table.ts';
import { appendSections, sortedSections } from './merge.ts';
import { Placer } from './place.ts';
import { Resolver } from './resolver.ts';
import { SmsHeader } from './sms-header.ts';

/** Turns the sections of a build into a ROM. Returns null when errors have been recorded. */
export function link(build: Build): BuiltProgram | null {
  const { memory, workspace } = build;
  const { diagnostics, output } = workspace;
  memory.requireBanks();
  const roots = appendSections(build, sortedSections(build));
  const table = new LabelTable(build);
  if (!workspace.options.keepUnused) discardUnused(build, roots, table);
  if (diagnostics.hasErrors) return null;

  const image = new RomImage(memory.romSize, build.emptyFill, output);
  const placer = new Placer(build);
  const header = build.headerRequest && new SmsHeader(build.headerRequest, memory);
  for (const section of build.sections) if (section.type === 'absolute') placer.placeAbsoluteSection(section);
  addBackground(build, image, placer);
  placer.placeSections(roots, () => header?.reserve(placer));
  if (diagnostics.hasErrors) return null;

  measureLabels(build, placer);
  addRamUsageLabels(build, placer);
  table.indexAnonymousLabels();
  reportDuplicateLabels(build, table);
  for (const section of placer.placed) if (section.isUnlinkedCopy) copySection(build, image, section);
  const resolver = new Resolver(build, table);
  resolveAll(build, resolver);
  if (diagnostics.hasErrors) return null;

  for (const section of placer.placed) if (!section.isUnlinkedCopy) copySection(build, image, section);
  if (placer.placed.some(({ type }) => type === 'overwrite')) restoreLinkedValues(build, image);
  header?.write(
    image.bytes,
    (site) => image.isWritten(site) || build.background?.used[site] === 1,
    (message) => diagnostics.warn(message, build.headerRequest!.frame),
  );
  const program = describeProgram(build, placer, image);
  return {
    program,
    memoryUse: withConsoleRam(describeMemory(build, placer, roots), program.system),
    file: romFile(build, placer, image.bytes),
  };
}

function addBackground({ background }: Build, image: RomImage, placer: Placer): void {
  if (!background) return;
  const { bytes, used } = background;
  for (let start = used.indexOf(1); start >= 0;) {
    const gap = used.indexOf(0, start);
    const end = gap < 0 ? used.length : gap;
    image.bytes.set(bytes.subarray(start, end), start);
    placer.reserve(start, end);
    start = used.indexOf(1, end);
  }
}

/** Defines `RAM_USAGE_SLOT_3_BANK_0_START` and `_END`, which mark the first and last bytes that RAM sections use. */
function addRamUsageLabels({ memory, cache }: Build, { placed }: Placer): void {
  const filled = placed.filter(({ isRam, totalSize }) => isRam && totalSize > 0);
  const prefix = ({ slot, bank }: Section): string =>
    `RAM_USAGE_SLOT_${memory.slot(slot).name || slot}_BANK_${bank}`;
  for (const [text, sections] of Map.groupBy(filled, prefix)) {
    sections.sort((a, b) => a.pieces[0].offset - b.pieces[0].offset);
    const add = (edge: string, section: Section, offset: number): void => {
      const name = cache.names.get(`${text}_${edge}`);
      name.label = new Label(name, name.text, section, offset, null, section.frame);
    };
    add('START', sections[0], 0);
    add('END', sections.at(-1)!, sections.at(-1)!.totalSize - 1);
  }
}

/** Labels may share a name where they share an address, as in two banks of one slot. */
function reportDuplicateLabels({ memory, workspace: { diagnostics } }: Build, table: LabelTable): void {
  const address = ({ section, offset }: Label): number =>
    section.root.discarded ? NaN : addressOf(memory, section, offset);
  for (const [label, earlier] of table.repeated) {
    if (address(label) === address(earlier)) continue;
    diagnostics.error(
      `Label "${label.text}" is already defined, at ${diagnostics.describe(earlier.frame)}.`,
      label.frame,
    );
  }
}

function resolveAll({ fixups, assertions, workspace: { diagnostics } }: Build, resolver: Resolver): void {
  for (const fixup of fixups) {
    try {
      if (!fixup.section.root.discarded) resolver.apply(fixup);
    } catch (error) {
      diagnostics.recover(error, fixup.frame);
    }
  }
  for (const { value, section, position, frame, isWarning, message } of assertions) {
    try {
      if (section.root.discarded || resolver.valueAt(value, section, position) !== 0) continue;
      if (isWarning) diagnostics.warn(message, frame);
      else diagnostics.error(message, frame);
    } catch (error) {
      diagnostics.recover(error, frame);
    }
  }
}

function copySection({ memory, emptyFill }: Build, image: RomImage, root: Section): void {
  if (root.isRam) return;
  for (const piece of root.pieces) {
    const site = memory.bankStarts[piece.bank] + piece.offset;
    if (root.type === 'overwrite') image.clear(site, site + piece.size, emptyFill);
    for (const { start, end, offsetInRoot, firstSpan, endSpan } of root.parts) {
      const first = Math.max(start, start + piece.start - offsetInRoot);
      const last = Math.min(end, start + piece.start + piece.size - offsetInRoot);
      image.copy(firstSpan, endSpan, first, last, site + offsetInRoot + first - start - piece.start);
    }
  }
}

/** `wlalink` fills in addresses last, so they show through an OVERWRITE section that lies over them. */
function restoreLinkedValues({ fixups, memory, workspace: { output } }: Build, image: RomImage): void {
  for (const { section, position, field } of fixups) {
    if (section.root.discarded || section.type === 'header') continue;
    for (let byte = position; byte < position + field.size; byte++) {
      image.bytes[siteOf(memory, section, byte - section.start)] = output.bytes[byte];
    }
  }
}

/**
 * Returns the ROM with the bytes that are not in the machine's memory: bank headers, and the link file's header and
 * footer.
 */
function romFile(build: Build, { rom: spaces }: Placer, rom: Uint8Array): Uint8Array {
  const { memory, workspace, sections } = build;
  const headers = sections.filter(({ type }) => type === 'header');
  let [first, last] = [0, rom.length];
  if (workspace.options.trim) {
    const gaps = spaces.flatMap(({ ranges }, bank) =>
      ranges.map(({ start, end }) => [memory.bankStarts[bank] + start, memory.bankStarts[bank] + end]),
    );
    for (const [start, end] of gaps) if (start === first) first = end;
    for (const [start, end] of gaps.reverse()) if (end === last) last = start;
  }
  const banks = memory.bankSizes.flatMap((_, bank) => [
    ...headers
      .filter((header) => header.bank === bank)
      .map(({ start, end }) => workspace.output.bytes.subarray(start, end)),
    rom.subarray(Math.max(first, memory.bankStarts[bank]), Math.min(last, memory.bankStarts[bank + 1])),
  ]);
  return Buffer.concat([build.header, ...banks, build.footer]);
}
