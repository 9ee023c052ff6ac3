import { bytesOf, exchange, pairUp, splitInstruction, type DataFlow, type Place } from '../data-flow.ts';
import { registerName } from './modes.ts';

const ALL = 0xff;
const [XNZVC, NZVC, ZERO] = [0x1f, 0x0f, 0x04];
const SIZES: Record<string, number> = { b: 1, w: 2, l: 4 };

/** Mnemonics that write their last operand, the flags that they set, and their size in bytes where it is fixed. */
const WRITERS: [mnemonics: RegExp, flags: number, size?: number][] = [
  [/^((add|sub)[aiqx]?|negx?|[al]s[lr]|rox[lr])$/, XNZVC],
  [/^[asn]bcd$/, XNZVC, 1],
  [/^(movea?|andi?|e?ori?|not|clr|ext|ro[lr])$/, NZVC],
  [/^(moveq|swap|mul[su]|div[su])$/, NZVC, 4],
  [/^tas$/, NZVC, 1],
  [/^b(set|clr|chg)$/, ZERO, 4],
  [/^movep$/, 0],
  [/^lea$/, 0, 4],
  [/^s(t|f|hi|ls|cc|cs|ne|eq|vc|vs|pl|mi|ge|lt|gt|le)$/, 0, 1],
];

const isRegister = (operand: string): boolean => /^([ad][0-7]|u?sp|sr|ccr)$/.test(operand);
const isAddressRegister = (operand: string): boolean => /^(a[0-7]|u?sp)$/.test(operand);
const specName = (register: string): string =>
  register === 'a7' ? 'sp' : register === 'ccr' ? 'sr' : register;

/** Least significant first, which in memory is the highest address. */
function placesOf(operand: string, size: number, offset = 0): Place[] {
  if (isRegister(operand)) return bytesOf(specName(operand), operand === 'ccr' ? 1 : size);
  return Array.from({ length: size }, (_, byte) => offset + size - 1 - byte);
}

/** `d0-d2/a5`, in the order that they lie in memory. */
function listedRegisters(list: string): string[] {
  const indexOf = (name: string): number => (name[0] === 'a' ? 8 : 0) + Number(name[1]);
  return list.split('/').flatMap((run) => {
    const [first, last = first] = run.split('-').map(indexOf);
    return Array.from({ length: last - first + 1 }, (_, index) => registerName(first + index));
  });
}

export function m68kDataFlow(text: string): DataFlow {
  const [spelled, ...operands] = splitInstruction(text);
  const [mnemonic, suffix] = spelled.split('.');
  const [first = '', last = ''] = [operands[0], operands.at(-1)];
  const size = SIZES[suffix] ?? (operands.includes('usp') ? 4 : 2);
  const flow: DataFlow = { writes: new Map(), copies: [], shelves: false };
  const write = (register: string, bytes: number): void => {
    if (!isRegister(register) || specName(register) === 'sp') return;
    const count = isAddressRegister(register) ? 4 : register === 'ccr' ? 1 : bytes;
    for (const byte of bytesOf(specName(register), count)) flow.writes.set(byte, ALL);
  };
  for (const operand of operands) {
    const stepped = /^-\((a\d)\)$|^\((a\d)\)\+$/.exec(operand);
    if (stepped) write(stepped[1] ?? stepped[2], 4);
  }

  if (mnemonic === 'movem') {
    const isStore = /^[ad]\d/.test(first);
    flow.shelves = true;
    listedRegisters(isStore ? first : last).forEach((register, index) => {
      const [inRegister, inMemory] = [placesOf(register, size), placesOf('', size, index * size)];
      // A word that is loaded is extended over the whole register.
      if (!isStore) write(register, 4);
      flow.copies.push(...(isStore ? pairUp(inMemory, inRegister) : pairUp(inRegister, inMemory)));
    });
  } else if (mnemonic === 'exg') {
    flow.shelves = true;
    flow.copies = exchange(placesOf(first, 4), placesOf(last, 4));
  } else if (mnemonic === 'link' || mnemonic === 'unlk') {
    const [register, slot] = [placesOf(first, 4), placesOf('', 4)];
    write(first, 4);
    flow.shelves = true;
    flow.copies = mnemonic === 'link' ? pairUp(slot, register) : pairUp(register, slot);
  } else if (mnemonic === 'rte' || mnemonic === 'rtr') {
    flow.shelves = true;
    flow.copies = pairUp(placesOf(mnemonic === 'rte' ? 'sr' : 'ccr', 2), placesOf('', 2));
  } else if (mnemonic.startsWith('db')) write(first, 2);
  else if (mnemonic === 'stop') write('sr', 2);
  else if (mnemonic === 'btst') flow.writes.set('sr:0', ZERO);
  else if (/^(cmp[aim]?|tst|chk)$/.test(mnemonic)) flow.writes.set('sr:0', NZVC);

  const writer = WRITERS.find(([mnemonics]) => mnemonics.test(mnemonic));
  if (!writer) return flow;
  const keepsFlags = isAddressRegister(last) || first === 'sr' || first === 'usp';
  if (writer[1] !== 0 && !keepsFlags) flow.writes.set('sr:0', writer[1]);
  write(last, writer[2] ?? size);
  if (/^movea?$/.test(mnemonic) && !first.startsWith('#')) {
    flow.copies = pairUp(placesOf(last, size), placesOf(first, size));
    flow.shelves = /^\((a7|sp)\)\+$/.test(first) || /^-\((a7|sp)\)$/.test(last);
  }
  return flow;
}
