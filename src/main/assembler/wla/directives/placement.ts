import { counted, hex } from '../../../../shared/format.ts';
import { paddingTo } from '../../core/bytes.ts';
import { SourceError } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { closeSection, openAbsoluteSection } from '../state/sections.ts';
import type { Unit } from '../state/unit.ts';
import type { Arguments } from '../statements/arguments.ts';
import { interpreted, type Directive, type Directives } from '../statements/directive.ts';
import { emitFill } from '../values/fields.ts';
import { Label } from '../values/labels.ts';
import { readDataFile } from './files.ts';

/** Makes a directive that sets where code outside sections goes. */
function originDirective(name: string, move: (unit: Unit, args: Arguments) => Partial<Unit>): Directive {
  return interpreted((unit, args) => {
    if (unit.section.type !== 'absolute') {
      throw new SourceError(
        `${name} cannot be inside a section. Is the .ends of "${unit.section.name}" missing?`,
      );
    }
    moveTo(unit, move(unit, args));
  });
}

function moveTo(unit: Unit, place: Partial<Unit>): void {
  closeSection(unit);
  Object.assign(unit, place);
  openAbsoluteSection(unit);
}

/** Converts a CPU address to an offset in a slot. */
export function orgOfAddress(unit: Unit, slotNumber: number, address: number): number {
  const slot = unit.build.memory.slot(slotNumber);
  if (address >= slot.address && address <= slot.address + slot.size) return address - slot.address;
  const range = `${hex(slot.address, 16)} to ${hex(slot.address + slot.size - 1, 16)}`;
  throw new SourceError(`${hex(address >>> 0, 16)} is outside slot ${slotNumber}, which is ${range}.`);
}

function align(unit: Unit, args: Arguments): void {
  const alignment = args.integerInRange('The alignment', 1, 0x10000);
  const { section } = unit;
  if (!section.isFixed && section.alignment % alignment !== 0) {
    throw new SourceError(
      `.align ${alignment} needs a FORCE section, or one whose ALIGN is a multiple of ${alignment}.`,
    );
  }
  const start = section.isFixed ? section.org : 0;
  const padding = paddingTo(start + unit.offset, alignment);
  if (section.type === 'absolute') return moveTo(unit, { org: section.org + unit.offset + padding });
  emitFill(unit, padding);
}

function background(unit: Unit, args: Arguments): void {
  const { build } = unit;
  build.memory.requireBanks();
  const bytes = readDataFile(unit, args);
  if (bytes.length > build.memory.romSize) {
    const sizes = `${counted(bytes.length, 'byte')}, but the ROM has ${counted(build.memory.romSize, 'byte')}`;
    throw new SourceError(`The background has ${sizes}.`);
  }
  build.background = { bytes, used: new Uint8Array(bytes.length).fill(1) };
}

function unbackground({ build }: Unit, args: Arguments): void {
  if (!build.background) throw new SourceError('There is no .background to free.');
  const first = args.integerInRange('The start', 0, build.memory.romSize - 1);
  build.background.used.fill(0, first, args.integerInRange('The end', first, build.memory.romSize - 1) + 1);
}

function symbol(unit: Unit, args: Arguments): void {
  const name = args.name();
  const label = new Label(name, name.text, unit.section, unit.offset, null, unit.frame());
  label.role = 'symbol';
  unit.section.labels.push(label);
}

export function placementDirectives(): Directives {
  const breakpoint: Directive = () => (unit) =>
    unit.build.breakpoints.push({ section: unit.section, offset: unit.offset });
  return {
    bank: originDirective('.bank', ({ build: { memory } }, args) => ({
      bank: memory.checkBank(args.integer()),
      slot: args.keyword('slot') ? args.slot() : memory.defaultSlot,
    })),
    slot: originDirective('.slot', (_, args) => ({ slot: args.slot() })),
    org: originDirective('.org', (_, args) => ({ org: args.integerInRange('.org', 0, LIMITS.romBytes) })),
    orga: originDirective('.orga', (unit, args) => ({ org: orgOfAddress(unit, unit.slot, args.integer()) })),
    base: interpreted((unit, args) => {
      const base = args.integerInRange('The base', 0, 0xffff);
      if (unit.section.type === 'absolute') moveTo(unit, { base });
      else unit.section.innerBase = base;
    }),
    align: interpreted(align),
    emptyfill: interpreted(
      ({ build }, args) => (build.emptyFill = args.integerInRange('The fill', -0x80, 0xff) & 0xff),
    ),
    background: interpreted(background),
    unbackground: interpreted(unbackground),
    sym: interpreted(symbol),
    symbol: interpreted(symbol),
    br: breakpoint,
    breakpoint,
    // `.outname` names an object file, and Zester writes none.
    outname: interpreted((_, args) => args.string()),
  };
}
