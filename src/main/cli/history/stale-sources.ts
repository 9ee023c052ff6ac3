import { dirname } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { counted } from '../../../shared/format.ts';
import type { RunSummary } from '../../../shared/history.ts';
import type { History } from '../../history/history.ts';
import { decodeSource } from '../../program/encoding.ts';
import { isFolder, readUserFile } from '../../program/files.ts';
import { BUNDLED_PREFIX, type Program } from '../../program/program.ts';
import { sourcesOfGames } from '../../program/sources-of-games.ts';
import { absoluteSourcePath } from '../../service/paths.ts';
import { shownPath } from '../terminal.ts';
import { commandOf } from './run-names.ts';

function textOnDisk(file: string): string | null {
  try {
    return decodeSource(readUserFile(file)).text;
  } catch {
    return null;
  }
}

/**
 * A run is stored under its suite's real folder, but its sources' paths are from the folder as it was named. If that
 * was through a link, a path that climbs out of it cannot be resolved, which says nothing about the file.
 */
function isUnresolvable(suite: string, path: string): boolean {
  return path.startsWith('../') && !isFolder(dirname(absoluteSourcePath(suite, path)));
}

/** Returns the user's own source files that were deleted or edited since the Program was built. */
function changedFiles(program: Program, suite: string): string[] {
  return sourcesOfGames(program)
    .filter(
      ({ path, text }) => text !== null && !path.startsWith(BUNDLED_PREFIX) && !isUnresolvable(suite, path),
    )
    .map(({ path, text }) => ({ file: absoluteSourcePath(suite, path), text }))
    .filter(({ file, text }) => textOnDisk(file) !== text)
    .map(({ file }) => file);
}

/** Says which sources have changed on disk since this run, the last of its suite, or returns undefined if none has. */
export function staleSourcesMessage(history: History, summary: RunSummary): string | undefined {
  const { id, suite } = summary;
  const run = `run ${id}, the last of ${shownPath(suite)}`;
  try {
    const [first, ...others] = changedFiles(history.program(id), suite);
    if (first === undefined) return undefined;
    const rest = others.length > 0 ? `and ${counted(others.length, 'other file')} have` : 'has';
    return `${shownPath(first)} ${rest} changed since ${run}. Run ${commandOf(summary)} again.`;
  } catch (error) {
    // The figures are stored apart from the sources, and are still worth comparing.
    if (!(error instanceof UserError)) throw error;
    return `The sources of ${run}, could not be checked. ${error.message}`;
  }
}
