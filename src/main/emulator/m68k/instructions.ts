/** Every form of every 68000 instruction. The interpreter, the disassembler and the assembler all read this. */
import { Mode, modeSet, type Size } from './modes.ts';

export interface OperandField {
  /** The set of modes that it takes. */
  modes: number;
  /** Where the three mode bits are; absent when the form fixes the mode. */
  modeShift?: number;
  /** Where the register's number, or a quick value, is. */
  shift: number;
  /** Of that number; 0 when there is none. */
  bits: number;
  /** Of an immediate whose size is not the instruction's. */
  size?: Size;
}

export interface Form {
  mnemonic: string;
  /** What it does. `addi` and `addq` both `add`. */
  operation: string;
  size: Size;
  /** False when the mnemonic is written with no size, having only one. */
  isSized: boolean;
  /** With every operand field zero. */
  opcode: number;
  operands: OperandField[];
}

/** In the order of their encodings. */
export const CONDITIONS = 't f hi ls cc cs ne eq vc vs pl mi ge lt gt le'.split(' ');

const PC_RELATIVE = modeSet(Mode.pcDisplacement, Mode.pcIndexed);
const FIXED_PLACE = modeSet(
  Mode.indirect,
  Mode.displacement,
  Mode.indexed,
  Mode.absoluteWord,
  Mode.absoluteLong,
);
const MEMORY = FIXED_PLACE | modeSet(Mode.postIncrement, Mode.preDecrement);
const WRITABLE = MEMORY | modeSet(Mode.data);
const READABLE = WRITABLE | PC_RELATIVE | modeSet(Mode.immediate);

const effective = (modes: number): OperandField => ({ modes, modeShift: 3, shift: 0, bits: 3 });
const field = (mode: Mode, shift = 0, bits = 3): OperandField => ({ modes: modeSet(mode), shift, bits });
const implied = (mode: Mode): OperandField => field(mode, 0, 0);

const memory = effective(MEMORY);
const writable = effective(WRITABLE);
const readable = effective(READABLE);
const anything = effective(READABLE | modeSet(Mode.address));
const place = effective(FIXED_PLACE | PC_RELATIVE);
const [dataLow, dataHigh] = [field(Mode.data), field(Mode.data, 9)];
const [addressLow, addressHigh] = [field(Mode.address), field(Mode.address, 9)];
const immediate = implied(Mode.immediate);
const oneToEight = field(Mode.quick, 9);
const [ccr, sr, usp, list] = [Mode.ccr, Mode.sr, Mode.usp, Mode.registerList].map(implied);

const SIZES: Size[] = [1, 2, 4];
/** The usual size field. */
const sizeBits = (size: Size): number => (size >> 1) << 6;
/** An address register has no byte. */
const source = (size: Size): OperandField => (size === 1 ? readable : anything);

/** `name` is the mnemonic, then a colon and the operation where that differs. */
function sized(name: string, size: Size, opcode: number, ...operands: OperandField[]): Form {
  const [mnemonic, operation = mnemonic] = name.split(':');
  return { mnemonic, operation, size, isSized: true, opcode, operands };
}

function plain(name: string, size: Size, opcode: number, ...operands: OperandField[]): Form {
  return { ...sized(name, size, opcode, ...operands), isSized: false };
}

function allSizes(name: string, opcode: number, ...operands: OperandField[]): Form[] {
  return SIZES.map((size) => sized(name, size, opcode | sizeBits(size), ...operands));
}

/** `longBit` is what the long form adds to the opcode. */
function wordAndLong(name: string, opcode: number, longBit: number, ...operands: OperandField[]): Form[] {
  return [sized(name, 2, opcode, ...operands), sized(name, 4, opcode | longBit, ...operands)];
}

function each(opcodes: Record<string, number>, forms: (name: string, opcode: number) => Form[]): Form[] {
  return Object.entries(opcodes).flatMap(([name, opcode]) => forms(name, opcode));
}

