/**
 * The data flow of each row of the Z80's instruction table. Two things are left out of what is read, because they
 * would tie unrelated values together: whatever only the undocumented flags 3 and 5 depend on, and the high byte of
 * a port's address, which no console here decodes.
 */
import {
  bytesOf,
  DataFlowBuilder,
  rulesByName,
  type DataFlow,
  type Place,
  type RegisterByte,
} from '../data-flow.ts';
import { decodeZ80 } from './disassemble.ts';
import { Flag } from './flags.ts';
import type { Z80Instruction } from './instructions.ts';

/** Describes one instruction, given its operands as the instruction table spells them. */
type Rule = (flow: DataFlowBuilder, operands: string[]) => void;

const { CARRY, SUBTRACT, PARITY, HALF, ZERO, SIGN, XY } = Flag;
const ALL_FLAGS = 0xff;
const ALL_BUT_CARRY = ALL_FLAGS & ~CARRY;
/** `add hl`, `scf`, `ccf` and the rotations of A write these flags. */
const CARRY_GROUP = HALF | SUBTRACT | CARRY | XY;

const [BC, DE, HL, SP] = ['bc', 'de', 'hl', 'sp'].map((pair) => bytesOf(pair, 2));
const [A, F, B, C, L, IFF1, IFF2] = (
  ['af:1', 'af:0', 'bc:1', 'bc:0', 'hl:0', 'iff1:0', 'iff2:0'] as const
).map((byte) => [byte]);
const MEMORY_BYTE = [0];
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
  ["af'", bytesOf("af'", 2)],
  ['sp', SP],
  ['i', ['i:0']],
  ['r', ['r:0']],
]);

/** This gives the register that holds the address of each operand in brackets. */
const POINTERS = new Map<string, RegisterByte[]>([
  ...['bc', 'de', 'hl', 'sp', 'ix', 'iy'].map((pair) => [`(${pair})`, bytesOf(pair, 2)] as const),
  ...['ix', 'iy'].map((pair) => [`(${pair}+{d})`, bytesOf(pair, 2)] as const),
  ['({nn})', []],
]);

// prettier-ignore
const CONDITION_FLAGS: Partial<Record<string, number>> = {
  nz: ZERO, z: ZERO, nc: CARRY, c: CARRY, po: PARITY, pe: PARITY, p: SIGN, m: SIGN,
};

/**
 * Returns where an operand's bytes are, which for a constant is nowhere, and notes the register that addresses them.
 */
function locate(flow: DataFlowBuilder, operand: string, inMemory = MEMORY_BYTE): Place[] {
  const pointer = POINTERS.get(operand);
  if (!pointer) return REGISTERS.get(operand) ?? [];
  flow.readAddress(pointer);
  return inMemory;
}

const isPair = (operand: string): boolean => REGISTERS.get(operand)?.length === 2;

const load: Rule = (flow, operands) => {
  const inMemory = operands.some(isPair) ? MEMORY_WORD : MEMORY_BYTE;
  const [to, from] = operands.map((operand) => locate(flow, operand, inMemory));
  // A value is not followed into or out of SP, whose every change counts as making a new one.
  if (from.length > 0 && !operands.includes('sp')) flow.copy(to, from);
  else {
    flow.read(from);
    flow.write(to);
  }
  if (operands[1] === 'i' || operands[1] === 'r') {
    flow.read(IFF2);
    flow.write(F, ALL_BUT_CARRY);
  }
};

/** Makes the rule of an operation on two values. The first is A where the instruction names only one. */
function binary({ carryIn = 0, cancelsItself = false, storesResult = true }): Rule {
  return (flow, operands) => {
    const [left, right] = operands.length === 2 ? operands : ['a', operands[0]];
    // The result of `xor a` or `sbc hl,hl` does not depend on what the register held.
    if (!cancelsItself || left !== right) flow.read([...locate(flow, left), ...locate(flow, right)]);
    flow.read(F, carryIn);
    if (storesResult) flow.write(locate(flow, left));
    flow.write(F, isPair(left) && !carryIn ? CARRY_GROUP : ALL_FLAGS);
  };
}

const incrementOrDecrement: Rule = (flow, [operand]) => {
  flow.modify(locate(flow, operand));
  if (!isPair(operand)) flow.write(F, ALL_BUT_CARRY);
};

/** Makes the rule of an instruction that has no operands and changes `places`. */
function implied(places: Place[], flagsWritten: number, flagsRead = 0): Rule {
  return (flow) => {
    flow.modify(places);
    flow.read(F, flagsRead);
    flow.write(F, flagsWritten);
  };
}

/** The undocumented forms with an index register name a register too, which gets the result as well. */
function modifyOperand(flow: DataFlowBuilder, [operand, ...extra]: string[]): void {
  flow.modify(locate(flow, operand));
  for (const register of extra) flow.write(locate(flow, register));
}

function shift(carryIn: number): Rule {
  return (flow, operands) => {
    modifyOperand(flow, operands);
    flow.read(F, carryIn);
    flow.write(F);
  };
}

function readCondition(flow: DataFlowBuilder, [first]: string[]): void {
  flow.read(F, CONDITION_FLAGS[first] ?? 0);
}

const call: Rule = (flow, operands) => {
  readCondition(flow, operands);
  flow.stepPointer(SP);
  flow.write(MEMORY_WORD);
};

