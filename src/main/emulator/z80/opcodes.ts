/** The Z80's opcode map. */
import * as alu from './alu.ts';
import { copyBlock, inputBlock, outputBlock, searchBlock } from './block.ts';
import { Action, Decoded, Mode } from './decoded.ts';
import { Flag } from './flags.ts';
import * as operations from './operations.ts';
import { MEMORY, SP, type Operation } from './operations.ts';
import { Place } from './places.ts';

const { A, B, C, D, E, H, L, IXH, IYH } = Place;

/** The 8-bit operands, by the three bits that name them in an opcode. */
const PLACES = [B, C, D, E, H, L, MEMORY, A];
const ARITHMETIC = [
  Action.add,
  Action.addWithCarry,
  Action.subtract,
  Action.subtractWithCarry,
  Action.and,
  Action.xor,
  Action.or,
  Action.compare,
];
/** `nz`, `z`, `nc`, `c`, `po`, `pe`, `p` and `m`. */
const CONDITIONS = [Flag.ZERO, Flag.CARRY, Flag.PARITY, Flag.SIGN].flatMap((flagMask) => [
  { flagMask, flagValue: 0 },
  { flagMask, flagValue: flagMask },
]);
const FETCH_CYCLES = 4;
const NOP = { action: Action.load, source: A, target: A, cycles: FETCH_CYCLES };

/** The 256 opcodes after one prefix, or after none. Cycles are given without the prefix's. */
class Page {
  readonly entries: Decoded[];
  private readonly prefixCycles: number;

  constructor(isPrefixed: boolean) {
    this.prefixCycles = isPrefixed ? FETCH_CYCLES : 0;
    const nop = this.decoded(NOP);
    this.entries = Array.from({ length: 256 }, () => nop);
  }

  set(opcode: number, action: Decoded['action'], cycles: number, fields?: Partial<Decoded>): void {
    this.entries[opcode] = this.decoded({ action, cycles, ...fields });
  }

  setOperation(opcode: number, operation: Operation): void {
    this.set(opcode, Action.operation, FETCH_CYCLES, { operation });
  }

  private decoded(fields: Partial<Decoded>): Decoded {
    const entry = Object.assign(new Decoded(), fields);
    entry.cycles += this.prefixCycles;
    return entry;
  }
}

/** With an index register for `hl`, `(hl)` becomes `(ix+d)`. Where there is none, H and L become its halves. */
function addByteOpcodes(page: Page, hl: number): void {
  const places = [B, C, D, E, hl, hl + 1, MEMORY, A];
  const address = { mode: hl === H ? Mode.pair : Mode.indexed, source: hl };
  const memory = { ...address, isIndirect: true };
  const indexCycles = hl === H ? 0 : 8;

  places.forEach((target, y) => {
    const row = y << 3;
    if (target === MEMORY) {
      page.set(0x04 | row, Action.countMemory, 11 + indexCycles, { ...memory, target: 1 });
      page.set(0x05 | row, Action.countMemory, 11 + indexCycles, { ...memory, target: -1 });
      // It adds the displacement while it fetches the byte.
      page.set(0x06 | row, Action.storeByte, hl === H ? 10 : 15, address);
    } else {
      page.set(0x04 | row, Action.count, 4, { source: target, target: 1 });
      page.set(0x05 | row, Action.count, 4, { source: target, target: -1 });
      page.set(0x06 | row, Action.load, 7, { mode: Mode.byte, target });
    }
    page.set(0xc6 | row, ARITHMETIC[y], 7, { mode: Mode.byte });
    places.forEach((source, z) => {
      const load = 0x40 | row | z;
      if (source === MEMORY) page.set(load, Action.load, 7 + indexCycles, { ...memory, target: PLACES[y] });
      else if (target === MEMORY)
        page.set(load, Action.store, 7 + indexCycles, { ...address, target: PLACES[z] });
      else page.set(load, Action.load, 4, { source, target });

      if (source === MEMORY) page.set(0x80 | row | z, ARITHMETIC[y], 7 + indexCycles, memory);
      else page.set(0x80 | row | z, ARITHMETIC[y], 4, { source });
    });
  });
  page.setOperation(0x76, operations.halt);
}

function addWordOpcodes(page: Page, hl: number): void {
  [B, D, hl, A].forEach((place, code) => {
    const row = code << 4;
    const pair = { mode: Mode.pair, source: place };
    page.set(0xc1 | row, Action.pop, 10, { target: place });
    page.set(0xc5 | row, Action.push, 11, pair);
    if (place === A) return;
    page.set(0x01 | row, Action.loadPair, 10, { mode: Mode.word, target: place });
    page.set(0x03 | row, Action.countPair, 6, { ...pair, target: 1 });
    page.set(0x09 | row, Action.addPair, 11, { ...pair, target: hl });
    page.set(0x0b | row, Action.countPair, 6, { ...pair, target: -1 });
  });
  page.setOperation(0x08, operations.exchangeAf);
  page.setOperation(0x22, operations.storePair(hl));
  page.setOperation(0x2a, operations.loadPair(hl));
  page.setOperation(0x31, operations.loadSpImmediate);
  page.setOperation(0x33, operations.moveSp(SP, 1));
  page.setOperation(0x39, operations.wordArithmetic(alu.addWords, hl, SP));
  page.setOperation(0x3b, operations.moveSp(SP, -1));
  page.setOperation(0xd9, operations.exchangePairs);
  page.setOperation(0xe3, operations.exchangeStackTop(hl));
  page.set(0xeb, Action.exchangeDeHl, 4, { mode: Mode.pair, source: D });
  page.setOperation(0xf9, operations.moveSp(hl, 0));
}

