import type { MutantVerdict } from '../../../shared/mutation.ts';
import { cyclesPerFrame, type VideoTiming } from '../../../shared/systems.ts';
import type { Harness } from '../harness.ts';
import { SuiteRun } from '../suite-run.ts';
import type { Suite } from '../suite.ts';
import type { Baseline, TestRange } from './baseline.ts';
import type { Patch } from './plan.ts';

/** A test may take `factor` times its baseline cycles, plus `frames` frames because a small delay can miss a VBlank. */
const TIME_LIMIT = { factor: 10, frames: 2 };

export function cycleLimitFor(baselineCycles: number, timing: VideoTiming): number {
  return TIME_LIMIT.factor * baselineCycles + TIME_LIMIT.frames * cyclesPerFrame(timing);
}

/** An observer throws this to break out of the run loop. The run cannot be used afterwards. */
class TimeLimitExceeded extends Error {}

/**
 * Skips all but the first of the `nop`s that replace a deleted instruction. Together they can take more cycles than the
 * instruction did, which would fail a cycle budget.
 */
function skipPadding(harness: Harness, { site, bytes }: Patch): void {
  const { machine } = harness;
  harness.hookSite(site, () => {
    const done = machine.siteOf(machine.pc) - site;
    if (done > 0 && done < bytes.length) machine.pc += bytes.length - done;
  });
}

function runTestRange(
  suite: Suite,
  { tests }: Baseline,
  patches: Patch[],
  { first, last }: TestRange,
): MutantVerdict {
  let deadline = Infinity;
  const run = new SuiteRun(suite, [
    ({ harness }) => {
      for (const patch of patches) if (patch.kind === 'drop') skipPadding(harness, patch);
      return {
        steps() {
          if (harness.machine.cycles > deadline) throw new TimeLimitExceeded();
        },
      };
    },
  ]);
  const { machine } = run.harness;
  // The verdicts of skipped tests come only once the test after them has begun.
  const runningAt = (index: number): number => tests.findIndex(({ cycles }, at) => at >= index && cycles > 0);

  if (first !== null) run.rewindTo(first, tests[first].start!);
  for (let index = first ?? 0; index <= last; index++) {
    const running = tests[index].cycles > 0 ? index : runningAt(index);
    const { start, cycles } = tests[running];
    // A test that also fails without the mutant gets no deadline here, and runs under the runner's usual limits.
    deadline = start ? machine.cycles + cycleLimitFor(cycles, machine.timing) : Infinity;
    try {
      const hasFailed = run.next()?.result.status === 'failed';
      if (hasFailed && tests[index].start) return { status: 'noticed', noticedBy: index };
    } catch (error) {
      if (!(error instanceof TimeLimitExceeded)) throw error;
      return { status: 'cutOff', noticedBy: running };
    }
  }
  return { status: 'survived' };
}

/**
 * Runs the test range on a patched ROM until a test fails. `suite` has already found its tests and its library in the
 * original ROM, so a patch cannot affect that search.
 */
export function tryMutant(
  suite: Suite,
  baseline: Baseline,
  patches: Patch[],
  testRange: TestRange,
): MutantVerdict {
  const { rom } = suite.program;
  const originals = patches.map(({ site, bytes }) =>
    Uint8Array.from(rom.subarray(site, site + bytes.length)),
  );
  for (const { site, bytes } of patches) rom.set(bytes, site);
  try {
    return runTestRange(suite, baseline, patches, testRange);
  } finally {
    patches.forEach(({ site }, index) => rom.set(originals[index], site));
  }
}
