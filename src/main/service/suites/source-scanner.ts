import { basename, extname, resolve } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { SourceFiles, type FileSearch } from '../../assembler/core/source-files.ts';
import { decodeSource } from '../../program/encoding.ts';
import { readUserFile } from '../../program/files.ts';

const LIBRARY_ENTRY = /^(zest|zester)(\.asm)?$/i;
/** A block comment, or else a line comment or a string, in which none can start. */
const BLOCK_COMMENT = /;.*|"[^"\n]*"|(\/\*[^]*?\*\/)/g;
/** WLA DX's dot is optional, and AS has none. The groups are the directive, and the path in or out of quotes. */
const INCLUDE = /^(?:[\w.@]+:)?[ \t]*\.?(include|incdir)(?:[ \t]*"([^"\n]*)"|[ \t]+([^\s;]+))/gim;
/** `it.skip` is left out, because it would not run wherever it stood. */
const STARTS_TEST = /^(?:[\w.@]+:)?[ \t]*(?:it|test)(?:\.only)?[ \t]*\(?[ \t]*\{?["']/im;

interface Directive {
  kind: 'include' | 'incdir';
  path: string;
}

interface SourceOutline {
  directives: Directive[];
  /** The line of its first test, from 1. */
  firstTest?: number;
}

/** What a source's text says that it includes, at any depth. Conditions are not evaluated. */
export interface IncludeTree {
  /** Absolute paths, without the source itself and without the test library. */
  files: Set<string>;
  /** `direct` is an include in the source itself, and `indirect` is one in a file that it includes. */
  library: 'direct' | 'indirect' | 'none';
  /** False if an include names no file that could be found, as when its path is computed. */
  isComplete: boolean;
}

export function isLibraryEntry(path: string): boolean {
  return LIBRARY_ENTRY.test(basename(path));
}

function outlineOf(path: string): SourceOutline {
  const text = decodeSource(readUserFile(path)).text.replace(BLOCK_COMMENT, (whole, comment?: string) =>
    comment ? comment.replace(/.+/g, '') : whole,
  );
  const directives = [...text.matchAll(INCLUDE)].map(([, kind, quoted, bare]): Directive => ({
    kind: kind.toLowerCase() === 'incdir' ? 'incdir' : 'include',
    path: (quoted ?? bare).replaceAll('\\', '/'),
  }));
  const test = text.search(STARTS_TEST);
  return { directives, ...(test >= 0 && { firstTest: text.slice(0, test).split('\n').length }) };
}

/** AS adds `.inc` to a name that has no extension. */
function locate(files: SourceFiles, search: FileSearch): string | undefined {
  const extended = extname(search.name) === '' ? files.find({ ...search, name: `${search.name}.inc` }) : null;
  return (extended ?? files.find(search))?.path;
}

/** Reads sources of either dialect for their includes and tests, without assembling them. Each is read once. */
export class SourceScanner {
  private readonly outlines = new Map<string, SourceOutline>();

  /** The line of the first test that is written in the file itself. */
  firstTestIn(path: string): number | undefined {
    return this.outline(path).firstTest;
  }

  /** Files are looked for just as the assembler looks for them. */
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
          // The CPU only chooses among Zester's own files, which are not followed.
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
