/** What each CPU says that an instruction reads and writes, against what running the instruction does. */
import { describe, expect, test } from 'vitest';
import type { DataFlow, RegisterBits } from '../../../src/main/emulator/data-flow.ts';
import { M68000 } from '../../../src/main/emulator/m68k/cpu.ts';
import { registerNamed as m68kRegister } from '../../../src/main/emulator/m68k/registers.ts';
import { M68K_SPEC } from '../../../src/main/emulator/m68k/spec.ts';
import { Flow } from '../../../src/main/emulator/machine.ts';
import { Z80 } from '../../../src/main/emulator/z80/cpu.ts';
import { z80Instructions } from '../../../src/main/emulator/z80/instructions.ts';
import { registerNamed as z80Register } from '../../../src/main/emulator/z80/registers.ts';
import { Z80_SPEC } from '../../../src/main/emulator/z80/spec.ts';
import { Z80Store } from '../../../src/main/emulator/z80/store.ts';
import { Trap } from '../../../src/main/emulator/z80/traps.ts';
import { seededRandom } from '../../support/seeded-random.ts';
import { z80Code } from '../../support/z80-code.ts';

const random = seededRandom(7);

/** What a step did. Each access is an address and a byte. */
interface Outcome {
  registers: number[];
  memoryReads: number[][];
  memoryWrites: number[][];
  portReads: number[][];
  portWrites: number[][];
  control: number[];
}

interface Subject {
  names: string[];
  /** For each register, the bits that the test may set at random, and the ones that it compares. */
  free: number[];
  compared: number[];
  /** The bits of a register that addresses memory which must stay clear. */
  alignment: number;
  /** Memory and ports answer with `data`, whatever the address. It returns null if the trial tells nothing. */
  run(registers: number[], data: number): Outcome | null;
}

function masksOf({ names }: Subject, set: RegisterBits): number[] {
  const masks = names.map(() => 0);
  for (const [place, mask] of set) {
    const [name, byte] = place.split(':');
    masks[names.indexOf(name)] |= mask << (8 * Number(byte));
  }
  return masks;
}

/** Runs one trial from random registers. Returns what is wrong with `flow`, or null if the trial told nothing. */
function faultsOf(subject: Subject, flow: DataFlow): string[] | null {
  const { names, free, compared, alignment } = subject;
  const [reads, addresses, writes, stepped] = [
    flow.reads,
    flow.addressReads,
    flow.writes,
    flow.steppedPointers,
  ].map((set) => masksOf(subject, set));
  const usable = free.map((mask, index) => (addresses[index] ? mask & ~alignment : mask));
  const before = usable.map((mask) => random.edgy(32) & mask);
  const data = random.edgy(16) & ~alignment;
  const outcome = subject.run(before, data);
  if (!outcome) return null;

  const faults: string[] = [];
  names.forEach((name, index) => {
    if ((before[index] ^ outcome.registers[index]) & free[index] & ~writes[index])
      faults.push(`changes ${name}`);
  });
  if (outcome.memoryWrites.length > 0 && !flow.writesMemory) faults.push('writes memory');
  if (outcome.portReads.length > 0 !== flow.readsPort) faults.push('is wrong about reading a port');
  if (outcome.portWrites.length > 0 !== flow.writesPort) faults.push('is wrong about writing a port');
  const isTaken = outcome.control[0] !== Flow.notTaken;
  if (isTaken && flow.writesMemory && outcome.memoryWrites.length === 0) faults.push('writes no memory');
  if (isTaken && flow.readsMemory && outcome.memoryReads.length === 0) faults.push('reads no memory');

  const byteAt = (place, registers, accesses) => {
    if (typeof place === 'number') return accesses.toSorted(([a], [b]) => a - b)[place][1];
    const [name, byte] = place.split(':');
    return (registers[names.indexOf(name)] >> (8 * byte)) & 0xff;
  };
  for (const { to, from } of flow.copies) {
    // The 68000's SR lacks some bits, R counts as it is copied, and a pointer may be copied after its step.
    const isExact = (place) => !/^s?r:/.test(place) && !flow.steppedPointers.has(place);
    if (!isExact(to) || !isExact(from)) continue;
    if (byteAt(to, outcome.registers, outcome.memoryWrites) !== byteAt(from, before, outcome.memoryReads))
      faults.push(`does not copy ${from} to ${to}`);
  }

  /** Runs it again with every bit but the `kept` ones flipped, and compares the bits in `results`. */
  const rerun = (
    kept: number[],
    results: number[],
    effects: (outcome: Outcome) => unknown,
    fault: string,
  ) => {
    const flipped = before.map((value, index) => value ^ (usable[index] & ~kept[index]));
    const other = subject.run(flipped, flow.readsMemory || flow.readsPort ? data : ~data & 0xffff);
    if (!other) return;
    const differs = (mask, index) =>
      (other.registers[index] ^ outcome.registers[index]) & mask & compared[index];
    if (results.some(differs) || String(effects(other)) !== String(effects(outcome))) faults.push(fault);
  };
  const addressesOf = (accesses) => accesses.map(([address]) => address);
  const valuesOf = (accesses) => accesses.map(([, value]) => value);
  rerun(
    reads.map((mask, index) => mask | addresses[index]),
    writes,
    (each) => [
      each.control,
      each.memoryWrites,
      each.portWrites,
      addressesOf([...each.memoryReads, ...each.portReads]),
    ],
    'depends on something that it does not read',
  );
  if (flow.addressReads.size > 0)
    rerun(
      reads,
      writes.map((mask, index) => mask & ~stepped[index]),
      (each) => valuesOf([...each.memoryWrites, ...each.portWrites]),
      'uses the value of a register that it reads only for an address',
    );
  return faults;
}

