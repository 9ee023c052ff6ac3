import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { fileError } from '../../program/files.ts';

/** Makes the file's folder too. `inputs` are the absolute paths that the program was read from. */
export function writeReport(path: string, text: string, inputs: string[]): void {
  if (inputs.includes(resolve(path)))
    throw new UserError(
      `${path} is one of the program's own files, so it was not replaced. Name another file.`,
    );
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw fileError('write', path, error);
  }
}
