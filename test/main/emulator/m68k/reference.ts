/**
 * The 68000's arithmetic, logic, shifts, moves and conditions as Motorola's programmer's reference describes them,
 * written to be plainly right and not to be fast. It shares only the decoding of opcodes with the emulator.
 */
import type { Decoded, DecodedOperand } from '../../../../src/main/emulator/m68k/decode.ts';
import { Mode } from '../../../../src/main/emulator/m68k/modes.ts';
import { bitAt, signedValue, wrap } from '../../../support/plain-arithmetic.ts';

const FLAG_BITS = { X: 4, N: 3, Z: 2, V: 1, C: 0 };
type Flags = Record<keyof typeof FLAG_BITS, boolean>;

const CONDITIONS: Record<string, (flags: Flags) => boolean> = {
  t: () => true,
  f: () => false,
  hi: ({ C, Z }) => !C && !Z,
  ls: ({ C, Z }) => C || Z,
  cc: ({ C }) => !C,
  cs: ({ C }) => C,
  ne: ({ Z }) => !Z,
  eq: ({ Z }) => Z,
  vc: ({ V }) => !V,
  vs: ({ V }) => V,
  pl: ({ N }) => !N,
  mi: ({ N }) => N,
  ge: ({ N, V }) => N === V,
  lt: ({ N, V }) => N !== V,
  gt: ({ N, V, Z }) => N === V && !Z,
  le: ({ N, V, Z }) => N !== V || Z,
};

/** The direction of each shift, and the bit that comes in, given the top bit, the bit going out and X. */
const SHIFTS = {
  asl: ['left', () => 0],
  asr: ['right', (top) => top],
  lsl: ['left', () => 0],
  lsr: ['right', () => 0],
  rol: ['left', (_, outgoing) => outgoing],
  ror: ['right', (_, outgoing) => outgoing],
  roxl: ['left', (_, __, extend) => extend],
  roxr: ['right', (_, __, extend) => extend],
};

export interface State {
  /** These are d0 to d7 and then a0 to a7, unsigned. */
  registers: number[];
  ccr: number;
  pc: number;
}

/** The trial met an address error, a trap or digits that are not decimal, of which the reference knows nothing. */
const OUT_OF_SCOPE = Symbol('out of scope');

const toBcd = (value: number) => parseInt(String(value), 16);

function fromBcd(byte: number): number {
  if (byte % 16 > 9 || byte >= 0xa0) throw OUT_OF_SCOPE;
  return Number(byte.toString(16));
}

