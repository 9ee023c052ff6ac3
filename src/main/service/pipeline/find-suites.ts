import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { decodeText, fileError, readUserFile } from '../../program/files.ts';
import { isRomPath, symbolPathOf } from '../../program/load-rom.ts';

const SOURCE_NAME = /\.(asm|s|z80|68k)$/i;
const INCLUDES_LIBRARY = /^[ \t]*\.?include[ \t]+"([^"\n]*[/\\])?zest\.asm"/im;

function filesUnder(folder: string): string[] {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw fileError('read', folder, error);
  }
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
      if (!entry.isDirectory()) return statSync(path, { throwIfNoEntry: false })?.isFile() ? [path] : [];
      // A project's copy of Zest brings examples of its own, some of which fail on purpose.
      const isCopyOfZest = existsSync(join(path, 'zest.asm')) && existsSync(join(path, 'src', 'core.asm'));
      return isCopyOfZest ? [] : filesUnder(path);
    });
}

/**
 * A file stands for itself. A folder stands for the sources under it that include zest.asm or, where there are
 * none, for its ROMs that have a symbol file.
 */
export function findSuites(path: string): string[] {
  if (!existsSync(path) || !statSync(path).isDirectory()) return [path];
  const files = filesUnder(path);
  const sources = files.filter(
    (file) => SOURCE_NAME.test(file) && INCLUDES_LIBRARY.test(decodeText(readUserFile(file))),
  );
  const suites =
    sources.length > 0 ? sources : files.filter((file) => isRomPath(file) && existsSync(symbolPathOf(file)));
  if (suites.length > 0) return suites;
  throw new UserError(
    `There is no suite in ${path}: no source that includes "zest.asm", and no ROM with a .sym beside it. Name the suite's file.`,
  );
}
