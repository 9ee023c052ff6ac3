/**
 * The hot loop. It runs the common instructions itself, because a function call costs as much as one of them does,
 * and hands the rest to operations.ts.
 *
 * The case labels are literal numbers, since only those compile to a jump table; `satisfies` ties each to its name.
 * Imports are unpacked into local constants, which the engine folds into the code.
 */
import { Flow } from '../machine.ts';
import type { Stretch } from '../stretch.ts';
import * as alu from './alu.ts';
import type { Z80 } from './cpu.ts';
import {
  LAST_PREFIX_ENTRY,
  Operand,
  Shift,
  type Actions,
  type Addressings,
  type Operands,
} from './decoded.ts';
import { Flag } from './flags.ts';
import { decodeOpcodes } from './opcodes.ts';

const { entries: ENTRIES, operations: OPERATIONS } = decodeOpcodes();
const LAST_PREFIX = LAST_PREFIX_ENTRY;
const {
  source: SOURCE,
  target: TARGET,
  cycles: CYCLES,
  addressing: ADDRESSING,
  detail: DETAIL,
  ifSet: IF_SET,
} = Shift;
const { hl: HL, ix: IX } = Operand;
/** Bytes. No machine maps its memory in smaller pieces. */
const PAGE_SIZE = 0x400;
const { HALF } = Flag;
const { next: NEXT, jump: JUMP, notTaken: NOT_TAKEN, call: CALL, return: RETURN } = Flow;
const { add, addWords, bitOperation, bitTest, compare, count, rotateA, subtract, LOGIC_TABLE } = alu;

function readWord(cpu: Z80, address: number): number {
  const { bytes, isHeard } = cpu;
  const high = (address + 1) & 0xffff;
  if ((isHeard[address] | isHeard[high]) !== 0) {
    cpu.memory.reportRead(address, bytes[address]);
    cpu.memory.reportRead(high, bytes[high]);
  }
  return bytes[address] | (bytes[high] << 8);
}

function pop(cpu: Z80): number {
  const value = readWord(cpu, cpu.sp);
  cpu.sp = (cpu.sp + 2) & 0xffff;
  return value;
}

/**
 * Runs one instruction, and more until `limit` cycles are spent. Returns the flow of the last.
 *
 * With a stretch, it logs every step but that last, and stops too where the stretch ends or PC leaves its page.
 */
