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

/** `loose` is a run of code outside any section, and `header` a `BANKHEADER`. */
export type SectionType = (typeof ROM_SECTION_TYPES)[number] | 'loose' | 'header';

export interface BankSlot {
  bank: number;
  slot: number;
}

/** The part of a placed section that lies in one bank. Only a section with `SPAN` has more than one. */
export interface Piece extends BankSlot {
  /** From the start of the section. */
  start: number;
  size: number;
  /** From the start of the bank. */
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
  /** From a `.base` inside it, for the labels after that. */
  innerBase: number | null = null;
  /** The offset in the bank at which the source put it. */
  org: number;
  size = 0;
  /** Given by `SIZE`; -1 otherwise. */
  fixedSize = -1;
  alignment = 1;
  offset = 0;
  priority = 0;
  keep = false;
  returnsOrg = false;
  /** With its dot, or ''. */
  namespace = '';
  /** Names to try in turn for the section it is appended to, or placed after. */
  appendTo: string[] | null = null;
  after: string[] | null = null;
  window: [first: number, last: number] | null = null;
  bitWindow = 0;
  banks: number[] | null = null;
  /** A slot of -1 stands for the section's own. */
  span: BankSlot[] | null = null;

  /** Its positions and spans in the output. */
  start = 0;
  end = 0;
  firstSpan = 0;
  endSpan = 0;
  readonly labels: Label[] = [];

  /** The section that it has been appended to, or itself, and its offset in that one. */
  root: Section = this;
  offsetInRoot = 0;
  /** Itself and whatever has been appended to it. */
  readonly parts: Section[] = [this];
  /** With all its parts. */
  totalSize = 0;
  /** The section that it is placed after. */
  leader: Section | null = null;
  discarded = false;
  /** Dropped because an earlier section has the same `!__` name. */
  isDuplicate = false;
  /** The spare copy of a section with both APPENDTO and KEEP. */
  isDeadCopy = false;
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

  /** Whether its address is known while it is being assembled. */
  get isFixed(): boolean {
    if (this.isRam || this.appendTo || this.span) return false;
    return this.type === 'loose' || this.type === 'force' || this.type === 'overwrite';
  }
}

export function openSection(unit: Unit, section: Section): void {
  section.start = unit.output.position;
  section.firstSpan = unit.output.cut();
  unit.section = section;
  unit.build.addSection(section);
}

export function openLooseCode(unit: Unit): void {
  openSection(unit, new Section(unit, '', 'loose', NO_FRAME));
}

/** Every section moves the place of the code that follows it, wherever the section itself goes: even to RAM. */
export function closeSection(unit: Unit): void {
  const { section, output } = unit;
  section.end = output.position;
  section.endSpan = output.cut();
  const filled = section.isRam ? section.size : unit.offset;
  section.size = section.totalSize = Math.max(filled, section.fixedSize);
  if (!section.returnsOrg) unit.org += section.isRam ? filled : section.size;
}
