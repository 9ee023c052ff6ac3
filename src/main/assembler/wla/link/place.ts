import { counted, grouped, hex } from '../../../../shared/format.ts';
import { paddingTo } from '../../core/bytes.ts';
import { SourceError } from '../../core/errors.ts';
import type { Build } from '../state/build.ts';
import type { MemoryMap } from '../state/memory-map.ts';
import {
  RAM_SECTION_TYPES,
  ROM_SECTION_TYPES,
  type BankSlot,
  type Piece,
  type Section,
} from '../state/sections.ts';
import { FreeSpace } from './free-space.ts';

/** Gives each section its place, by WLA DX's rules: one type after another, each at the first place that fits. */
export class Placer {
  readonly rom: FreeSpace[];
  readonly ram = new Map<string, BankSlot & { space: FreeSpace }>();
  /** The sections are in the order in which their bytes are written to the ROM. */
  readonly placed: Section[] = [];
  private readonly build: Build;
  private readonly memory: MemoryMap;
  private followers = new Map<Section | null, Section[]>();

  constructor(build: Build) {
    this.build = build;
    this.memory = build.memory;
    this.rom = build.memory.bankSizes.map((size) => new FreeSpace(size));
  }

  /** Marks a range of ROM offsets as used. */
  reserve(start: number, end: number): void {
    const { bankStarts } = this.memory;
    for (
      let bank = this.memory.bankAt(start);
      bank >= 0 && bank < this.rom.length && bankStarts[bank] < end;
      bank++
    ) {
      const first = Math.max(start, bankStarts[bank]);
      this.rom[bank].take(first - bankStarts[bank], Math.min(end, bankStarts[bank + 1]) - first);
    }
  }

  placeAbsoluteSection(section: Section): void {
    const { bank, slot, org, size } = section;
    const { output, diagnostics } = this.build.workspace;
    const frameAt = (offset: number): number => output.frameAt(section.start + Math.max(0, offset));
    const space = this.rom[bank];
    if (size > 0 && org + size > space.size) {
      const excess = counted(org + size - space.size, 'byte');
      const problem = `ROM bank ${bank} is full: it holds ${grouped(space.size)} bytes, and this code ends ${excess} past that.`;
      diagnostics.error(problem, frameAt(space.size - org));
    } else if (size > 0 && !space.isFree(org, size)) {
      const free = space.ranges.find(({ start, end }) => start <= org && org < end);
      const clash = free?.end ?? org;
      diagnostics.warn(
        `This overwrites earlier code at ${hex(clash, 16)} of ROM bank ${bank}.`,
        frameAt(clash - org),
      );
    }
    this.commit(section, [{ bank, slot, start: 0, size, offset: org }]);
  }

  /** `afterForced` may reserve bytes that only FORCE sections are allowed on. */
  placeSections(roots: Section[], afterForced: () => void): void {
    const { build } = this;
    const kept = roots.filter(({ discarded, type }) => !discarded && type !== 'header');
    this.followers = Map.groupBy(kept, ({ predecessor }) => predecessor);
    const inOrder = (isRam: boolean, types: string[]): Section[] =>
      [...new Set(types)].flatMap((type) =>
        kept.filter((other) => other.isRam === isRam && other.type === type),
      );
    const ordered = [
      ...inOrder(true, [...build.ramOrder, ...RAM_SECTION_TYPES]),
      ...inOrder(false, [...build.romOrder, ...ROM_SECTION_TYPES]),
    ];
    const independent = ordered.filter(({ predecessor }) => !predecessor);
    const firstFree = independent.find(({ isRam, type }) => !isRam && type !== 'force');
    for (const section of independent) {
      if (section === firstFree) afterForced();
      this.place(section, () => this.search(section));
    }
    if (!firstFree) afterForced();
    const unplaced = kept.find(({ pieces }) => pieces.length === 0);
    if (!unplaced?.predecessor || build.workspace.diagnostics.hasErrors) return;
    const problem = `Section "${unplaced.name}" comes AFTER "${unplaced.predecessor.name}", which is not in the program. Give that one KEEP.`;
    build.workspace.diagnostics.error(problem, unplaced.frame);
  }

  private place(section: Section, choose: () => Piece[]): void {
    try {
      this.commit(section, choose());
    } catch (error) {
      return this.build.workspace.diagnostics.recover(error, section.frame);
    }
    const last = section.pieces.at(-1)!;
    for (const follower of this.followers.get(section) ?? []) {
      Object.assign(follower, { bank: last.bank, slot: last.slot });
      this.place(follower, () => this.placeAt(follower, last.offset + last.size + follower.offset));
    }
  }

  private commit(section: Section, pieces: Piece[]): void {
    section.pieces = pieces;
    for (const piece of pieces) this.space(section, piece).take(piece.offset, piece.size);
    this.placed.push(section);
  }

  space({ isRam }: Section, { bank, slot }: BankSlot): FreeSpace {
    if (!isRam) return this.rom[bank];
    const key = `${slot}:${bank}`;
    if (!this.ram.has(key))
      this.ram.set(key, { bank, slot, space: new FreeSpace(this.memory.slot(slot).size) });
    return this.ram.get(key)!.space;
  }

  /** Returns the banks that a section runs through when it starts in `bank`. */
  private route({ span, slot }: Section, bank: number): BankSlot[] {
    return (
      span?.map((step) => ({ bank: step.bank, slot: step.slot < 0 ? slot : step.slot })) ?? [{ bank, slot }]
    );
  }