function moves(): Form[] {
  const destination: OperandField = { modes: WRITABLE, modeShift: 6, shift: 9, bits: 3 };
  const peripheral = field(Mode.displacement);
  const saved = effective(FIXED_PLACE | modeSet(Mode.preDecrement));
  const loaded = effective(FIXED_PLACE | PC_RELATIVE | modeSet(Mode.postIncrement));
  return [
    sized('move', 1, 0x1000, readable, destination),
    sized('move', 2, 0x3000, anything, destination),
    sized('move', 4, 0x2000, anything, destination),
    sized('movea', 2, 0x3040, anything, addressHigh),
    sized('movea', 4, 0x2040, anything, addressHigh),
    sized('move:moveFromSr', 2, 0x40c0, sr, writable),
    sized('move:moveToStatus', 2, 0x44c0, readable, ccr),
    sized('move:moveToStatus', 2, 0x46c0, readable, sr),
    sized('move:moveUsp', 4, 0x4e60, addressLow, usp),
    sized('move:moveUsp', 4, 0x4e68, usp, addressLow),
    plain('moveq:move', 4, 0x7000, field(Mode.quick, 0, 8), dataHigh),
    ...wordAndLong('movem:saveRegisters', 0x4880, 0x40, list, saved),
    ...wordAndLong('movem:loadRegisters', 0x4c80, 0x40, loaded, list),
    ...wordAndLong('movep', 0x0108, 0x40, peripheral, dataHigh),
    ...wordAndLong('movep', 0x0188, 0x40, dataHigh, peripheral),
    plain('lea', 4, 0x41c0, place, addressHigh),
    plain('pea', 4, 0x4840, place),
    plain('link', 2, 0x4e50, addressLow, immediate),
    plain('unlk', 4, 0x4e58, addressLow),
    plain('exg', 4, 0xc140, dataHigh, dataLow),
    plain('exg', 4, 0xc148, addressHigh, addressLow),
    plain('exg', 4, 0xc188, dataHigh, addressLow),
    plain('swap', 2, 0x4840, dataLow),
    ...wordAndLong('ext', 0x4880, 0x40, dataLow),
  ];
}

function arithmetic(): Form[] {
  const descending = [field(Mode.preDecrement), field(Mode.preDecrement, 9)];
  return [
    ...each({ add: 0xd000, sub: 0x9000, cmp: 0xb000 }, (name, opcode) => [
      ...SIZES.map((size) => sized(name, size, opcode | sizeBits(size), source(size), dataHigh)),
      ...wordAndLong(`${name}a`, opcode | 0xc0, 0x100, anything, addressHigh),
    ]),
    ...each({ and: 0xc000, or: 0x8000 }, (name, opcode) => allSizes(name, opcode, readable, dataHigh)),
    ...each({ add: 0xd100, sub: 0x9100, and: 0xc100, or: 0x8100 }, (name, opcode) =>
      allSizes(name, opcode, dataHigh, memory),
    ),
    ...allSizes('eor', 0xb100, dataHigh, writable),
    ...each({ or: 0x0000, and: 0x0200, sub: 0x0400, add: 0x0600, eor: 0x0a00, cmp: 0x0c00 }, (name, opcode) =>
      allSizes(`${name}i:${name}`, opcode, immediate, writable),
    ),
    ...each({ or: 0x003c, and: 0x023c, eor: 0x0a3c }, (name, opcode) => [
      sized(`${name}i:${name}Status`, 1, opcode, immediate, ccr),
      sized(`${name}i:${name}Status`, 2, opcode | 0x40, immediate, sr),
    ]),
    ...each({ add: 0x5000, sub: 0x5100 }, (name, opcode) => [
      ...allSizes(`${name}q:${name}`, opcode, oneToEight, writable),
      sized(`${name}q:${name}a`, 2, opcode | 0x48, oneToEight, addressLow),
      sized(`${name}q:${name}a`, 4, opcode | 0x88, oneToEight, addressLow),
    ]),
    ...each({ addx: 0xd100, subx: 0x9100 }, (name, opcode) => [
      ...allSizes(name, opcode, dataLow, dataHigh),
      ...allSizes(name, opcode | 8, ...descending),
    ]),
    ...each({ abcd: 0xc100, sbcd: 0x8100 }, (name, opcode) => [
      plain(name, 1, opcode, dataLow, dataHigh),
      plain(name, 1, opcode | 8, ...descending),
    ]),
    ...allSizes('cmpm', 0xb108, field(Mode.postIncrement), field(Mode.postIncrement, 9)),
    ...each({ negx: 0x4000, clr: 0x4200, neg: 0x4400, not: 0x4600, tst: 0x4a00 }, (name, opcode) =>
      allSizes(name, opcode, writable),
    ),
    plain('nbcd', 1, 0x4800, writable),
    plain('tas', 1, 0x4ac0, writable),
    ...each({ mulu: 0xc0c0, muls: 0xc1c0, divu: 0x80c0, divs: 0x81c0, chk: 0x4180 }, (name, opcode) => [
      sized(name, 2, opcode, readable, dataHigh),
    ]),
  ];
}

