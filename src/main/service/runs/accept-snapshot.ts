import { lstatSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { snapshotFile } from '../../../shared/results.ts';
import { isFolder, writeUserFile } from '../../program/files.ts';
import { checkSnapshotName, encodeSnapshot } from '../../runner/requests/snapshots.ts';
import type { BuiltRun } from './registry.ts';

/** False for what cannot be reached, which the write then reports. */
function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** Writes the picture that a test failed with, the very one that the user saw. Returns the file's absolute path. */
export function acceptSnapshot({ suitePath, result }: BuiltRun, test: number): string {
  const { snapshot, pictures } = result?.tests[test]?.failure ?? {};
  if (!snapshot || !pictures)
    throw new UserError('That test did not fail on a snapshot, so it has no picture to accept.');
  // A name that passes this check cannot leave its folder.
  checkSnapshotName(snapshot);

  // A romset is opened as its folder.
  const path = join(isFolder(suitePath) ? suitePath : dirname(suitePath), snapshotFile(snapshot));
  const link = [dirname(path), path].find(isLink);
  if (link) {
    throw new UserError(
      `Nothing was written: ${link} is a link, which may lead out of the project. ` +
        'Remove it, or use zester test --update-snapshots.',
    );
  }
  writeUserFile(path, encodeSnapshot(pictures.actual));
  return path;
}
