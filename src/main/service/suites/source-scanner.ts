import { basename, extname, resolve } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { SourceFiles, type FileSearch } from '../../assembler/core/source-files.ts';
import { decodeSource } from '../../program/encoding.ts';
import { readUserFile } from '../../program/files.ts';

const LIBRARY_ENTRY = /^(zest|zester)(\.asm)?$/i;
/** Captures a block comment. It also matches line comments and strings, since no block comment can start in those. */
const BLOCK_COMMENT = /;.*|"[^"\n]*"|(\/\*[^]*?\*\/)/g;
/**
 * The leading dot is optional in WLA DX and absent in AS. The groups are the directive, a quoted path and a bare path.
 */
const INCLUDE = /^(?:[\w.@]+:)?[ \t]*\.?(include|incdir)(?:[ \t]*"([^"\n]*)"|[ \t]+([^\s;]+))/gim;
/** `it.skip` does not match, because such a test would not run even if its file were included. */
const STARTS_TEST = /^(?:[\w.@]+:)?[ \t]*(?:it|test)(?:\.only)?[ \t]*\(?[ \t]*\{?["']/im;
/** A game may have a `test` macro of its own, so a file also needs some other word of the library's. */
const USES_LIBRARY = /^(?:[\w.@]+:)?[ \t]*(?:(?:it|describe)\b|(?:test|expect|zest)\.)|\bzest\.suite/im;
/** WLA DX assembles nothing between these two directives. */
const UNASSEMBLED = /^[ \t]*\.endasm\b[^]*?(?:^[ \t]*\.asm\b|$(?![^]))/gim;

interface Directive {
  kind: 'include' | 'incdir';
  path: string;
}

interface SourceOutline {
  directives: Directive[];
  /** This is the line number of the file's first test, counted from 1. */
  firstTest?: number;
}

/** Lists what a source includes at any depth, going by its text alone. Conditions are not evaluated. */
export interface IncludeTree {
  /** These are absolute paths, and exclude the source itself and the test library. */
  files: Set<string>;
  /**
   * Says whether the library is included by the source itself (`direct`) or by a file that it includes (`indirect`).
   */
  library: 'direct' | 'indirect' | 'none';
  /** This is false if an included file could not be found or read, as when its path is computed. */
  isComplete: boolean;
}

export function isLibraryEntry(path: string): boolean {
  return LIBRARY_ENTRY.test(basename(path));
}

function outlineOf(path: string): SourceOutline {
  const text = decodeSource(readUserFile(path))
    .text.replace(BLOCK_COMMENT, (whole, comment?: string) => (comment ? comment.replace(/.+/g, '') : whole))
    .replace(UNASSEMBLED, (block) => block.replace(/.+/g, ''));
  const directives = [...text.matchAll(INCLUDE)].map(([, kind, quoted, bare]): Directive => ({
    kind: kind.toLowerCase() === 'incdir' ? 'incdir' : 'include',
    path: (quoted ?? bare).replaceAll('\\', '/'),
  }));
  const test = USES_LIBRARY.test(text) ? text.search(STARTS_TEST) : -1;
  return { directives, ...(test >= 0 && { firstTest: text.slice(0, test).split('\n').length }) };
}

/** AS adds `.inc` to a name that has no extension. */
function locate(files: SourceFiles, search: FileSearch): string | undefined {
  const extended = extname(search.name) === '' ? files.find({ ...search, name: `${search.name}.inc` }) : null;
  return (extended ?? files.find(search))?.path;
}

/** Scans sources of either dialect for includes and tests, without assembling them. Each file is read only once. */
export class SourceScanner {
  private readonly outlines = new Map<string, SourceOutline>();

  /** Returns the line of the first test in the file itself, ignoring its includes. */
  firstTestIn(path: string): number | undefined {
    return this.outline(path).firstTest;
  }

  /** Follows the source's includes, searching for files exactly as the assembler does. */
  includeTree(source: string, includeFolders: string[]): IncludeTree {
    const entry = resolve(source);
    const sourceFiles = new SourceFiles({ entry, includeFolders });
    const tree: IncludeTree = { files: new Set(), library: 'none', isComplete: true };
    let prefix = '';
    const visit = (from: string): void => {
      for (const { kind, path: name } of this.outline(from).directives) {
        if (kind === 'incdir') {
          prefix = name;
        } else if (isLibraryEntry(name)) {
          if (tree.library !== 'direct') tree.library = from === entry ? 'direct' : 'indirect';
        } else {
          // The CPU's name only selects among Zester's bundled files, which this scan does not follow.
          const path = locate(sourceFiles, { name, from, prefix, cpu: '' });
          if (path === undefined) tree.isComplete = false;
          if (path === undefined || path === entry || tree.files.has(path)) continue;
          tree.files.add(path);
          try {
            visit(path);
          } catch (error) {
            // The build will say why an included file cannot be read.
            if (!(error instanceof UserError)) throw error;
            tree.isComplete = false;
          }
        }
      }
    };
    visit(entry);
    return tree;
  }

  private outline(path: string): SourceOutline {
    const absolute = resolve(path);
    if (!this.outlines.has(absolute)) this.outlines.set(absolute, outlineOf(path));
    return this.outlines.get(absolute)!;
  }
}
