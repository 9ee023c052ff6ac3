/** Tells game tests from other tools' tests by reading them. Nothing here runs a script. */
import { dirname, resolve } from 'node:path';
import type { SourceLocation } from '../../../shared/diagnostics.ts';
import { decodeText } from '../../program/encoding.ts';
import { readUserFile } from '../../program/files.ts';
import { findImportedFile, isPathSpecifier } from '../../script/modules/find-import.ts';
import { isGameTestName } from '../file-kinds.ts';

/** This matches by text, so that a game test with a syntax error is still found, and its error is reported. */
const IMPORT = /\b(?:from|import|require)\s*\(?\s*(['"`])([^'"`\n]+)\1/g;
/** This matches an import that brings `it` or `test` from a file. */
const TEST_IMPORT = /\bimport\s*\{[^}]*\b(?:it|test)\b[^}]*\}\s*from\s*['"](\.[^'"\n]*)/g;
const COMMENT_LINE = /^\s*(\/\/|\* ).*/gm;
/** This matches a line that declares a test, and is not a comment. */
const TEST_LINE = /^(?!\s*(?:\/[/*]|\*)).*(?<![\w.$])(?:it|test)(?:\.\w+)*\(/;
const CODE_FILE = /\.[cm]?[jt]s$/i;

/** Returns whether a file imports `zester`, itself or through the files that it imports by their paths. */
function importsZester(path: string, seen = new Set<string>()): boolean {
  if (seen.has(path)) return false;
  seen.add(path);
  const code = decodeText(readUserFile(path)).replace(COMMENT_LINE, '');
  const specifiers = [...code.matchAll(IMPORT)].map((match) => match[2]);
  if (specifiers.includes('zester')) return true;
  const find = (specifier: string): string | undefined => findImportedFile(resolve(dirname(path), specifier));
  // If the helper that gave a file its `it` has gone, the file must fail, and not drop out of the run.
  if ([...code.matchAll(TEST_IMPORT)].some((match) => !find(match[1]))) return true;
  return specifiers.filter(isPathSpecifier).some((specifier) => {
    const imported = find(specifier);
    return imported !== undefined && CODE_FILE.test(imported) && importsZester(imported, seen);
  });
}

export function gameTestsAmong(files: string[]): string[] {
  return files.filter((path) => isGameTestName(path) && importsZester(resolve(path)));
}

/** Returns the first test of each script that uses `zester` but lacks a game test's name, as `jump.spec.ts` does. */
export function misnamedGameTestsAmong(files: string[]): SourceLocation[] {
  return files
    .filter((file) => CODE_FILE.test(file) && !isGameTestName(file))
    .flatMap((file) => {
      const lines = decodeText(readUserFile(file)).split('\n');
      const line = lines.findIndex((text) => TEST_LINE.test(text)) + 1;
      return line > 0 && importsZester(resolve(file)) ? [{ file, line }] : [];
    });
}
