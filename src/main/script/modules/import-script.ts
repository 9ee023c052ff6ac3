/** Loads a test file through Node's module hooks, which stay for the life of the thread. */
import { readFileSync } from 'node:fs';
import module from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { UserError, type SourceLocation } from '../../../shared/diagnostics.ts';
import { GameFailure } from '../../game/driver.ts';
import { decodeSource } from '../../program/encoding.ts';
import { readUserFile } from '../../program/files.ts';
import { compile, CompileError, isTypeScript, stripTypes } from './compile.ts';
import { findImportedFile, isPathSpecifier } from './find-import.ts';
import type { ScriptFiles } from './script-files.ts';

const MODULE_NAME = 'zester';
const EXPORTS = 'zester.exports';
const CODE_FILE = /\.([cm]?[jt]s|json)$/i;

export type SourceListener = (path: string, text: string) => void;

function failAt(location: SourceLocation, message: string): never {
  throw new GameFailure({ kind: 'error', message, location });
}

/** Imports the test file. Whichever file imports `zester` gets `exports`, whatever is installed under that name. */
export async function importScript(
  files: ScriptFiles,
  exports: object,
  onSource: SourceListener,
): Promise<void> {
  if (!module.registerHooks)
    throw new UserError(`Game tests need Node 22.15 or later, and this is ${process.versions.node}.`);
  const testUrl = pathToFileURL(files.testFile).href;
  // No such file exists, but `require` accepts only a file's URL.
  const zesterUrl = pathToFileURL(resolve(files.testFile, 'zester.mjs')).href;
  /** These are the test file and what it reaches by paths, even under node_modules, as the bundled examples are. */
  const ownUrls = new Set([testUrl]);
  const packageUrls = new Set<string>();
  Object.defineProperty(globalThis, Symbol.for(EXPORTS), { value: exports });

  function resolveOwn(specifier: string, importer: string): string {
    const named = specifier.startsWith('file:')
      ? fileURLToPath(specifier)
      : resolve(dirname(importer), specifier);
    const path = findImportedFile(named);
    if (!path) failAt(files.importOf(specifier, importer), `There is no file "${specifier}" to import.`);
    if (!CODE_FILE.test(path)) {
      const message = `"${specifier}" is not TypeScript, JavaScript or JSON. Give a game to load(), and read data with node:fs.`;
      failAt(files.importOf(specifier, importer), message);
    }
    const url = pathToFileURL(path).href;
    ownUrls.add(url);
    return url;
  }

  function loadOwn(path: string): ReturnType<typeof compile> {
    const { text } = decodeSource(readUserFile(path));
    files.add(path, text);
    onSource(path, text);
    try {
      return compile(path, text);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      failAt({ file: files.nameOf(path), line: error.line }, `SyntaxError: ${error.message}`);
    }
  }

  module.registerHooks({
    resolve(specifier, context, nextResolve) {
      const { parentURL = '' } = context;
      if (specifier === MODULE_NAME) return { url: zesterUrl, shortCircuit: true };
      if (specifier === testUrl) return { url: testUrl, shortCircuit: true };
      if (!ownUrls.has(parentURL)) {
        const resolved = nextResolve(specifier, context);
        if (packageUrls.has(parentURL)) packageUrls.add(resolved.url);
        return resolved;
      }
      const importer = fileURLToPath(parentURL);
      if (isPathSpecifier(specifier) || isAbsolute(specifier) || specifier.startsWith('file:'))
        return { url: resolveOwn(specifier, importer), shortCircuit: true };
      try {
        const resolved = nextResolve(specifier, context);
        const isLinkedIn = resolved.url.startsWith('file:') && !resolved.url.includes('/node_modules/');
        (isLinkedIn && isTypeScript(resolved.url) ? ownUrls : packageUrls).add(resolved.url);
        return resolved;
      } catch (error) {
        const { code = '', message } = error as NodeJS.ErrnoException;
        const missing = `The package "${specifier}" is not installed. Install it with npm, or start a file's path with "./".`;
        failAt(files.importOf(specifier, importer), code.endsWith('MODULE_NOT_FOUND') ? missing : message);
      }
    },

    load(url, context, nextLoad) {
      if (url === zesterUrl) {
        const source = `export const { ${Object.keys(exports)} } = globalThis[Symbol.for('${EXPORTS}')];`;
        return { format: 'module', source, shortCircuit: true };
      }
      if (ownUrls.has(url)) return { ...loadOwn(fileURLToPath(url)), shortCircuit: true };
      if (!packageUrls.has(url) || !isTypeScript(url)) return nextLoad(url, context);
      return { format: 'module', source: stripTypes(readFileSync(new URL(url), 'utf8')), shortCircuit: true };
    },
  });
  await import(/* @vite-ignore */ testUrl);
}
