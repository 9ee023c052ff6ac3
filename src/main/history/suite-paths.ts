import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';

/** Resolves symbolic links, so that a file has one path however it was reached. The file need not exist. */
export function canonicalPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch {
    const folder = dirname(absolute);
    return folder === absolute ? absolute : join(canonicalPath(folder), basename(absolute));
  }
}

/** Runs are listed under this path. A suite that is itself a link keeps its name, as its includes are relative to it. */
export function suiteIdentity(suitePath: string): string {
  const absolute = resolve(suitePath);
  return join(canonicalPath(dirname(absolute)), basename(absolute));
}

/** Whether `path` names this suite, or a folder above it. */
export function isSuiteAt(suite: string, path: string): boolean {
  return suite === suiteIdentity(path) || suite.startsWith(join(canonicalPath(path), sep));
}
