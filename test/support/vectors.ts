import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';

/**
 * The SingleStepTests files for a CPU, from the folder that ZESTER_VECTORS names or else from ../shared/vectors.
 * They are not part of the project, so there may be none.
 */
export function vectorFiles(cpu: 'z80' | 'm68000'): string[] {
  const named = process.env.ZESTER_VECTORS;
  const folder = join(named || resolve(import.meta.dirname, '../../../shared/vectors'), cpu);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => /\.json(\.gz)?$/.test(name)) : [];
  if (named && !existsSync(named)) throw new Error(`ZESTER_VECTORS names ${named}, which does not exist.`);
  return names.sort().map((name) => join(folder, name));
}

export function readVectors(file: string) {
  const bytes = readFileSync(file);
  return JSON.parse((file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString());
}
