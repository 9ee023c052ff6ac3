import { join } from 'node:path';
import { assemble } from '../../../../src/main/assembler/assemble.ts';
import type { AssembleOptions } from '../../../../src/main/assembler/assembly.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';

/** Two banks, and a fill that shows where nothing was written. One line, so that a test's lines start at 2. */
export const MAP =
  '.memorymap defaultslot 0 slotsize $4000 slot 0 0 slot 1 $4000 slot 2 $8000 slot 3 $c000 $2000 "RAM" .endme ' +
  '.rombanksize $4000 .rombanks 2 .emptyfill $ee\n';

type Files = Record<string, string | Uint8Array>;

export function assembleFiles(files: Files, options: Partial<AssembleOptions> = {}) {
  const folder = temporaryFolder(files);
  return assemble({ entry: join(folder, Object.keys(files)[0]), keepUnused: true, ...options });
}

/** Assembles `source` as main.asm, after `MAP`. */
export const build = (source: string, files: Files = {}, options: Partial<AssembleOptions> = {}) =>
  assembleFiles({ 'main.asm': MAP + source, ...files }, options);

/** The bytes in hex, or the errors. More than three bytes of fill give way to `@` and the offset after them. */
export function dump({ file, diagnostics }: ReturnType<typeof assemble>) {
  if (!file) return diagnostics.map(({ message }) => message).join('\n');
  const words: string[] = [];
  let gap = 0;
  file.forEach((byte, offset) => {
    if (byte === 0xee) return void gap++;
    words.push(
      ...(gap > 3 ? [`@${offset.toString(16)}`] : Array(gap).fill('ee')),
      byte.toString(16).padStart(2, '0'),
    );
    gap = 0;
  });
  return words.join(' ');
}

/** Each diagnostic as `file:line: message`. */
export const messages = ({ diagnostics }: ReturnType<typeof assemble>) =>
  diagnostics.map(({ location, message }) => `${location?.file}:${location?.line}: ${message}`);
