/**
 * The hot loop. It runs the common instructions itself, on local variables, because a function call costs as much
 * as one of them does. The rest it hands to operations.ts.
 *
 * The case labels are literal numbers, since only those compile to a jump table; `satisfies` ties each to its name.
 */
import { Flow } from '../machine.ts';
import * as alu from './alu.ts';
import type { Z80 } from './cpu.ts';
import type { Actions, Modes } from './decoded.ts';
import { Flag } from './flags.ts';
import { decodeOpcodes } from './opcodes.ts';
import { Place } from './places.ts';

const OPCODES = decodeOpcodes();
const { A, B, D, E, F, H, L, Q } = Place;
const { CARRY, HALF } = Flag;
const { next: NEXT, jump: JUMP, notTaken: NOT_TAKEN, call: CALL, return: RETURN } = Flow;
const { add, addWords, bitOperation, compare, count, rotateA, setLogicResult, subtract } = alu;

function push(cpu: Z80, value: number): void {
  const { sp, memory } = cpu;
  cpu.sp = (sp - 2) & 0xffff;
  memory.write((sp - 1) & 0xffff, value >> 8);
  memory.write((sp - 2) & 0xffff, value & 0xff);
}

function pop(cpu: Z80): number {
  const { sp, bytes } = cpu;
  const high = (sp + 1) & 0xffff;
  if (cpu.isReadObserved) {
    cpu.memory.reportRead(sp, bytes[sp]);
    cpu.memory.reportRead(high, bytes[high]);
  }
  cpu.sp = (sp + 2) & 0xffff;
  return bytes[sp] | (bytes[high] << 8);
}

