/**
 * The data flow of each operation in the 68000's instruction table. `sp` is the stack pointer of the present mode, and
 * the switch to the other one that comes with a change of mode does not count as a write.
 */
import { bytesOf, DataFlowBuilder, rulesByName, type DataFlow, type Place } from '../data-flow.ts';
import { decode } from './decode.ts';
import { Mode } from './modes.ts';
import { inMemory, InstructionOperands, STACK_POINTER } from './operand-flow.ts';
import { ADDRESS_MASK } from './state.ts';

type Rule = (flow: DataFlowBuilder, operands: InstructionOperands) => void;

const [X, N, Z, V, C] = [0x10, 0x08, 0x04, 0x02, 0x01];
const NZVC = N | Z | V | C;
const XNZVC = X | NZVC;
/** These are bits of the status register's high byte. */
const [TRACE, SUPERVISOR, INTERRUPT_MASK] = [0x80, 0x20, 0x07];

const SR = bytesOf('sr', 2);
const CCR = SR.slice(0, 1);
const SYSTEM_BYTE = SR.slice(1);

/** Each pair of opposite conditions tests these flags. The pairs are in the order of `CONDITIONS`. */
const CONDITION_FLAGS = [0, C | Z, C, Z, V, N, N | V, N | V | Z];

function readCondition(flow: DataFlowBuilder, { opcode }: InstructionOperands): void {
  flow.read(CCR, CONDITION_FLAGS[(opcode >> 9) & 7]);
}

/** A privileged instruction depends on the supervisor bit. */
function checkPrivilege(flow: DataFlowBuilder): void {
  flow.read(SYSTEM_BYTE, SUPERVISOR);
}

function push(flow: DataFlowBuilder): void {
  flow.stepPointer(STACK_POINTER);
  flow.writesMemory = true;
}

function pop(flow: DataFlowBuilder): void {
  flow.stepPointer(STACK_POINTER);
  flow.readsMemory = true;
}

/** Exception processing stacks the status register and the program counter, and then reads a vector. */
function enterException(flow: DataFlowBuilder): void {
  push(flow);
  flow.read(SR);
  flow.readsMemory = true;
  flow.write(SYSTEM_BYTE, TRACE | SUPERVISOR);
}

function move(flagsWritten: number): Rule {
  return (flow, operands) => {
    const [from, to] = [operands.source(), operands.target()];
    if (from.length > 0) flow.copy(to, from);
    flow.savesOrRestores = from.length > 0 && operands.pushesOrPops;
    // A word that goes to an address register is sign-extended over all of it.
    flow.write(operands.targetMode === Mode.address ? operands.target(4) : to);
    flow.write(CCR, flagsWritten);
  };
}

interface Arithmetic {
  flagsWritten: number;
  flagsRead?: number;
  /** Whether the result is the same for any value that is given as both operands, as in `eor d0,d0`. */
  cancelsItself?: boolean;
  storesResult?: boolean;
  /** This many bytes of the target are read and written, where that is not the instruction's size. */
  targetSize?: number;
}

/** Makes the rule of an operation on the target, and on the source if there is one. */
function arithmetic(operation: Arithmetic): Rule {
  const { flagsWritten, flagsRead = 0, cancelsItself = false, storesResult = true, targetSize } = operation;
  return (flow, operands) => {
    const [source, target] = [operands.source(), operands.target(targetSize)];
    const isSameRegister = typeof source[0] === 'string' && source.join() === target.join();
    if (!cancelsItself || !isSameRegister) flow.read([...source, ...target]);
    if (storesResult) flow.write(target);
    flow.read(CCR, flagsRead);
    flow.write(CCR, flagsWritten);
  };
}

function shift(flagsWritten: number, flagsRead = 0): Rule {
  return (flow, operands) => {
    // A count in a register is taken modulo 64, and a count of zero leaves X as it was.
    flow.read(operands.source(1), 63);
    if (operands.sourceMode === Mode.data) flow.read(CCR, flagsWritten & X);
    flow.modify(operands.target());
    flow.read(CCR, flagsRead);
    flow.write(CCR, flagsWritten);
  };
}

/** The bit's number is taken modulo the bits of the target. Returns the target. */
function testBit(flow: DataFlowBuilder, operands: InstructionOperands): Place[] {
  const isConstant = operands.sourceMode === Mode.immediate;
  const lastBit = operands.size * 8 - 1;
  flow.read(operands.source(1), lastBit);
  const target = operands.target();
  const bit = operands.secondWord & lastBit;
  if (isConstant) flow.read([target[bit >> 3]], 1 << (bit & 7));
  else flow.read(target);
  flow.write(CCR, Z);
  return target;
}

function returnWithStatus(flow: DataFlowBuilder, status: Place[]): void {
  pop(flow);
  flow.saveOrRestore(status, inMemory(2));
}