function faultsOfTrials(subject: Subject, flow: DataFlow): string[] {
  const trials = Array.from({ length: 8 }, () => faultsOf(subject, flow)).filter((trial) => trial !== null);
  return trials.length > 0 ? trials.flat() : ['never ran'];
}

const noAccesses = () => ({ memoryReads: [], memoryWrites: [], portReads: [], portWrites: [] });
const listOf = (set: RegisterBits) =>
  [...set]
    .map(([place, mask]) => (mask === 0xff ? place : `${place}&${mask.toString(16)}`))
    .sort()
    .join(' ');
const summaryOf = (flow: DataFlow) => [flow.reads, flow.addressReads, flow.steppedPointers].map(listOf);

describe('Z80', () => {
  const names = "af bc de hl af' bc' de' hl' ix iy sp i r im iff1 iff2".split(' ');
  const registers = names.map(z80Register);
  // The low seven bits of R count by themselves.
  const free = names.map((name) => ({ i: 0xff, r: 0x80, im: 1, iff1: 1, iff2: 1 })[name] ?? 0xffff);
  const store = new Z80Store();
  store.traps.fill(Trap.read);
  let accesses;
  let input = 0;
  const cpu = new Z80(
    {
      store,
      mirror: 0,
      write: (address, value) => accesses.memoryWrites.push([address, value]),
      reportRead: (address, value) => accesses.memoryReads.push([address, value]),
    },
    {
      input: (port) => (accesses.portReads.push([port & 0xff, input]), input),
      output: (port, value) => accesses.portWrites.push([port & 0xff, value]),
    },
  );
  const START = 0x3450;

  const subjectOf = (code: number[], step = () => cpu.execute()): Subject => ({
    names,
    free,
    // The undocumented flags 3 and 5 are not traced to their sources.
    compared: free.with(0, 0xffd7),
    alignment: 0,
    run(values, data) {
      accesses = noAccesses();
      store.bytes.fill((input = data & 0xff)).set(code, START);
      registers.forEach((register, index) => register.write(cpu, values[index]));
      cpu.pc = START;
      cpu.cycles += 1;
      const start = cpu.cycles;
      const control = [step(), cpu.pc, cpu.cycles - start];
      const touched = [...accesses.memoryReads, ...accesses.memoryWrites];
      // An access to the code would not find `data`, and one that wraps round has no lowest address.
      if (touched.some(([address]) => address === 0xffff || address >> 3 === START >> 3)) return null;
      return { ...accesses, control, registers: registers.map((register) => register.read(cpu)) };
    },
  });
  const flowOf = (code: number[]) => Z80_SPEC.dataFlow((address) => code[address], 0);

  test('every opcode keeps to its data flow', () => {
    const faults = z80Instructions().flatMap(({ mnemonic, operands, encoding }) => {
      const code = [...encoding.map((part) => (typeof part === 'number' ? part : random.bits(8))), 0x56];
      return faultsOfTrials(subjectOf(code), flowOf(code)).map((fault) => `${mnemonic} ${operands} ${fault}`);
    });
    expect([...new Set(faults)]).toEqual([]);
  });

  function enterInMode2() {
    const { interruptMode } = cpu;
    cpu.interruptMode = 2;
    const flow = cpu.interrupt(0xfe);
    cpu.interruptMode = interruptMode;
    return flow;
  }

  test.each([
    ['an NMI', () => cpu.nmi(), false],
    ['an interrupt in mode 0 or 1', () => cpu.interrupt(0xd7), false],
    ['an interrupt in mode 2', enterInMode2, true],
  ])('entering %s keeps to its data flow', (_, enter, readsVector) => {
    const { interruptDataFlow } = Z80_SPEC;
    const flow = readsVector ? interruptDataFlow : { ...interruptDataFlow, readsMemory: false };
    expect(faultsOfTrials(subjectOf([], enter), flow)).toEqual([]);
  });

  test.each([
    ['xor a', '', '', ''],
    ['sbc hl,hl', 'af:0&1', '', ''],
    ['adc a,(hl)', 'af:0&1 af:1', 'hl:0 hl:1', ''],
    ['bit 5,d', 'de:1&20', '', ''],
    ['ld (ix+{d}),h', 'hl:1', 'ix:0 ix:1', ''],
    ['jr c,{rel}', 'af:0&1', '', ''],
    ['ret po', 'af:0&4', 'sp:0 sp:1', 'sp:0 sp:1'],
    ['in a,({n})', '', '', ''],
    ['out (c),e', 'de:0', 'bc:0', ''],
    ['ldir', 'bc:0 bc:1', 'de:0 de:1 hl:0 hl:1', 'de:0 de:1 hl:0 hl:1'],
  ])('%s reads no more than it needs', (text, ...expected) => {
    expect(summaryOf(flowOf(z80Code([text, 0])))).toEqual(expected);
  });
});

