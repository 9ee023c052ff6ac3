import {
  bytesOf,
  exchange,
  pairUp,
  splitInstruction,
  type DataFlow,
  type Place,
  type RegisterByte,
} from '../data-flow.ts';

const ALL = 0xff;
const CARRY = 0x01;
const ALL_BUT_CARRY = 0xfe;
/** Sign, zero and parity are kept. */
const ROTATE_FLAGS = 0x3b;
const MEMORY_WORD = [0, 1];

const REGISTERS = new Map<string, RegisterByte[]>([
  ...['af', 'bc', 'de', 'hl', 'ix', 'iy'].flatMap((pair): [string, RegisterByte[]][] => {
    const [high, low] = pair[0] === 'i' ? [`${pair}h`, `${pair}l`] : pair;
    return [
      [pair, bytesOf(pair, 2)],
      [high, [`${pair}:1`]],
      [low, [`${pair}:0`]],
    ];
  }),
  ['i', ['i:0']],
  ['r', ['r:0']],
]);

/** Mnemonics, the registers that they write (`first` and `last` being operands), and the flags. */
const EFFECTS: [mnemonics: RegExp, registers: string[], flags: number][] = [
  [/^(adc|sbc|add)$/, ['first'], ALL],
  [/^(sub|and|or|xor|neg)$/, ['a'], ALL],
  [/^cp$/, [], ALL],
  [/^(inc|dec|in)$/, ['first'], ALL_BUT_CARRY],
  [/^(rlca|rrca|rla|rra)$/, ['a'], ROTATE_FLAGS],
  [/^(rlc|rrc|rl|rr|sla|sra|sll|sli|srl)$/, ['first', 'last'], ALL],
  [/^(rld|rrd)$/, ['a'], ALL_BUT_CARRY],
  [/^bit$/, [], ALL_BUT_CARRY],
  [/^(set|res)$/, ['last'], 0],
  [/^daa$/, ['a'], 0xfd],
  [/^cpl$/, ['a'], ROTATE_FLAGS & ~CARRY],
  [/^(scf|ccf)$/, [], ROTATE_FLAGS],
  [/^djnz$/, ['b'], 0],
  [/^ld[id]r?$/, ['bc', 'de', 'hl'], 0x3e],
  [/^cp[id]r?$/, ['bc', 'hl'], ALL_BUT_CARRY],
  [/^(in[id]r?|out[id]|ot[id]r)$/, ['b', 'hl'], ALL],
];

function shelve(mnemonic: string, first: string, last: string): DataFlow['copies'] | undefined {
  const withShadow = (pair: string): DataFlow['copies'] => exchange(bytesOf(pair, 2), bytesOf(`${pair}'`, 2));
  if (mnemonic === 'push') return pairUp(MEMORY_WORD, bytesOf(first, 2));
  if (mnemonic === 'pop') return pairUp(bytesOf(first, 2), MEMORY_WORD);
  if (mnemonic === 'exx') return ['bc', 'de', 'hl'].flatMap(withShadow);
  if (mnemonic !== 'ex') return undefined;
  return first === 'af'
    ? withShadow('af')
    : exchange(first === '(sp)' ? MEMORY_WORD : bytesOf(first, 2), bytesOf(last, 2));
}

export function z80DataFlow(text: string): DataFlow {
  const [mnemonic, ...operands] = splitInstruction(text);
  const [first = '', last = ''] = [operands[0], operands.at(-1)];
  const shelved = shelve(mnemonic, first, last);
  const flow: DataFlow = { writes: new Map(), copies: shelved ?? [], shelves: shelved !== undefined };
  const write = (name: string): void => REGISTERS.get(name)?.forEach((byte) => flow.writes.set(byte, ALL));

  if (mnemonic === 'ld') {
    const size = (REGISTERS.get(first) ?? REGISTERS.get(last))?.length ?? 0;
    const places = (operand: string): Place[] | undefined =>
      operand.startsWith('(') ? MEMORY_WORD.slice(0, size) : REGISTERS.get(operand);
    const [to, from] = [places(first), places(last)];
    if (to && from) flow.copies = pairUp(to, from);
    else write(first);
    if (last === 'i' || last === 'r') flow.writes.set('af:0', ALL_BUT_CARRY);
  }
  if (mnemonic === 'di' || mnemonic === 'ei') flow.writes.set('iff1:0', ALL).set('iff2:0', ALL);
  if (mnemonic === 'im') flow.writes.set('im:0', ALL);

  const effect = EFFECTS.find(([mnemonics]) => mnemonics.test(mnemonic));
  if (!effect) return flow;
  let flags = effect[2];
  const isWord = first === 'sp' || REGISTERS.get(first)?.length === 2;
  if (isWord && mnemonic === 'add') flags = ROTATE_FLAGS;
  if (isWord ? /^(inc|dec)$/.test(mnemonic) : mnemonic === 'in' && last !== '(c)') flags = 0;
  for (const name of effect[1]) write(name === 'first' ? first : name === 'last' ? last : name);
  if (flags !== 0) flow.writes.set('af:0', flags);
  if (/^ld[id]r?$/.test(mnemonic)) flow.copies = [{ to: 0, from: 0 }];
  return flow;
}