export function interpret(cpu: Z80, limit: number, stretch: Stretch | null): Flow {
  const { bytes } = cpu;
  const firstPc = cpu.pc | 0;
  const siteOffset = stretch === null ? 0 : (stretch.siteAt(stretch.length) - firstPc) | 0;
  let pc = firstPc;
  let budget = limit | 0;
  /** These are not yet in the CPU's own counts. */
  let spent = 0;
  let fetches = 0;
  let flow: Flow;
  for (;;) {
    let entry = ENTRIES[bytes[pc]];
    pc = (pc + 1) & 0xffff;
    fetches = (fetches + 1) | 0;
    if (entry >>> 0 <= LAST_PREFIX) {
      entry = ENTRIES[entry + bytes[pc]];
      pc = (pc + 1) & 0xffff;
      fetches = (fetches + 1) | 0;
    }
    const previousQ = cpu.q;
    cpu.q = 0;
    spent = (spent + ((entry >> CYCLES) & 31)) | 0;
    flow = NEXT;

    let address = 0;
    const addressing = (entry >> ADDRESSING) & 7;
    // prettier-ignore
    if (addressing !== 0) switch (addressing) {
      case 1 satisfies Addressings['hl']: address = (cpu.h << 8) | cpu.l; break;
      case 2 satisfies Addressings['ix']: address = cpu.wz = (cpu.ix + ((bytes[pc] << 24) >> 24)) & 0xffff; pc = (pc + 1) & 0xffff; break;
      case 3 satisfies Addressings['iy']: address = cpu.wz = (cpu.iy + ((bytes[pc] << 24) >> 24)) & 0xffff; pc = (pc + 1) & 0xffff; break;
      case 4 satisfies Addressings['absolute']: address = bytes[pc] | (bytes[(pc + 1) & 0xffff] << 8); pc = (pc + 2) & 0xffff; break;
      case 5 satisfies Addressings['bc']: address = (cpu.b << 8) | cpu.c; break;
      default: address = (cpu.d << 8) | cpu.e;
    }

    let value: number;
    // prettier-ignore
    switch ((entry >> SOURCE) & 31) {
      case 0 satisfies Operands['a']: value = cpu.a; break;
      case 1 satisfies Operands['b']: value = cpu.b; break;
      case 2 satisfies Operands['c']: value = cpu.c; break;
      case 3 satisfies Operands['d']: value = cpu.d; break;
      case 4 satisfies Operands['e']: value = cpu.e; break;
      case 5 satisfies Operands['h']: value = cpu.h; break;
      case 6 satisfies Operands['l']: value = cpu.l; break;
      case 7 satisfies Operands['ixh']: value = cpu.ix >> 8; break;
      case 8 satisfies Operands['ixl']: value = cpu.ix & 0xff; break;
      case 9 satisfies Operands['iyh']: value = cpu.iy >> 8; break;
      case 10 satisfies Operands['iyl']: value = cpu.iy & 0xff; break;
      case 11 satisfies Operands['af']: value = (cpu.a << 8) | cpu.f; break;
      case 12 satisfies Operands['bc']: value = (cpu.b << 8) | cpu.c; break;
      case 13 satisfies Operands['de']: value = (cpu.d << 8) | cpu.e; break;
      case 14 satisfies Operands['hl']: value = (cpu.h << 8) | cpu.l; break;
      case 15 satisfies Operands['ix']: value = cpu.ix; break;
      case 16 satisfies Operands['iy']: value = cpu.iy; break;
      case 17 satisfies Operands['sp']: value = cpu.sp; break;
      case 18 satisfies Operands['memory']:
        value = bytes[address];
        if (cpu.isHeard[address] !== 0) cpu.memory.reportRead(address, value);
        break;
      case 19 satisfies Operands['memoryWord']: value = readWord(cpu, address) | 0; break;
      case 20 satisfies Operands['stack']: value = pop(cpu) | 0; break;
      case 21 satisfies Operands['byte']: value = bytes[pc]; pc = (pc + 1) & 0xffff; break;
      default: value = bytes[pc] | (bytes[(pc + 1) & 0xffff] << 8); pc = (pc + 2) & 0xffff;
    }

    instruction: {
      const detail = (entry >> DETAIL) & 0xff;
      // prettier-ignore
      if ((entry & 31) !== 0) switch (entry & 31) {
        case 1 satisfies Actions['copyAbsolute']: cpu.wz = (address + 1) & 0xffff; break;
        case 2 satisfies Actions['storeA']: cpu.wz = (value << 8) | ((address + 1) & 0xff); break;
        case 3 satisfies Actions['count']: value = count(cpu, value, detail) | 0; break;
        case 4 satisfies Actions['countPair']: value = (value + ((detail << 24) >> 24)) & 0xffff; break;
        case 5 satisfies Actions['addPair']: {
          const target = (entry >> TARGET) & 31;
          value = addWords(cpu, target === HL ? (cpu.h << 8) | cpu.l : target === IX ? cpu.ix : cpu.iy, value) | 0;
          break;
        }
        case 6 satisfies Actions['rotateA']: rotateA(cpu, detail); break instruction;
        case 7 satisfies Actions['bitOperation']: value = bitOperation(cpu, detail, value) | 0; break;
        case 8 satisfies Actions['call']:
          cpu.wz = value;
          if (((cpu.f ^ (entry >> IF_SET)) & detail) !== 0) { flow = NOT_TAKEN; break instruction; }
          value = pc;
          pc = cpu.wz | 0;
          spent += 7;
          flow = CALL;
          break;
        case 9 satisfies Actions['exchangeHl']: cpu.d = cpu.h; cpu.e = cpu.l; break;
        case 10 satisfies Actions['add']: add(cpu, value, cpu.f & detail); break instruction;
        case 11 satisfies Actions['subtract']: subtract(cpu, value, cpu.f & detail); break instruction;
        case 12 satisfies Actions['and']: cpu.f = cpu.q = LOGIC_TABLE[cpu.a &= value] | HALF; break instruction;
        case 13 satisfies Actions['xor']: cpu.f = cpu.q = LOGIC_TABLE[cpu.a ^= value]; break instruction;
        case 14 satisfies Actions['or']: cpu.f = cpu.q = LOGIC_TABLE[cpu.a |= value]; break instruction;
        case 15 satisfies Actions['compare']: compare(cpu, value); break instruction;
        case 16 satisfies Actions['bitTest']: bitTest(cpu, detail, value, addressing !== 0 ? cpu.wz >> 8 : value); break instruction;
        case 17 satisfies Actions['jump']:
          cpu.wz = value;
          if (((cpu.f ^ (entry >> IF_SET)) & detail) !== 0) { flow = NOT_TAKEN; break instruction; }
          pc = value;
          flow = JUMP;
          break instruction;
        case 18 satisfies Actions['jumpToPair']: pc = value; flow = JUMP; break instruction;
        case 19 satisfies Actions['jumpRelative']:
          if (((cpu.f ^ (entry >> IF_SET)) & detail) !== 0) { flow = NOT_TAKEN; break instruction; }
          pc = cpu.wz = (pc + ((value << 24) >> 24)) & 0xffff;
          spent += 5;
          flow = JUMP;
          break instruction;
        case 20 satisfies Actions['decrementAndJump']:
          if ((cpu.b = (cpu.b - 1) & 0xff) === 0) { flow = NOT_TAKEN; break instruction; }
          pc = cpu.wz = (pc + ((value << 24) >> 24)) & 0xffff;
          spent += 5;
          flow = JUMP;
          break instruction;
        case 21 satisfies Actions['return']:
          if (((cpu.f ^ (entry >> IF_SET)) & detail) !== 0) { flow = NOT_TAKEN; break instruction; }
          pc = cpu.wz = pop(cpu) | 0;
          spent += 6;
          flow = RETURN;
          break instruction;
        default: {
          const start = cpu.cycles;
          cpu.refresh(fetches);
          fetches = 0;
          cpu.pc = pc;
          cpu.cycles += spent;
          flow = OPERATIONS[detail](cpu, value, previousQ) ?? NEXT;
          pc = cpu.pc | 0;
          spent = (cpu.cycles - start) | 0;
          cpu.cycles = start;
          if (cpu.deadline === 0) budget = 0;
          break instruction;
        }
      }

      // prettier-ignore
      switch ((entry >> TARGET) & 31) {
        case 0 satisfies Operands['a']: cpu.a = value; break;
        case 1 satisfies Operands['b']: cpu.b = value; break;
        case 2 satisfies Operands['c']: cpu.c = value; break;
        case 3 satisfies Operands['d']: cpu.d = value; break;
        case 4 satisfies Operands['e']: cpu.e = value; break;
        case 5 satisfies Operands['h']: cpu.h = value; break;
        case 6 satisfies Operands['l']: cpu.l = value; break;
        case 7 satisfies Operands['ixh']: cpu.ix = (value << 8) | (cpu.ix & 0xff); break;
        case 8 satisfies Operands['ixl']: cpu.ix = (cpu.ix & 0xff00) | value; break;
        case 9 satisfies Operands['iyh']: cpu.iy = (value << 8) | (cpu.iy & 0xff); break;
        case 10 satisfies Operands['iyl']: cpu.iy = (cpu.iy & 0xff00) | value; break;
        case 11 satisfies Operands['af']: cpu.a = value >> 8; cpu.f = value & 0xff; break;
        case 12 satisfies Operands['bc']: cpu.b = value >> 8; cpu.c = value & 0xff; break;
        case 13 satisfies Operands['de']: cpu.d = value >> 8; cpu.e = value & 0xff; break;
        case 14 satisfies Operands['hl']: cpu.h = value >> 8; cpu.l = value & 0xff; break;
        case 15 satisfies Operands['ix']: cpu.ix = value; break;
        case 16 satisfies Operands['iy']: cpu.iy = value; break;
        case 17 satisfies Operands['sp']: cpu.sp = value; break;
        case 18 satisfies Operands['memory']: cpu.memory.write(address, value); break;
        case 19 satisfies Operands['memoryWord']:
          cpu.memory.write(address, value & 0xff);
          cpu.memory.write((address + 1) & 0xffff, value >> 8);
          break;
        default:
          cpu.sp = (cpu.sp - 2) & 0xffff;
          cpu.memory.write((cpu.sp + 1) & 0xffff, value >> 8);
          cpu.memory.write(cpu.sp, value & 0xff);
      }
    }

    if (spent >= budget) break;
    if (stretch !== null) {
      if ((pc ^ firstPc) >= PAGE_SIZE || !stretch.extend(spent, flow, pc + siteOffset, cpu.sp)) break;
      cpu.pc = pc;
      cpu.cycles += spent;
      budget = (budget - spent) | 0;
      spent = 0;
    }
  }
  cpu.pc = pc;
  cpu.cycles += spent;
  cpu.refresh(fetches);
  return flow;
}
