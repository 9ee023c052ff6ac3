import { accessSync, constants, mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import Sqlite, { type Database, type Statement } from 'better-sqlite3';
import { explainHistoryError, historyErrors } from './errors.ts';
import { APPLICATION_ID, MIGRATIONS, type Migration } from './schema.ts';

export interface OpenOptions {
  /** This is how long to wait for another writer's lock. */
  busyMilliseconds?: number;
  migrations?: readonly Migration[];
}

/** Checking every page takes about 2 ms a megabyte. In a larger file, damage shows when it is read. */
const MAX_QUICK_CHECK_BYTES = 8 * 2 ** 20;
/** The two bytes of the file's header that are 2 in WAL mode and 1 otherwise. */
const JOURNAL_MODE_BYTES = [18, 20] as const;

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

function isWritable(path: string): boolean {
  const mode = statSync(path, { throwIfNoEntry: false })?.mode;
  // Root may write to anything, but the owner's wish still counts.
  if (mode !== undefined && (mode & 0o222) === 0) return false;
  try {
    if (mode !== undefined) accessSync(path, constants.W_OK);
    accessSync(dirname(path), constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A connection to a history file that is known to be ours and of the current version. Errors are `UserError`s. */
export class HistoryDatabase {
  readonly path: string;
  private readonly migrations: readonly Migration[];
  private readonly statements = new Map<string, Statement>();
  private sqlite!: Database;
  private writable = true;

  /** Creates the file if there is none. A read-only file opens for reading. */
  constructor(path: string, { busyMilliseconds = 10_000, migrations = MIGRATIONS }: OpenOptions = {}) {
    this.path = resolve(path);
    this.migrations = migrations;
    try {
      this.open(busyMilliseconds);
    } catch (error) {
      this.sqlite?.close();
      throw explainHistoryError(error, this.path);
    }
  }

  statement<Row>(sql: string): Statement<unknown[], Row> {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.sqlite.prepare(sql)));
    return statement as Statement<unknown[], Row>;
  }

  /** `work` sees the history as it was at one moment. */
  read<Value>(work: () => Value): Value {
    return this.transaction('deferred', work);
  }

  /** All of `work` is stored, or none of it. */
  write<Value>(work: () => Value): Value {
    if (!this.writable) throw historyErrors.readOnly(this.path);
    return this.transaction('immediate', work);
  }

  /** Hands the pages of deleted rows back to the file system. */
  shrink(): void {
    this.write(() => this.sqlite.exec('PRAGMA incremental_vacuum'));
  }

  close(): void {
    this.sqlite.close();
  }

  private transaction<Value>(mode: 'deferred' | 'immediate', work: () => Value): Value {
    if (this.sqlite.inTransaction) return work();
    try {
      const transaction = this.sqlite.transaction(() => {
        // A newer Zester may have upgraded the file since it was opened.
        this.version();
        return work();
      });
      return transaction[mode]();
    } catch (error) {
      throw explainHistoryError(error, this.path);
    }
  }

  private open(timeout: number): void {
    const { path } = this;
    mkdirSync(dirname(path), { recursive: true });
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) throw historyErrors.foreign(path);
    this.writable = isWritable(path);

    let bytesWithLog: Buffer | undefined;
    if (sizeOf(`${path}-wal`) > 0) {
      // A writable connection would fold the log into the file on closing, even into a file that we refuse.
      this.sqlite = new Sqlite(path, { readonly: true, timeout });
      const version = this.inspect();
      if (!this.writable && version === this.migrations.length) return;
      // An older format is migrated in memory, and the copy must have the runs that are only in the log.
      if (!this.writable) bytesWithLog = this.sqlite.serialize();
      this.sqlite.close();
    }

    this.sqlite = this.writable ? new Sqlite(path, { timeout }) : this.copyInMemory(bytesWithLog);
    const version = this.inspect();
    if (version === 0) this.sqlite.pragma('auto_vacuum = INCREMENTAL');
    if (this.writable) this.useWal(timeout);
    if (version < this.migrations.length) this.migrate();
  }

  /** Even to read a WAL database, SQLite makes files beside it, and they would be left there read-only. */
  private copyInMemory(bytesWithLog: Buffer | undefined): Database {
    if (sizeOf(this.path) === 0) throw historyErrors.readOnly(this.path);
    const bytes = bytesWithLog ?? readFileSync(this.path);
    bytes.subarray(...JOURNAL_MODE_BYTES).fill(1);
    return new Sqlite(bytes);
  }

  /** Returns the version, and throws for a file that must not be written to. */
  private inspect(): number {
    return this.sqlite.transaction(() => {
      const version = this.version();
      const isSmall = sizeOf(this.path) <= MAX_QUICK_CHECK_BYTES;
      if (isSmall && this.pragma('quick_check(1)') !== 'ok') throw historyErrors.damaged(this.path);
      return version;
    })();
  }

  /** Returns the format's version, which is 0 for an empty database. */
  private version(): number {
    const version = this.pragma('user_version') as number;
    const application = this.pragma('application_id');
    if (version === 0 && application === 0 && !this.hasTables()) return 0;
    if (application !== APPLICATION_ID || version < 1) throw historyErrors.foreign(this.path);
    if (version > this.migrations.length)
      throw historyErrors.newer(this.path, version, this.migrations.length);
    return version;
  }

  private hasTables(): boolean {
    return this.sqlite.prepare('SELECT 1 FROM sqlite_schema').get() !== undefined;
  }

  private useWal(timeout: number): void {
    // SQLite does not wait for this lock, which two processes want when both create the file.
    const deadline = Date.now() + timeout;
    for (;;) {
      try {
        this.pragma('journal_mode = WAL');
        break;
      } catch (error) {
        if (!(error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY') || Date.now() > deadline)
          throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      }
    }
    // In WAL mode this can lose the last runs to a power cut, but never the file.
    this.pragma('synchronous = NORMAL');
  }

  private migrate(): void {
    this.transaction('immediate', () => {
      // Read again under the lock: another process may have got here first.
      for (const migration of this.migrations.slice(this.version())) migration(this.sqlite);
      this.pragma(`application_id = ${APPLICATION_ID}`);
      this.pragma(`user_version = ${this.migrations.length}`);
    });
  }

  private pragma(text: string): unknown {
    return this.sqlite.pragma(text, { simple: true });
  }
}