describe('68000', () => {
  const names = 'sr d0 d1 d2 d3 d4 d5 d6 d7 a0 a1 a2 a3 a4 a5 a6 sp usp'.split(' ');
  // Every trial starts in supervisor mode, and so `sp` is the supervisor's stack pointer.
  const registers = names.map((name) => m68kRegister(name === 'sp' ? 'ssp' : name));
  const free = names.map((name) => (name === 'sr' ? 0x871f : -1));
  let accesses;
  let words: number[] = [];
  let input = 0;
  const readByte = (address, value = input & 0xff) => (accesses.memoryReads.push([address, value]), value);
  const writeByte = (address, value) => accesses.memoryWrites.push([address, value]);
  const cpu = new M68000({
    fetch: (address) => words[address >> 1] ?? 0,
    readByte,
    readWord: (address) => (readByte(address, input >> 8) << 8) | readByte(address + 1),
    writeByte,
    writeWord: (address, value) => writeByte(address, value >> 8) + writeByte(address + 1, value & 0xff),
  });

  const subjectOf = (step = () => cpu.execute()): Subject => ({
    names,
    free,
    compared: free,
    alignment: 1,
    run(values, data) {
      accesses = noAccesses();
      input = data;
      registers.forEach((register, index) => register.write(cpu, index ? values[index] : values[0] | 0x2000));
      cpu.pc = cpu.cycles = 0;
      const control = [step(), cpu.pc, cpu.cycles];
      // An access that wraps round has no lowest address.
      const wraps = [...accesses.memoryReads, ...accesses.memoryWrites].some(
        ([address]) => address === 0xffffff,
      );
      if (control[0] === Flow.fault || wraps) return null;
      return { ...accesses, control, registers: registers.map((register) => register.read(cpu)) };
    },
  });
  const readCode = (address) => ((words[address >> 1] ?? 0) >> (address & 1 ? 0 : 8)) & 0xff;

  test('every opcode keeps to its data flow', () => {
    const subject = subjectOf();
    const faults: string[] = [];
    let checked = 0;
    for (let opcode = 0; opcode < 0x10000; opcode++) {
      // A few opcodes need another try to get past a trap. Even words keep addresses even.
      for (let attempt = 0; attempt < 8; attempt++) {
        words = [opcode, ...[0, 0, 0, 0].map(() => random.bits(16) & ~1)];
        const found = faultsOf(subject, M68K_SPEC.dataFlow(readCode, 0));
        if (!found && [4, 10, 11].includes(cpu.vector)) break;
        cpu.vector = 0;
        if (!found) continue;
        checked++;
        faults.push(...found.map((fault) => `${M68K_SPEC.disassemble(readCode, 0).text} ${fault}`));
        break;
      }
      cpu.vector = 0;
    }
    expect(faults.slice(0, 20)).toEqual([]);
    expect(checked).toBeGreaterThan(44_000);
  });

  test('entering an interrupt keeps to its data flow', () => {
    const subject = subjectOf(() => cpu.interrupt(2));
    expect(faultsOfTrials(subject, M68K_SPEC.interruptDataFlow)).toEqual([]);
  });

  test.each([
    ['sub.l a0,a0', [0x91c8], '', '', ''],
    ['addx.b d1,d0', [0xd101], 'd0:0 d1:0 sr:0&14', '', ''],
    ['mulu d1,d0', [0xc0c1], 'd0:0 d0:1 d1:0 d1:1', '', ''],
    ['btst #9,d3', [0x0803, 9], 'd3:1&2', '', ''],
    ['lsl.b d1,d0', [0xe328], 'd0:0 d1:0&3f sr:0&10', '', ''],
    ['ble.s', [0x6f02], 'sr:0&e', '', ''],
    ['clr.b 0(a1,d2.w)', [0x4231, 0x2000], '', 'a1:0 a1:1 a1:2 a1:3 d2:0 d2:1', ''],
    ['lea (a1),a0', [0x41d1], 'a1:0 a1:1 a1:2 a1:3', '', ''],
    ['movea.l (a1)+,a1', [0x2259], '', 'a1:0 a1:1 a1:2 a1:3', ''],
    ['move.b d0,-(a7)', [0x1f00], 'd0:0', 'sp:0 sp:1 sp:2 sp:3', 'sp:0 sp:1 sp:2 sp:3'],
  ])('%s reads no more than it needs', (_, code, ...expected) => {
    words = code;
    expect(summaryOf(M68K_SPEC.dataFlow(readCode, 0))).toEqual(expected);
  });
});
