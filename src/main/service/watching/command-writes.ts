import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';

/** A file that changes during so many builds in a row is the command's own: a time stamp, a build number. */
const BUILDS_IN_A_ROW = 3;

function digestOf(path: string): string | null {
  try {
    return hash('sha256', readFileSync(path));
  } catch {
    return null;
  }
}

/** Tells a save during a project's own build from the sources that its command generates, which are no reason to rerun. */
export class CommandWrites {
  private readonly digests: Map<string, string | null>;
  private readonly earlierStreaks: Map<string, number>;
  private readonly streaks = new Map<string, number>();

  /** Made just before the command starts. */
  constructor(files: Iterable<string>, previous?: CommandWrites) {
    this.digests = new Map([...files].map((file) => [file, digestOf(file)]));
    this.earlierStreaks = previous ? previous.streaks : new Map();
  }

  /** For a file that was written while the command ran. */
  mayBeSave(path: string): boolean {
    if (digestOf(path) === this.digests.get(path)) return false;
    const streak = (this.earlierStreaks.get(path) ?? 0) + 1;
    this.streaks.set(path, streak);
    return streak < BUILDS_IN_A_ROW;
  }
}
