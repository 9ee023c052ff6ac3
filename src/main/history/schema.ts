import type { Database } from 'better-sqlite3';

/** The letters `ZSTR` go in the file's header, where they tell a history from any other SQLite file. */
export const APPLICATION_ID = 0x5a535452;

export type Migration = (database: Database) => void;

const VERSION_1 = `
  -- Compressed content, stored once under the SHA-256 of its plain bytes.
  CREATE TABLE blobs (
    id INTEGER PRIMARY KEY,
    hash BLOB NOT NULL UNIQUE,
    codec TEXT NOT NULL,
    -- CRC-32 of the data as stored, to check it without unpacking it.
    checksum INTEGER NOT NULL,
    data BLOB NOT NULL
  ) STRICT;

  -- The blobs that a document needs besides its own.
  CREATE TABLE attachments (
    document INTEGER NOT NULL REFERENCES blobs ON DELETE CASCADE,
    blob INTEGER NOT NULL REFERENCES blobs,
    PRIMARY KEY (document, blob)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX attachments_by_blob ON attachments (blob);

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    suite TEXT NOT NULL,
    time INTEGER NOT NULL,
    label TEXT,
    -- Null unless pinned. Counts up, and the highest of a suite is its baseline.
    pin_order INTEGER,
    git_commit TEXT,
    git_dirty INTEGER,
    system TEXT NOT NULL,
    region TEXT NOT NULL,
    grep TEXT,
    passed INTEGER NOT NULL,
    failed INTEGER NOT NULL,
    skipped INTEGER NOT NULL,
    cycles INTEGER NOT NULL,
    program INTEGER NOT NULL REFERENCES blobs,
    result INTEGER NOT NULL REFERENCES blobs,
    figures INTEGER NOT NULL REFERENCES blobs
  ) STRICT;
  CREATE INDEX runs_by_suite ON runs (suite);
  CREATE INDEX pinned_runs ON runs (suite, pin_order) WHERE pin_order IS NOT NULL;
  CREATE INDEX runs_by_program ON runs (program);
  CREATE INDEX runs_by_result ON runs (result);
  CREATE INDEX runs_by_figures ON runs (figures);

  -- The tests, routines and macros that have trend points.
  CREATE TABLE subjects (
    id INTEGER PRIMARY KEY,
    title TEXT NOT NULL UNIQUE
  ) STRICT;

  -- An index into the figures documents, so that a trend need not unpack every run.
  CREATE TABLE points (
    figures INTEGER NOT NULL REFERENCES blobs ON DELETE CASCADE,
    subject INTEGER NOT NULL,
    position INTEGER NOT NULL,
    cycles REAL NOT NULL,
    failed INTEGER NOT NULL,
    fingerprint INTEGER,
    PRIMARY KEY (figures, subject, position)
  ) STRICT, WITHOUT ROWID;
`;

const VERSION_2 = `
  -- Cycles with waiting left out. They are null for what was stored without idle figures.
  ALTER TABLE runs ADD COLUMN work INTEGER;
  ALTER TABLE points ADD COLUMN work REAL;

  -- For a run of frames, its length, buttons and load as JSON, so that a list or a trend unpacks nothing.
  ALTER TABLE runs ADD COLUMN game TEXT;

  -- The last time that each suite, or folder of suites, was asked for and could not be built or run.
  CREATE TABLE failed_attempts (
    path TEXT PRIMARY KEY,
    time INTEGER NOT NULL,
    -- The highest run id at that moment. It orders the attempt among the runs, whatever the clock did.
    last_run INTEGER NOT NULL,
    message TEXT NOT NULL
  ) STRICT;
`;

/** Entry N takes a database from version N to N + 1. Released entries never change: append another. */
export const MIGRATIONS: readonly Migration[] = [
  (database) => database.exec(VERSION_1),
  (database) => database.exec(VERSION_2),
];
