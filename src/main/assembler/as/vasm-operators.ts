/** Some source for vasm builds as AS by chance, but with other bytes, because a few operators mean other things. */
import { BUNDLED_PREFIX } from '../../program/program.ts';
import type { Pass } from './statements/pass.ts';
import type { DifferingOperator } from './values/values.ts';

const DIFFERENCES: Record<DifferingOperator, string> = {
  '^': '"^" is a power here, but exclusive or in vasm',
  '!': '"!" is exclusive or here, but inclusive or in vasm',
  truth: 'A true comparison is 1 here, but -1 in vasm',
  sign: 'A minus sign applies after "&", "|" and ">>" here, but before them in vasm',
};

/** Call this after the last pass, since a sign of AS may come anywhere in the source. */
export function warnOfVasmOperators({ showsSignOfAs, differingOperators, workspace }: Pass): void {
  if (showsSignOfAs || workspace.files.sources.some(({ path }) => path.startsWith(BUNDLED_PREFIX))) return;
  for (const [frame, operator] of differingOperators) {
    workspace.diagnostics.warn(
      `${DIFFERENCES[operator]}. Zester reads this source as AS. If that is right, add "cpu 68000". ` +
        'If it is for vasm, build it with vasm and give Zester the ROM.',
      frame,
    );
  }
}
