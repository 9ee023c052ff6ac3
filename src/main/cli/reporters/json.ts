import { plainStyle, type Terminal } from '../terminal.ts';
import type { Reporter } from './reporter.ts';

const JSON_VERSION = 1;

/** A copy in which every `file` is a path from the working folder, and which holds no binary data. */
export function withShownPaths(value: object, suitePath: string): object {
  const { pathOf } = plainStyle(suitePath);
  const shown = new Map<string, string>();
  const text = JSON.stringify(value, (key, field: unknown) => {
    if (ArrayBuffer.isView(field)) return undefined;
    if (key !== 'file' || typeof field !== 'string') return field;
    if (!shown.has(field)) shown.set(field, pathOf(field));
    return shown.get(field);
  });
  return JSON.parse(text) as object;
}

export function createReporter(terminal: Terminal): Reporter {
  const suites: object[] = [];
  const errors: object[] = [];
  return {
    suiteEnded({ path, result }) {
      suites.push({ file: path, ...withShownPaths(result, path) });
    },
    couldNotRun(path, { message, diagnostics }) {
      errors.push({ file: path, ...withShownPaths({ message, diagnostics }, path) });
    },
    end() {
      terminal.stdout.write(`${JSON.stringify({ version: JSON_VERSION, suites, errors }, null, 2)}\n`);
    },
  };
}
