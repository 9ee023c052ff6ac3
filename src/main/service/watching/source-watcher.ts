import { statSync } from 'node:fs';
import { dirname, normalize } from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import { CommandWrites } from './command-writes.ts';

/** How long the files must stay as they are before a change counts, so that one save makes one run. */
const SETTLE_MILLISECONDS = 30;
/** The same when a file is missing or empty, which is how most editors' saves begin. */
const UNFINISHED_SETTLE_MILLISECONDS = 300;
/** Catches what the system does not announce: network and WSL drives, a folder that is put back. */
const POLL_MILLISECONDS = 1000;

interface FileState {
  signature: string;
  changedAt: number;
  hasContent: boolean;
}

function stateOf(path: string): FileState {
  try {
    const stats = statSync(path);
    return {
      signature: `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`,
      changedAt: stats.ctimeMs,
      hasContent: stats.size > 0 || stats.isDirectory(),
    };
  } catch {
    return { signature: 'missing', changedAt: 0, hasContent: false };
  }
}

export interface WatchedBuild {
  /** Absolute paths. */
  filesRead: readonly string[];
  /** `Date.now()` from before the first file was read. */
  startedAt: number;
  failed: boolean;
}

/** Tells when the files of the latest build have changed and come to rest. Call `follow` after every build. */
export class SourceWatcher {
  private readonly onChange: (paths: string[]) => void;
  private readonly poll = setInterval(() => this.look(), POLL_MILLISECONDS);
  private states = new Map<string, FileState>();
  private files = new Set<string>();
  private changed = new Set<string>();
  private announcer: FSWatcher | undefined;
  private settling: NodeJS.Timeout | undefined;
  private lastCommand: CommandWrites | undefined;
  private isPaused = false;

  constructor(onChange: (paths: string[]) => void) {
    this.onChange = onChange;
  }

  /** Call it before a project's own build command, which writes among the files. Nothing is told until `follow`. */
  pauseForCommand(): void {
    clearTimeout(this.settling);
    this.changed.clear();
    this.states.clear();
    this.lastCommand = new CommandWrites(this.files, this.lastCommand);
    this.isPaused = true;
  }

  follow({ filesRead, startedAt, failed }: WatchedBuild): void {
    // A failed build may have stopped short, or for want of a file: keep the earlier files, and the folders.
    const files = new Set([...filesRead.map((file) => normalize(file)), ...(failed ? this.files : [])]);
    const folders = new Set([...files].map((file) => dirname(file)));

    const command = this.isPaused ? this.lastCommand : undefined;
    this.isPaused = false;
    const known = this.states;
    this.states = new Map();
    for (const path of failed ? files.union(folders) : files) {
      const state = known.get(path) ?? stateOf(path);
      this.states.set(path, state);
      if (known.has(path) || !files.has(path)) continue;
      const writtenDuringBuild = state.changedAt > startedAt + 1 && state.changedAt <= Date.now() + 1;
      if (writtenDuringBuild && (command?.mayBeSave(path) ?? true)) this.changed.add(path);
    }
    if (this.changed.size > 0) this.settle();

    if (files.symmetricDifference(this.files).size === 0) return;
    this.files = files;
    void this.announcer?.close();
    // The folders, because a save by rename replaces the file that a watch on the file would hold.
    this.announcer = watch([...folders], {
      depth: 0,
      ignoreInitial: true,
      ignored: (path) => !files.has(normalize(path)) && !folders.has(normalize(path)),
    })
      .on('all', () => this.look())
      .on('ready', () => this.look())
      .on('error', () => this.look());
  }

  async close(): Promise<void> {
    clearInterval(this.poll);
    clearTimeout(this.settling);
    this.states.clear();
    await this.announcer?.close();
  }

  /** Notes what differs from the last look, and says whether anything did. */
  private look(): boolean {
    let found = false;
    for (const [path, before] of this.states) {
      const state = stateOf(path);
      if (state.signature === before.signature) continue;
      this.states.set(path, state);
      this.changed.add(path);
      found = true;
    }
    if (found) this.settle();
    return found;
  }

  private settle(): void {
    const unfinished = [...this.changed].some((path) => this.states.get(path)?.hasContent === false);
    clearTimeout(this.settling);
    this.settling = setTimeout(
      () => {
        if (this.look()) return;
        const paths = [...this.changed];
        this.changed.clear();
        this.onChange(paths);
      },
      unfinished ? UNFINISHED_SETTLE_MILLISECONDS : SETTLE_MILLISECONDS,
    );
  }
}
