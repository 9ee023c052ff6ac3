import { NO_FRAME } from '../../../program/source-index.ts';
import type { Label, LabelScope } from '../values/labels.ts';
import type { Unit } from './unit.ts';

export const ROM_SECTION_TYPES = [
  'force',
  'semisuperfree',
  'semisubfree',
  'semifree',
  'free',
  'superfree',
  'overwrite',
] as const;
export const RAM_SECTION_TYPES = ['force', 'semisubfree', 'semifree', 'free'] as const;

/** An `absolute` section is a run of code outside any `.section`, which `.org` places. A `header` is a `BANKHEADER`. */
export type SectionType = (typeof ROM_SECTION_TYPES)[number] | 'absolute' | 'header';

export interface BankSlot {
  bank: number;
  slot: number;
}

/** A piece is the part of a placed section that lies in one bank. Only a section with `SPAN` has more than one. */
export interface Piece extends BankSlot {
  /** This counts bytes from the start of the section. */
  start: number;
  size: number;
  /** This counts bytes from the start of the bank. */
  offset: number;
}

export class Section implements LabelScope {
  readonly unit: Unit;
  readonly name: string;
  readonly frame: number;
  type: SectionType;
  isRam = false;
  bank: number;
  slot: number;
  base: number;
  /** A `.base` inside the section sets this, for the labels after it. */
  innerBase: number | null = null;
  /** This is the offset in the bank at which the source put it. */
  org: number;
  size = 0;
  /** `SIZE` sets this, and it is -1 otherwise. */
  fixedSize = -1;
  alignment = 1;
  offset = 0;
  priority = 0;
  keep = false;
  returnsOrg = false;
  /** The namespace ends in its dot, or is ''. */
  namespace = '';
  /** These hold the names to try in turn for the section that this one is appended to, or placed after. */
  appendTo: string[] | null = null;
  after: string[] | null = null;
  window: [first: number, last: number] | null = null;
  bitWindow = 0;
  banks: number[] | null = null;
  /** A slot of -1 stands for the section's own. */
  span: BankSlot[] | null = null;

  /** These four give its range of positions and of spans in the output. */
  start = 0;
  end = 0;
  firstSpan = 0;
  endSpan = 0;
  readonly labels: Label[] = [];

  /** The root is the section that this one has been appended to, or this one itself. */
  root: Section = this;
  offsetInRoot = 0;
  /** Holds this section and all that have been appended to it. */
  readonly parts: Section[] = [this];
  /** This is the size in bytes of all its parts. */
  totalSize = 0;
  /** `AFTER` places the section directly behind this one. */
  predecessor: Section | null = null;
  discarded = false;
  /** This is true if it was discarded because an earlier section has the same `!__` name. */
  isDuplicate = false;
  /** This is true for the extra copy that `wlalink` makes of a section with both APPENDTO and KEEP. */
  isUnlinkedCopy = false;
  pieces: Piece[] = [];
  localLabels: LabelScope['localLabels'] = null;

  constructor(unit: Unit, name: string, type: SectionType, frame: number) {
    this.unit = unit;
    this.name = name;
    this.type = type;
    this.frame = frame;
    this.bank = unit.bank;
    this.slot = unit.slot;
    this.base = unit.base;
    this.org = unit.org;
  }

  /** Returns whether its address is known before linking. */
  get isFixed(): boolean {
    if (this.isRam || this.appendTo || this.span) return false;
    return this.type === 'absolute' || this.type === 'force' || this.type === 'overwrite';
  }
}

export function openSection(unit: Unit, section: Section): void {
  section.start = unit.output.position;
  section.firstSpan = unit.output.closeSpan();
  unit.section = section;
  unit.build.addSection(section);
}

export function openAbsoluteSection(unit: Unit): void {
  openSection(unit, new Section(unit, '', 'absolute', NO_FRAME));
}

/** Every section advances the origin of the code that follows it, even if the section itself goes elsewhere or to RAM. */
export function closeSection(unit: Unit): void {
  const { section, output } = unit;
  section.end = output.position;
  section.endSpan = output.closeSpan();
  const filled = section.isRam ? section.size : unit.offset;
  section.size = section.totalSize = Math.max(filled, section.fixedSize);
  if (!section.returnsOrg) unit.org += section.isRam ? filled : section.size;
}
