/**
 * A Z80 as Zilog's user manual describes it, written to be plainly right and not to be fast. It shares only the
 * instruction table with the emulator, whose interpreter has an opcode map of its own. It knows the documented flags.
 */
import type { Z80Instruction } from '../../../../src/main/emulator/z80/instructions.ts';
import { bitAt, signedValue, wrap } from '../../../support/plain-arithmetic.ts';
import type { Registers } from './trials.ts';

const FLAG_BITS = { S: 7, Z: 6, H: 4, P: 2, N: 1, C: 0 };
type FlagName = keyof typeof FLAG_BITS;

// prettier-ignore
const HALVES = {
  a: ['af', 8], b: ['bc', 8], c: ['bc', 0], d: ['de', 8], e: ['de', 0], h: ['hl', 8], l: ['hl', 0],
  ixh: ['ix', 8], ixl: ['ix', 0], iyh: ['iy', 8], iyl: ['iy', 0],
};
// prettier-ignore
const CONDITIONS = {
  nz: ['Z', 0], z: ['Z', 1], nc: ['C', 0], c: ['C', 1], po: ['P', 0], pe: ['P', 1], p: ['S', 0], m: ['S', 1],
};
/** The direction of each shift, and the bit that comes in, given the old value and the old carry. */
const SHIFTS = {
  rlc: ['left', (value) => bitAt(value, 7)],
  rrc: ['right', (value) => bitAt(value, 0)],
  rl: ['left', (_, carry) => carry],
  rr: ['right', (_, carry) => carry],
  sla: ['left', () => 0],
  sra: ['right', (value) => bitAt(value, 7)],
  sll: ['left', () => 1],
  srl: ['right', () => 0],
};
/** What each block instruction does, its step, and whether it repeats. */
// prettier-ignore
const BLOCKS = {
  ldi: ['copy', 1], ldd: ['copy', -1], ldir: ['copy', 1, true], lddr: ['copy', -1, true],
  cpi: ['search', 1], cpd: ['search', -1], cpir: ['search', 1, true], cpdr: ['search', -1, true],
  ini: ['in', 1], ind: ['in', -1], inir: ['in', 1, true], indr: ['in', -1, true],
  outi: ['out', 1], outd: ['out', -1], otir: ['out', 1, true], otdr: ['out', -1, true],
};

const hasEvenParity = (value: number) => value.toString(2).replaceAll('0', '').length % 2 === 0;