const returnToCaller: Rule = (flow, operands) => {
  readCondition(flow, operands);
  flow.stepPointer(SP);
  flow.read(MEMORY_WORD);
};

/** The flags of the block port instructions come from adding the byte that is moved to C or to L. */
function portBlock(flow: DataFlowBuilder, addend: Place[]): void {
  flow.readAddress(C);
  flow.stepPointer(HL);
  flow.modify(B);
  flow.read(addend);
  flow.write(F);
}

/** Each key lists the mnemonics that share a rule. */
const RULES: Record<string, Rule> = {
  'nop halt': () => {},
  ld: load,
  push(flow, [pair]) {
    flow.stepPointer(SP);
    flow.saveOrRestore(MEMORY_WORD, locate(flow, pair));
  },
  pop(flow, [pair]) {
    flow.stepPointer(SP);
    flow.saveOrRestore(locate(flow, pair), MEMORY_WORD);
  },
  ex: (flow, [first, second]) => flow.exchange(locate(flow, first, MEMORY_WORD), locate(flow, second)),
  exx(flow) {
    for (const pair of ['bc', 'de', 'hl']) flow.exchange(bytesOf(pair, 2), bytesOf(`${pair}'`, 2));
  },

  'add and or': binary({}),
  adc: binary({ carryIn: CARRY }),
  'sub xor': binary({ cancelsItself: true }),
  sbc: binary({ carryIn: CARRY, cancelsItself: true }),
  cp: binary({ cancelsItself: true, storesResult: false }),
  'inc dec': incrementOrDecrement,
  neg: implied(A, ALL_FLAGS),
  cpl: implied(A, HALF | SUBTRACT | XY),
  daa: implied(A, ALL_FLAGS & ~SUBTRACT, HALF | SUBTRACT | CARRY),
  scf: implied([], CARRY_GROUP),
  ccf: implied([], CARRY_GROUP, CARRY),

  'rlca rrca': implied(A, CARRY_GROUP),
  'rla rra': implied(A, CARRY_GROUP, CARRY),
  'rlc rrc sla sra sll srl': shift(0),
  'rl rr': shift(CARRY),
  'rld rrd'(flow) {
    flow.modify([...A, ...locate(flow, '(hl)')]);
    flow.write(F, ALL_BUT_CARRY);
  },
  bit(flow, [bit, operand]) {
    flow.read(locate(flow, operand), 1 << Number(bit));
    flow.write(F, ALL_BUT_CARRY);
  },
  'set res': (flow, operands) => modifyOperand(flow, operands.slice(1)),

  'jp jr'(flow, operands) {
    readCondition(flow, operands);
    flow.readAddress(POINTERS.get(operands[0]) ?? []);
  },
  djnz: implied(B, 0),
  'call rst': call,
  ret: returnToCaller,
  'reti retn'(flow, operands) {
    returnToCaller(flow, operands);
    flow.read(IFF2);
    flow.write(IFF1);
  },
  'di ei': (flow) => flow.write([...IFF1, ...IFF2]),
  im: (flow) => flow.write(['im:0']),

  in(flow, [register, port]) {
    flow.readsPort = true;
    // `in f,(c)` only sets the flags.
    if (register !== 'f') flow.write(locate(flow, register));
    if (port !== '(c)') return;
    flow.readAddress(C);
    flow.write(F, ALL_BUT_CARRY);
  },
  out(flow, [port, source]) {
    flow.writesPort = true;
    flow.read(locate(flow, source));
    if (port === '(c)') flow.readAddress(C);
  },

  'ldi ldd ldir lddr'(flow) {
    flow.stepPointer([...HL, ...DE]);
    flow.copy(MEMORY_BYTE, MEMORY_BYTE);
    flow.modify(BC);
    flow.write(F, HALF | PARITY | SUBTRACT | XY);
  },
  'cpi cpd cpir cpdr'(flow) {
    flow.stepPointer(HL);
    flow.read([...A, ...MEMORY_BYTE]);
    flow.modify(BC);
    flow.write(F, ALL_BUT_CARRY);
  },
  'ini ind inir indr'(flow) {
    portBlock(flow, C);
    flow.readsPort = flow.writesMemory = true;
  },
  'outi outd otir otdr'(flow) {
    portBlock(flow, L);
    flow.readsMemory = flow.writesPort = true;
  },
};

const RULE_BY_MNEMONIC = rulesByName(RULES);

const flowByInstruction = new Map<Z80Instruction | undefined, DataFlow>();

export function z80DataFlow(read: (address: number) => number, address: number): DataFlow {
  const instruction = decodeZ80((offset) => read((address + offset) & 0xffff));
  const known = flowByInstruction.get(instruction);
  if (known) return known;
  const flow = new DataFlowBuilder();
  // A prefix that another prefix follows is no instruction, and does nothing.
  if (instruction) RULE_BY_MNEMONIC.get(instruction.mnemonic)!(flow, instruction.operands);
  flowByInstruction.set(instruction, flow);
  return flow;
}

/** This covers every kind of interrupt: mode 2 reads its vector through I, and an NMI keeps IFF2. */
export function z80InterruptDataFlow(): DataFlow {
  const flow = new DataFlowBuilder();
  call(flow, []);
  flow.read(['im:0', ...MEMORY_WORD]);
  flow.readAddress(['i:0']);
  flow.write(IFF1);
  flow.modify(IFF2);
  return flow;
}
