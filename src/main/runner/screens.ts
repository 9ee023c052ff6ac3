import { UserError } from '../../shared/diagnostics.ts';
import type { Picture } from '../../shared/graphics.ts';
import type { RunSettings } from '../../shared/results.ts';
import { cyclesPerFrame } from '../../shared/systems.ts';
import { createMachine } from '../emulator/create-machine.ts';
import type { Program } from '../program/program.ts';
import { SuiteRun } from './suite-run.ts';
import { Suite } from './suite.ts';

/** Time for a ROM to load its font and print. */
const FRAMES_TO_SHOW_RESULT = 30;

interface Rerun {
  program: Program;
  settings: RunSettings;
}

export function screenAfter({ program, settings, frames }: Rerun & { frames: number }): Picture {
  const machine = createMachine(program, settings.region);
  machine.runUntil(frames * cyclesPerFrame(machine.timing));
  return machine.renderScreen();
}

/**
 * What a TV would show had the ROM been left to itself from this test's failure, or from the end of a suite that
 * passed. For any other test, what it shows as the test ends.
 */
export function screenOfTest({ program, settings, test: index }: Rerun & { test: number }): Picture {
  const suite = new Suite(program, settings);
  const run = new SuiteRun(suite);
  let allPassed = true;
  for (let verdict = run.next(); verdict; verdict = run.next()) {
    allPassed &&= verdict.result.status === 'passed';
    if (verdict.index < index) continue;
    const { machine } = run.harness;
    if (verdict.span) {
      const showsResult =
        verdict.result.status === 'failed' || (allPassed && index === suite.tests.length - 1);
      run.harness.restore(verdict.span.start);
      run.harness.runUntil(
        verdict.span.endCycle + (showsResult ? FRAMES_TO_SHOW_RESULT * cyclesPerFrame(machine.timing) : 0),
      );
    }
    return machine.renderScreen();
  }
  throw new UserError(`This run has no test number ${index + 1}.`);
}
