import { plainStyle } from './terminal.ts';

export const JSON_VERSION = 1;

/** Formats a command's JSON output, with the format's version number first. */
export function jsonReport(fields: object): string {
  return `${JSON.stringify({ version: JSON_VERSION, ...fields }, null, 2)}\n`;
}

/** Returns a copy that has no binary data, and in which every `file` is a path from the working folder. */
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
