import type { Picture } from '../../../shared/graphics.ts';
import type { RunSettings } from '../../../shared/results.ts';
import type { Program } from '../../program/program.ts';
import { screenOfTest } from '../../runner/replay.ts';
import { Suite } from '../../runner/suite.ts';

export function testScreen(program: Program, settings: RunSettings, test: number): Picture {
  return screenOfTest(new Suite(program, settings), test);
}
