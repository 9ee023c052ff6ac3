/** The Z80's opcode map. */
import { unaryIndex } from './alu-tables.ts';
import * as alu from './alu.ts';
import { copyBlock, inputBlock, outputBlock, searchBlock } from './block.ts';
import { Action, pack, type Decoded, type Operand } from './decoded.ts';
import { Flag } from './flags.ts';
import * as operations from './operations.ts';
import { BYTE_OPERANDS, type Operation, type PointerName } from './operations.ts';

const ARITHMETIC = [
  { action: Action.add },
  { action: Action.add, detail: Flag.CARRY },
  { action: Action.subtract },
  { action: Action.subtract, detail: Flag.CARRY },
  { action: Action.and },
  { action: Action.xor },
  { action: Action.or },
  { action: Action.compare },
];
/** The conditions are in opcode order: `nz`, `z`, `nc`, `c`, `po`, `pe`, `p` and `m`. */
const CONDITIONS = [Flag.ZERO, Flag.CARRY, Flag.PARITY, Flag.SIGN].flatMap((detail) => [
  { detail, ifSet: false },
  { detail, ifSet: true },
]);
const IMMEDIATE = { cycles: 7, addressing: 'immediate' } as const;
const FETCH_CYCLES = 4;
const PAGE_SIZE = 256;

interface OpcodeMap {
  /** The packed entries are in pages of 256. The first page is indexed by an instruction's first byte. */
  entries: Int32Array;
  operations: Operation[];
}

/**
 * A page has the 256 opcodes that follow one prefix, or none. It adds the prefix's cycles to those that it is given.
 */
class Page {
  private readonly map: OpcodeMap;
  private readonly start: number;

  /** An opcode that is never set does nothing. */
  constructor(map: OpcodeMap, index: number) {
    this.map = map;
    this.start = index * PAGE_SIZE;
    for (let opcode = 0; opcode < PAGE_SIZE; opcode++) this.set(opcode, { cycles: FETCH_CYCLES });
  }

  set(opcode: number, decoded: Decoded): void {
    this.map.entries[this.start + opcode] = pack(decoded, this.start > 0 ? FETCH_CYCLES : 0);
  }

  setOperation(opcode: number, operation: Operation): void {
    const detail = this.map.operations.push(operation) - 1;
    this.set(opcode, { cycles: FETCH_CYCLES, action: Action.operation, detail });
  }

  setPrefix(opcode: number, page: Page): void {
    this.map.entries[this.start + opcode] = page.start;
  }
}

/** With an index register for `hl`, `(hl)` becomes `(ix+d)`. Where there is none, H and L become its halves. */
function addByteOpcodes(page: Page, hl: PointerName): void {
  const operands = BYTE_OPERANDS.map((name) =>
    hl !== 'hl' && (name === 'h' || name === 'l') ? (`${hl}${name}` as const) : name,
  );
  const indexCycles = hl === 'hl' ? 0 : 8;
  const inMemory = { cycles: 7 + indexCycles, addressing: hl };

  operands.forEach((target, y) => {
    const row = y << 3;
    const isMemory = target === 'memory';
    const place = isMemory ? { cycles: 11 + indexCycles, addressing: hl } : { cycles: 4 };
    page.set(0x04 | row, {
      ...place,
      action: Action.unary,
      detail: unaryIndex('inc'),
      source: target,
      target,
    });
    page.set(0x05 | row, {
      ...place,
      action: Action.unary,
      detail: unaryIndex('dec'),
      source: target,
      target,
    });
    // `ld (ix+d),n` adds the displacement while it fetches the byte.
    const store = { cycles: hl === 'hl' ? 10 : 15, action: Action.storeByte, addressing: hl };
    page.set(0x06 | row, { ...(isMemory ? store : IMMEDIATE), target });
    page.set(0xc6 | row, { ...ARITHMETIC[y], ...IMMEDIATE });
    operands.forEach((source, z) => {
      const beside = { ...inMemory, source: BYTE_OPERANDS[z], target: BYTE_OPERANDS[y] };
      page.set(0x40 | row | z, isMemory || source === 'memory' ? beside : { cycles: 4, source, target });
      page.set(0x80 | row | z, {
        ...ARITHMETIC[y],
        ...(source === 'memory' ? inMemory : { cycles: 4 }),
        source,
      });
    });
  });
  page.setOperation(0x76, operations.halt);
}

function setAbsoluteWordOpcodes(page: Page, store: number, pair: Operand): void {
  const absolute = { cycles: 16, addressing: 'absolute' } as const;
  page.set(store, { ...absolute, action: Action.storePair, source: pair, target: 'memory' });
  page.set(store | 8, { ...absolute, action: Action.loadPair, source: 'memory', target: pair });
}

function addWordOpcodes(page: Page, hl: PointerName): void {
  (['bc', 'de', hl, 'sp'] as const).forEach((pair, code) => {
    const row = code << 4;
    const stacked = pair === 'sp' ? 'af' : pair;
    page.set(0x01 | row, { cycles: 10, action: Action.loadWord, target: pair });
    page.set(0x03 | row, { cycles: 6, action: Action.offsetPair, source: pair, target: pair, detail: 1 });
    page.set(0x09 | row, { cycles: 11, action: Action.addPair, source: pair, target: hl });
    page.set(0x0b | row, { cycles: 6, action: Action.offsetPair, source: pair, target: pair, detail: -1 });
    page.set(0xc1 | row, { cycles: 10, action: Action.pop, target: stacked });
    page.set(0xc5 | row, { cycles: 11, action: Action.push, source: stacked });
  });
  setAbsoluteWordOpcodes(page, 0x22, hl);
  page.setOperation(0x08, operations.exchangeAf);
  page.setOperation(0xd9, operations.exchangePairs);
  page.setOperation(0xe3, operations.exchangeStackTop(hl));
  page.set(0xeb, { cycles: 4, action: Action.exchangeHl, source: 'de', target: 'hl' });
  page.set(0xf9, { cycles: 6, action: Action.offsetPair, source: hl, target: 'sp', detail: 0 });
}

