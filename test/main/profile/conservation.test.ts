import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { expect, test } from 'vitest';
import { createMachine } from '../../../src/main/emulator/create-machine.ts';
import { profileFrames } from '../../../src/main/runner/profiling/frame-run.ts';
import { profileSuite, profileTest } from '../../../src/main/runner/profiling/profile-suite.ts';
import { Suite } from '../../../src/main/runner/suite.ts';
import { cyclesIn } from '../../../src/shared/profile.ts';
import { cyclesPerFrame } from '../../../src/shared/systems.ts';
import { framesRecording } from '../../../src/shared/recording.ts';
import { buildSource, section, suiteSource } from '../../support/suites.ts';
import { costsOf } from './support.ts';

const SEEDS = Array.from({ length: 25 }, (_, index) => index + 1);
const ROUTINES = 7;
const NTSC = { region: 'ntsc' } as const;
const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);

/** Code, its own cycles by the timing tables, and the routine that it goes to. */
type Piece = [code: string, cycles: number, callee?: string];

/** A suite of routines that call one another in every way, and the cost of each by arithmetic alone. */
function randomSuite(seed: number) {
  const generator = xoroshiro128plus(seed);
  const between = (low: number, high: number) => uniformInt(generator, low, high);
  const pick = (pieces: Piece[]) => pieces[between(0, pieces.length - 1)];

  function pieces(index: number, isBody = false): Piece[] {
    const callee = () => (index + 1 < ROUTINES ? `r${between(index + 1, ROUTINES - 1)}` : 'leaf');
    const middle = Array.from({ length: between(2, 5) }, () => {
      const [to, rounds] = [callee(), between(1, 255)];
      return pick([
        [`ld b, ${rounds}\n-: djnz -`, 13 * rounds + 2],
        [`spin ${rounds}`, 13 * rounds + 2],
        [`ld c, 8\n--: spin ${rounds}\ndec c\njr nz, --`, 8 * (13 * rounds + 18) + 2],
        [`call ${to}`, 17, to],
        [`via ${to}`, 17, to],
        [`or a\ncall c, ${to}`, 14],
        ['call skip\n.db $ff', 17, 'skip'],
        ['call mock', 17, 'mock'],
      ]);
    });
    const to = callee();
    const ending = pick([
      ['ret', 10],
      ['xor a\nret z\nret', 15],
      [`jp ${to}`, 10, to],
      [`ld hl, ${to}\npush hl\nret`, 31, to],
    ]);
    return isBody ? middle : [...middle, ending];
  }

  const routines: Record<string, Piece[]> = { leaf: [['ret', 10]], skip: [['pop hl\ninc hl\njp (hl)', 20]] };
  for (let index = 0; index < ROUTINES; index++) routines[`r${index}`] = pieces(index);
  const bodies = Array.from({ length: 4 }, () => pieces(-1, true));

  const costs: Record<string, number[]> = {};
  function run(code: Piece[]): [self: number, total: number] {
    const self = sum(code.map(([, cycles]) => cycles));
    const callees = code.map(([, , name]) => {
      if (!name) return 0;
      const [own, total] = run(routines[name] ?? []);
      costs[name] = [1, own, total].map((figure, at) => figure + (costs[name]?.[at] ?? 0));
      return total;
    });
    return [self, self + sum(callees)];
  }
  const bodySelf = sum(bodies.map((body) => run(body)[0]));

  const text = (code: Piece[]) => code.map(([lines]) => lines).join('\n');
  const source =
    '.define zest.defaultTimeout 200\n.macro spin isolated\nld b, \\1\n-: djnz -\n.endm\n.macro via\ncall \\1\n.endm\n' +
    suiteSource(
      `describe "random"\n${bodies.map((body) => `it "runs"\n${text(body)}\nxor a\nexpect.a.toBe 0`).join('\n')}`,
      Object.entries(routines)
        .map(([name, code]) => section(name, `${name}:\n${text(code)}`))
        .join('') + '.ramsection "mocks" appendto zest.mocks\nmock instanceof zest.Mock\n.ends',
    );
  return { program: buildSource(source), costs, bodySelf: bodySelf + 4 * bodies.length };
}

test('self cycles of routines, test bodies, the library and interrupts add up to the cycles emulated', () => {
  let interruptedTests = 0;
  for (const seed of SEEDS) {
    const { program, costs, bodySelf } = randomSuite(seed);
    const suite = new Suite(program, NTSC);
    const { profile, tests, tree } = profileSuite(suite);
    const { topLevel, library, interrupts } = profile.split;
    const bare = createMachine(program, 'ntsc');
    while (bare.siteOf(bare.pc) !== suite.library.suiteEnds) bare.step();

    const routinesSelf = sum(profile.routines.map(({ self }) => self));
    expect(routinesSelf + topLevel + library + interrupts, `seed ${seed}`).toBe(bare.cycles);
    expect(cyclesIn(profile.split), `seed ${seed}`).toBe(bare.cycles);
    expect(costsOf(profile.routines), `seed ${seed}`).toEqual(costs);
    expect(topLevel, `seed ${seed}`).toBe(bodySelf);
    expect(routinesSelf + topLevel, `seed ${seed}`).toBe(sum(tests.map(({ cycles }) => cycles)));

    const inTests = sum(tests.map((_, index) => cyclesIn(profileTest(suite, index).profile.split)));
    expect(sum(tree.nodes.map(({ cycles }) => cycles)), `seed ${seed}`).toBe(inTests);
    interruptedTests += tests.filter(({ interruptCycles }) => interruptCycles > 0).length;
  }
  expect(interruptedTests).toBeGreaterThan(SEEDS.length / 2);
});

test('so they do for ROMs of random bytes, whose raster has neither gap nor overlap', () => {
  const FRAMES = 3;
  for (const seed of SEEDS) {
    const generator = xoroshiro128plus(seed);
    const rom = Uint8Array.from({ length: 0x8000 }, () => uniformInt(generator, 0, 255)).map((byte) =>
      byte === 0x76 ? 0xc9 : byte,
    );
    const labels = Array.from({ length: 512 }, (_, at) => ({
      name: `l${at}`,
      bank: at >> 8,
      address: at * 64,
      site: at * 64,
      size: 64,
    }));
    const program = {
      system: 'sms' as const,
      rom,
      labels,
      definitions: {},
      sections: [],
      sources: [],
      sourceMap: null,
    };
    const { profile, raster } = profileFrames(program, framesRecording(NTSC, FRAMES), 0);
    const frameCycles = cyclesPerFrame(profile.timing);
    const bare = createMachine(program, 'ntsc');
    while (bare.cycles < FRAMES * frameCycles) bare.step();

    const { topLevel, library, interrupts } = profile.split;
    expect(
      sum(profile.routines.map(({ self }) => self)) + topLevel + library + interrupts,
      `seed ${seed}`,
    ).toBe(bare.cycles);
    expect(
      profile.routines.filter(({ self, total }) => self > total),
      `seed ${seed}`,
    ).toEqual([]);
    const { slices } = raster!.rasterOf(1);
    expect([...slices.map(({ from }) => from), frameCycles], `seed ${seed}`).toEqual([
      0,
      ...slices.map(({ to }) => to),
    ]);
  }
});