/** Each key lists the operations that share a rule. */
const RULES: Record<string, Rule> = {
  'nop illegal': () => {},
  move: move(NZVC),
  'movea moveFromSr': move(0),
  'moveToStatus moveUsp'(flow, operands) {
    if (operands.targetMode !== Mode.ccr) checkPrivilege(flow);
    move(0)(flow, operands);
  },
  saveRegisters(flow, operands) {
    const { size } = operands;
    const registers = operands.registerList();
    if (registers.length > 0) operands.target();
    registers.forEach((bytes, index) => flow.saveOrRestore(inMemory(size, index * size), bytes));
  },
  loadRegisters(flow, operands) {
    const { size } = operands;
    operands.registerList().forEach((bytes, index) => {
      flow.saveOrRestore(bytes.slice(0, size), inMemory(size, index * size));
      // A word that is loaded is sign-extended over the whole register.
      flow.write(bytes);
    });
    operands.source();
  },
  movep(flow, operands) {
    flow.read(operands.source());
    flow.write(operands.target());
  },
  lea(flow, operands) {
    flow.read(operands.addressRegisters());
    flow.write(operands.target());
  },
  pea(flow, operands) {
    flow.read(operands.addressRegisters());
    push(flow);
  },
  link(flow, operands) {
    const framePointer = operands.source(4);
    flow.read(STACK_POINTER);
    flow.saveOrRestore(inMemory(4), framePointer);
    flow.write(framePointer);
    push(flow);
  },
  unlk(flow, operands) {
    const framePointer = operands.target();
    flow.readAddress(framePointer.filter((place) => typeof place === 'string'));
    flow.read(framePointer);
    flow.write(STACK_POINTER);
    flow.saveOrRestore(framePointer, inMemory(4));
  },
  exg: (flow, operands) => flow.exchange(operands.source(), operands.target()),
  swap: arithmetic({ flagsWritten: NZVC, targetSize: 4 }),
  ext(flow, operands) {
    flow.read(operands.target(operands.size / 2));
    flow.write(operands.target());
    flow.write(CCR, NZVC);
  },

  'add neg': arithmetic({ flagsWritten: XNZVC }),
  sub: arithmetic({ flagsWritten: XNZVC, cancelsItself: true }),
  // These only ever clear Z, so its old value is part of the result.
  'addx negx abcd sbcd nbcd': arithmetic({ flagsWritten: XNZVC, flagsRead: X | Z }),
  subx: arithmetic({ flagsWritten: XNZVC, flagsRead: X | Z, cancelsItself: true }),
  adda: arithmetic({ flagsWritten: 0, targetSize: 4 }),
  suba: arithmetic({ flagsWritten: 0, targetSize: 4, cancelsItself: true }),
  'and or not tas': arithmetic({ flagsWritten: NZVC }),
  eor: arithmetic({ flagsWritten: NZVC, cancelsItself: true }),
  'cmp cmpm tst': arithmetic({ flagsWritten: NZVC, storesResult: false, cancelsItself: true }),
  cmpa: arithmetic({ flagsWritten: NZVC, storesResult: false, cancelsItself: true, targetSize: 4 }),
  chk: arithmetic({ flagsWritten: NZVC, storesResult: false }),
  'divu divs': arithmetic({ flagsWritten: NZVC, targetSize: 4 }),
  'mulu muls'(flow, operands) {
    flow.read([...operands.source(), ...operands.target()]);
    flow.write(operands.target(4));
    flow.write(CCR, NZVC);
  },
  clr(flow, operands) {
    flow.write(operands.target());
    flow.write(CCR, NZVC);
  },
  'andStatus orStatus eorStatus': (flow, operands) => flow.modify(operands.target()),

  'asl asr lsl lsr': shift(XNZVC),
  'rol ror': shift(NZVC),
  'roxl roxr': shift(XNZVC, X),
  btst: testBit,
  'bchg bclr bset': (flow, operands) => flow.modify(testBit(flow, operands)),

  branch: readCondition,
  loop(flow, operands) {
    readCondition(flow, operands);
    flow.modify(operands.source());
  },
  set(flow, operands) {
    readCondition(flow, operands);
    flow.write(operands.target());
  },
  jmp: (flow, operands) => flow.readAddress(operands.addressRegisters()),
  jsr(flow, operands) {
    flow.readAddress(operands.addressRegisters());
    push(flow);
  },
  bsr: push,
  rts: pop,
  rtr: (flow) => returnWithStatus(flow, CCR),
  rte(flow) {
    checkPrivilege(flow);
    returnWithStatus(flow, SR);
  },
  trap: enterException,
  trapv: (flow) => flow.read(CCR, V),
  reset: checkPrivilege,
  stop(flow) {
    checkPrivilege(flow);
    flow.write(SR);
  },
};

const RULE_BY_OPERATION = rulesByName(RULES);

export function m68kDataFlow(read: (address: number) => number, address: number): DataFlow {
  const wordAt = (offset: number): number =>
    (read((address + offset) & ADDRESS_MASK) << 8) | read((address + offset + 1) & ADDRESS_MASK);
  const flow = new DataFlowBuilder();
  const decoded = decode(wordAt(0));
  if (decoded)
    RULE_BY_OPERATION.get(decoded.form.operation)!(flow, new InstructionOperands(flow, decoded, wordAt));
  return flow;
}

export function m68kInterruptDataFlow(): DataFlow {
  const flow = new DataFlowBuilder();
  enterException(flow);
  flow.saveOrRestore(inMemory(2), SR);
  flow.write(SYSTEM_BYTE, INTERRUPT_MASK);
  return flow;
}
