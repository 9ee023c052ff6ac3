import { statSync } from 'node:fs';
import { dirname, normalize } from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import { CommandWrites } from './command-writes.ts';

/** Files must stay unchanged for this long before a change is reported, so that one save causes one run. */
const DEBOUNCE_MILLISECONDS = 30;
/** The wait is longer while a file is missing or empty, because most editors begin a save that way. */
const UNFINISHED_DEBOUNCE_MILLISECONDS = 300;
/**
 * Polling catches changes that raise no file system event, as on network and WSL drives or when a folder is restored.
 */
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
  /** These paths are absolute. */
  filesRead: readonly string[];
  /** This is the value of `Date.now()` just before the first file was read. */
  startedAt: number;
  failed: boolean;
}

/**
 * Calls `onChange` once the files of the latest build have changed and then stopped changing. Call `follow` after every
 * build.
 */
export class SourceWatcher {
  private readonly onChange: (paths: string[]) => void;
  private readonly poll = setInterval(() => this.checkFiles(), POLL_MILLISECONDS);
  private states = new Map<string, FileState>();
  private files = new Set<string>();
  private changed = new Set<string>();
  private fsWatcher: FSWatcher | undefined;
  private debounceTimer: NodeJS.Timeout | undefined;
  private lastCommand: CommandWrites | undefined;
  private isPaused = false;

  constructor(onChange: (paths: string[]) => void) {
    this.onChange = onChange;
  }

  /**
   * Suspends reports until `follow`. Call this before a project's build command, which may write to the watched files.
   */
  pauseForCommand(): void {
    clearTimeout(this.debounceTimer);
    this.changed.clear();
    this.states.clear();
    this.lastCommand = new CommandWrites(this.files, this.lastCommand);
    this.isPaused = true;
  }

  follow({ filesRead, startedAt, failed }: WatchedBuild): void {
    // A failed build may have stopped early or lacked a file, so the earlier files and the folders are watched too.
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
    if (this.changed.size > 0) this.debounce();

    if (files.symmetricDifference(this.files).size === 0) return;
    this.files = files;
    void this.fsWatcher?.close();
    // The watch is on the folders, because a save by rename replaces the file and would end a watch on the file itself.
    this.fsWatcher = watch([...folders], {
      depth: 0,
      ignoreInitial: true,
      ignored: (path) => !files.has(normalize(path)) && !folders.has(normalize(path)),
    })
      .on('all', () => this.checkFiles())
      .on('ready', () => this.checkFiles())
      .on('error', () => this.checkFiles());
  }

  async close(): Promise<void> {
    clearInterval(this.poll);
    clearTimeout(this.debounceTimer);
    this.states.clear();
    await this.fsWatcher?.close();
  }

  /** Records the files that have changed since the last check, and returns whether there were any. */
  private checkFiles(): boolean {
    let found = false;
    for (const [path, before] of this.states) {
      const state = stateOf(path);
      if (state.signature === before.signature) continue;
      this.states.set(path, state);
      this.changed.add(path);
      found = true;
    }
    if (found) this.debounce();
    return found;
  }

  private debounce(): void {
    const unfinished = [...this.changed].some((path) => this.states.get(path)?.hasContent === false);
    clearTimeout(this.debounceTimer);
    this.debounceTimer = setTimeout(
      () => {
        if (this.checkFiles()) return;
        const paths = [...this.changed];
        this.changed.clear();
        this.onChange(paths);
      },
      unfinished ? UNFINISHED_DEBOUNCE_MILLISECONDS : DEBOUNCE_MILLISECONDS,
    );
  }
}
