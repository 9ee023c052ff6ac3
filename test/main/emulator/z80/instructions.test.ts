import { describe, expect, test } from 'vitest';
import { Flow } from '../../../../src/main/emulator/machine.ts';
import { z80Instructions } from '../../../../src/main/emulator/z80/instructions.ts';
import { Z80Store } from '../../../../src/main/emulator/z80/store.ts';
import { bareZ80 } from '../../../support/bare-z80.ts';
import { z80Code, type Z80Line } from '../../../support/z80-code.ts';

const [S, Z, F5, H, F3, P, N, C] = [0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01];

function run(lines: Z80Line[], registers = {}, memory: Record<number, number[]> = {}) {
  const code = z80Code(...lines);
  const z80 = bareZ80(code, { f: 0, ...registers });
  for (const [address, bytes] of Object.entries(memory)) z80.bytes.set(bytes, Number(address));
  while (z80.cpu.pc < code.length) z80.cpu.execute();
  return z80;
}

describe('results and flags', () => {
  test.each<[Z80Line, object, object]>([
    ['add a,b', { a: 0x7f, b: 1 }, { a: 0x80, f: S | H | P }],
    ['add a,b', { a: 0xff, b: 1 }, { a: 0, f: Z | H | C }],
    ['adc a,b', { a: 0x20, b: 7, f: C }, { a: 0x28, f: F5 | F3 }],
    ['sub b', { a: 0x80, b: 1 }, { a: 0x7f, f: F5 | H | F3 | P | N }],
    ['sbc a,b', { a: 0, b: 0, f: C }, { a: 0xff, f: S | F5 | H | F3 | N | C }],
    ['cp b', { a: 0x28, b: 0x28 }, { a: 0x28, f: Z | F5 | F3 | N }],
    ['and b', { a: 0x0f, b: 0x03, f: C }, { a: 3, f: H | P }],
    ['xor a', { a: 0x5a, f: 0xff }, { a: 0, f: Z | P }],
    ['or b', { a: 0x80, b: 0 }, { a: 0x80, f: S }],
    ['inc b', { b: 0x7f, f: C }, { b: 0x80, f: S | H | P | C }],
    ['dec b', { b: 0x80 }, { b: 0x7f, f: F5 | H | F3 | P | N }],
    ['inc bc', { bc: 0xffff }, { bc: 0, f: 0 }],
    ['neg', { a: 0x80 }, { a: 0x80, f: S | P | N | C }],
    ['cpl', { a: 0xd7 }, { a: 0x28, f: F5 | H | F3 | N }],
    ['daa', { a: 0x9a }, { a: 0, f: Z | H | P | C }],
    ['daa', { a: 0x0f, f: N | H }, { a: 9, f: F3 | P | N }],
    ['rlca', { a: 0x80, f: Z }, { a: 1, f: Z | C }],
    ['rra', { a: 1 }, { a: 0, f: C }],
    ['rr b', { b: 1 }, { b: 0, f: Z | P | C }],
    ['sra b', { b: 0x81 }, { b: 0xc0, f: S | P | C }],
    ['sll b', { b: 0x80 }, { b: 1, f: C }],
    ['bit 7,b', { b: 0x88 }, { f: S | H | F3 }],
    ['bit 0,b', { b: 0, f: C }, { f: Z | H | P | C }],
    ['add hl,de', { hl: 0x8fff, de: 0x9801, f: Z }, { hl: 0x2800, f: Z | F5 | H | F3 | C }],
    ['adc hl,de', { hl: 0x7fff, de: 0, f: C }, { hl: 0x8000, f: S | H | P }],
    ['sbc hl,de', { hl: 0x1234, de: 0x1234 }, { hl: 0, f: Z | N }],
    ['add a,ixh', { a: 1, ix: 0x0200 }, { a: 3 }],
    ['ld iyl,b', { iy: 0x1234, b: 0x56, hl: 0 }, { iy: 0x1256, hl: 0 }],
    [['ld h,(ix+{d})', -1], { ix: 1, hl: 0 }, { hl: 0xdd00, ix: 1 }],
    ['exx', { bc: 1, "bc'": 2, af: 3 }, { bc: 2, "bc'": 1, af: 3 }],
    ['ld a,i', { i: 0x80, iff2: 1, f: C }, { a: 0x80, f: S | P | C }],
  ])('%j from %j', (line, before, after) => {
    const { read } = run([line], before);
    expect(Object.fromEntries(Object.keys(after).map((name) => [name, read(name)]))).toEqual(after);
  });

  test('rld and rrd move digits between A and memory', () => {
    const after = (text: string) => {
      const { cpu, bytes } = run([text], { a: 0x12, hl: 0x100 }, { 0x100: [0x34] });
      return [cpu.a, bytes[0x100]];
    };
    expect([after('rld'), after('rrd')]).toEqual([
      [0x13, 0x42],
      [0x14, 0x23],
    ]);
  });

  test('an indexed shift copies its result to a register', () => {
    const { cpu, bytes } = run([['rlc (ix+{d}),b', 1]], { ix: 0xff }, { 0x100: [0x81] });
    expect([cpu.b, bytes[0x100]]).toEqual([3, 3]);
  });

  test('scf keeps flags 3 and 5 only if the last instruction left the flags alone', () => {
    const compare: Z80Line = ['cp {n}', 0x28];
    expect(run([compare, 'scf'], { a: 0 }).cpu.f & (F5 | F3)).toBe(0);
    expect(run([compare, 'nop', 'scf'], { a: 0 }).cpu.f & (F5 | F3)).toBe(F5 | F3);
  });

  test('ports get all 16 address lines, and out (c),0 writes 0', () => {
    const { ports } = run([['out ({n}),a', 0xbe], 'out (c),0', 'in d,(c)'], { a: 0x12, bc: 0x3456 });
    expect(ports).toEqual([
      [0x12be, 0x12, 'w'],
      [0x3456, 0, 'w'],
      [0x3456, 0xff, 'r'],
    ]);
  });

  test('a push wraps around the bottom of memory, high byte first', () => {
    expect(run(['push bc'], { sp: 1, bc: 0x1234 }).writes).toEqual([
      [0, 0x12],
      [0xffff, 0x34],
    ]);
  });
});

