import { grouped } from '../../../shared/format.ts';
import { FatalError } from './errors.ts';

/** Each limit is far above real use. They make runaway source stop quickly, and docs/assembler.md lists them. */
export const LIMITS = {
  errors: 20,
  repeatedErrors: 500,
  warnings: 100,
  macroDepth: 500,
  includeDepth: 100,
  expressionDepth: 1000,
  repeatCount: 0x400000,
  whilePasses: 1_000_000,
  statements: 50_000_000,
  members: 200_000,
  names: 2_000_000,
  labels: 1_000_000,
  sections: 200_000,
  deferred: 2_000_000,
  fileSearches: 500_000,
  missingFiles: 2000,
  outputBytes: 0x800000,
  romBytes: 0x1000000,
  fileBytes: 0x4000000,
  stringLength: 0x10000,
  printedCharacters: 0x400000,
} as const;

/** `subject` completes "The limit is 500 …". */
export function limitError(problem: string, limit: number, subject: string): FatalError {
  return new FatalError(`${problem} The limit is ${grouped(limit)} ${subject}.`);
}
