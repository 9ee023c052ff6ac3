import { LabelIndex } from '../../program/label-index.ts';
import type { Program } from '../../program/program.ts';
import { findLibrary } from '../../runner/libraries/find-library.ts';

export function hasTestLibrary(program: Program): boolean {
  return findLibrary(program, new LabelIndex(program)) !== null;
}