describe('WZ', () => {
  test.each<[Z80Line, number]>([
    [['ld a,({nn})', 0x27ff], 0x2800],
    [['ld ({nn}),a', 0x27ff], 0x0800],
    [['jp z,{nn}', 0x2000], 0x2000],
    [['ld b,(ix+{d})', -1], 0x2fff],
    ['add hl,bc', 0x0101],
  ])('after %j shows in bit n,(hl)', (line, wz) => {
    const { cpu } = run([line, 'bit 0,(hl)'], { a: 8, hl: 0x100, bc: 0, ix: 0x3000 });
    expect([cpu.wz, cpu.f & (F5 | F3)]).toEqual([wz, (wz >> 8) & (F5 | F3)]);
  });
});

describe('R', () => {
  test.each<[Z80Line, number]>([
    [['ld bc,{nn}', 0], 1],
    ['rlc b', 2],
    ['neg', 2],
    ['inc ix', 2],
    [['set 0,(ix+{d})', 0], 2],
  ])('%j counts %i', (line, fetches) => {
    expect(run([line], { r: 0 }).read('r')).toBe(fetches);
  });

  test('counts in seven bits and keeps the eighth', () => {
    expect(run(['ld r,a', 'nop', 'ld a,r'], { a: 0xfe }).cpu.a).toBe(0x81);
    expect(run(['ld r,a', 'nop', 'ld a,r'], { a: 0x7e }).cpu.a).toBe(0x01);
  });
});

