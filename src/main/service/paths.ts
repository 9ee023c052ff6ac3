import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { BUNDLED_PREFIX } from '../program/program.ts';

/** Returns the folder that holds package.json, whether this code runs from src/ or from a bundle in out/. */
export function packageFolder(): string {
  let folder = import.meta.dirname;
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(packageFolder(), 'package.json'), 'utf8')) as { version: string })
    .version;
}

export function resourcesFolder(): string {
  return join(packageFolder(), 'resources');
}

/** Returns the folder of the history and the settings. `ZESTER_DATA_DIR` overrides the system's usual place. */
export function dataFolder(): string {
  return resolve(process.env.ZESTER_DATA_DIR || envPaths('zester', { suffix: '' }).data);
}

export function defaultHistoryPath(folder = dataFolder()): string {
  return join(folder, 'history.db');
}

/** Returns the file on disk that one of this suite's `SourceFile.path` values refers to. */
export function absoluteSourcePath(suitePath: string, file: string): string {
  return file.startsWith(BUNDLED_PREFIX)
    ? join(resourcesFolder(), file.slice(BUNDLED_PREFIX.length))
    : resolve(dirname(suitePath), file);
}
