import { UserError } from '../../../shared/diagnostics.ts';
import { writeUserFile } from '../../program/files.ts';
import { replacesInput } from '../inputs.ts';

/** Makes the file's folder too. `inputs` are the absolute paths that the program was read from. */
export function writeReport(path: string, text: string, inputs: string[]): void {
  if (replacesInput(path, inputs))
    throw new UserError(
      `${path} is one of the program's own files, so it was not replaced. Name another file.`,
    );
  writeUserFile(path, text);
}
