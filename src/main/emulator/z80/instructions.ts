/** Every Z80 opcode as data, in WLA DX's spelling. The assembler and the disassembler both read this table. */
import { Flow } from '../machine.ts';

/**
 * A value that the programmer supplies: `n` a byte, `nn` a little-endian word, `d` a signed index displacement,
 * `rel` a jump target, stored as a signed byte counted from the end of the instruction.
 */
export type Field = 'n' | 'nn' | 'd' | 'rel';

export interface Z80Instruction {
  mnemonic: string;
  /**
   * Operands are in lower case, with fields in braces: `a`, `nz`, `(hl)`, `{n}`, `({nn})`, `(ix+{d})`, `{rel}`. Numbers
   * that are part of the opcode (`bit`, `im`, `rst`, `out (c),0`) are in decimal.
   */
  operands: string[];
  /** The opcode bytes and the fields are in memory order. */
  encoding: (number | Field)[];
  /** The length is in bytes. */
  length: number;
  /** For a conditional or repeating instruction, this is the cost when it falls through. */
  cycles: number;
  /** This is present exactly when the instruction is conditional or repeats. */
  cyclesTaken?: number;
  /** A step reports this flow when the instruction is taken. */
  flow: Flow;
  /** Whether the text assembles to this encoding. It is false for the duplicates that only raw bytes can give. */
  canonical: boolean;
}

const REGISTERS = ['b', 'c', 'd', 'e', 'h', 'l', '(hl)', 'a'];
const PAIRS = ['bc', 'de', 'hl', 'sp'];
const STACK_PAIRS = ['bc', 'de', 'hl', 'af'];
const CONDITIONS = ['nz', 'z', 'nc', 'c', 'po', 'pe', 'p', 'm'];
const ARITHMETIC = ['add a,', 'adc a,', 'sub ', 'sbc a,', 'and ', 'xor ', 'or ', 'cp '];
const ACCUMULATOR_OPERATIONS = ['rlca', 'rrca', 'rla', 'rra', 'daa', 'cpl', 'scf', 'ccf'];
const SHIFTS = ['rlc', 'rrc', 'rl', 'rr', 'sla', 'sra', 'sll', 'srl'];
const BLOCK_OPERATIONS = [
  ['ldi', 'cpi', 'ini', 'outi'],
  ['ldd', 'cpd', 'ind', 'outd'],
  ['ldir', 'cpir', 'inir', 'otir'],
  ['lddr', 'cpdr', 'indr', 'otdr'],
];
const FIELDS: Partial<Record<string, Field>> = {
  '{n}': 'n',
  '({n})': 'n',
  '{nn}': 'nn',
  '({nn})': 'nn',
  '{rel}': 'rel',
};

function define(
  opcode: (number | Field)[],
  text: string,
  cycles: number,
  flow: Flow = Flow.next,
  cyclesTaken?: number,
): Z80Instruction {
  const [mnemonic, list] = text.split(' ');
  const operands = list?.split(',') ?? [];
  const field = FIELDS[operands[0]] ?? FIELDS[operands[1]];
  const encoding = field ? [...opcode, field] : opcode;
  const length = encoding.length + (field === 'nn' ? 1 : 0);
  return { mnemonic, operands, encoding, length, cycles, cyclesTaken, flow, canonical: true };
}

function duplicate(instruction: Z80Instruction, isDuplicate = true): Z80Instruction {
  instruction.canonical = !isDuplicate;
  return instruction;
}

