import { existsSync } from 'node:fs';
import { canonicalPath } from '../history/suite-paths.ts';

/**
 * Returns whether writing `output` would replace an input, even through a link or, on Windows and macOS, through a name
 * that differs only in case.
 */
export function replacesInput(output: string, inputs: readonly string[]): boolean {
  return existsSync(output) && inputs.map(canonicalPath).includes(canonicalPath(output));
}