/** Returns the registers afterwards, the accesses in any order, and a mask of the flags that the manual defines. */
export function referenceZ80(instruction: Z80Instruction, before: Registers, memory: Uint8Array) {
  const { mnemonic, operands, encoding, length } = instruction;
  const [first, last] = [operands[0], operands.at(-1)!];
  const registers = { ...before, pc: wrap(before.pc + length, 16) } as Registers;
  const accesses: string[] = [];
  let definedFlags = 0xd7;

  const flag = (name: FlagName) => bitAt(registers.af, FLAG_BITS[name]);
  function setFlags(flags: Partial<Record<FlagName, boolean | number | undefined>>) {
    for (const name in flags) {
      const mask = 1 << FLAG_BITS[name];
      if (flags[name] === undefined) definedFlags &= ~mask;
      registers.af = flags[name] ? registers.af | mask : registers.af & ~mask;
    }
  }
  const signAndZero = (value: number, bits = 8) => ({ S: bitAt(value, bits - 1), Z: value === 0 });
  const logicFlags = (value: number) => ({ ...signAndZero(value), H: 0, P: hasEvenParity(value), N: 0 });

  const access = (kind: string, address: number, value = memory[wrap(address, 16)]) => {
    accesses.push(`${kind} ${wrap(address, 16)} ${value}`);
    return value;
  };
  const field = (name, offset = 0) => memory[wrap(before.pc + encoding.indexOf(name) + offset, 16)];
  const bits = operands.some((operand) => operand in before && operand.length > 1) ? 16 : 8;

  function addressOf(operand: string): number {
    if (operand.includes('+')) return registers[operand.slice(1, 3)] + signedValue(field('d'), 8);
    return get(operand.slice(1, -1));
  }
  function get(operand: string): number {
    if (operand in HALVES) return (registers[HALVES[operand][0]] >> HALVES[operand][1]) & 0xff;
    if (operand in registers) return registers[operand];
    if (operand === '{n}') return field('n');
    if (operand === '{nn}') return field('nn') + 256 * field('nn', 1);
    if (operand === '{rel}') return registers.pc + signedValue(field('rel'), 8);
    if (!operand.startsWith('(')) return Number(operand);
    const address = addressOf(operand);
    return access('read', address) + (bits === 16 ? 256 * access('read', address + 1) : 0);
  }
  function set(operand: string, value: number) {
    if (operand in HALVES) {
      const [pair, shift] = HALVES[operand];
      registers[pair] = (registers[pair] & ~(0xff << shift)) | (wrap(value, 8) << shift);
    } else if (operand in registers) registers[operand] = wrap(value, 16);
    else {
      access('write', addressOf(operand), wrap(value, 8));
      if (bits === 16) access('write', addressOf(operand) + 1, value >> 8);
    }
  }
  function exchange(one: string, other: string) {
    const [oneValue, otherValue] = [get(one), get(other)];
    set(one, otherValue);
    set(other, oneValue);
  }
  function push(value: number) {
    set('sp', registers.sp - 2);
    access('write', registers.sp, value & 0xff);
    access('write', registers.sp + 1, value >> 8);
  }
  function pop(): number {
    set('sp', registers.sp + 2);
    return access('read', registers.sp - 2) + 256 * access('read', registers.sp - 1);
  }

  /** Adds or subtracts by `sign`. The half carry is the one out of the lower three nibbles of a word. */
  function sum(left: number, sign: number, right: number, carry = 0) {
    const exact = left + sign * (right + carry);
    const result = wrap(exact, bits);
    const low = wrap(left, bits - 4) + sign * (wrap(right, bits - 4) + carry);
    const signed = signedValue(left, bits) + sign * (signedValue(right, bits) + carry);
    const flags = {
      ...signAndZero(result, bits),
      H: low !== wrap(low, bits - 4),
      P: signed !== signedValue(result, bits),
      N: sign < 0,
    };
    return { result, flags, C: exact !== result };
  }
  function arithmetic(sign: number, carry: number, storesResult = true) {
    const target = operands.length === 2 ? first : 'a';
    const { result, flags, C } = sum(get(target), sign, get(last), carry);
    setFlags(mnemonic === 'add' && bits === 16 ? { H: flags.H, N: 0, C } : { ...flags, C });
    if (storesResult) set(target, result);
  }
  function logic(result: number, H: number) {
    set('a', result);
    setFlags({ ...logicFlags(result), H, C: 0 });
  }
  function count(sign: number) {
    const { result, flags } = sum(get(first), sign, 1);
    set(first, result);
    if (bits === 8) setFlags(flags);
  }
  function shift(name: string, value: number): number {
    const [direction, incoming] = SHIFTS[name];
    const bit = incoming(value, flag('C'));
    setFlags({ H: 0, N: 0, C: bitAt(value, direction === 'left' ? 7 : 0) });
    return direction === 'left' ? wrap(value * 2 + bit, 8) : Math.floor(value / 2) + 128 * bit;
  }
  function rotateDigits(order: (accumulator: number, high: number, low: number) => number[]) {
    const value = get('(hl)');
    const [accumulator, high, low] = order(get('a') % 16, value >> 4, value % 16);
    set('a', (get('a') & 0xf0) + accumulator);
    set('(hl)', high * 16 + low);
    setFlags(logicFlags(get('a')));
  }
  function block(kind: string, step: number, repeats = false) {
    let goesOn: boolean;
    if (kind === 'copy' || kind === 'search') {
      const value = get('(hl)');
      set('bc', registers.bc - 1);
      if (kind === 'copy') {
        set('(de)', value);
        set('de', registers.de + step);
      }
      setFlags({ ...(kind === 'copy' ? { H: 0, N: 0 } : sum(get('a'), -1, value).flags), P: registers.bc });
      goesOn = registers.bc !== 0 && (kind === 'copy' || value !== get('a'));
    } else {
      if (kind === 'in') set('(hl)', access('in', registers.bc));
      set('b', get('b') - 1);
      if (kind === 'out') access('out', registers.bc, get('(hl)'));
      // The manual says that N is set and C is kept, but the chip does neither.
      setFlags({ S: undefined, Z: get('b') === 0, H: undefined, P: undefined, N: undefined, C: undefined });
      goesOn = get('b') !== 0;
    }
    set('hl', registers.hl + step);
    if (repeats && goesOn) registers.pc = before.pc;
  }
  const isTaken = () => !(first in CONDITIONS) || flag(CONDITIONS[first][0]) === CONDITIONS[first][1];
  const portOf = (operand: string) => (operand === '(c)' ? registers.bc : 256 * get('a') + field('n'));
  const storeEverywhere = (targets: string[], value: number) =>
    targets.forEach((target) => set(target, value));

  // R counts opcode fetches in its low seven bits, and a prefix is one more.
  registers.r = (before.r & 0x80) + wrap(before.r + (typeof encoding[1] === 'number' ? 2 : 1), 7);

  // prettier-ignore
  switch (mnemonic) {
    case 'nop': case 'halt': break;
    case 'ld':
      set(first, get(last));
      if (last === 'i' || last === 'r') setFlags({ ...logicFlags(get('a')), P: registers.iff2 });
      break;
    case 'push': push(get(first)); break;
    case 'pop': set(first, pop()); break;
    case 'ex': exchange(first, last); break;
    case 'exx': for (const pair of ['bc', 'de', 'hl']) exchange(pair, `${pair}'`); break;

    case 'add': arithmetic(1, 0); break;
    case 'adc': arithmetic(1, flag('C')); break;
    case 'sub': arithmetic(-1, 0); break;
    case 'sbc': arithmetic(-1, flag('C')); break;
    case 'cp': arithmetic(-1, 0, false); break;
    case 'and': logic(get('a') & get(last), 1); break;
    case 'or': logic(get('a') | get(last), 0); break;
    case 'xor': logic(get('a') ^ get(last), 0); break;
    case 'inc': count(1); break;
    case 'dec': count(-1); break;
    case 'neg': {
      const { result, flags, C } = sum(0, -1, get('a'));
      set('a', result);
      setFlags({ ...flags, C });
      break;
    }
    case 'daa': {
      // Each digit that has carried, or is no decimal digit, is corrected by six.
      const C = flag('C') === 1 || get('a') >= 0x9a;
      const correction = (flag('H') || get('a') % 16 >= 10 ? 0x06 : 0) + (C ? 0x60 : 0);
      const { result, flags } = sum(get('a'), flag('N') ? -1 : 1, correction);
      set('a', result);
      setFlags({ ...flags, P: hasEvenParity(result), C });
      break;
    }
    case 'cpl': set('a', 255 - get('a')); setFlags({ H: 1, N: 1 }); break;
    case 'scf': setFlags({ H: 0, N: 0, C: 1 }); break;
    case 'ccf': setFlags({ H: flag('C'), N: 0, C: !flag('C') }); break;

    case 'rlca': case 'rrca': case 'rla': case 'rra': set('a', shift(mnemonic.slice(0, -1), get('a'))); break;
    case 'rld': rotateDigits((accumulator, high, low) => [high, low, accumulator]); break;
    case 'rrd': rotateDigits((accumulator, high, low) => [low, accumulator, high]); break;
    case 'bit': setFlags({ S: undefined, Z: !bitAt(get(last), get(first)), H: 1, P: undefined, N: 0 }); break;
    case 'set': storeEverywhere(operands.slice(1), get(operands[1]) | 2 ** get(first)); break;
    case 'res': storeEverywhere(operands.slice(1), get(operands[1]) & ~(2 ** get(first))); break;

    case 'jp': case 'jr': if (isTaken()) set('pc', last.startsWith('(') ? addressOf(last) : get(last)); break;
    case 'djnz': set('b', get('b') - 1); if (get('b') !== 0) set('pc', get(last)); break;
    case 'call': case 'rst': if (isTaken()) { push(registers.pc); set('pc', get(last)); } break;
    case 'ret': if (isTaken()) set('pc', pop()); break;
    case 'reti': case 'retn': set('pc', pop()); registers.iff1 = registers.iff2; break;
    case 'di': registers.iff1 = registers.iff2 = 0; break;
    case 'ei': registers.iff1 = registers.iff2 = 1; break;
    case 'im': registers.im = get(first); break;

    case 'in': {
      const value = access('in', portOf(last));
      if (first !== 'f') set(first, value);
      if (last === '(c)') setFlags(logicFlags(value));
      break;
    }
    case 'out': access('out', portOf(first), get(last)); break;
    default:
      if (mnemonic in BLOCKS) block(...(BLOCKS[mnemonic] as [string, number, boolean?]));
      else {
        const result = shift(mnemonic, get(first));
        storeEverywhere(operands, result);
        setFlags(logicFlags(result));
      }
  }
  return { registers, accesses, definedFlags };
}