function addAccumulatorOpcodes(page: Page): void {
  for (let kind = 0; kind < 4; kind++)
    page.set(0x07 | (kind << 3), { cycles: 4, action: Action.rotateA, detail: kind });
  for (const [store, addressing, cycles] of [
    [0x02, 'bc', 7],
    [0x12, 'de', 7],
    [0x32, 'absolute', 13],
  ] as const) {
    page.set(store, { cycles, action: Action.storeA, addressing, target: 'memory' });
    page.set(store | 8, { cycles, action: Action.loadA, addressing, source: 'memory' });
  }
  page.setOperation(0x27, alu.decimalAdjust);
  page.setOperation(0x2f, alu.complement);
  page.setOperation(0x37, alu.setCarry);
  page.setOperation(0x3f, alu.complementCarry);
  page.setOperation(0xd3, operations.outputA);
  page.setOperation(0xdb, operations.inputA);
}

function addControlOpcodes(page: Page, hl: PointerName): void {
  const relative = { cycles: 7, action: Action.jumpRelative } as const;
  const jump = { cycles: 10, action: Action.jump } as const;
  const call = { cycles: 10, action: Action.call } as const;
  CONDITIONS.forEach((condition, code) => {
    const row = code << 3;
    if (code < 4) page.set(0x20 | row, { ...relative, ...condition });
    page.set(0xc0 | row, { cycles: 5, action: Action.return, ...condition });
    page.set(0xc2 | row, { ...jump, ...condition });
    page.set(0xc4 | row, { ...call, ...condition });
    page.setOperation(0xc7 | row, operations.restart(row));
  });
  page.set(0x10, { cycles: 8, action: Action.decrementAndJump, source: 'b' });
  page.set(0x18, relative);
  page.set(0xc3, jump);
  page.set(0xc9, { cycles: 4, action: Action.return });
  page.set(0xcd, call);
  page.set(0xe9, { cycles: 4, action: Action.jumpToPair, source: hl });
  page.setOperation(0xf3, operations.disableInterrupts);
  page.setOperation(0xfb, operations.enableInterrupts);
}

/** Fills the page of the opcodes that have no prefix, or that follow $DD or $FD. */
function fillPlainPage(page: Page, hl: PointerName): Page {
  addByteOpcodes(page, hl);
  addWordOpcodes(page, hl);
  addAccumulatorOpcodes(page);
  addControlOpcodes(page, hl);
  if (hl === 'hl') return page;
  page.setOperation(0xcb, (cpu) => operations.indexedBitOperation(cpu, hl === 'ix' ? cpu.ix : cpu.iy));
  for (const prefix of [0xdd, 0xed, 0xfd]) page.setOperation(prefix, operations.ignorePrefix);
  return page;
}

/** Fills the page of the opcodes that follow $CB. */
function fillBitPage(page: Page): Page {
  for (let opcode = 0; opcode < PAGE_SIZE; opcode++) {
    const source = BYTE_OPERANDS[opcode & 7];
    const isTest = alu.isBitTest(opcode);
    const action = [Action.unary, Action.testBit, Action.changeBit, Action.changeBit][opcode >> 6];
    const selector = (opcode >> 3) & 7;
    const place =
      source === 'memory' ? ({ cycles: isTest ? 8 : 11, addressing: 'hl' } as const) : { cycles: 4 };
    page.set(opcode, {
      ...place,
      action,
      source,
      target: source,
      detail: action === Action.unary ? selector : 1 << selector,
      ifSet: opcode >= 0xc0,
    });
  }
  return page;
}

/** Fills the page of the opcodes that follow $ED. */
function fillExtendedPage(page: Page): Page {
  BYTE_OPERANDS.forEach((register, y) => {
    const row = y << 3;
    const pair = (['bc', 'de', 'hl', 'sp'] as const)[y >> 1];
    page.setOperation(0x40 | row, operations.input(register));
    page.setOperation(0x41 | row, operations.output(register));
    page.setOperation(0x42 | row, y & 1 ? operations.addToHl(pair) : operations.subtractFromHl(pair));
    if ((y & 1) === 0) setAbsoluteWordOpcodes(page, 0x43 | row, pair);
    page.setOperation(0x44 | row, alu.negate);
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

function decodeOpcodes(): OpcodeMap {
  const map: OpcodeMap = { entries: new Int32Array(5 * PAGE_SIZE), operations: [] };
  const first = fillPlainPage(new Page(map, 0), 'hl');
  first.setPrefix(0xcb, fillBitPage(new Page(map, 1)));
  first.setPrefix(0xdd, fillPlainPage(new Page(map, 2), 'ix'));
  first.setPrefix(0xed, fillExtendedPage(new Page(map, 3)));
  first.setPrefix(0xfd, fillPlainPage(new Page(map, 4), 'iy'));
  return map;
}

export const OPCODE_MAP = decodeOpcodes();
