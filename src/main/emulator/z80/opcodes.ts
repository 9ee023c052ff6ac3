/**
 * Maps opcodes to operations. Each operation is a small function of its own rather than a case of one big switch:
 * the JavaScript engine then compiles only those that a program uses, and never recompiles them all at once.
 */
import { Aftermath } from './aftermath.ts';
import { decimalAdjust } from './alu.ts';
import { BLOCK_OPERATIONS } from './block.ts';
import * as compute from './compute.ts';
import * as control from './control.ts';
import type { Z80 } from './cpu.ts';
import {
  A,
  AT_HL,
  AT_INDEX,
  B,
  BC,
  C,
  D,
  DE,
  E,
  H,
  HL,
  IMMEDIATE,
  IX,
  IY,
  L,
  SP,
  type Place,
} from './places.ts';
import * as transfer from './transfer.ts';

/** The rest of an instruction, once its opcode is fetched. */
export type Operation = (cpu: Z80) => void;

/** The 8-bit operands, by the three bits that name them in an opcode. */
const PLACES = [B, C, D, E, H, L, AT_HL, A];
const MEMORY = 6;

function nop(): void {}

function emptyTable(): Operation[] {
  return Array.from({ length: 256 }, () => nop);
}

/** The opcodes with 8-bit operands. With an index register for `hl`, its halves stand in for H and L. */
function addByteOpcodes(table: Operation[], hl: Place): void {
  const places = [B, C, D, E, hl, hl + 1, AT_HL, A];
  const on = (code: number, make: (place: Place) => Operation): Operation =>
    code === MEMORY && hl !== HL ? transfer.displaced(hl, make(AT_INDEX)) : make(places[code]);

  for (let y = 0; y < 8; y++) {
    const row = y << 3;
    table[0x04 | row] = on(y, compute.increment);
    table[0x05 | row] = on(y, compute.decrement);
    table[0x06 | row] = transfer.load(places[y], IMMEDIATE);
    table[0xc6 | row] = compute.ARITHMETIC[y](IMMEDIATE);
    for (let z = 0; z < 8; z++) {
      table[0x80 | row | z] = on(z, compute.ARITHMETIC[y]);
      // Beside (ix+d), H and L are themselves.
      table[0x40 | row | z] =
        y === MEMORY
          ? on(y, (target) => transfer.load(target, PLACES[z]))
          : on(z, (source) => transfer.load((z === MEMORY ? PLACES : places)[y], source));
    }
  }
  if (hl !== HL) table[0x36] = transfer.storeImmediateAtIndex(hl);
  table[0x76] = control.halt;
  table[0xcb] = hl === HL ? compute.bitPrefix(PLACES) : compute.indexedBitPrefix(hl, PLACES);
}

function addWordOpcodes(table: Operation[], hl: Place): void {
  [BC, DE, hl, SP].forEach((pair, code) => {
    const row = code << 4;
    table[0x01 | row] = transfer.loadPairImmediate(pair);
    table[0x03 | row] = compute.stepPair(pair, 1);
    table[0x09 | row] = compute.addPair(hl, pair);
    table[0x0b | row] = compute.stepPair(pair, -1);
    table[0xc1 | row] = pair === SP ? transfer.popAf : transfer.pop(pair);
    table[0xc5 | row] = pair === SP ? transfer.pushAf : transfer.push(pair);
  });
  table[0x08] = transfer.exchangeAf;
  table[0x22] = transfer.storePair(hl);
  table[0x2a] = transfer.loadPair(hl);
  table[0xd9] = transfer.exchangePairs;
  table[0xe3] = transfer.exchangeStackTop(hl);
  table[0xeb] = transfer.exchangeDeHl;
  table[0xf9] = transfer.loadStackPointer(hl);
}