describe('block instructions', () => {
  const memory = { 0x100: [1, 2, 3] };

  test('ldir takes 21 cycles a round and 16 for the last, a step each', () => {
    const { cpu, bytes } = bareZ80(z80Code('ldir'), { hl: 0x100, de: 0x101, bc: 3 });
    bytes[0x100] = 7;
    const steps = [1, 2, 3].map(() => [cpu.execute(), cpu.cycles, cpu.pc, cpu.f & P]);
    expect(steps).toEqual([
      [Flow.repeat, 21, 0, P],
      [Flow.repeat, 42, 0, P],
      [Flow.next, 58, 2, 0],
    ]);
    expect([...bytes.subarray(0x100, 0x105)]).toEqual([7, 7, 7, 7, 0]);
  });

  test('lddr copies downwards', () => {
    const { cpu, bytes } = run(['lddr'], { hl: 0x102, de: 0x103, bc: 3 }, memory);
    expect([cpu.hl, cpu.de, ...bytes.subarray(0x100, 0x104)]).toEqual([0xff, 0x100, 1, 1, 2, 3]);
  });

  test('cpir stops just past a match, or when BC runs out', () => {
    const search = (a: number) => {
      const { cpu } = run(['cpir'], { a, hl: 0x100, bc: 3 }, memory);
      return [cpu.hl, cpu.bc, cpu.f & (Z | P)];
    };
    expect(search(2)).toEqual([0x102, 1, Z | P]);
    expect(search(9)).toEqual([0x103, 0, 0]);
  });

  test('otir counts B down before the port sees it, and inir after', () => {
    const portsOf = (text: string) =>
      run([text], { hl: 0x100, bc: 0x02be }, memory).ports.map(([port]) => port);
    expect(portsOf('otir')).toEqual([0x01be, 0x00be]);
    expect(portsOf('inir')).toEqual([0x02be, 0x01be]);
  });

  test('a count of 0 means 256 rounds of otir', () => {
    expect(run(['otir'], { hl: 0x100, bc: 0x00be }).cpu.cycles).toBe(255 * 21 + 16);
  });
});

describe('cycles', () => {
  test.each<[Z80Line, number]>([
    ['ld a,(hl)', 7],
    ['inc (hl)', 11],
    ['push ix', 15],
    ['ex (sp),hl', 19],
    [['ld (ix+{d}),{n}', 0, 0], 19],
    [['inc (iy+{d})', 0], 23],
    [['bit 0,(ix+{d})', 0], 20],
    [['ld bc,({nn})', 0], 20],
    [['call {nn}', 3], 17],
    [['djnz {rel}', 0], 13],
    ['outi', 16],
  ])('%j takes %i, as in the manual', (line, cycles) => {
    expect(run([line]).cpu.cycles).toBe(cycles);
  });

  test('every opcode takes the cycles, the bytes and the flow that the table gives it', () => {
    const store = new Z80Store();
    const disagreeing = z80Instructions().filter((entry) => {
      const code = entry.encoding.map((part) => (typeof part === 'number' ? part : 0x40));
      // Between them, these take and skip every branch and repeat.
      const outcomes = [
        { f: 0, bc: 0x0202 },
        { f: 0xff, bc: 0x0001 },
        { f: 0xff, bc: 0x0100 },
      ].map((registers) => {
        const { cpu } = bareZ80(code, { ...registers, a: 0x55, hl: 0x8000, de: 0x9000 }, store);
        store.bytes[0x8000] = 0;
        const flow = cpu.execute();
        const fellThrough = flow === Flow.next || flow === Flow.notTaken;
        return fellThrough ? `on ${cpu.pc} ${cpu.cycles}` : `${flow} ${cpu.cycles}`;
      });
      const expected = new Set<string>();
      if (entry.flow === Flow.next || entry.cyclesTaken) expected.add(`on ${entry.length} ${entry.cycles}`);
      if (entry.flow !== Flow.next) expected.add(`${entry.flow} ${entry.cyclesTaken ?? entry.cycles}`);
      return expected.symmetricDifference(new Set(outcomes)).size > 0;
    });
    expect(z80Instructions()).toHaveLength(252 * 3 + 256 * 4);
    expect(disagreeing).toEqual([]);
  });

  test('only the last of several index prefixes counts, and each costs 4', () => {
    const { cpu, read } = bareZ80([0xdd, 0xfd, 0x23], { ix: 0, iy: 0, r: 0 });
    while (cpu.pc < 3) cpu.execute();
    expect([read('ix'), read('iy'), read('r'), cpu.cycles]).toEqual([0, 1, 3, 14]);
  });
});
