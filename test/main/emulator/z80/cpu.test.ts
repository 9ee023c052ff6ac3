/** The Z80's interrupts and snapshots, and that its fast ways of running give what single steps give. */
import { describe, expect, test } from 'vitest';
import { Flow } from '../../../../src/main/emulator/machine.ts';
import { TraceBlock } from '../../../../src/main/emulator/trace-block.ts';
import { Z80 } from '../../../../src/main/emulator/z80/cpu.ts';
import { z80Instructions } from '../../../../src/main/emulator/z80/instructions.ts';
import { restoreCpu, saveCpu } from '../../../../src/main/emulator/z80/registers.ts';
import { Z80Store } from '../../../../src/main/emulator/z80/store.ts';
import { Trap } from '../../../../src/main/emulator/z80/traps.ts';
import { bareZ80 } from '../../../support/bare-z80.ts';
import { seededRandom } from '../../../support/seeded-random.ts';
import { z80Code, type Z80Line } from '../../../support/z80-code.ts';

const random = seededRandom(5);

describe('an interrupt', () => {
  const before = { pc: 0x1234, sp: 0x8000, i: 0x40, r: 0xff, f: 0xff, iff1: 1, iff2: 1 };

  test.each([
    ['in mode 0', 0, (cpu) => cpu.interrupt(0xef), { pc: 0x28, cycles: 13, iff2: false }],
    ['in mode 1', 1, (cpu) => cpu.interrupt(0xef), { pc: 0x38, cycles: 13, iff2: false }],
    ['in mode 2', 2, (cpu) => cpu.interrupt(0xef), { pc: 0x5678, cycles: 19, iff2: false }],
    ['that cannot be masked', 2, (cpu) => cpu.nmi(), { pc: 0x66, cycles: 11, iff2: true }],
  ])('%s pushes PC, wakes the CPU and counts in R', (_, im, enter, after) => {
    const { cpu, bytes, writes } = bareZ80([], { ...before, im });
    bytes.set([0x78, 0x56], 0x40ef);
    Object.assign(cpu, { halted: true, q: 0xff });
    expect(enter(cpu)).toBe(Flow.interrupt);
    const expected = {
      ...after,
      wz: after.pc,
      sp: 0x7ffe,
      r: 0x80,
      f: 0xff,
      q: 0,
      iff1: false,
      halted: false,
    };
    expect(Object.fromEntries(Object.keys(expected).map((name) => [name, cpu[name]]))).toEqual(expected);
    expect(writes).toEqual([
      [0x7fff, 0x12],
      [0x7ffe, 0x34],
    ]);
  });

  test.each([
    ['nop', z80Code('nop'), true, true],
    ['ei', z80Code('ei'), false, true],
    ['di', z80Code('di'), false, true],
    ['a lone $DD before $DD', [0xdd, 0xdd], false, false],
    ['a lone $FD before $ED', [0xfd, 0xed], false, false],
    ['a lone $DD before $FD', [0xdd, 0xfd], false, false],
  ])('after %s is accepted or held back', (_, code, maskable, nonMaskable) => {
    const { cpu } = bareZ80(code, before);
    cpu.execute();
    expect([cpu.acceptsInterrupt, cpu.acceptsNmi]).toEqual([maskable, nonMaskable]);
    expect([cpu.pc, cpu.cycles, cpu.r]).toEqual([0x1235, 4, 0x80]);
  });

  test.each([
    [0, 4],
    [4, 4],
    [5, 8],
    [8, 8],
  ])('awaited at cycle %i ends a halt at cycle %i', (cycle, woken) => {
    const { cpu } = bareZ80([], { r: 0 });
    expect([cpu.sleepUntil(cycle), cpu.cycles, cpu.r]).toEqual([Flow.sleep, woken, woken / 4]);
  });
});

test('a snapshot holds every register, hidden ones included', () => {
  const state = (cpu) => [cpu.cycles, cpu.halted, cpu.acceptsInterrupt, cpu.wz, cpu.q, cpu.shadowHl, cpu.r];
  for (const text of ['ei', 'halt', 'cpl']) {
    const { cpu } = bareZ80(z80Code(text), { "hl'": 0x1234, r: 0x85, iff1: 1 });
    cpu.wz = 0xabcd;
    cpu.execute();
    const { cpu: copy } = bareZ80();
    copy.deadline = 100;
    restoreCpu(copy, cpu.cycles, saveCpu(cpu));
    expect([...state(copy), copy.deadline]).toEqual([...state(cpu), 0]);
  }
});

