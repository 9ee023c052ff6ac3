/** Finds the Zester that a workspace folder should use. No shell is involved, so no file name is ever read as code. */
import { realpathSync, statSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join, resolve } from 'node:path';

const LAUNCHER_IN_PROJECT = 'node_modules/zester/bin/zester.js';
const SCRIPT = /\.[cm]?[jt]s$/;

export interface Command {
  file: string;
  args: string[];
  /** These variables are added to the editor's own. */
  env: Record<string, string>;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function findOnPath(name: string, searchPath: string): string | undefined {
  const folders = searchPath.split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, name)).find(isFile);
}

/** Looks in the folder and then in those above it, as Node does for a package. */
function findInProject(folder: string): string | undefined {
  const launcher = join(folder, LAUNCHER_IN_PROJECT);
  if (isFile(launcher)) return launcher;
  return dirname(folder) === folder ? undefined : findInProject(dirname(folder));
}

function findLauncher(folder: string, configuredPath: string, searchPath: string): string {
  if (configuredPath) {
    const path = resolve(folder, configuredPath);
    if (!isFile(path)) throw new Error(`The setting zester.path names ${path}, which is not a file.`);
    return path;
  }
  // On Windows, npm's zester.cmd needs a shell, but the package lies beside it.
  const nameOnPath = process.platform === 'win32' ? LAUNCHER_IN_PROJECT : 'zester';
  const launcher = findInProject(folder) ?? findOnPath(nameOnPath, searchPath);
  if (launcher) return launcher;
  throw new Error('Zester was not found. Install it in this project or on your PATH, or set zester.path.');
}

/** Throws an error that says what to do if there is no Zester. */
export function findZester(
  folder: string,
  configuredPath: string,
  searchPath = process.env.PATH ?? '',
): Command {
  const launcher = findLauncher(folder, configuredPath, searchPath);
  const script = realpathSync(launcher);
  if (!SCRIPT.test(script)) return { file: launcher, args: [], env: {} };
  const node = findOnPath(process.platform === 'win32' ? 'node.exe' : 'node', searchPath);
  return node
    ? { file: node, args: [script], env: {} }
    : { file: process.execPath, args: [script], env: { ELECTRON_RUN_AS_NODE: '1' } };
}
