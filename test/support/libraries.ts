import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const read = (file: string) =>
  readFileSync(join(import.meta.dirname, '../main/runner/libraries/zest', file), 'utf8');

/** Files that give a suite a `zest.asm` of its own, which the runner takes for Zest. */
export const ZEST_STAND_IN = { 'zest.asm': read('stand-in.asm') };
/** The same, with what `zester.asm` needs of Zest. */
export const ZEST_STAND_IN_WITH_EXTRAS = {
  'zest.asm': `${read('stand-in.asm')}\n${read('stand-in-extras.asm')}`,
};

/** For `describe.each`: the files that a Z80 suite needs beside it to use each library. */
export const Z80_LIBRARIES: [string, Record<string, string>][] = [
  ['our library', {}],
  ['Zest', ZEST_STAND_IN],
];
