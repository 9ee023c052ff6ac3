/** Runs single 68000 instructions from random states, for the property tests. */
import { M68000 } from '../../../../src/main/emulator/m68k/cpu.ts';
import { decode } from '../../../../src/main/emulator/m68k/decode.ts';
import { seededRandom } from '../../../support/seeded-random.ts';

/** The opcode and the most extension words that can follow it. */
const CODE_WORDS = 5;
/** Memory repeats after this many words. It is prime, so that a wrong address seldom finds the right value. */
const DATA_WORDS = 7;

/** `cycle` is the CPU's clock at the access, and `size` is in bytes. */
export interface Access {
  kind: 'read' | 'write';
  address: number;
  size: number;
  value: number;
  cycle: number;
}

let opcodesByForm: Map<string, number[]> | undefined;

/** Every opcode, under its mnemonic, size and operation: `addq.2:adda`. Those that are no instruction are `none`. */
export function opcodeGroups(): Map<string, number[]> {
  return (opcodesByForm ??= Map.groupBy(Array(0x10000).keys(), (opcode) => {
    const form = decode(opcode)?.form;
    return form ? `${form.mnemonic}.${form.size}:${form.operation}` : 'none';
  }));
}

/** Memory is random and stays as it is: writes are only logged. */
export function m68kTrials(seed: number) {
  const random = seededRandom(seed);
  const code = new Uint16Array(CODE_WORDS);
  const data = new Uint16Array(DATA_WORDS);
  const accesses: Access[] = [];
  let start = 0;

  const wordAt = (address: number) => data[(address >> 1) % DATA_WORDS];
  const byteAt = (address: number) => (address & 1 ? wordAt(address) & 0xff : wordAt(address) >> 8);
  function log(kind: Access['kind'], address: number, size: number, value: number): number {
    accesses.push({ kind, address, size, value, cycle: cpu.cycles });
    return value;
  }
  const cpu = new M68000({
    fetch: (address) => code[(address - start) >> 1] ?? wordAt(address),
    readByte: (address) => log('read', address, 1, byteAt(address)),
    readWord: (address) => log('read', address, 2, wordAt(address)),
    writeByte: (address, value) => log('write', address, 1, value),
    writeWord: (address, value) => log('write', address, 2, value),
  });

  /** With `isAligned`, address registers and extension words are even, so that few accesses are address errors. */
  function prepare(opcode: number, isAligned: boolean): void {
    const alignment = isAligned ? ~1 : ~0;
    // Some trials give every register nearly the same value, so that comparisons come out equal.
    const shared = random.bits(3) === 0 ? random.edgy(32) : null;
    cpu.sr = random.bits(16) | (random.bits(2) ? 0x2000 : 0);
    for (let index = 0; index < 16; index++) {
      const value = shared === null ? random.edgy(32) : shared + random.bits(1);
      cpu.registers[index] = index < 8 ? value : value & alignment;
    }
    cpu.inactiveSp = random.bits(32) & alignment;
    code[0] = opcode;
    for (let index = 1; index < CODE_WORDS; index++) code[index] = random.edgy(16) & alignment;
    for (let index = 0; index < DATA_WORDS; index++) data[index] = random.edgy(16);
    cpu.pc = start = 0x1000 + 2 * random.bits(22);
    cpu.isStopped = cpu.isHalted = cpu.isTracePending = false;
    cpu.cycles = accesses.length = 0;
  }

  return { cpu, code, data, byteAt, accesses, random, prepare };
}
