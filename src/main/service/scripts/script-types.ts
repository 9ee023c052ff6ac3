import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The build writes this beside the bundle. */
export const TYPES_FILE = 'zester.d.ts';

/** Joins the two files that declare the `zester` module into one that imports nothing. `main` is the folder src/main. */
export function joinTypeSources(main: string): string {
  const declarations = ['script', 'game'].map((folder) =>
    readFileSync(join(main, folder, 'api.ts'), 'utf8').replace(
      /^\/\*\*.*?\*\/\s*(import type .*?;\s*)?/s,
      '',
    ),
  );
  return ["// These are the types of the 'zester' module, which game tests import.\n", ...declarations].join(
    '\n',
  );
}

/** Returns the text of the `zester` module's declaration file, whether this code runs from src/ or from a bundle. */
export function scriptTypes(): string {
  const isBundled = !import.meta.filename.endsWith('.ts');
  const folder = import.meta.dirname;
  return isBundled
    ? readFileSync(join(folder, TYPES_FILE), 'utf8')
    : joinTypeSources(join(folder, '..', '..'));
}
