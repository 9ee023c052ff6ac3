import { format, inspect } from 'node:util';

/** Fills in the name of one row of an `.each`, with the placeholders that Vitest has. */
export function rowName(template: string, values: readonly unknown[], index: number): string {
  let next = 0;
  return template.replace(/%[sdifjo#$%]|\$(\w+(?:\.\w+)*)/g, (placeholder, path?: string) => {
    if (path !== undefined) return fieldText(values[0], path) ?? placeholder;
    if (placeholder === '%%') return '%';
    if (placeholder === '%#') return String(index);
    if (placeholder === '%$') return String(index + 1);
    if (next >= values.length) return placeholder;
    const value = values[next++];
    return placeholder === '%o' ? oneLine(value) : format(placeholder, value);
  });
}

function oneLine(value: unknown): string {
  return inspect(value, { breakLength: Infinity, compact: true });
}

/** Returns undefined for what is no field of the row, so that a hex number such as `$ff` stays in the name. */
function fieldText(row: unknown, path: string): string | undefined {
  let value = row;
  for (const key of path.split('.')) {
    if (typeof value !== 'object' || value === null || !(key in value)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return typeof value === 'string' ? value : oneLine(value);
}
