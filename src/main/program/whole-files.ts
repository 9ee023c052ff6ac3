import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

export interface FileContent {
  path: string;
  content: string | Uint8Array;
}

/** New content that is complete on disk, in the folder of the file that it is to replace. */
interface StagedFile {
  /** The path as the caller gave it. */
  path: string;
  /** The path with its symbolic links followed. */
  target: string;
  temporary: string;
  replacesFile: boolean;
}

/** Says which file of a set could not be written. Its `cause` is the error of the file system. */
export class WriteFailure extends Error {
  readonly path: string;

  constructor(path: string, cause: unknown) {
    super(`Cannot write ${path}`, { cause });
    this.path = path;
  }
}

/** /dev/stdout is a link to such a path. */
const DESCRIPTOR_PATH = /^\/(?:dev|proc\/(?:self|\d+))\/fd\/(\d+)$/;

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new WriteFailure(path, error);
  }
}

/** Unlike `realpath`, this also follows a link to a file that does not exist yet. The links must not form a loop. */
function followLinks(path: string): string {
  const absolute = join(fs.realpathSync.native(dirname(path)), basename(path));
  if (DESCRIPTOR_PATH.test(absolute)) return absolute;
  const isLink = fs.lstatSync(absolute, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(dirname(absolute), fs.readlinkSync(absolute))) : absolute;
}

function temporaryBeside(path: string): string {
  return join(dirname(path), `.zester-${randomUUID()}.tmp`);
}

function copyPermissions(from: fs.Stats, path: string): void {
  try {
    fs.chownSync(path, from.uid, from.gid);
  } catch {
    // Only the superuser may give a file away.
  }
  try {
    fs.chmodSync(path, from.mode);
  } catch {
    // Some file systems, such as the FAT of a flash cartridge's card, have no modes.
  }
}

/** Adds the file to `staged`. A pipe, a device or an open descriptor cannot be replaced, so it is written at once. */
function stage({ path, content }: FileContent, staged: StagedFile[]): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) return fs.writeFileSync(path, content);
  const target = followLinks(path);
  const descriptor = DESCRIPTOR_PATH.exec(target)?.[1];
  if (descriptor) return fs.writeFileSync(Number(descriptor), content);

  // A rename asks only the folder's permission, and would replace a file that the user has made read-only.
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const temporary = temporaryBeside(target);
  staged.push({ path, target, temporary, replacesFile: old !== undefined });
  fs.writeFileSync(temporary, content, { flag: 'wx', flush: true, mode: old?.mode });
  if (old) copyPermissions(old, temporary);
}

/**
 * One rename is atomic, but several are not. The old files of a set are therefore moved aside first, so that they
 * can be put back, and so that not even a killed process leaves a new file beside an old one.
 */
function commit(staged: StagedFile[]): void {
  const renames: [from: string, to: string][] = [];
  const rename = (path: string, from: string, to: string): string => {
    attempt(path, () => fs.renameSync(from, to));
    renames.push([from, to]);
    return to;
  };
  let backups: string[];
  try {
    backups = staged
      .filter(({ replacesFile }) => replacesFile && staged.length > 1)
      .map(({ path, target }) => rename(path, target, temporaryBeside(target)));
    for (const { path, temporary, target } of staged) rename(path, temporary, target);
  } catch (error) {
    for (const [from, to] of renames.reverse()) fs.renameSync(to, from);
    throw error;
  }
  for (const backup of backups) fs.rmSync(backup, { force: true });
}

/**
 * Writes every file whole, or leaves them all as they were and throws a `WriteFailure`. The write-file-atomic package
 * is not used because its synchronous form takes a short write for a success, and because it knows nothing of sets.
 */
export function writeWholeFiles(files: readonly FileContent[]): void {
  const staged: StagedFile[] = [];
  try {
    for (const file of files) attempt(file.path, () => stage(file, staged));
    // Where two paths lead to one file, the later one wins.
    commit([...new Map(staged.map((file) => [file.target, file])).values()]);
  } finally {
    for (const { temporary } of staged) if (fs.existsSync(temporary)) fs.rmSync(temporary);
  }
}
