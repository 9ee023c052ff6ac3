import { SourceError } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import { Parser } from '../expressions/parser.ts';
import { RAM_SECTION_TYPES, ROM_SECTION_TYPES, type BankSlot, type Section } from '../state/sections.ts';
import type { Unit } from '../state/unit.ts';
import { Arguments } from '../statements/arguments.ts';
import { orgOfAddress } from './placement.ts';

const COMMON_OPTIONS = [
  ...(['namespace', 'size', 'align', 'offset', 'priority', 'autopriority', 'keep', 'returnorg'] as const),
  ...(['appendto', 'after', 'window', 'bitwindow', 'bank', 'slot', 'base', 'org', 'orga'] as const),
];
const ROM_OPTIONS = [...ROM_SECTION_TYPES, ...COMMON_OPTIONS, 'banks', 'span'] as const;
const RAM_OPTIONS = [...RAM_SECTION_TYPES, ...COMMON_OPTIONS] as const;

/** `/` and `-` separate the items of a list of banks, so an item is no more than one term. */
const ONE_TERM = 100;

class AutoPriority {
  next = 0xffff;
}

/**
 * Returns the names to try for another section. The include's namespace comes first, unless the name starts with
 * `*:`.
 */
function sectionNames(unit: Unit, written: string): string[] {
  if (written.startsWith('*:')) return [written.slice(2)];
  return unit.prefix === '' ? [written] : [unit.prefix + written, written];
}

/** Reads a number or a range, such as `3` or `7-5`. */
function readRange(args: Arguments, check: (value: number) => number): number[] {
  const first = check(args.integer(ONE_TERM));
  const last = args.cursor.accept('-') ? check(args.integer(ONE_TERM)) : first;
  return Array.from(
    { length: Math.abs(last - first) + 1 },
    (_, index) => first + index * Math.sign(last - first),
  );
}

/** Reads a list of banks and slots, such as `2/5-7:1/8-9:0-1`, or a string that holds one. */
function readBankList(unit: Unit, args: Arguments, depth = 0): BankSlot[] {
  const { memory } = unit.build;
  const start = args.cursor.position;
  const value = args.value(ONE_TERM);
  if (typeof value === 'string' && depth === 0)
    return readBankList(unit, new Arguments(unit, new Parser(unit.names, value)), depth + 1);
  args.cursor.position = start;
  const list: BankSlot[] = [];
  do {
    const banks = readRange(args, (bank) => memory.checkBank(bank));
    const slots = args.cursor.accept(':') ? readRange(args, (slot) => memory.findSlot(slot)) : [-1];
    if (slots.length > 1 && slots.length !== banks.length) {
      throw new SourceError(`This range has ${banks.length} banks but ${slots.length} slots.`);
    }
    banks.forEach((bank, index) => list.push({ bank, slot: slots[index] ?? slots[0] }));
  } while (args.cursor.accept('/'));
  return list;
}

/** Reads the options of a `.section`, a `.ramsection` or a link file's line. */
export function readSectionOptions(unit: Unit, args: Arguments, section: Section): void {
  let address: number | undefined;
  while (args.hasMore()) {
    const option = args.requireKeyword(...(section.isRam ? RAM_OPTIONS : ROM_OPTIONS));
    switch (option) {
      case 'namespace':
        section.namespace = `${args.nameOrString()}.`;
        break;
      case 'size':
        section.fixedSize = args.integerInRange('SIZE', 0, LIMITS.romBytes);
        section.size = section.totalSize = Math.max(section.size, section.fixedSize);
        break;
      case 'align':
        section.alignment = args.integerInRange('ALIGN', 1, 0x10000);
        break;
      case 'offset':
      case 'org':
      case 'base':
        section[option] = args.integerInRange(option.toUpperCase(), 0, LIMITS.romBytes);
        break;
      case 'priority':
        section.priority = args.integer();
        break;
      case 'autopriority':
        section.priority = unit.state(AutoPriority).next--;
        break;
      case 'keep':
        section.keep = true;
        break;
      case 'returnorg':
        section.returnsOrg = true;
        break;
      case 'appendto':
      case 'after':
        section[option === 'after' ? 'after' : 'appendTo'] = sectionNames(unit, args.nameOrString());
        break;
      case 'window':
        section.window = [args.integer(), args.integer()];
        break;
      case 'bitwindow':
        section.bitWindow = args.integerInRange('BITWINDOW', 1, 16);
        break;
      case 'bank':
        section.bank = section.isRam
          ? args.integerInRange('BANK', 0, 0xff)
          : unit.build.memory.checkBank(args.integer());
        break;
      case 'slot':
        section.slot = args.slot();
        break;
      case 'orga':
        address = args.integer();
        break;
      case 'banks':
        section.banks = readBankList(unit, args).map(({ bank }) => bank);
        break;
      case 'span':
        section.span = readBankList(unit, args);
        break;
      default:
        section.type = option;
    }
  }
  if (address !== undefined) section.org = orgOfAddress(unit, section.slot, address);
  if (section.type === 'semisuperfree' && !section.banks && !section.span) {
    throw new SourceError('A SEMISUPERFREE section needs its BANKS, such as BANKS 2-5/7.');
  }
}
