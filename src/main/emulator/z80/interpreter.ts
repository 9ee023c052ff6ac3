/**
 * The Z80's hot loop. It is driven by tables: opcodes.ts gives each opcode's packed entry, and alu-tables.ts its flags.
 * A rare instruction, or an access that the machine has trapped, ends the loop and is finished in step-completion.ts.
 *
 * What is left is kept in one function, which makes no call while it loops, for the sake of speed:
 *
 * - Fetch, addressing, the common actions and the write share PC and the cycle count as local variables, which V8 can
 *   hold in machine registers.
 * - The arithmetic and the reads of words are written out in place. Moving either into helper functions slows the
 *   benchmark markedly; docs/emulation.md has the figures.
 * - The case labels are literal numbers, since only those compile to a jump table. `satisfies` ties each to its name.
 * - V8 reloads an imported binding on every use, so imports are unpacked into local constants.
 */
import { Flow } from '../machine.ts';
import { STEP_LOG, type TraceBlock } from '../trace-block.ts';
import { ALU_TABLES } from './alu-tables.ts';
import type { Z80 } from './cpu.ts';
import {
  Action,
  LAST_PREFIX_ENTRY,
  MEMORY_OPERAND,
  Shift,
  type Actions,
  type Addressings,
} from './decoded.ts';
import { Flag } from './flags.ts';
import { OPCODE_MAP } from './opcodes.ts';
import { completeStep } from './step-completion.ts';
import { Layout, Register } from './store.ts';
import { Trap, Write } from './traps.ts';

const { entries: ENTRIES } = OPCODE_MAP;
const [LAST_PREFIX, MEMORY] = [LAST_PREFIX_ENTRY, MEMORY_OPERAND];
const { entries: LOG, flowBits: FLOW_BITS } = STEP_LOG;
const {
  source: SOURCE,
  target: TARGET,
  cycles: CYCLES,
  addressing: ADDRESSING,
  detail: DETAIL,
  ifSet: IF_SET,
} = Shift;
const { push: PUSH, pop: POP } = Action;
const { registers: REGISTERS, traps: TRAPS } = Layout;
const [A, F, B, BC, DE, HL, IX, IY, SP] = (['a', 'f', 'b', 'bc', 'de', 'hl', 'ix', 'iy', 'sp'] as const).map(
  (name) => REGISTERS + Register[name],
);
const { CARRY, SUBTRACT, PARITY, HALF, ZERO, SIGN, XY } = Flag;
/** `add hl` and the rotations of A leave these flags alone. */
const KEPT = SIGN | ZERO | PARITY;
const { LOGIC_FLAGS, SUM_FLAGS, CARRY_FLAGS, UNARY } = ALU_TABLES;
const { next: NEXT, jump: JUMP, notTaken: NOT_TAKEN, call: CALL, return: RETURN } = Flow;
const { read: READ_TRAP } = Trap;
const { byte: WRITE_BYTE, word: WRITE_WORD, push: WRITE_PUSH } = Write;

/**
 * Runs one instruction, and more until `limit` cycles are spent or one has to be finished outside the loop. Returns the
 * flow of the last.
 *
 * With a trace block, it logs every step but that last, as `TraceBlock.add` would, and stops too where the trace block ends or PC
 * leaves its fast-path range.
 */
