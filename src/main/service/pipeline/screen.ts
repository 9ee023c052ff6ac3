import type { Picture } from '../../../shared/graphics.ts';
import type { RunSettings } from '../../../shared/results.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { createMachine } from '../../emulator/create-machine.ts';
import type { Program } from '../../program/program.ts';
import { screenOfTest } from '../../runner/replay.ts';
import { Suite } from '../../runner/suite.ts';

export function testScreen(program: Program, settings: RunSettings, test: number): Picture {
  return screenOfTest(new Suite(program, settings), test);
}

export function screenAfter(program: Program, { region }: RunSettings, frames: number): Picture {
  const machine = createMachine(program, region);
  machine.runUntil(frames * cyclesPerFrame(machine.timing));
  return machine.renderScreen();
}