function addAccumulatorOpcodes(table: Operation[]): void {
  for (let kind = 0; kind < 4; kind++) table[0x07 | (kind << 3)] = compute.rotateAccumulator(kind);
  table[0x02] = (cpu) => transfer.storeAccumulator(cpu, cpu.pair(BC));
  table[0x0a] = (cpu) => transfer.loadAccumulator(cpu, cpu.pair(BC));
  table[0x12] = (cpu) => transfer.storeAccumulator(cpu, cpu.pair(DE));
  table[0x1a] = (cpu) => transfer.loadAccumulator(cpu, cpu.pair(DE));
  table[0x27] = decimalAdjust;
  table[0x2f] = compute.complement;
  table[0x32] = (cpu) => transfer.storeAccumulator(cpu, cpu.fetchWord());
  table[0x37] = compute.setCarry;
  table[0x3a] = (cpu) => transfer.loadAccumulator(cpu, cpu.fetchWord());
  table[0x3f] = compute.complementCarry;
  table[0xd3] = transfer.outputAccumulator;
  table[0xdb] = transfer.inputAccumulator;
}

function addControlOpcodes(table: Operation[], hl: Place): void {
  control.CONDITIONS.forEach((condition, code) => {
    const row = code << 3;
    if (code < 4) table[0x20 | row] = control.jumpRelative(condition);
    table[0xc0 | row] = control.returnIf(condition);
    table[0xc2 | row] = control.jump(condition);
    table[0xc4 | row] = control.call(condition);
    table[0xc7 | row] = control.restart(row);
  });
  table[0x10] = control.decrementAndJump;
  table[0x18] = control.jumpRelative(control.ALWAYS);
  table[0xc3] = control.jump(control.ALWAYS);
  table[0xc9] = control.returnToCaller;
  table[0xcd] = control.call(control.ALWAYS);
  table[0xe9] = control.jumpToPair(hl);
  table[0xf3] = control.disableInterrupts;
  table[0xfb] = control.enableInterrupts;
}

function mainTable(hl: Place): Operation[] {
  const table = emptyTable();
  addByteOpcodes(table, hl);
  addWordOpcodes(table, hl);
  addAccumulatorOpcodes(table);
  addControlOpcodes(table, hl);
  return table;
}

/** The opcodes after $ED. Those not listed do nothing. */
function extendedTable(): Operation[] {
  const table = emptyTable();
  for (let y = 0; y < 8; y++) {
    const row = y << 3;
    const register = y === MEMORY ? null : PLACES[y];
    const pair = [BC, DE, HL, SP][y >> 1];
    table[0x40 | row] = transfer.input(register);
    table[0x41 | row] = transfer.output(register);
    table[0x42 | row] = y & 1 ? compute.addPairWithCarry(pair) : compute.subtractPairWithCarry(pair);
    table[0x43 | row] = y & 1 ? transfer.loadPair(pair) : transfer.storePair(pair);
    table[0x44 | row] = compute.negate;
    table[0x45 | row] = control.returnFromInterrupt;
    table[0x46 | row] = control.setInterruptMode([0, 0, 1, 2][y & 3]);
  }
  table[0x47] = transfer.loadInterruptVector;
  table[0x4f] = transfer.loadRefresh;
  table[0x57] = (cpu) => transfer.loadSpecial(cpu, cpu.i);
  table[0x5f] = (cpu) => transfer.loadSpecial(cpu, cpu.r);
  table[0x67] = compute.rotateDigits('right');
  table[0x6f] = compute.rotateDigits('left');
  BLOCK_OPERATIONS.forEach((make, code) => {
    table[0xa0 | code] = make(1, false);
    table[0xa8 | code] = make(-1, false);
    table[0xb0 | code] = make(1, true);
    table[0xb8 | code] = make(-1, true);
  });
  return table;
}

/** Before another prefix, $DD or $FD is a step of its own, so that a run of them cannot hold a step forever. */
function indexPrefix(index: Place): Operation {
  const table = mainTable(index);
  return (cpu) => {
    const next = cpu.peekOpcode();
    if (next === 0xdd || next === 0xed || next === 0xfd) cpu.aftermath = Aftermath.prefix;
    else table[cpu.fetchOpcode()](cpu);
  };
}

function buildTable(): Operation[] {
  const table = mainTable(HL);
  const extended = extendedTable();
  table[0xdd] = indexPrefix(IX);
  table[0xed] = (cpu) => extended[cpu.fetchOpcode()](cpu);
  table[0xfd] = indexPrefix(IY);
  return table;
}

let table: Operation[] | undefined;

/** The operation for each first byte. Built on first use. */
export function opcodeTable(): readonly Operation[] {
  return (table ??= buildTable());
}
