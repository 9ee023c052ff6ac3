import { LIMITS } from '../../core/limits.ts';
import { NameTable } from '../values/names.ts';
import type { Statement } from '../values/values.ts';
import { splitLines, type SourceText } from './lines.ts';

/** Holds parsed source, with the names that it points at. */
export class ParseCache {
  names = new NameTable();
  /** Statements are shared by their text, because suites repeat most of their lines. */
  readonly statements = new Map<string, Statement>();
  private readonly files = new Map<string, SourceText>();

  /** Starts afresh when edits have left so many old names behind that they could reach the limit. */
  prepare(): void {
    if (this.names.size + this.statements.size < LIMITS.names / 4) return;
    this.names = new NameTable();
    this.statements.clear();
    this.files.clear();
  }

  file(path: string, bytes: string): SourceText {
    let file = this.files.get(path);
    if (file?.bytes !== bytes) this.files.set(path, (file = splitLines(path, bytes)));
    return file;
  }
}
