import { counted } from '../../../../shared/format.ts';
import { FatalError, SourceError } from '../../core/errors.ts';
import { closeSection, openAbsoluteSection, openSection, Section } from '../state/sections.ts';
import type { Unit } from '../state/unit.ts';
import type { Arguments } from '../statements/arguments.ts';
import { interpreted, type Directives } from '../statements/directive.ts';
import { defineMemberLabel } from '../values/labels.ts';
import { definePadding, Layout, openLayout } from './layout.ts';
import { readSectionOptions } from './section-options.ts';

function beginSection(unit: Unit, args: Arguments, isRam: boolean): Section {
  const { memory } = unit.build;
  if (unit.section.type !== 'absolute') {
    throw new FatalError(`Sections cannot be nested. Is the .ends of "${unit.section.name}" missing?`);
  }
  if (isRam) memory.requireSlots();
  else memory.requireBanks();
  const name = args.nameOrString();
  closeSection(unit);
  const section = new Section(
    unit,
    unit.prefix + name,
    name === 'BANKHEADER' ? 'header' : 'free',
    unit.frame(),
  );
  const defaultSlot = isRam ? memory.defaultRamSlot : memory.defaultSectionSlot;
  if (defaultSlot >= 0) section.slot = defaultSlot;
  section.isRam = isRam;
  section.keep = name.startsWith('!');
  // The section is opened first, so that an error in its options does not also make its `.ends` unmatched.
  openSection(unit, section);
  try {
    readSectionOptions(unit, args, section);
  } catch (error) {
    unit.build.workspace.diagnostics.recover(error, section.frame);
    args.cursor.position = args.cursor.text.length;
  }
  if (name === 'BANKHEADER') section.type = 'header';
  return section;
}

function endSection(unit: Unit): void {
  const { section } = unit;
  if (section.type === 'absolute') throw new SourceError('This .ends has no .section before it.');
  const written = section.isRam ? section.size : unit.offset;
  closeSection(unit);
  openAbsoluteSection(unit);
  if (section.fixedSize >= 0 && written > section.fixedSize) {
    const sizes = `${counted(written, 'byte')}, but its SIZE is ${section.fixedSize}`;
    throw new SourceError(`Section "${section.name}" holds ${sizes}.`, section.frame);
  }
}

function ramSection(unit: Unit, args: Arguments): void {
  const section = beginSection(unit, args, true);
  const layout = new Layout(0, 1);
  layout.alignsFrom = section.type === 'force' ? section.org : 0;
  openLayout(unit, '.ramsection', '.ends', layout, () => {
    for (const member of layout.members) {
      if (member.name === '') continue;
      defineMemberLabel(unit, member.name, member.offset, member.size, member.frame);
      definePadding(unit, member.name, member);
    }
    section.size = layout.offset;
    endSection(unit);
  });
}

export function sectionDirectives(): Directives {
  return {
    section: interpreted((unit, args) => beginSection(unit, args, false)),
    ramsection: interpreted(ramSection),
    ends: () => endSection,
  };
}
