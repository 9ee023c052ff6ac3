import { dirname, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { SourceLocation } from '../../../shared/diagnostics.ts';

/** This matches the `:line` or `:line:column` that follows a file's name in a stack trace. */
const PLACE = /:(\d+)(?::\d+)?\)?$/;

/** Knows the test file and the files of its own that it imports, and finds their lines in stack traces. */
export class ScriptFiles {
  readonly testFile: string;
  private readonly texts = new Map<string, string>();
  /** A stack trace names an ES module by its URL, and a CommonJS one by its path. Each maps to a `SourceFile.path`. */
  private readonly names = new Map<string, string>();

  constructor(testFile: string) {
    this.testFile = testFile;
  }

  /** Returns a path as a `SourceLocation` has it. */
  nameOf(path: string): string {
    return relative(dirname(this.testFile), path).replaceAll('\\', '/');
  }

  add(path: string, text: string): void {
    this.texts.set(path, text);
    for (const name of [path, pathToFileURL(path).href]) this.names.set(name, this.nameOf(path));
  }

  /** Returns the line on which a file imports `specifier`. */
  importOf(specifier: string, importer: string): SourceLocation {
    const lines = this.texts.get(importer)?.split('\n') ?? [];
    const index = lines.findIndex((line) =>
      [...`'"\``].some((quote) => line.includes(quote + specifier + quote)),
    );
    return { file: this.nameOf(importer), line: Math.max(index, 0) + 1 };
  }

  /** Returns the innermost line of a stack trace that is in one of these files. */
  locationIn(stack: unknown): SourceLocation | undefined {
    if (typeof stack !== 'string') return undefined;
    for (const frame of stack.split('\n')) {
      const place = PLACE.exec(frame);
      if (!place) continue;
      const before = frame.slice(0, place.index);
      for (const [name, file] of this.names)
        if (before.endsWith(name) && /(^|[ (])$/.test(before.slice(0, -name.length)))
          return { file, line: Number(place[1]) };
    }
    return undefined;
  }

  currentLine(): SourceLocation | undefined {
    return this.locationIn(new Error().stack);
  }
}
