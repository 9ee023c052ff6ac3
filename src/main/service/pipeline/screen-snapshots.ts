import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { snapshotFile, type RunSettings } from '../../../shared/results.ts';
import { readUserFile, writeUserFile } from '../../program/files.ts';
import { encodeSnapshot, snapshotNames } from '../../runner/requests/snapshots.ts';
import { SuiteRun } from '../../runner/suite-run.ts';
import { Suite } from '../../runner/suite.ts';
import type { LoadedProgram } from './load-program.ts';

/** Embeds in the Program each existing snapshot that it names, so that a stored run needs no files. */
export function withScreenSnapshots(loaded: LoadedProgram, suitePath: string): LoadedProgram {
  const suiteFolder = dirname(resolve(suitePath));
  const paths = snapshotNames(loaded.program).map((name) => [name, resolve(suiteFolder, snapshotFile(name))]);
  if (paths.length === 0) return loaded;
  const screenSnapshots = Object.fromEntries(
    paths
      .filter(([, path]) => existsSync(path))
      .map(([name, path]) => [name, new Uint8Array(readUserFile(path))]),
  );
  return {
    ...loaded,
    program: { ...loaded.program, screenSnapshots },
    filesRead: [...loaded.filesRead, ...paths.map(([, path]) => path)],
    suiteFolder,
  };
}

/**
 * Writes each snapshot that a test fails to match, into its file and into the Program. A test stops at its first
 * failure, so the suite is run again until no new one turns up.
 */
export function updateSnapshots(loaded: LoadedProgram, settings: RunSettings): void {
  const { program, suiteFolder } = loaded;
  if (!suiteFolder) return;
  const written = new Set<string>();
  for (let before = -1; written.size > before;) {
    before = written.size;
    for (const { failure } of new SuiteRun(new Suite(program, settings)).finish().tests) {
      if (!failure?.snapshot || !failure.pictures || written.has(failure.snapshot)) continue;
      const png = encodeSnapshot(failure.pictures.actual);
      writeUserFile(resolve(suiteFolder, snapshotFile(failure.snapshot)), png);
      program.screenSnapshots = { ...program.screenSnapshots, [failure.snapshot]: png };
      written.add(failure.snapshot);
      loaded.output += `Wrote ${snapshotFile(failure.snapshot)}\n`;
    }
  }
}
