import { UserError } from '../../../shared/diagnostics.ts';
import type { RunSettings } from '../../../shared/results.ts';
import { didYouMean } from '../../assembler/core/suggest.ts';
import { findNamedLoopInRom } from '../../profile/idle/named-loop.ts';
import type { Program } from '../../program/program.ts';
import { PROJECT_FILE } from './project-file.ts';

/** Throws a `UserError` unless each label in the `idle` setting names a loop. Code in RAM cannot be checked yet. */
export function checkIdleLabels(program: Program, { idle = [] }: RunSettings): void {
  for (const name of idle) {
    const labels = program.labels.filter((label) => label.name === name);
    const subject = `"idle" in ${PROJECT_FILE} names "${name}"`;
    if (labels.length === 0) {
      const names = program.labels.map((label) => label.name);
      throw new UserError(`${subject}, which is not a label in this program.${didYouMean(name, names)}`);
    }
    if (labels.every((label) => label.site < program.rom.length && !findNamedLoopInRom(program, label)))
      throw new UserError(`${subject}, but there is no loop at that label. Put a label on the loop itself.`);
  }
}