function unprefixed(): Z80Instruction[] {
  const table: Z80Instruction[] = [];
  const add = (opcode: number, text: string, cycles: number, flow?: Flow, cyclesTaken?: number): void => {
    table.push(define([opcode], text, cycles, flow, cyclesTaken));
  };
  for (let y = 0; y < 8; y++) {
    const row = y << 3;
    const register = REGISTERS[y];
    add(0x04 | row, `inc ${register}`, y === 6 ? 11 : 4);
    add(0x05 | row, `dec ${register}`, y === 6 ? 11 : 4);
    add(0x06 | row, `ld ${register},{n}`, y === 6 ? 10 : 7);
    add(0x07 | row, ACCUMULATOR_OPERATIONS[y], 4);
    for (let z = 0; z < 8; z++) {
      if (y === 6 && z === 6) add(0x76, 'halt', 4);
      else add(0x40 | row | z, `ld ${register},${REGISTERS[z]}`, y === 6 || z === 6 ? 7 : 4);
      add(0x80 | row | z, ARITHMETIC[y] + REGISTERS[z], z === 6 ? 7 : 4);
    }
    add(0xc0 | row, `ret ${CONDITIONS[y]}`, 5, Flow.return, 11);
    add(0xc2 | row, `jp ${CONDITIONS[y]},{nn}`, 10, Flow.jump, 10);
    add(0xc4 | row, `call ${CONDITIONS[y]},{nn}`, 10, Flow.call, 17);
    add(0xc6 | row, `${ARITHMETIC[y]}{n}`, 7);
    add(0xc7 | row, `rst ${row}`, 11, Flow.call);
  }
  for (let p = 0; p < 4; p++) {
    const row = p << 4;
    add(0x01 | row, `ld ${PAIRS[p]},{nn}`, 10);
    add(0x03 | row, `inc ${PAIRS[p]}`, 6);
    add(0x09 | row, `add hl,${PAIRS[p]}`, 11);
    add(0x0b | row, `dec ${PAIRS[p]}`, 6);
    add(0x20 | (p << 3), `jr ${CONDITIONS[p]},{rel}`, 7, Flow.jump, 12);
    add(0xc1 | row, `pop ${STACK_PAIRS[p]}`, 10);
    add(0xc5 | row, `push ${STACK_PAIRS[p]}`, 11);
  }
  add(0x00, 'nop', 4);
  add(0x02, 'ld (bc),a', 7);
  add(0x08, "ex af,af'", 4);
  add(0x0a, 'ld a,(bc)', 7);
  add(0x10, 'djnz {rel}', 8, Flow.jump, 13);
  add(0x12, 'ld (de),a', 7);
  add(0x18, 'jr {rel}', 12, Flow.jump);
  add(0x1a, 'ld a,(de)', 7);
  add(0x22, 'ld ({nn}),hl', 16);
  add(0x2a, 'ld hl,({nn})', 16);
  add(0x32, 'ld ({nn}),a', 13);
  add(0x3a, 'ld a,({nn})', 13);
  add(0xc3, 'jp {nn}', 10, Flow.jump);
  add(0xc9, 'ret', 10, Flow.return);
  add(0xcd, 'call {nn}', 17, Flow.call);
  add(0xd3, 'out ({n}),a', 11);
  add(0xd9, 'exx', 4);
  add(0xdb, 'in a,({n})', 11);
  add(0xe3, 'ex (sp),hl', 19);
  add(0xe9, 'jp (hl)', 4, Flow.jump);
  add(0xeb, 'ex de,hl', 4);
  add(0xf3, 'di', 4);
  add(0xf9, 'ld sp,hl', 6);
  add(0xfb, 'ei', 4);
  return table;
}

/** Returns the text of a $CB opcode up to its register, such as `rlc ` or `bit 3,`. */
function bitOperation(opcode: number): string {
  const y = (opcode >> 3) & 7;
  return opcode < 0x40 ? `${SHIFTS[y]} ` : `${['bit', 'res', 'set'][(opcode >> 6) - 1]} ${y},`;
}

function bitInstruction(opcode: number): Z80Instruction {
  const memoryCycles = opcode >> 6 === 1 ? 12 : 15;
  const z = opcode & 7;
  return define([0xcb, opcode], bitOperation(opcode) + REGISTERS[z], z === 6 ? memoryCycles : 8);
}

/** These also copy their result into the register that the opcode names; `bit` has no result to copy. */
function indexedBitInstruction(prefix: number, index: string, opcode: number): Z80Instruction {
  const encoding: (number | Field)[] = [prefix, 0xcb, 'd', opcode];
  const text = `${bitOperation(opcode)}(${index}+{d})`;
  const z = opcode & 7;
  if (opcode >> 6 === 1) return duplicate(define(encoding, text, 20), z !== 6);
  return define(encoding, z === 6 ? text : `${text},${REGISTERS[z]}`, 23);
}

