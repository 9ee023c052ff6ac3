/**
 * The test library brings its own memory map, vectors and RAM, so it cannot be included in a game that has its own.
 * Newcomers try that first, and the errors that follow from it do not say what to do instead.
 */
import { NO_FRAME } from '../../program/source-index.ts';
import type { Workspace } from './workspace.ts';

const LIBRARY_ENTRY = /(^|\/)zest\.asm$/i;

export const TWO_KINDS_OF_TEST =
  'Zester has two kinds of test. An assembly suite includes "zest.asm" and is a ROM of its own, which suits ' +
  'libraries and single routines. A game test is a script that drives a whole game from outside and leaves its ROM ' +
  'as it ships. To test this game, remove the include and run "zester init", which writes a first game test. ' +
  'See docs/game-tests.md.';

/** Returns whether a frame's line is in a `zest.asm`, ours or Zest's, or in a file that it includes. */
export function isInLibrary({ files: { sources }, frames }: Workspace, frame: number): boolean {
  if (frame === NO_FRAME) return false;
  for (let file = frames.file.values[frame]; file >= 0; file = sources[file].includedBy) {
    // An entry file of that name is the user's own.
    if (LIBRARY_ENTRY.test(sources[file].path) && sources[file].includedBy >= 0) return true;
  }
  return false;
}

/** Replaces all that the build has reported with one error, at the line where the program has its own `part`. */
export function reportLibraryClash(
  { diagnostics }: Workspace,
  part: 'memory map' | 'vectors',
  frame: number,
  advice = '',
): void {
  diagnostics.replaceAll(
    `This program has its own ${part}, and so has "zest.asm". ${TWO_KINDS_OF_TEST}${advice}`,
    frame,
  );
}
