import { FatalError, SourceError } from '../../core/errors.ts';
import { limitError, LIMITS } from '../../core/limits.ts';
import type { Slot } from '../state/memory-map.ts';
import type { Unit } from '../state/unit.ts';
import type { Arguments } from '../statements/arguments.ts';
import { interpreted, type Directives } from '../statements/directive.ts';
import { openBlock } from './blocks.ts';

const MAX_BANKS = 0x10000;
const SLOT_DEFAULTS = ['defaultslot', 'defaultsectionslot', 'defaultramsectionslot'] as const;
const MEMORY_WORDS = ['slot', 'slotsize', ...SLOT_DEFAULTS] as const;

function readSlot(args: Arguments, defaultSize: number): Slot {
  const hasMoreOptions = (): boolean => args.hasMore() && !args.seesKeyword(...MEMORY_WORDS);
  args.keyword('start');
  const slot = {
    address: args.integerInRange("A slot's address", 0, LIMITS.romBytes),
    size: defaultSize,
    name: '',
  };
  while (hasMoreOptions()) {
    if (args.keyword('name') || args.parser.seesString()) slot.name = args.nameOrString();
    else {
      args.keyword('size');
      slot.size = args.integerInRange("A slot's size", 1, LIMITS.romBytes);
    }
  }
  if (slot.size === 0) throw new SourceError('This slot has no size. Give SLOTSIZE before it.');
  return slot;
}

function memoryMap(unit: Unit): void {
  const slots: (Slot | undefined)[] = [];
  const defaults = { defaultslot: 0, defaultsectionslot: -1, defaultramsectionslot: -1 };
  const frame = unit.frame();
  let slotSize = 0;
  const readItem = (args: Arguments): void => {
    const word = args.requireKeyword(...MEMORY_WORDS);
    if (word === 'slotsize') return void (slotSize = args.integerInRange('SLOTSIZE', 1, LIMITS.romBytes));
    const number = args.integerInRange("A slot's number", 0, 0xff);
    if (word === 'slot') slots[number] = readSlot(args, slotSize);
    else defaults[word] = number;
  };
  const close = (): void => {
    const { memory } = unit.build;
    memory.setSlots(slots, frame);
    const missing = Object.values(defaults).find((slot) => slot >= 0 && !slots[slot]);
    if (missing !== undefined)
      throw new FatalError(`This .memorymap has no slot ${missing} to be its default.`);
    memory.defaultSlot = defaults.defaultslot;
    memory.defaultSectionSlot = defaults.defaultsectionslot;
    memory.defaultRamSlot = defaults.defaultramsectionslot;
  };
  openBlock(unit, '.memorymap', '.endme', readItem, { close });
}

function addBanks(sizes: number[], count: number, size: number): number[] {
  if (size === 0) throw new FatalError('Give the size of the banks before their number.');
  if (sizes.reduce((sum, each) => sum + each, count * size) > LIMITS.romBytes) {
    throw limitError('This ROM is too large.', LIMITS.romBytes, 'bytes');
  }
  return sizes.concat(new Array<number>(count).fill(size));
}

function bankMap(unit: Unit): void {
  const frame = unit.frame();
  let sizes: number[] = [];
  let total = 0;
  let size = 0;
  const readItem = (args: Arguments): void => {
    const word = args.requireKeyword('bankstotal', 'banksize', 'banks');
    if (word === 'bankstotal') total = args.integerInRange('BANKSTOTAL', 1, MAX_BANKS);
    else if (word === 'banksize') size = args.integerInRange('BANKSIZE', 1, LIMITS.romBytes);
    else sizes = addBanks(sizes, args.integerInRange('BANKS', 0, MAX_BANKS), size);
  };
  const close = (): void => {
    if (sizes.length !== total)
      throw new FatalError(`BANKSTOTAL is ${total}, but BANKS add up to ${sizes.length}.`);
    unit.build.memory.setBanks(sizes, frame);
  };
  openBlock(unit, '.rombankmap', '.endro', readItem, { close });
}

export function mapDirectives(): Directives {
  const bankSize = interpreted(({ build }, args) => {
    build.memory.uniformBankSize = args.integerInRange("A bank's size", 1, LIMITS.romBytes);
  });
  return {
    memorymap: () => memoryMap,
    rombankmap: () => bankMap,
    rombanksize: bankSize,
    banksize: bankSize,
    rombanks: interpreted((unit, args) => {
      const { memory } = unit.build;
      const count = args.integerInRange('The number of banks', 1, MAX_BANKS);
      memory.setBanks(addBanks([], count, memory.uniformBankSize), unit.frame());
    }),
  };
}