/** Runs one instruction, and more until the cycle `limit`. Returns the flow of the last. */
export function interpret(cpu: Z80, limit: number): Flow {
  const { bytes, registers: r } = cpu;
  let { pc, cycles } = cpu;
  let fetches = 0;
  let flow: Flow;
  do {
    let opcode = OPCODES[bytes[pc]];
    pc = (pc + 1) & 0xffff;
    fetches++;
    if (opcode.page !== null) {
      opcode = opcode.page[bytes[pc]];
      pc = (pc + 1) & 0xffff;
      fetches++;
    }
    const { source, target } = opcode;
    const previousQ = r[Q];
    r[Q] = 0;
    cycles += opcode.cycles;
    flow = NEXT;

    let value: number;
    switch (opcode.mode) {
      case 0 satisfies Modes['register']:
        value = r[source];
        break;
      case 1 satisfies Modes['pair']:
        value = (r[source] << 8) | r[source + 1];
        break;
      case 2 satisfies Modes['byte']:
        value = bytes[pc];
        pc = (pc + 1) & 0xffff;
        break;
      case 3 satisfies Modes['word']:
        value = bytes[pc] | (bytes[(pc + 1) & 0xffff] << 8);
        pc = (pc + 2) & 0xffff;
        break;
      default:
        value = cpu.wz = (((r[source] << 8) | r[source + 1]) + ((bytes[pc] << 24) >> 24)) & 0xffff;
        pc = (pc + 1) & 0xffff;
    }
    const address = value;
    if (opcode.isIndirect === true) {
      value = bytes[address];
      if (cpu.isReadObserved) cpu.memory.reportRead(address, value);
    }

    switch (opcode.action) {
      case 0 satisfies Actions['load']:
        r[target] = value;
        break;
      case 1 satisfies Actions['loadA']:
        r[A] = value;
        cpu.wz = (address + 1) & 0xffff;
        break;
      case 2 satisfies Actions['loadPair']:
        r[target] = value >> 8;
        r[target + 1] = value;
        break;
      case 3 satisfies Actions['store']:
        cpu.memory.write(address, r[target]);
        break;
      case 4 satisfies Actions['storeA']:
        cpu.wz = (r[A] << 8) | ((address + 1) & 0xff);
        cpu.memory.write(address, r[A]);
        break;
      case 5 satisfies Actions['storeByte']:
        cpu.memory.write(address, bytes[pc]);
        pc = (pc + 1) & 0xffff;
        break;
      case 6 satisfies Actions['exchangeDeHl']:
        r[D] = r[H];
        r[E] = r[L];
        r[H] = value >> 8;
        r[L] = value;
        break;
      case 7 satisfies Actions['push']:
        push(cpu, value);
        break;
      case 8 satisfies Actions['pop']:
        value = pop(cpu);
        r[target] = value >> 8;
        r[target + 1] = value;
        break;
      case 9 satisfies Actions['add']:
        add(r, value, 0);
        break;
      case 10 satisfies Actions['addWithCarry']:
        add(r, value, r[F] & CARRY);
        break;
      case 11 satisfies Actions['subtract']:
        subtract(r, value, 0);
        break;
      case 12 satisfies Actions['subtractWithCarry']:
        subtract(r, value, r[F] & CARRY);
        break;
      case 13 satisfies Actions['and']:
        setLogicResult(r, r[A] & value, HALF);
        break;
      case 14 satisfies Actions['xor']:
        setLogicResult(r, r[A] ^ value, 0);
        break;
      case 15 satisfies Actions['or']:
        setLogicResult(r, r[A] | value, 0);
        break;
      case 16 satisfies Actions['compare']:
        compare(r, value);
        break;
      case 17 satisfies Actions['count']:
        r[source] = count(r, value, target);
        break;
      case 18 satisfies Actions['countMemory']:
        cpu.memory.write(address, count(r, value, target));
        break;
      case 19 satisfies Actions['countPair']:
        r[source] = (value + target) >> 8;
        r[source + 1] = value + target;
        break;
      case 20 satisfies Actions['addPair']: {
        const left = (r[target] << 8) | r[target + 1];
        const sum = addWords(r, left, value);
        r[target] = sum >> 8;
        r[target + 1] = sum;
        cpu.wz = (left + 1) & 0xffff;
        break;
      }
      case 21 satisfies Actions['rotateA']:
        rotateA(r, target);
        break;
      case 22 satisfies Actions['bitOperation']:
        r[source] = bitOperation(r, target, value, value);
        break;
      case 23 satisfies Actions['jump']:
        cpu.wz = address;
        flow = (r[F] & opcode.flagMask) === opcode.flagValue ? JUMP : NOT_TAKEN;
        if (flow === JUMP) pc = address;
        break;
      case 24 satisfies Actions['jumpToPair']:
        pc = address;
        flow = JUMP;
        break;
      case 25 satisfies Actions['jumpRelative']:
      case 26 satisfies Actions['decrementAndJump']:
        flow = NOT_TAKEN;
        if (opcode.action === 26 ? --r[B] === 0 : (r[F] & opcode.flagMask) !== opcode.flagValue) break;
        pc = cpu.wz = (pc + ((value << 24) >> 24)) & 0xffff;
        cycles += 5;
        flow = JUMP;
        break;
      case 27 satisfies Actions['call']:
        cpu.wz = address;
        flow = NOT_TAKEN;
        if ((r[F] & opcode.flagMask) !== opcode.flagValue) break;
        push(cpu, pc);
        pc = address;
        cycles += 7;
        flow = CALL;
        break;
      case 28 satisfies Actions['return']:
        flow = NOT_TAKEN;
        if ((r[F] & opcode.flagMask) !== opcode.flagValue) break;
        pc = cpu.wz = pop(cpu);
        cycles += 6;
        flow = RETURN;
        break;
      default:
        cpu.pc = pc;
        cpu.cycles = cycles;
        cpu.refresh(fetches);
        fetches = 0;
        flow = opcode.operation!(cpu, previousQ) ?? NEXT;
        ({ pc, cycles } = cpu);
        if (cpu.deadline < limit) limit = cpu.deadline;
    }
  } while (cycles < limit);
  cpu.pc = pc;
  cpu.cycles = cycles;
  cpu.refresh(fetches);
  return flow;
}
