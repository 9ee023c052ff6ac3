import { basename } from 'node:path';
import type { Diagnostic } from '../../../shared/diagnostics.ts';

const USES_LIBRARY = /^\s*((describe|it|test)\s+"|(it|expect|zest)\.[\w.]+(\s|$))/i;

const MESSAGE =
  'This line needs the test library, and nothing above it includes "zest.asm". ' +
  'If a suite includes this file, run the suite instead. To make this file a suite, include "zest.asm" first.';

/** A test file built without its suite has an error on most lines. This replaces them with one that names the cause. */
export function explainMissingLibrary(diagnostics: Diagnostic[], filesRead: string[]): Diagnostic[] {
  if (filesRead.some((file) => basename(file).toLowerCase() === 'zest.asm')) return diagnostics;
  const [first, ...repeats] = diagnostics.filter(
    ({ severity, sourceLine = '' }) => severity === 'error' && USES_LIBRARY.test(sourceLine),
  );
  const hidden = new Set(repeats);
  return diagnostics
    .filter((diagnostic) => !hidden.has(diagnostic))
    .map((diagnostic) => (diagnostic === first ? { ...first, message: MESSAGE } : diagnostic));
}