function shiftsAndBits(): Form[] {
  const bitNumber: OperandField = { ...immediate, size: 1 };
  return [
    ...['asr', 'asl', 'lsr', 'lsl', 'roxr', 'roxl', 'ror', 'rol'].flatMap((name, index) => {
      const [kind, opcode] = [index >> 1, 0xe000 | ((index & 1) << 8)];
      return [
        ...allSizes(name, opcode | (kind << 3), oneToEight, dataLow),
        ...allSizes(name, opcode | (kind << 3) | 0x20, dataHigh, dataLow),
        sized(name, 2, opcode | (kind << 9) | 0xc0, memory),
      ];
    }),
    ...each({ btst: 0x00, bchg: 0x40, bclr: 0x80, bset: 0xc0 }, (name, opcode) => {
      const bytes = name === 'btst' ? MEMORY | PC_RELATIVE : MEMORY;
      const constant = name === 'btst' ? modeSet(Mode.immediate) : 0;
      return [
        plain(name, 4, opcode | 0x100, dataHigh, dataLow),
        plain(name, 1, opcode | 0x100, dataHigh, effective(bytes | constant)),
        plain(name, 4, opcode | 0x800, bitNumber, dataLow),
        plain(name, 1, opcode | 0x800, bitNumber, effective(bytes)),
      ];
    }),
  ];
}

function control(): Form[] {
  const far = implied(Mode.wordBranch);
  return [
    ...CONDITIONS.flatMap((condition, code) => {
      const branch = ['bra:branch', 'bsr'][code] ?? `b${condition}:branch`;
      return [
        // A short distance of zero means that a word follows, so that form comes first.
        sized(branch, 2, 0x6000 | (code << 8), far),
        sized(branch, 1, 0x6000 | (code << 8), field(Mode.shortBranch, 0, 8)),
        plain(`db${condition}:loop`, 2, 0x50c8 | (code << 8), dataLow, far),
        plain(`s${condition}:set`, 1, 0x50c0 | (code << 8), writable),
      ];
    }),
    plain('jmp', 4, 0x4ec0, place),
    plain('jsr', 4, 0x4e80, place),
    plain('trap', 2, 0x4e40, field(Mode.quick, 0, 4)),
    plain('stop', 2, 0x4e72, immediate),
    ...each(
      { illegal: 0x4afc, reset: 0x4e70, nop: 0x4e71, rte: 0x4e73, rts: 0x4e75, trapv: 0x4e76, rtr: 0x4e77 },
      (name, opcode) => [plain(name, 2, opcode)],
    ),
  ];
}

let table: Form[] | undefined;

/** Built on first use, since most runs are of another CPU. */
export function m68kForms(): Form[] {
  return (table ??= [...moves(), ...arithmetic(), ...shiftsAndBits(), ...control()]);
}
