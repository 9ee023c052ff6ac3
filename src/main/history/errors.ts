import { UserError } from '../../shared/diagnostics.ts';

/** This is thrown when stored content is missing or does not match its hash. */
export class CorruptContentError extends Error {}

const USE_ANOTHER_FILE = 'or name another file with --db';

export const historyErrors = {
  damaged: (path: string) =>
    new UserError(
      `The history ${path} is damaged or is not a database, and was left untouched. Move it away to start a new one, ${USE_ANOTHER_FILE}.`,
    ),
  foreign: (path: string) =>
    new UserError(`${path} is not a Zester history, and was left untouched. Name another file with --db.`),
  newer: (path: string, version: number, known: number) =>
    new UserError(
      `The history ${path} is from a newer version of Zester (format ${version}; this one reads up to ${known}), ` +
        `and was left untouched. Upgrade Zester, ${USE_ANOTHER_FILE}.`,
    ),
  readOnly: (path: string) =>
    new UserError(
      `The history ${path} is read-only, and was left untouched. Make it and its folder writable, ${USE_ANOTHER_FILE}.`,
    ),
};

/** Turns an error of SQLite or the file system into one for the user. Any other error is returned as it is. */
export function explainHistoryError(error: unknown, path: string): unknown {
  if (error instanceof CorruptContentError) return historyErrors.damaged(path);
  const { code = '', syscall, message } = error as NodeJS.ErrnoException;
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) return historyErrors.damaged(path);
  // Our statements are fixed, so these mean that the tables were altered.
  if (code === 'SQLITE_ERROR' && /no such (table|column)|no column named|unsupported file/.test(message))
    return historyErrors.damaged(path);
  if (/^(SQLITE_READONLY|EROFS)/.test(code)) return historyErrors.readOnly(path);
  if (/^SQLITE_(BUSY|LOCKED|PROTOCOL)/.test(code))
    return new UserError(`Another program keeps the history ${path} locked. Close it and try again.`);
  if (/^(SQLITE_FULL|ENOSPC)/.test(code))
    return new UserError(
      `The disk that holds the history ${path} is full. Free some space, ${USE_ANOTHER_FILE}.`,
    );
  // SQLite reports a quota or a limit on the size of files as a failed write, or a failure to grow its index.
  if (/^SQLITE_IOERR_(WRITE|SHMSIZE|TRUNCATE|FSYNC)/.test(code))
    return new UserError(
      `The history ${path} cannot be written, and keeps the runs that it had. ` +
        `Check the free space and any limit on the size of files, ${USE_ANOTHER_FILE}.`,
    );
  if (syscall || /^SQLITE_(CANTOPEN|IOERR|PERM)/.test(code))
    return new UserError(
      `The history ${path} cannot be used (${message}). Check the path, ${USE_ANOTHER_FILE}.`,
    );
  return error;
}
