import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { Option } from 'commander';
import { UserError } from '../../../shared/diagnostics.ts';
import { withHistory, type History } from '../../history/history.ts';
import { defaultHistoryPath } from '../../service/paths.ts';
import { isProjectFile } from '../../service/project/project-file.ts';

/** A zester.json stands for its folder, as it does for `zester test`. */
export function suiteScope(path: string): string {
  return isProjectFile(path) ? dirname(path) : path;
}

export function databaseOption(): Option {
  return new Option('--db <file>', 'use this history, not the one in your data folder');
}

/** A file that was named but is not there is a mistake, and is not created. */
export function withChosenHistory<Value>(file: string | undefined, work: (history: History) => Value): Value {
  if (file !== undefined && !existsSync(file))
    throw new UserError(
      `There is no history at ${file}. Check the path, or start one with zester test --db.`,
    );
  return withHistory(file ?? defaultHistoryPath(), work);
}