  /** Returns the section's piece in each bank, or null if it does not fit at that offset. */
  private splitIntoPieces(section: Section, route: BankSlot[], offset: number): Piece[] | null {
    const pieces: Piece[] = [];
    let start = 0;
    for (const step of route) {
      const space = this.space(section, step);
      const size = Math.min(section.totalSize - start, space.size - offset);
      if (size < 0 || (section.type !== 'overwrite' && !space.isFree(offset, size))) return null;
      pieces.push({ bank: step.bank, slot: step.slot, start, size, offset });
      if ((start += size) === section.totalSize) return pieces;
      offset = 0;
    }
    return null;
  }

  private placeAt(section: Section, offset: number): Piece[] {
    const route = this.route(section, section.bank);
    const pieces = this.splitIntoPieces(section, route, offset);
    if (pieces) return pieces;
    const end = offset + section.totalSize;
    const overlapping = this.placed.find(
      (other) =>
        other.isRam === section.isRam &&
        other.pieces.some(
          (piece) =>
            this.space(other, piece) === this.space(section, route[0]) &&
            Math.max(piece.offset, offset) < Math.min(piece.offset + piece.size, end),
        ),
    );
    const excess = end - this.space(section, route[0]).size;
    const obstacle = overlapping?.name
      ? `section "${overlapping.name}"`
      : overlapping
        ? 'code outside sections'
        : 'the header or background';
    const reason =
      excess > 0 && !section.span
        ? `it ends ${counted(excess, 'byte')} past the end`
        : `${obstacle} is there`;
    throw new SourceError(
      `${describeSection(section)} cannot go at ${hex(offset, 16)} of ${bankName(section, route[0])}: ${reason}.`,
    );
  }

  private search(section: Section): Piece[] {
    const { type, org, totalSize } = section;
    if (type === 'force' || type === 'overwrite')
      return this.placeAt(section, section.isRam ? this.firstRamOffset(section) + section.offset : org);
    const routes = this.candidateBanks(section).map((bank) => this.route(section, bank));
    for (const route of routes) {
      const { ranges, size } = this.space(section, route[0]);
      const { address } = this.memory.slot(route[0].slot);
      const origin = section.isRam ? -this.firstRamOffset(section) : this.memory.bankStarts[route[0].bank];
      const [first, last] = section.window ?? [0, Infinity];
      const lowest = Math.max((type === 'semifree' ? org : 0) + section.offset, first - address);
      const limit = Math.min(type === 'semisubfree' ? org : Infinity, last + 1 - address);
      for (const { start, end } of totalSize === 0 ? [{ start: 0, end: size }] : ranges) {
        if (end - start < totalSize && !section.span) continue;
        const offset = firstAllowed(section, Math.max(start, lowest), origin, address);
        const fits = offset + (section.span ? 1 : totalSize) <= limit && (offset < end || totalSize === 0);
        const pieces = fits ? this.splitIntoPieces(section, route, offset) : null;
        if (pieces) return pieces;
      }
    }
    throw new SourceError(this.explainNoRoom(section, routes));
  }

  /** To align RAM, WLA DX adds the remainder of the first address it tries, where it should round up. */
  private firstRamOffset({ type, org, slot, alignment }: Section): number {
    const start = type === 'force' || type === 'semifree' ? org : 0;
    return start + ((this.memory.slot(slot).address + start) % alignment);
  }

  private candidateBanks({ type, bank, banks, span, slot }: Section): number[] {
    if (span) return [bank];
    if (type === 'semisuperfree') return banks ?? [bank];
    if (type !== 'superfree') return [bank];
    const { size } = this.memory.slot(slot);
    return this.memory.bankSizes.flatMap((bankSize, candidate) => (bankSize === size ? [candidate] : []));
  }

  private explainNoRoom(section: Section, routes: BankSlot[][]): string {
    const spaces = routes.map(([first]) => this.space(section, first));
    if (spaces.length === 0)
      return `${describeSection(section)} is SUPERFREE, but no ROM bank has the size of its slot.`;
    const where = spaces.length === 1 ? bankName(section, routes[0][0]) : `any of ${spaces.length} ROM banks`;
    const sum = (pick: (space: FreeSpace) => number): string =>
      grouped(spaces.reduce((all, space) => all + pick(space), 0));
    const largest = Math.max(...spaces.map((space) => space.largest));
    const hint = largest >= section.totalSize ? ', but its type, alignment or window rules that out' : '';
    const room = `${sum(({ free }) => free)} of ${sum(({ size }) => size)} bytes are free`;
    return `${describeSection(section)} does not fit in ${where}: ${room}, and the largest gap is ${grouped(largest)}${hint}.`;
  }
}

/**
 * Returns the first offset in a bank from `lowest` on that the section's alignment and bit window allow. Alignment
 * counts from the start of the ROM, in which the bank starts at `origin`.
 */
function firstAllowed(section: Section, lowest: number, origin: number, slotAddress: number): number {
  const { alignment, offset, bitWindow, totalSize } = section;
  const aligned = (from: number): number => from + paddingTo(origin + from - offset, alignment);
  const page = (from: number): number => (slotAddress + from) >> bitWindow;
  const crosses = (from: number): boolean => bitWindow > 0 && page(from) !== page(from + totalSize - 1);
  const start = aligned(lowest);
  if (totalSize === 0 || !crosses(start)) return start;
  const next = aligned(((page(start) + 1) << bitWindow) - slotAddress);
  return crosses(next) ? Infinity : next;
}

const describeSection = ({ name, totalSize }: Section): string =>
  `Section "${name}" (${counted(totalSize, 'byte')})`;

function bankName({ isRam }: Section, { bank, slot }: BankSlot): string {
  return isRam ? `RAM slot ${slot}, bank ${bank}` : `ROM bank ${bank}`;
}