function run({ form, operands }: Decoded, before: State, code: ArrayLike<number>, byteAt) {
  const { mnemonic } = form;
  const bits = form.size * 8;
  const registers = [...before.registers];
  const flags = {} as Flags;
  for (const name in FLAG_BITS) flags[name] = bitAt(before.ccr, FLAG_BITS[name]) === 1;
  const written: string[] = [];
  let definedFlags = 0x1f;
  let pc = before.pc + 2;

  const nextWord = () => code[((pc += 2) - before.pc) / 2 - 1];
  const nextLong = () => nextWord() * 0x10000 + nextWord();
  function indexed(base: number): number {
    const word = nextWord();
    return base + signedValue(word, 8) + signedValue(registers[word >> 12], bitAt(word, 11) ? 32 : 16);
  }
  function addressOf({ mode, number }: DecodedOperand): number {
    // A byte moves the stack pointer by two, to keep it even.
    const step = number === 15 && bits === 8 ? 2 : bits / 8;
    // prettier-ignore
    switch (mode) {
      case Mode.indirect: return registers[number];
      case Mode.postIncrement: return (registers[number] = wrap(registers[number] + step, 32)) - step;
      case Mode.preDecrement: return (registers[number] = wrap(registers[number] - step, 32));
      case Mode.displacement: return registers[number] + signedValue(nextWord(), 16);
      case Mode.indexed: return indexed(registers[number]);
      case Mode.absoluteWord: return signedValue(nextWord(), 16);
      case Mode.absoluteLong: return nextLong();
      case Mode.pcDisplacement: return pc + signedValue(nextWord(), 16);
      default: return indexed(pc);
    }
  }

  /** Works out where an operand is, once, and returns the means to read and write it. */
  function locate(operand: DecodedOperand, width = bits): { get(): number; set(value: number): void } {
    const { mode, number } = operand;
    if (mode === Mode.data || mode === Mode.address) {
      return {
        get: () => wrap(registers[number], width),
        set: (value) => (registers[number] += wrap(value, width) - wrap(registers[number], width)),
      };
    }
    if (mode === Mode.quick || mode === Mode.immediate) {
      const value = mode === Mode.quick ? number : width === 32 ? nextLong() : nextWord();
      return { get: () => wrap(value, width), set() {} };
    }
    const address = addressOf(operand);
    if (width > 8 && address % 2 !== 0) throw OUT_OF_SCOPE;
    const addresses = Array.from({ length: width / 8 }, (_, offset) => wrap(address + offset, 24));
    return {
      get: () => addresses.reduce((value, at) => value * 256 + byteAt(at), 0),
      set: (value) =>
        addresses.forEach((at, index) =>
          written.push(`${at}=${wrap(Math.floor(value / 2 ** (width - 8 - 8 * index)), 8)}`),
        ),
    };
  }
  const source = (width = bits) => locate(operands[0], width).get();
  const target = (width = bits) => locate(operands.at(-1)!, width);

  function test(value: number, width = bits): number {
    Object.assign(flags, {
      N: signedValue(value, width) < 0,
      Z: wrap(value, width) === 0,
      V: false,
      C: false,
    });
    return value;
  }
  /** Adds or subtracts by `sign`, and sets N, Z, V and C. */
  function sum(left: number, sign: number, right: number, carry = 0, width = bits): number {
    const exact = left + sign * (wrap(right, width) + carry);
    const signed = signedValue(left, width) + sign * (signedValue(right, width) + carry);
    const result = test(wrap(exact, width), width);
    flags.V = signed !== signedValue(result, width);
    flags.C = exact !== result;
    return result;
  }
  function decimalSum(left: number, sign: number, right: number, carry: number): number {
    const exact = fromBcd(left) + sign * (fromBcd(right) + carry);
    const result = test(toBcd((exact + 100) % 100));
    flags.C = exact < 0 || exact > 99;
    definedFlags = 0x15;
    return result;
  }
  /** With one operand, it is taken from zero. An extended operation takes X in, and can only clear Z. */
  function arithmetic(sign: number, isExtended = false, combine = sum) {
    const { Z, X } = flags;
    const right = operands.length === 2 ? source() : null;
    const place = target();
    const carry = Number(isExtended && X);
    place.set(
      right === null ? combine(0, sign, place.get(), carry) : combine(place.get(), sign, right, carry),
    );
    flags.X = flags.C;
    if (isExtended) flags.Z &&= Z;
  }
  function modify(operand: number, change: (value: number, operand: number) => number, width = bits) {
    const place = target(width);
    place.set(change(place.get(), operand));
  }
  /** An address register takes part whole, with a sign-extended source, and sets no flags. */
  const addOrSubtract = (sign: number) =>
    operands[1].mode === Mode.address
      ? modify(signedValue(source(), bits), (value, offset) => value + sign * offset, 32)
      : arithmetic(sign);

  function shift(value: number, count: number): number {
    const [direction, incoming] = SHIFTS[mnemonic];
    let [carry, changedSign] = [mnemonic.startsWith('rox') && flags.X, false];
    for (let round = 0; round < count; round++) {
      const top = bitAt(value, bits - 1);
      const outgoing = direction === 'left' ? top : bitAt(value, 0);
      const bit = incoming(top, outgoing, Number(flags.X));
      value =
        direction === 'left' ? wrap(value * 2 + bit, bits) : Math.floor(value / 2) + bit * 2 ** (bits - 1);
      changedSign ||= bitAt(value, bits - 1) !== top;
      carry = outgoing === 1;
      if (mnemonic !== 'rol' && mnemonic !== 'ror') flags.X = carry;
    }
    test(value);
    Object.assign(flags, { C: carry, V: mnemonic === 'asl' && changedSign });
    return value;
  }
  const changeBit = (newBit: ((bit: number) => number) | null) => {
    const number = source(8) % bits;
    const place = target();
    const bit = bitAt(place.get(), number);
    flags.Z = bit === 0;
    if (newBit) place.set(place.get() + (newBit(bit) - bit) * 2 ** number);
  };
  const multiply = (valueOf: typeof wrap) =>
    modify(valueOf(source(), 16), (value, factor) => test(valueOf(value, 16) * factor, 32), 32);
  function divide(valueOf: typeof wrap) {
    const divisor = valueOf(source(), 16);
    if (divisor === 0) throw OUT_OF_SCOPE;
    const dividend = valueOf(target(32).get(), 32);
    const quotient = Math.trunc(dividend / divisor);
    test(quotient, 16);
    flags.V = quotient !== valueOf(quotient, 16);
    if (flags.V) definedFlags = 0x13;
    else target(32).set(wrap(dividend - quotient * divisor, 16) * 0x10000 + wrap(quotient, 16));
  }
  function branchTarget(): number {
    const { mode, number } = operands.at(-1)!;
    const address = pc + (mode === Mode.shortBranch ? number : signedValue(nextWord(), 16));
    if (address % 2 !== 0) throw OUT_OF_SCOPE;
    return address;
  }
  const holds = (prefix: string) =>
    CONDITIONS[mnemonic === 'bra' ? 't' : mnemonic.slice(prefix.length)](flags);

  // prettier-ignore
  switch (['branch', 'loop', 'set'].includes(form.operation) ? form.operation : mnemonic) {
    case 'move': case 'moveq': modify(source(), (_, value) => test(value)); break;
    case 'movea': modify(signedValue(source(), bits), (_, value) => value, 32); break;
    case 'lea': modify(addressOf(operands[0]), (_, address) => address, 32); break;
    case 'swap': modify(0, (value) => test(wrap(value, 16) * 0x10000 + Math.floor(value / 0x10000), 32), 32); break;
    case 'ext': modify(0, (value) => test(signedValue(value, bits / 2))); break;
    case 'clr': target().set(test(0)); break;

    case 'add': case 'adda': case 'addi': case 'addq': addOrSubtract(1); break;
    case 'sub': case 'suba': case 'subi': case 'subq': addOrSubtract(-1); break;
    case 'addx': arithmetic(1, true); break;
    case 'subx': case 'negx': arithmetic(-1, true); break;
    case 'neg': arithmetic(-1); break;
    case 'abcd': arithmetic(1, true, decimalSum); break;
    case 'sbcd': case 'nbcd': arithmetic(-1, true, decimalSum); break;
    case 'cmp': case 'cmpi': case 'cmpm': { const right = source(); sum(target().get(), -1, right); break; }
    case 'cmpa': { const right = signedValue(source(), bits); sum(target(32).get(), -1, right, 0, 32); break; }
    case 'tst': test(target().get()); break;
    case 'mulu': multiply(wrap); break;
    case 'muls': multiply(signedValue); break;
    case 'divu': divide(wrap); break;
    case 'divs': divide(signedValue); break;

    case 'and': case 'andi': modify(source(), (value, mask) => test(value & mask)); break;
    case 'or': case 'ori': modify(source(), (value, mask) => test(value | mask)); break;
    case 'eor': case 'eori': modify(source(), (value, mask) => test(value ^ mask)); break;
    case 'not': modify(0, (value) => test(2 ** bits - 1 - value)); break;
    case 'tas': modify(0, (value) => test(value) | 0x80); break;
    case 'btst': changeBit(null); break;
    case 'bset': changeBit(() => 1); break;
    case 'bclr': changeBit(() => 0); break;
    case 'bchg': changeBit((bit) => 1 - bit); break;

    case 'set': target().set(holds('s') ? 0xff : 0); break;
    case 'branch': { const address = branchTarget(); if (holds('b')) pc = address; break; }
    case 'loop': {
      const [counter, address] = [locate(operands[0]), branchTarget()];
      if (holds('db')) break;
      counter.set(counter.get() - 1);
      if (counter.get() !== 0xffff) pc = address;
      break;
    }
    default: modify(operands.length === 2 ? source() % 64 : 1, shift);
  }
  let ccr = 0;
  for (const name in FLAG_BITS) ccr += Number(flags[name]) << FLAG_BITS[name];
  return { registers, ccr, pc: wrap(pc, 32), written, definedFlags };
}

/**
 * Returns the state afterwards, the bytes written in any order, and a mask of the flags that the manual defines; or
 * null if the trial is out of the reference's scope.
 */
export function reference68000(...trial: Parameters<typeof run>): ReturnType<typeof run> | null {
  try {
    return run(...trial);
  } catch (error) {
    if (error !== OUT_OF_SCOPE) throw error;
    return null;
  }
}