function addAccumulatorOpcodes(page: Page): void {
  for (let kind = 0; kind < 4; kind++) page.set(0x07 | (kind << 3), Action.rotateA, 4, { target: kind });
  page.set(0x02, Action.storeA, 7, { mode: Mode.pair, source: B });
  page.set(0x0a, Action.loadA, 7, { mode: Mode.pair, source: B, isIndirect: true });
  page.set(0x12, Action.storeA, 7, { mode: Mode.pair, source: D });
  page.set(0x1a, Action.loadA, 7, { mode: Mode.pair, source: D, isIndirect: true });
  page.set(0x32, Action.storeA, 13, { mode: Mode.word });
  page.set(0x3a, Action.loadA, 13, { mode: Mode.word, isIndirect: true });
  page.setOperation(0x27, (cpu) => alu.decimalAdjust(cpu.registers));
  page.setOperation(0x2f, (cpu) => alu.complement(cpu.registers));
  page.setOperation(0x37, (cpu, previousQ) => alu.setCarry(cpu.registers, previousQ));
  page.setOperation(0x3f, (cpu, previousQ) => alu.complementCarry(cpu.registers, previousQ));
  page.setOperation(0xd3, operations.outputA);
  page.setOperation(0xdb, operations.inputA);
}

function addControlOpcodes(page: Page, hl: number): void {
  CONDITIONS.forEach((condition, code) => {
    const row = code << 3;
    if (code < 4) page.set(0x20 | row, Action.jumpRelative, 7, { mode: Mode.byte, ...condition });
    page.set(0xc0 | row, Action.return, 5, condition);
    page.set(0xc2 | row, Action.jump, 10, { mode: Mode.word, ...condition });
    page.set(0xc4 | row, Action.call, 10, { mode: Mode.word, ...condition });
    page.setOperation(0xc7 | row, operations.restart(row));
  });
  page.set(0x10, Action.decrementAndJump, 8, { mode: Mode.byte });
  page.set(0x18, Action.jumpRelative, 7, { mode: Mode.byte });
  page.set(0xc3, Action.jump, 10, { mode: Mode.word });
  page.set(0xc9, Action.return, 4);
  page.set(0xcd, Action.call, 10, { mode: Mode.word });
  page.set(0xe9, Action.jumpToPair, 4, { mode: Mode.pair, source: hl });
  page.setOperation(0xf3, operations.disableInterrupts);
  page.setOperation(0xfb, operations.enableInterrupts);
}

function plainPage(hl: number): Page {
  const page = new Page(hl !== H);
  addByteOpcodes(page, hl);
  addWordOpcodes(page, hl);
  addAccumulatorOpcodes(page);
  addControlOpcodes(page, hl);
  return page;
}

/** After $DD or $FD. */
function indexedPage(index: number): Page {
  const page = plainPage(index);
  page.setOperation(0xcb, operations.indexedBitOperation(index, PLACES));
  for (const prefix of [0xdd, 0xed, 0xfd]) page.setOperation(prefix, operations.abandonPrefix);
  return page;
}

/** After $CB. */
function bitPage(): Page {
  const page = new Page(true);
  for (let opcode = 0; opcode < 256; opcode++) {
    const source = PLACES[opcode & 7];
    if (source !== MEMORY) page.set(opcode, Action.bitOperation, 4, { source, target: opcode });
    else page.setOperation(opcode, (cpu) => void operations.bitOperationAt(cpu, opcode, cpu.hl));
  }
  return page;
}

/** After $ED. Those not listed do nothing. */
function extendedPage(): Page {
  const page = new Page(true);
  PLACES.forEach((place, y) => {
    const row = y << 3;
    const pair = [B, D, H, SP][y >> 1];
    const arithmetic = y & 1 ? alu.addWordsWithCarry : alu.subtractWordsWithCarry;
    page.setOperation(0x40 | row, operations.input(place));
    page.setOperation(0x41 | row, operations.output(place));
    page.setOperation(0x42 | row, operations.wordArithmetic(arithmetic, H, pair));
    page.setOperation(0x43 | row, y & 1 ? operations.loadPair(pair) : operations.storePair(pair));
    page.setOperation(0x44 | row, (cpu) => alu.negate(cpu.registers));
    page.setOperation(0x45 | row, operations.returnFromInterrupt);
    page.setOperation(0x46 | row, operations.setInterruptMode([0, 0, 1, 2][y & 3]));
  });
  page.setOperation(0x47, operations.storeSpecial('i'));
  page.setOperation(0x4f, operations.storeSpecial('r'));
  page.setOperation(0x57, operations.loadSpecial('i'));
  page.setOperation(0x5f, operations.loadSpecial('r'));
  page.setOperation(0x67, operations.rotateDigits('right'));
  page.setOperation(0x6f, operations.rotateDigits('left'));
  for (const row of [0xa0, 0xa8, 0xb0, 0xb8]) {
    const step = row & 0x08 ? -1 : 1;
    const repeats = row >= 0xb0;
    page.setOperation(row, (cpu) => copyBlock(cpu, step, repeats));
    page.setOperation(row | 1, (cpu) => searchBlock(cpu, step, repeats));
    page.setOperation(row | 2, (cpu) => inputBlock(cpu, step, repeats));
    page.setOperation(row | 3, (cpu) => outputBlock(cpu, step, repeats));
  }
  return page;
}

/** By an instruction's first byte. */
export function decodeOpcodes(): readonly Decoded[] {
  const page = plainPage(H);
  page.set(0xcb, Action.operation, 0, { page: bitPage().entries });
  page.set(0xdd, Action.operation, 0, { page: indexedPage(IXH).entries });
  page.set(0xed, Action.operation, 0, { page: extendedPage().entries });
  page.set(0xfd, Action.operation, 0, { page: indexedPage(IYH).entries });
  return page.entries;
}
