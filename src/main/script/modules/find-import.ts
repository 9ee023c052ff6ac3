import { join } from 'node:path';
import { isFile } from '../../program/files.ts';

const EXTENSIONS = ['.ts', '.mts', '.js', '.mjs', '.cjs', '.json'];

/** Returns whether an import names a file, as `./model` does, rather than a package. */
export const isPathSpecifier = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** Finds a file as TypeScript does: its extension may be left out, `.js` may stand for `.ts`, and a folder for its index. */
export function findImportedFile(path: string): string | undefined {
  return [
    path,
    path.replace(/\.([cm]?)js$/, '.$1ts'),
    ...EXTENSIONS.map((extension) => path + extension),
    ...EXTENSIONS.map((extension) => join(path, `index${extension}`)),
  ].find(isFile);
}
