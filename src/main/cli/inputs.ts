import { existsSync } from 'node:fs';
import { canonicalPath } from '../history/suite-paths.ts';

/** Whether writing to `output` would replace an input, even through a link or, on Windows and macOS, in other letter case. */
export function replacesInput(output: string, inputs: readonly string[]): boolean {
  return existsSync(output) && inputs.map(canonicalPath).includes(canonicalPath(output));
}