describe('random programs', () => {
  const PROGRAMS = 300;
  const CYCLES = 400;
  const MIRROR = 0x2000;
  // Prefixed opcodes far outnumber the plain ones, so those are listed three more times.
  const plain = z80Instructions().filter(({ encoding }) => typeof encoding[1] !== 'number');
  const instructions = z80Instructions().concat(plain, plain, plain);
  const code = new Uint8Array(MIRROR);
  for (let at = 0; at < MIRROR - 4;) {
    // Flags 3 and 5 after `scf` show whether the instruction before it set the flags.
    const bytes = random.bits(3) === 0 ? z80Code('scf') : random.pick(instructions).encoding;
    for (const part of bytes) code[at++] = typeof part === 'number' ? part : random.edgy(8);
  }

  /** Every write lands at its address and at its mirror, whether the CPU makes it or the machine does. */
  function computer(trapAt: (address: number) => number) {
    const store = new Z80Store();
    store.traps.forEach((_, address) => (store.traps[address] = trapAt(address)));
    const reads: number[] = [];
    const write = (address, value) => (store.bytes[address] = store.bytes[address ^ MIRROR] = value);
    const memory = { store, mirror: MIRROR, write, reportRead: (address) => reads.push(address) };
    const cpu = new Z80(memory, { input: (port) => port >> 8, output() {} });
    function load(state: number[]) {
      for (let address = 0; address < 0x10000; address += MIRROR) store.bytes.set(code, address);
      restoreCpu(cpu, 0, state);
      reads.length = 0;
    }
    return { cpu, store, reads, load };
  }

  const stepped = computer(() => Trap.read);
  const randomState = () => [0, 0, ...[...saveCpu(stepped.cpu)].slice(2).map(() => random.edgy(16))];

  function expectSameAsStepped({ cpu, store }) {
    expect(`${cpu.cycles} ${saveCpu(cpu)}`).toBe(`${stepped.cpu.cycles} ${saveCpu(stepped.cpu)}`);
    expect(Buffer.compare(store.bytes, stepped.store.bytes)).toBe(0);
  }

  test.each([
    ['no traps', () => Trap.none],
    ['a trap on one byte of a word at most', (address) => (address % 3 === 1 ? Trap.read : Trap.none)],
    ['traps here and there', () => random.pick([Trap.none, Trap.none, Trap.write, Trap.read])],
  ])('run with %s as they do a step at a time', (_, trapAt) => {
    const fast = computer(trapAt);
    const isHeard = (address) => fast.store.traps[address] === Trap.read;
    for (let program = 0; program < PROGRAMS; program++) {
      const state = randomState();
      for (const { load } of [stepped, fast]) load(state);
      // The run ends at its own limit in half of the programs, and at the deadline in the others.
      const [limit, deadline] = program % 2 ? [CYCLES, 2 * CYCLES] : [2 * CYCLES, CYCLES];
      fast.cpu.deadline = stepped.cpu.deadline = deadline;
      fast.cpu.run(limit);
      while (stepped.cpu.cycles < Math.min(limit, stepped.cpu.deadline)) stepped.cpu.execute();
      expectSameAsStepped(fast);
      expect(fast.reads.filter(isHeard).join()).toBe(stepped.reads.filter(isHeard).join());
    }
  });

  test('log the same steps from within the interpreter as from outside it', () => {
    const fast = computer(() => Trap.none);
    const regions = new Uint8Array(0x10000).map((_, site) => Math.floor(site / 23) % 2);
    const traceBlock = new TraceBlock(regions);
    function logOf({ cpu, load }, state, lastCycle, step) {
      load(state);
      traceBlock.begin(cpu.pc, 0, lastCycle, cpu.sp);
      let flow: Flow;
      do {
        cpu.deadline = 2 * CYCLES;
        flow = step();
      } while (traceBlock.add(cpu.cycles, flow, cpu.pc, cpu.sp));
      return Array.from({ length: traceBlock.length }, (_, index) => [
        traceBlock.siteAt(index),
        traceBlock.cyclesAt(index),
        traceBlock.flowAt(index),
      ]).join(' ');
    }
    for (let program = 0; program < 4 * PROGRAMS; program++) {
      const [state, lastCycle] = [randomState(), random.below(100)];
      expect(logOf(fast, state, lastCycle, () => fast.cpu.runTraceBlock(traceBlock))).toBe(
        logOf(stepped, state, lastCycle, () => stepped.cpu.execute()),
      );
      expectSameAsStepped(fast);
    }
  });
});

describe('the interpreter runs on through a trace block', () => {
  const [START, STACK] = [0x1040, 0x80fe];

  test.each<[string, Z80Line[], number, Flow]>([
    ['until a call', ['nop', ['jr {rel}', 0], ['jr nz,{rel}', 0], ['call {nn}', START]], 3, Flow.call],
    ['until a return', ['nop', 'push hl', 'ret'], 2, Flow.return],
    ['until a jump above the stack limit', ['jp (hl)', 'inc sp', 'nop', 'jp (hl)'], 3, Flow.jump],
    ['until a jump a page above that limit', ['jp (hl)', 'pop bc', 'jp (hl)'], 2, Flow.jump],
  ])('%s', (_, lines, stepsLogged, lastFlow) => {
    const { cpu } = bareZ80(z80Code(...lines), { pc: START, sp: STACK, hl: START + 1, f: 0xff });
    cpu.memory.store.traps.fill(Trap.none);
    const traceBlock = new TraceBlock(new Uint8Array(0x2000));
    traceBlock.begin(START, 0, 1000, STACK);
    cpu.deadline = 1000;
    expect([cpu.runTraceBlock(traceBlock), traceBlock.length]).toEqual([lastFlow, stepsLogged]);
  });
});
