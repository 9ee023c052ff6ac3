import { UserError } from '../../../shared/diagnostics.ts';
import type { LabelIndex } from '../../program/label-index.ts';
import type { Program } from '../../program/program.ts';
import { adaptBundled } from './bundled/adapter.ts';
import type { LibraryAdapter, TestLibrary } from './test-library.ts';
import { adaptZest } from './zest/adapter.ts';

const ADAPTERS: LibraryAdapter[] = [adaptBundled, adaptZest];

export function findLibrary(program: Program, labels: LabelIndex): TestLibrary | null {
  for (const adapt of ADAPTERS) {
    const library = adapt(program, labels);
    if (library) return library;
  }
  return null;
}

export class NoTestLibraryError extends UserError {
  constructor() {
    super(
      'There is no test library in this program. Start the suite with .include "zest.asm" (no dot for the 68000), ' +
        'or use "zester profile" to run a program that has no tests.',
    );
  }
}
