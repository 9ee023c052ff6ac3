/** Wherever the frame interrupt lands in the library's code around the tests, no verdict and no work changes. */
import { expect, test } from 'vitest';
import { observeRoutines } from '../../../src/main/runner/profiling/routine-observer.ts';
import { SuiteRun } from '../../../src/main/runner/suite-run.ts';
import { Suite } from '../../../src/main/runner/suite.ts';
import { Flow } from '../../../src/main/emulator/machine.ts';
import { workOf } from '../../../src/shared/results.ts';
import { cyclesPerFrame } from '../../../src/shared/systems.ts';
import { ZEST_STAND_IN } from '../../support/libraries.ts';
import { seededRandom } from '../../support/seeded-random.ts';
import { buildSource } from '../../support/suites.ts';

const random = seededRandom(12);
const some = (statements: string[]) =>
  Array.from({ length: 3 }, () => ` ${random.pick(statements)}`).join('\n');

/**
 * The first test is the clock. The harness runs its `four` and `odd` instructions as often as it likes, which can add
 * up to any number of cycles that the CPU can take, and then sends it on to `go`.
 */
function z80Source(secondBank: string) {
  const code = () => some(['nop', 'inc hl', 'call routine', 'push hl', 'ld a, 5\n expect.a.toBe 5']);
  return `.include "zest.asm"
.section "routine" free
routine: ret
.ends
.section "one" appendto zest.suite
 it "clock"
four: nop
odd: ld a, 0
go:
 describe "set-up"
 call routine
 it "ends a bank"
${code()}
 ld sp, $dfee
.ends
.section "two" appendto ${secondBank} priority -1
 it "is last"
${code()}
 ld sp, $dfee
 ret
.ends`;
}

const M68K_SOURCE = ` include "zest.asm"
routine: rts
 it "clock"
four: nop
odd: clr.l d0
go:
 describe "set-up"
 bsr routine
 zest.end
 it "is last"
${some(['nop', 'bsr routine', 'move.l d0,-(sp)', 'moveq #5,d0\n expect.d0.toBe 5'])}`;

test.each([
  ['the Z80 with our library', `.define zest.SUITE_BANKS 2\n${z80Source('zest.suiteBank2')}`, {}, 1],
  ['the Z80 with Zest', z80Source('zest.suite'), ZEST_STAND_IN, 1],
  // Every instruction of the 68000 takes an even number of cycles.
  ['the 68000', M68K_SOURCE, {}, 2],
])('on %s', (_, source, files, grain) => {
  const suite = new Suite(buildSource(source, files), { region: 'ntsc' });
  const run = new SuiteRun(suite, [observeRoutines]);
  const { harness } = run;
  const { machine } = harness;
  const stepAt = (label: string) => {
    machine.pc = suite.labels.named(label).address;
    return harness.step();
  };
  /** Runs the rest of the suite from the present cycle, and comes back to it. */
  function runFromHere() {
    machine.pc = suite.labels.named('go').address;
    const start = harness.snapshot();
    run.rewindTo(0, start);
    const results = [];
    for (let verdict = run.next(); verdict; verdict = run.next()) results.push(verdict.result);
    const length = machine.cycles - start.machine.cycles;
    harness.restore(start);
    return { results, length };
  }
  const figures = (results) => results.map((result) => `${result.status} ${workOf(result)}`).join();

  // The clock starts just after one interrupt, and so a whole frame before the next.
  harness.restore(run.next().span.start);
  while (stepAt('four') !== Flow.interrupt);
  while (machine.pc !== suite.labels.named('four').address) harness.step();
  const clock = harness.snapshot();
  const quiet = runFromHere();
  expect(quiet.results.map(({ status, interruptCycles }) => [status, interruptCycles])).toEqual(
    suite.tests.map(() => ['passed', 0]),
  );
  while (stepAt('four') !== Flow.interrupt);
  const interruptAt = machine.cycles;
  const MARGIN = 100;
  const firstStart = interruptAt - quiet.length - MARGIN;
  expect(quiet.length).toBeLessThan(cyclesPerFrame(machine.timing) / 2);

  const tried = new Set<number>();
  let interrupted = 0;
  for (let odds = 0; odds < 4 / grain; odds++) {
    harness.restore(clock);
    for (let count = 0; count < odds; count++) stepAt('odd');
    while (stepAt('four') !== Flow.interrupt) {
      if (machine.cycles < firstStart) continue;
      tried.add(machine.cycles);
      const { results } = runFromHere();
      if (figures(results) !== figures(quiet.results))
        expect(results, `from cycle ${machine.cycles}`).toEqual(quiet.results);
      if (results.some(({ interruptCycles }) => interruptCycles > 0)) interrupted++;
    }
  }
  const cycles = [...tried].sort((a, b) => a - b);
  expect(cycles.filter((cycle, index) => index > 0 && cycle - cycles[index - 1] !== grain)).toEqual([]);
  expect(cycles.length * grain).toBeGreaterThan(quiet.length);
  expect(interrupted).toBeGreaterThan(50);
});