function extendedInstruction(opcode: number): Z80Instruction {
  const bytes = [0xed, opcode];
  const y = (opcode >> 3) & 7;
  const z = opcode & 7;
  if (opcode >> 6 === 2 && y >= 4 && z < 4) {
    const text = BLOCK_OPERATIONS[y - 4][z];
    return y >= 6 ? define(bytes, text, 16, Flow.repeat, 21) : define(bytes, text, 16);
  }
  if (opcode >> 6 !== 1 || (z === 7 && y >= 6)) return duplicate(define(bytes, 'nop', 8));
  const pair = PAIRS[y >> 1];
  switch (z) {
    case 0:
      return define(bytes, `in ${y === 6 ? 'f' : REGISTERS[y]},(c)`, 12);
    case 1:
      return define(bytes, `out (c),${y === 6 ? '0' : REGISTERS[y]}`, 12);
    case 2:
      return define(bytes, `${y & 1 ? 'adc' : 'sbc'} hl,${pair}`, 15);
    case 3:
      return duplicate(define(bytes, y & 1 ? `ld ${pair},({nn})` : `ld ({nn}),${pair}`, 20), pair === 'hl');
    case 4:
      return duplicate(define(bytes, 'neg', 8), y > 0);
    case 5:
      return duplicate(define(bytes, y === 1 ? 'reti' : 'retn', 14, Flow.return), y > 1);
    case 6:
      return duplicate(define(bytes, `im ${[0, 0, 1, 2][y & 3]}`, 8), y === 1 || y > 3);
    default:
      return define(bytes, ['ld i,a', 'ld r,a', 'ld a,i', 'ld a,r', 'rrd', 'rld'][y], y < 4 ? 9 : 18);
  }
}

/** Returns what a $DD or $FD prefix makes of an instruction. A prefix that changes nothing still costs its fetch. */
function indexedInstruction(prefix: number, index: string, plain: Z80Instruction): Z80Instruction {
  const [opcode, ...fields] = plain.encoding;
  if (plain.operands.includes('(hl)') && plain.mnemonic !== 'jp') {
    return {
      ...plain,
      operands: plain.operands.map((operand) => (operand === '(hl)' ? `(${index}+{d})` : operand)),
      encoding: [prefix, opcode, 'd', ...fields],
      length: plain.length + 2,
      // `ld (ix+d),n` adds the displacement while it fetches n.
      cycles: plain.cycles + (opcode === 0x36 ? 9 : 12),
    };
  }
  const renamed = (operand: string): string => {
    if (operand === 'h' || operand === 'l') return index + operand;
    return operand === 'hl' || operand === '(hl)' ? operand.replace('hl', index) : operand;
  };
  const operands = opcode === 0xeb ? plain.operands : plain.operands.map(renamed);
  return {
    ...plain,
    operands,
    encoding: [prefix, ...plain.encoding],
    length: plain.length + 1,
    cycles: plain.cycles + 4,
    cyclesTaken: plain.cyclesTaken && plain.cyclesTaken + 4,
    canonical: operands.some((operand, position) => operand !== plain.operands[position]),
  };
}

function buildTable(): Z80Instruction[] {
  const plain = unprefixed();
  const table = [...plain];
  for (let opcode = 0; opcode < 256; opcode++)
    table.push(bitInstruction(opcode), extendedInstruction(opcode));
  for (const [prefix, index] of [
    [0xdd, 'ix'],
    [0xfd, 'iy'],
  ] as const) {
    for (const instruction of plain) table.push(indexedInstruction(prefix, index, instruction));
    for (let opcode = 0; opcode < 256; opcode++) table.push(indexedBitInstruction(prefix, index, opcode));
  }
  return table;
}

let table: Z80Instruction[] | undefined;

/** The table is built on first use. It covers every byte sequence except $DD or $FD followed by $DD, $ED or $FD. */
export function z80Instructions(): readonly Z80Instruction[] {
  return (table ??= buildTable());
}
