/** Every form of every 68000 instruction. The interpreter, the disassembler and the assembler all read this. */
import { Mode, modeSet, type Size } from './modes.ts';

export interface OperandField {
  /** This is the set of modes that the operand takes, as `modeSet` makes it. */
  modes: number;
  /** This is the position of the three mode bits in the opcode. It is absent when the form fixes the mode. */
  modeShift?: number;
  /** This is the position of the register's number, or of a quick value. */
  shift: number;
  /** This is the width of that number, and is 0 when there is none. */
  bits: number;
  /** An immediate has this when its size is not the instruction's. */
  size?: Size;
}

export interface Form {
  mnemonic: string;
  /** This names the interpreter's routine, which forms may share: `addi` and `addq` both have `add`. */
  operation: string;
  size: Size;
  /** This is false when the instruction has only one size, and so is written with no suffix. */
  isSized: boolean;
  /** The opcode is given with every operand field zero. */
  opcode: number;
  operands: OperandField[];
}

/** The conditions are in the order of their encodings. */
export const CONDITIONS = 't f hi ls cc cs ne eq vc vs pl mi ge lt gt le'.split(' ');

// The classes of addressing modes have Motorola's names. A control mode names an address without stepping a register,
// an alterable one can be written, and a data one is anything but an address register.
const PC_RELATIVE = modeSet(Mode.pcDisplacement, Mode.pcIndexed);
const CONTROL_ALTERABLE = modeSet(
  Mode.indirect,
  Mode.displacement,
  Mode.indexed,
  Mode.absoluteWord,
  Mode.absoluteLong,
);
const MEMORY_ALTERABLE = CONTROL_ALTERABLE | modeSet(Mode.postIncrement, Mode.preDecrement);
const DATA_ALTERABLE = MEMORY_ALTERABLE | modeSet(Mode.data);
const DATA = DATA_ALTERABLE | PC_RELATIVE | modeSet(Mode.immediate);

const effective = (modes: number): OperandField => ({ modes, modeShift: 3, shift: 0, bits: 3 });
const field = (mode: Mode, shift = 0, bits = 3): OperandField => ({ modes: modeSet(mode), shift, bits });
const implied = (mode: Mode): OperandField => field(mode, 0, 0);

const memoryAlterable = effective(MEMORY_ALTERABLE);
const dataAlterable = effective(DATA_ALTERABLE);
const anyData = effective(DATA);
const anyMode = effective(DATA | modeSet(Mode.address));
const controlAddress = effective(CONTROL_ALTERABLE | PC_RELATIVE);
const [dataLow, dataHigh] = [field(Mode.data), field(Mode.data, 9)];
const [addressLow, addressHigh] = [field(Mode.address), field(Mode.address, 9)];
const immediate = implied(Mode.immediate);
const oneToEight = field(Mode.quick, 9);
const [ccr, sr, usp, list] = [Mode.ccr, Mode.sr, Mode.usp, Mode.registerList].map(implied);

