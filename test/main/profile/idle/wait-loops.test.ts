import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { describe, expect, test } from 'vitest';
import { runTests } from '../../../../src/main/service/pipeline/run-tests.ts';
import { workOf } from '../../../../src/shared/results.ts';
import { buildSource, runSource } from '../../../support/suites.ts';
import { M68K, Z80 } from './loops.ts';

const NTSC = { region: 'ntsc' } as const;
const PHASES = 6;

const whole = (loop: string) =>
  loop
    .split('|')
    .filter((part) => part.trim())
    .map((part) => part.trim())
    .join(' / ');
const withoutLoop = (loop: string) => whole(loop.split('|').toSpliced(1, 1).join('|'));
const subjectOf = ({ routines }) => routines.find(({ name }) => name.startsWith('subject'));

describe.each([Z80, M68K])('on the $name', (cpu) => {
  const waits = Object.entries(cpu.waits);
  const body = (index: number, ...before: string[]) =>
    [cpu.handler, cpu.call('arm'), ...before, cpu.call(`subject${index}`)].join(' / ');
  const subjects = (codes: string[]) => codes.map((code, index) => cpu.routine(`subject${index}`, code));
  /** The result of a test for each piece of code, by its name. */
  function runEach(loops: [string, string][], toCode = whole) {
    const source = cpu.suite(
      loops.map((_, index) => body(index)),
      subjects(loops.map(([, loop]) => toCode(loop))),
    );
    const { tests } = runSource(source);
    expect(tests.map(({ failure }) => failure?.message)).toEqual(loops.map(() => undefined));
    return loops.map(([name], index) => ({ ...tests[index], name }));
  }
  const workByName = (tests) => Object.fromEntries(tests.map((test) => [test.name, workOf(test)]));

  test('a wait loop adds no work to the code around it', () => {
    const tests = runEach(waits);
    expect(workByName(tests)).toEqual(workByName(runEach(waits, withoutLoop)));
    for (const test of tests) {
      expect(test.idleCycles, test.name).toBeGreaterThan(0);
      expect(subjectOf(test).idle, test.name).toBe(test.idleCycles);
    }
  });

  test('a loop that gets somewhere is all work', () => {
    const tests = runEach(Object.entries(cpu.work));
    expect(tests.filter(({ idleCycles }) => idleCycles !== 0).map(({ name }) => name)).toEqual([]);
  });

  test('a loop that may also work counts one round as work, however long it waits', () => {
    const loops = Object.entries(cpu.watchedWaits);
    // The last delay is of over a frame, so the flag is set and the loop is left on its first round.
    const delays = [1, 2, 3, 4, 5, 700, cpu.delaysPerFrame + 700];
    const bodies = loops.flatMap((_, index) => delays.map((count) => body(index, cpu.delay(count))));
    const { tests } = runSource(cpu.suite(bodies, subjects(loops.map(([, [code]]) => code))));
    loops.forEach(([name, [, cycles]], index) => {
      const own = tests.slice(index * delays.length, (index + 1) * delays.length).map(subjectOf);
      expect(
        own.map(({ work }) => work.max),
        name,
      ).toEqual(own.map(() => cycles + cpu.returnCycles));
      expect(Math.max(...own.map(({ idle }) => idle)), name).toBeGreaterThan(5000);
    });
  });

  test('work is the same in any phase of the frame, and alone as after other tests', () => {
    const generator = xoroshiro128plus(12);
    const expected = runEach(waits, withoutLoop).map((test) => subjectOf(test).total);
    // A delay of over a frame sets the flag before the loop starts, which is then left on its first round.
    const delay = (phase: number) =>
      cpu.delay(uniformInt(generator, 1, cpu.delaysPerFrame) + (phase === 0 ? cpu.delaysPerFrame : 0));
    const bodies = waits.flatMap((_, index) =>
      Array.from({ length: PHASES }, (_, phase) => body(index, delay(phase))),
    );
    const program = buildSource(cpu.suite(bodies, subjects(waits.map(([, loop]) => whole(loop)))));
    const { tests } = runTests(program, NTSC);

    waits.forEach(([name], index) => {
      const own = tests.slice(index * PHASES, (index + 1) * PHASES);
      const alone = runTests(program, { ...NTSC, grep: own[0].name }).tests[index * PHASES];
      expect(workOf(alone), name).toBe(workOf(own[0]));
      expect(
        own.map((test) => subjectOf(test).work.max),
        name,
      ).toEqual(own.map(() => expected[index]));
      expect(new Set(own.map((test) => subjectOf(test).idle)).size, name).toBeGreaterThan(1);
    });
  });
});