export function interpret(cpu: Z80, limit: number, traceBlock: TraceBlock | null): Flow {
  const { cells, pending } = cpu;
  let pc = cpu.pc | 0;
  let logEnd = traceBlock === null ? 0 : traceBlock.length << 1;
  const siteOffset = (LOG[logEnd] - pc) | 0;
  const fastPathRange = traceBlock === null ? 0 : traceBlock.fastPathRangeAt(LOG[logEnd]) | 0;
  const rangeStart = (pc + ((fastPathRange << 16) >> 24)) | 0;
  const rangeSize = fastPathRange & 0xff;
  const stackLimit = traceBlock === null ? 0 : traceBlock.stackLimit | 0;
  /** The loop ends once it has spent this many cycles. A trapped access makes the budget negative to end it at once. */
  let budget = limit | 0;
  /** These cycles and opcode fetches are added to the CPU's own counts when the loop ends. */
  let spent = 0;
  let fetches = 0;
  /** These hold PC and `spent` as they were when the running instruction began. */
  let startPc: number;
  let spentBefore: number;
  let flow: Flow;
  let entry = 0;
  let previousEntry: number;
  steps: for (;;) {
    // The first stage fetches the opcode, and a second byte if the first is a prefix.
    startPc = pc;
    spentBefore = spent;
    previousEntry = entry;
    entry = ENTRIES[cells[pc]];
    pc = (pc + 1) & 0xffff;
    fetches = (fetches + 1) | 0;
    if (entry >>> 0 <= LAST_PREFIX) {
      entry = ENTRIES[entry + cells[pc]];
      pc = (pc + 1) & 0xffff;
      fetches = (fetches + 1) | 0;
    }
    spent = (spent + ((entry >> CYCLES) & 31)) | 0;
    flow = NEXT;

    // The second stage finds the source and the target as indexes into the cells, and reads the source.
    let from = REGISTERS + ((entry >> SOURCE) & 15);
    let to = REGISTERS + ((entry >> TARGET) & 15);
    if ((entry & (7 << ADDRESSING)) !== 0)
      addressing: {
        let address: number;
        // prettier-ignore
        switch ((entry >> ADDRESSING) & 7) {
        case 1 satisfies Addressings['hl']: address = cells[HL] | (cells[HL + 1] << 8); break;
        case 2 satisfies Addressings['immediate']: from = pc; pc = (pc + 1) & 0xffff; break addressing;
        case 3 satisfies Addressings['ix']: address = cpu.wz = ((cells[IX] | (cells[IX + 1] << 8)) + ((cells[pc] << 24) >> 24)) & 0xffff; pc = (pc + 1) & 0xffff; break;
        case 4 satisfies Addressings['iy']: address = cpu.wz = ((cells[IY] | (cells[IY + 1] << 8)) + ((cells[pc] << 24) >> 24)) & 0xffff; pc = (pc + 1) & 0xffff; break;
        case 5 satisfies Addressings['absolute']: address = cells[pc] | (cells[(pc + 1) & 0xffff] << 8); pc = (pc + 2) & 0xffff; break;
        case 6 satisfies Addressings['bc']: address = cells[BC] | (cells[BC + 1] << 8); break;
        default: address = cells[DE] | (cells[DE + 1] << 8);
      }
        if (to === REGISTERS + MEMORY) to = address;
        if (from !== REGISTERS + MEMORY) break addressing;
        from = address;
        // prettier-ignore
        if (cells[TRAPS + address] >= READ_TRAP) { pending.readAddress = address; pending.readSize = 1; budget = -1; }
      }
    let value = cells[from];

    // The third stage acts, and the fourth writes. A plain `break` writes a byte; the labels say what the others write.
    // prettier-ignore
    writesNothing: {
      writesWord: {
        const detail = (entry >> DETAIL) & 0xff;
        switch (entry & 31) {
          case 0 satisfies Actions['copy']: break;
          case 1 satisfies Actions['loadA']: cpu.wz = (from + 1) & 0xffff; break;
          case 2 satisfies Actions['storeA']: cpu.wz = (value << 8) | ((to + 1) & 0xff); break;
          case 3 satisfies Actions['storeByte']: value = cells[pc]; pc = (pc + 1) & 0xffff; break;
          case 4 satisfies Actions['changeBit']: value = (value & ~detail) | ((entry >> IF_SET) & detail); break;
          case 5 satisfies Actions['unary']: value = UNARY[(detail << 9) | ((cells[F] & CARRY) << 8) | value]; cells[F] = value >> 8; break;
          case 6 satisfies Actions['rotateA']:
            value = UNARY[(detail << 9) | ((cells[F] & CARRY) << 8) | value];
            cells[F] = (cells[F] & KEPT) | ((value >> 8) & ~KEPT);
            cells[A] = value;
            break writesNothing;
          case 7 satisfies Actions['add']: {
            const sum = cells[A] + value + (cells[F] & detail);
            cells[F] = SUM_FLAGS[sum] | CARRY_FLAGS[cells[A] ^ value ^ sum];
            cells[A] = sum;
            break writesNothing;
          }
          case 8 satisfies Actions['subtract']: {
            const difference = (cells[A] - value - (cells[F] & detail)) & 0x1ff;
            cells[F] = SUM_FLAGS[difference] | CARRY_FLAGS[cells[A] ^ value ^ difference] | SUBTRACT;
            cells[A] = difference;
            break writesNothing;
          }
          case 9 satisfies Actions['and']: cells[F] = LOGIC_FLAGS[cells[A] &= value] | HALF; break writesNothing;
          case 10 satisfies Actions['xor']: cells[F] = LOGIC_FLAGS[cells[A] ^= value]; break writesNothing;
          case 11 satisfies Actions['or']: cells[F] = LOGIC_FLAGS[cells[A] |= value]; break writesNothing;
          case 12 satisfies Actions['compare']: {
            // Flags 3 and 5 come from the operand, not from the difference.
            const difference = (cells[A] - value) & 0x1ff;
            cells[F] = (SUM_FLAGS[difference] & ~XY) | (value & XY) | CARRY_FLAGS[cells[A] ^ value ^ difference] | SUBTRACT;
            break writesNothing;
          }
          case 13 satisfies Actions['addPair']: {
            const left = cells[to] | (cells[to + 1] << 8);
            const right = value | (cells[from + 1] << 8);
            value = (left + right) | 0;
            cpu.wz = (left + 1) & 0xffff;
            cells[F] = (cells[F] & KEPT) | ((value >> 8) & XY) | (((left ^ right ^ value) >> 8) & HALF) | (value >> 16);
            break writesWord;
          }
          case 14 satisfies Actions['testBit']:
            cells[F] = (cells[F] & CARRY) | HALF | (LOGIC_FLAGS[value & detail] & ~XY) | ((from < REGISTERS ? cpu.wz >> 8 : value) & XY);
            break writesNothing;

          case 15 satisfies Actions['loadWord']: value = cells[pc] | (cells[(pc + 1) & 0xffff] << 8); pc = (pc + 2) & 0xffff; break writesWord;
          case 16 satisfies Actions['offsetPair']: value = ((value | (cells[from + 1] << 8)) + ((detail << 24) >> 24)) & 0xffff; break writesWord;
          case 17 satisfies Actions['storePair']: value |= cells[from + 1] << 8; cpu.wz = (to + 1) & 0xffff; break writesWord;
          case 18 satisfies Actions['loadPair']:
            cpu.wz = (from + 1) & 0xffff;
            value |= cells[(from + 1) & 0xffff] << 8;
            if ((cells[TRAPS + from] | cells[TRAPS + ((from + 1) & 0xffff)]) >= READ_TRAP) { pending.readAddress = from; pending.readSize = 2; budget = -1; }
            break writesWord;
          case 19 satisfies Actions['exchangeHl']:
            value |= cells[DE + 1] << 8;
            cells[DE] = cells[HL];
            cells[DE + 1] = cells[HL + 1];
            break writesWord;

          case 20 satisfies Actions['call']:
          case 21 satisfies Actions['push']:
            if ((entry & 31) === PUSH) value |= cells[from + 1] << 8;
            else {
              value = (pc + 2) & 0xffff;
              pc = cpu.wz = cells[pc] | (cells[(pc + 1) & 0xffff] << 8);
              if (((cells[F] ^ (entry >> IF_SET)) & detail) !== 0) { pc = value; flow = NOT_TAKEN; break writesNothing; }
              spent = (spent + 7) | 0;
              flow = CALL;
            }
            to = ((cells[SP] | (cells[SP + 1] << 8)) - 2) & 0xffff;
            cells[SP] = to;
            cells[SP + 1] = to >> 8;
            break writesWord;
          case 22 satisfies Actions['return']:
          case 23 satisfies Actions['pop']:
            if (((cells[F] ^ (entry >> IF_SET)) & detail) !== 0) { flow = NOT_TAKEN; break writesNothing; }
            from = cells[SP] | (cells[SP + 1] << 8);
            cells[SP] = from + 2;
            cells[SP + 1] = (from + 2) >> 8;
            value = cells[from] | (cells[(from + 1) & 0xffff] << 8);
            if ((cells[TRAPS + from] | cells[TRAPS + ((from + 1) & 0xffff)]) >= READ_TRAP) { pending.readAddress = from; pending.readSize = 2; budget = -1; }
            if ((entry & 31) === POP) break writesWord;
            pc = cpu.wz = value;
            spent = (spent + 6) | 0;
            flow = RETURN;
            break writesNothing;

          case 24 satisfies Actions['jump']:
            value = cpu.wz = cells[pc] | (cells[(pc + 1) & 0xffff] << 8);
            if (((cells[F] ^ (entry >> IF_SET)) & detail) !== 0) { pc = (pc + 2) & 0xffff; flow = NOT_TAKEN; }
            else { pc = value; flow = JUMP; }
            break writesNothing;
          case 25 satisfies Actions['jumpToPair']: pc = value | (cells[from + 1] << 8); flow = JUMP; break writesNothing;
          case 26 satisfies Actions['jumpRelative']:
            if (((cells[F] ^ (entry >> IF_SET)) & detail) !== 0) { pc = (pc + 1) & 0xffff; flow = NOT_TAKEN; }
            else { pc = cpu.wz = (pc + 1 + ((cells[pc] << 24) >> 24)) & 0xffff; spent = (spent + 5) | 0; flow = JUMP; }
            break writesNothing;
          case 27 satisfies Actions['decrementAndJump']:
            cells[B] = value - 1;
            if (value === 1) { pc = (pc + 1) & 0xffff; flow = NOT_TAKEN; }
            else { pc = cpu.wz = (pc + 1 + ((cells[pc] << 24) >> 24)) & 0xffff; spent = (spent + 5) | 0; flow = JUMP; }
            break writesNothing;
          default: break steps;
        }

        if (to >= REGISTERS) cells[to] = value;
        else if (cells[TRAPS + to] === 0) cells[to] = cells[to ^ cpu.mirror] = value;
        else { pending.write = WRITE_BYTE; pending.writeAddress = to; pending.value = value; budget = -1; }
        break writesNothing;
      }

      const high = (to + 1) & 0xffff;
      if (to >= REGISTERS) {
        cells[to] = value;
        cells[to + 1] = value >> 8;
      } else if ((cells[TRAPS + to] | cells[TRAPS + high]) === 0) {
        cells[to] = cells[to ^ cpu.mirror] = value;
        cells[high] = cells[high ^ cpu.mirror] = value >> 8;
      } else {
        pending.write = (entry & 31) === PUSH || flow === CALL ? WRITE_PUSH : WRITE_WORD;
        pending.writeAddress = to;
        pending.value = value;
        budget = -1;
      }
    }

    // The step is logged here only if the loop goes on, since the caller logs the last one.
    if (spent >= budget) break;
    if (traceBlock === null) continue;
    if ((pc - rangeStart) >>> 0 >= rangeSize) break;
    if (
      flow !== NEXT &&
      (flow === JUMP ? (cells[SP] | (cells[SP + 1] << 8)) > stackLimit : flow !== NOT_TAKEN)
    )
      break;
    logEnd = (logEnd + 2) | 0;
    LOG[logEnd] = pc + siteOffset;
    LOG[logEnd - 1] = ((spent - spentBefore) << FLOW_BITS) | flow;
  }

  traceBlock?.logged(logEnd >> 1, spentBefore);
  cpu.refresh(fetches);
  cpu.pc = startPc;
  cpu.cycles += spentBefore;
  return completeStep(cpu, entry, previousEntry, pc, spent - spentBefore, flow);
}