const SIZES: Size[] = [1, 2, 4];
/** Most instructions encode their size in bits 6 and 7. */
const sizeBits = (size: Size): number => (size >> 1) << 6;
/** An address register cannot be the source of a byte. */
const source = (size: Size): OperandField => (size === 1 ? anyData : anyMode);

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
  const destination: OperandField = { modes: DATA_ALTERABLE, modeShift: 6, shift: 9, bits: 3 };
  const peripheral = field(Mode.displacement);
  const saved = effective(CONTROL_ALTERABLE | modeSet(Mode.preDecrement));
  const loaded = effective(CONTROL_ALTERABLE | PC_RELATIVE | modeSet(Mode.postIncrement));
  return [
    sized('move', 1, 0x1000, anyData, destination),
    sized('move', 2, 0x3000, anyMode, destination),
    sized('move', 4, 0x2000, anyMode, destination),
    sized('movea', 2, 0x3040, anyMode, addressHigh),
    sized('movea', 4, 0x2040, anyMode, addressHigh),
    sized('move:moveFromSr', 2, 0x40c0, sr, dataAlterable),
    sized('move:moveToStatus', 2, 0x44c0, anyData, ccr),
    sized('move:moveToStatus', 2, 0x46c0, anyData, sr),
    sized('move:moveUsp', 4, 0x4e60, addressLow, usp),
    sized('move:moveUsp', 4, 0x4e68, usp, addressLow),
    plain('moveq:move', 4, 0x7000, field(Mode.quick, 0, 8), dataHigh),
    ...wordAndLong('movem:saveRegisters', 0x4880, 0x40, list, saved),
    ...wordAndLong('movem:loadRegisters', 0x4c80, 0x40, loaded, list),
    ...wordAndLong('movep', 0x0108, 0x40, peripheral, dataHigh),
    ...wordAndLong('movep', 0x0188, 0x40, dataHigh, peripheral),
    plain('lea', 4, 0x41c0, controlAddress, addressHigh),
    plain('pea', 4, 0x4840, controlAddress),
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
      ...wordAndLong(`${name}a`, opcode | 0xc0, 0x100, anyMode, addressHigh),
    ]),
    ...each({ and: 0xc000, or: 0x8000 }, (name, opcode) => allSizes(name, opcode, anyData, dataHigh)),
    ...each({ add: 0xd100, sub: 0x9100, and: 0xc100, or: 0x8100 }, (name, opcode) =>
      allSizes(name, opcode, dataHigh, memoryAlterable),
    ),
    ...allSizes('eor', 0xb100, dataHigh, dataAlterable),
    ...each({ or: 0x0000, and: 0x0200, sub: 0x0400, add: 0x0600, eor: 0x0a00, cmp: 0x0c00 }, (name, opcode) =>
      allSizes(`${name}i:${name}`, opcode, immediate, dataAlterable),
    ),
    ...each({ or: 0x003c, and: 0x023c, eor: 0x0a3c }, (name, opcode) => [
      sized(`${name}i:${name}Status`, 1, opcode, immediate, ccr),
      sized(`${name}i:${name}Status`, 2, opcode | 0x40, immediate, sr),
    ]),
    ...each({ add: 0x5000, sub: 0x5100 }, (name, opcode) => [
      ...allSizes(`${name}q:${name}`, opcode, oneToEight, dataAlterable),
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
      allSizes(name, opcode, dataAlterable),
    ),
    plain('nbcd', 1, 0x4800, dataAlterable),
    plain('tas', 1, 0x4ac0, dataAlterable),
    ...each({ mulu: 0xc0c0, muls: 0xc1c0, divu: 0x80c0, divs: 0x81c0, chk: 0x4180 }, (name, opcode) => [
      sized(name, 2, opcode, anyData, dataHigh),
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
        sized(name, 2, opcode | (kind << 9) | 0xc0, memoryAlterable),
      ];
    }),
    ...each({ btst: 0x00, bchg: 0x40, bclr: 0x80, bset: 0xc0 }, (name, opcode) => {
      const bytes = name === 'btst' ? MEMORY_ALTERABLE | PC_RELATIVE : MEMORY_ALTERABLE;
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
        // A short displacement of zero means that a word follows, so that form comes first.
        sized(branch, 2, 0x6000 | (code << 8), far),
        sized(branch, 1, 0x6000 | (code << 8), field(Mode.shortBranch, 0, 8)),
        plain(`db${condition}:loop`, 2, 0x50c8 | (code << 8), dataLow, far),
        plain(`s${condition}:set`, 1, 0x50c0 | (code << 8), dataAlterable),
      ];
    }),
    plain('jmp', 4, 0x4ec0, controlAddress),
    plain('jsr', 4, 0x4e80, controlAddress),
    plain('trap', 2, 0x4e40, field(Mode.quick, 0, 4)),
    plain('stop', 2, 0x4e72, immediate),
    ...each(
      { illegal: 0x4afc, reset: 0x4e70, nop: 0x4e71, rte: 0x4e73, rts: 0x4e75, trapv: 0x4e76, rtr: 0x4e77 },
      (name, opcode) => [plain(name, 2, opcode)],
    ),
  ];
}

let table: Form[] | undefined;

/** The table is built on first use, since most runs are of another CPU. */
export function m68kForms(): Form[] {
  return (table ??= [...moves(), ...arithmetic(), ...shiftsAndBits(), ...control()]);
}
