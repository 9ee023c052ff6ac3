import type { InputSettings } from '../../../shared/api/suites.ts';
import { decodeSource } from '../../program/encoding.ts';
import { readUserFile } from '../../program/files.ts';

/** These are `--input` and `--from`, as the window is launched with them. */
export interface InputFlags {
  /** This is the path of an input file. */
  input?: string;
  from?: number;
}

export function readInputSettings({ input, from }: InputFlags): InputSettings {
  return {
    ...(input !== undefined && { input: decodeSource(readUserFile(input)).text }),
    ...(from !== undefined && { from }),
  };
}
