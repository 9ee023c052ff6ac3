import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';

/**
 * A file that changes during this many builds in a row is taken to be generated, like a time stamp or a build number.
 */
const BUILDS_IN_A_ROW = 3;

function digestOf(path: string): string | null {
  try {
    return hash('sha256', readFileSync(path));
  } catch {
    return null;
  }
}

/**
 * Distinguishes a user's save during a project's build from the files that the build command generates, which must not
 * trigger another run.
 */
export class CommandWrites {
  private readonly digests: Map<string, string | null>;
  private readonly earlierStreaks: Map<string, number>;
  private readonly streaks = new Map<string, number>();

  /** Create this just before the command starts, so that it hashes the files as they were. */
  constructor(files: Iterable<string>, previous?: CommandWrites) {
    this.digests = new Map([...files].map((file) => [file, digestOf(file)]));
    this.earlierStreaks = previous ? previous.streaks : new Map();
  }

  /** Returns whether a file that was written while the command ran may have been saved by the user. */
  mayBeSave(path: string): boolean {
    if (digestOf(path) === this.digests.get(path)) return false;
    const streak = (this.earlierStreaks.get(path) ?? 0) + 1;
    this.streaks.set(path, streak);
    return streak < BUILDS_IN_A_ROW;
  }
}
