import { describe, expect } from 'vitest';
import { placeElf, romImageOf } from '../../../src/main/program/elf/rom-layout.ts';
import { elfSymbols } from '../../../src/main/program/symbols/elf.ts';
import { createMachine } from '../../../src/main/emulator/create-machine.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { UserError } from '../../../src/shared/diagnostics.ts';
import { gccTest as it } from '../../support/gcc.ts';
import { stepUntil } from '../../support/neo-geo.ts';
import { seededRandom } from '../../support/seeded-random.ts';
import { writeFileIn } from '../../support/temporary-folder.ts';

const parse = (elf, rom = romImageOf(placeElf(elf))) => elfSymbols.parse(elf, { system: 'neogeo', rom });
const named = (list, name) => list.find((each) => each.name === name);
const int = (size, signed) => ({ kind: 'integer', size, signed });

// Strict DWARF 2 has a list of frame bases. At -O2 it lacks the ranges by which addr2line finds `main`.
const BUILDS = ['-O0 -gstrict-dwarf', '-O2'].flatMap((level) =>
  [2, 3, 4, 5].map((version) => `${level} -gdwarf-${version}`),
);

describe.for(BUILDS)('built with %s', (flags) => {
  it("has addr2line's lines, and locals that hold the right values", ({ gcc }) => {
    const elf = gcc.build(flags);
    const { lines, functions, labels, warnings } = parse(elf);
    expect(warnings).toEqual([]);

    // Every instruction starts at an even address, so this asks about all of them and more.
    const code = [...functions, { address: named(labels, 'vblank').address, size: 50 }];
    const addresses = code.flatMap(({ address, size }) =>
      Array.from({ length: size / 2 }, (_, at) => address + at * 2),
    );
    const theirs = gcc.run(
      'addr2line',
      '-e game.elf',
      addresses.map((address) => address.toString(16)).join('\n'),
    );
    const ours = addresses.map((at) =>
      lines.find(({ address, size }) => at >= address && at < address + size),
    );
    expect(ours.map((row) => `${row?.source}:${row?.line}`)).toEqual(
      theirs
        .replace(/ \(discr.*/g, '')
        .trim()
        .split('\n'),
    );

    const machine = createMachine(loadProgram(elf.name).program, 'ntsc');
    const { address, size, locals } = named(functions, 'addSteps');
    stepUntil(machine, () => machine.pc === address);
    const entrySp = machine.readRegister('sp');
    const longAt = (at) => [0, 1, 2, 3].reduce((value, index) => value * 256 + machine.peek(at + index), 0);
    const valueAt = ({ kind, names, register, offset }) =>
      kind === 'registers'
        ? machine.readRegister(names[0])
        : longAt((kind === 'stack' ? entrySp : machine.readRegister(register)) + offset);
    const seen = { count: new Set(), total: new Set() };
    for (; machine.pc >= address && machine.pc < address + size; machine.step()) {
      const offset = machine.pc - address;
      for (const [name, values] of Object.entries(seen)) {
        const places = locals.filter(
          ({ scope = { offset: 0, size }, ...local }) =>
            local.name === name && offset >= scope.offset && offset < scope.offset + scope.size,
        );
        expect(places).toHaveLength(1);
        if (places[0].location.kind !== 'unknown') values.add(valueAt(places[0].location));
      }
    }
    expect([...seen.count]).toEqual([6]);
    // Without optimisation, `total` has its place from the start, before it has a value.
    expect([...seen.total].slice(-7)).toEqual([1000, 1001, 1003, 1007, 1015, 1016, 1018]);
  });
});

describe('names', () => {
  it.for([2, 5])('have their sizes and types in DWARF %i', (version, { gcc }) => {
    const { labels, functions, structs, definitions, sources } = parse(
      gcc.build(`-O0 -gdwarf-${version} -gstrict-dwarf`),
    );
    expect(functions.map(({ name }) => name).sort()).toEqual([
      'addSteps',
      'clamp',
      'main',
      'neverCalled',
      'turn',
    ]);
    expect(named(labels, 'score')).toMatchObject({ size: 2, type: int(2, false) });
    expect(named(labels, 'addSteps.calls')).toMatchObject({ size: 1, linkerName: 'calls.0' });
    expect(named(labels, 'grid').type).toEqual({
      kind: 'array',
      size: 6,
      count: 2,
      element: { kind: 'array', size: 3, count: 3, element: int(1, true) },
    });
    const { type } = named(labels, 'player');
    expect(type).toMatchObject({ kind: 'struct', size: 18 });
    expect(structs.get(type.key)).toEqual([
      { name: 'x', offset: 0, type: int(2, true) },
      { name: 'y', offset: 2, type: int(2, true) },
      { name: 'facing', offset: 4, type: int(4, true) },
      { name: 'isAlive', offset: expect.any(Number), type: { kind: 'unknown', size: 0 } },
      { name: 'lives', offset: 10, type: int(1, false) },
      { name: 'bonus', offset: 10, type: int(4, true) },
      { name: 'next', offset: 14, type: { kind: 'pointer', size: 4, target: type } },
    ]);
    expect(named(labels, '__data_start')).toBeUndefined();
    expect(definitions.get('__data_start')).toBe(0x100000);
    expect([...sources.values()].filter(({ isCompiled }) => !isCompiled)).toMatchObject([
      { path: `${gcc.folder}/start.s` },
    ]);

    // The inner `button` hides the parameter, which comes back after it.
    const buttons = named(functions, 'turn').locals.toSorted((a, b) => a.scope.offset - b.scope.offset);
    expect(buttons.slice(-3).map(({ isParameter, type }) => [isParameter, type.size])).toEqual([
      [true, 4],
      [undefined, 2],
      [true, 4],
    ]);
  });

  it('of discarded functions are left out, with their lines', ({ gcc }) => {
    const { functions, lines, warnings } = parse(gcc.build('-O1 -g -ffunction-sections -Wl,--gc-sections'));
    expect(named(functions, 'neverCalled')).toBeUndefined();
    expect(lines.filter(({ address }) => address < 0x122)).toEqual([]);
    expect(warnings).toEqual([]);
  });
});

describe('other kinds of ELF', () => {
  it('are read when compressed, and say what they lack when stripped', ({ gcc }) => {
    const whole = parse(gcc.build('-O1 -g'));
    const converted = (flag) => (
      gcc.run('objcopy', `${flag} game.elf other.elf`),
      parse(gcc.read('other.elf'))
    );
    for (const method of ['zlib', 'zlib-gnu', 'zstd'])
      expect(converted(`--compress-debug-sections=${method}`).lines).toEqual(whole.lines);

    const namesOnly = converted('--strip-debug');
    expect(named(namesOnly.functions, 'addSteps').size).toBe(named(whole.functions, 'addSteps').size);
    expect(named(namesOnly.labels, 'grid').size).toBe(6);
    expect(namesOnly.warnings).toEqual([expect.stringContaining("no source lines. Build it with gcc's -g")]);
    expect(converted('--strip-all').warnings).toEqual([expect.stringContaining('has been stripped')]);
  });

  it('are refused when unlinked, misplaced or for another CPU, and warned of when for a 68020', ({ gcc }) => {
    expect(() => parse(gcc.build('-c -g', { inputs: 'game.c' }))).toThrow(
      'object file that has not been linked',
    );
    const forLinux = gcc.build('-g -m68020', { inputs: 'game.c' });
    expect(parse(forLinux).warnings).toEqual([expect.stringContaining('has code for the 68020')]);
    expect(() => loadProgram(forLinux.name)).toThrow("nothing at the addresses of a Neo Geo's P ROM");
    forLinux.bytes.set([2, 1], 4);
    forLinux.bytes.set([62, 0], 18);
    expect(() => parse(forLinux)).toThrow('is an ELF file for x86-64');
  });

  it("are placed without a linker when every section is named after its org, as vasm's are", ({ gcc }) => {
    const source =
      ' .section "org0001:400","ax"\n nop\n rts\n .set Start,0x400\n .set lives,0x100000\n .set SPEED,3\n';
    writeFileIn(gcc.folder, 'org.s', source);
    const elf = gcc.build('-c -g', { inputs: 'org.s' });
    expect([...romImageOf(placeElf(elf)).subarray(0x3ff)]).toEqual([0xff, 0x4e, 0x71, 0x4e, 0x75]);
    const { lines, labels, definitions } = parse(elf);
    expect(lines).toMatchObject([
      { address: 0x400, line: 2 },
      { address: 0x402, line: 3 },
    ]);
    expect(labels).toMatchObject([
      { name: 'Start', address: 0x400 },
      { name: 'lives', address: 0x100000 },
    ]);
    expect([...definitions]).toEqual([['SPEED', 3]]);
  });

  it('are placed at 0 and relocated when one section is the whole cartridge', ({ gcc }) => {
    const source =
      ' .long 0,Start\n .org 0x100\n .asciz "NEO-GEO"\n .globl Start\nStart: bsr.w Start\n .set Limit,0x10a\n';
    writeFileIn(gcc.folder, 'whole.s', source);
    const elf = gcc.build('-c -g', { inputs: 'whole.s' });
    const rom = romImageOf(placeElf(elf));
    expect([...rom.subarray(4, 8), ...rom.subarray(0x108)]).toEqual([0, 0, 1, 8, 0x61, 0, 0xff, 0xfe]);
    expect(parse(elf).labels).toMatchObject([{ name: 'Start', address: 0x108 }]);
  });
});

describe('a cut or damaged ELF', () => {
  it.for([2, 5])('of DWARF %i gives symbols or a clear error', (version, { gcc }) => {
    const elf = gcc.build(`-O2 -gdwarf-${version}`);
    const rom = romImageOf(placeElf(elf));
    const { below, edgy, pick } = seededRandom(version);
    const outcomes = { warned: 0, refused: 0 };
    for (let round = 0; round < 150; round++) {
      const bytes = Uint8Array.from(round % 20 ? elf.bytes : elf.bytes.subarray(0, below(elf.bytes.length)));
      for (let count = pick([1, 4, 30]); count > 0; count--) bytes[below(bytes.length)] = edgy(8);
      try {
        const { lines, functions, labels, warnings } = parse({ ...elf, bytes }, rom);
        const isSound = ({ address, size = 0 }) =>
          address >= 0 && Number.isInteger(address + size) && size >= 0;
        expect([...lines, ...functions, ...labels].every(isSound)).toBe(true);
        if (warnings.length > 0) outcomes.warned++;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        expect(error.message).toContain('game.elf');
        outcomes.refused++;
      }
    }
    expect(outcomes.warned).toBeGreaterThan(25);
    expect(outcomes.refused).toBeGreaterThan(5);
  });

  it('keeps the lines of the units that are whole', ({ gcc }) => {
    const elf = gcc.build('-O1 -g');
    const linesInC = ({ lines }) => lines.filter(({ source }) => !source.endsWith('.s'));
    const whole = parse(elf);
    // This is the length of the first unit's table, which is that of start.s.
    elf.bytes[named(placeElf(elf).elf.sections, '.debug_line').fileOffset] = 0x7f;
    const damaged = parse(elf);
    expect(damaged.lines).toEqual(linesInC(whole));
    expect(damaged.warnings).toEqual([
      `${elf.name}: part of .debug_line is left out, because it ends too soon.`,
    ]);
  });
});
