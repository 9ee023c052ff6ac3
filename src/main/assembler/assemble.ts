import { extname, resolve } from 'node:path';
import type { SystemId } from '../../shared/systems.ts';
import { decodeSource } from '../program/encoding.ts';
import { asDialect } from './as/dialect.ts';
import { neoGeoTarget } from './as/targets/neo-geo.ts';
import type { AssembleOptions, Assembly } from './assembly.ts';
import { AssemblerCache } from './core/cache.ts';
import type { Dialect } from './core/dialect.ts';
import { SourceError } from './core/errors.ts';
import { Workspace } from './core/workspace.ts';
import { wlaDialect } from './wla/dialect.ts';

export { AssemblerCache };

/** Each system's source is in one dialect. */
const DIALECTS: Record<SystemId, Dialect> = {
  sms: wlaDialect,
  gg: wlaDialect,
  neogeo: asDialect(neoGeoTarget),
};

/** Source that no dialect recognises is taken for this one. */
const DEFAULT_DIALECT = wlaDialect;

/** Returns the entry file as byte text, or '' if it cannot be read, which the dialect will then report. */
function entryText({ options, files }: Workspace): string {
  try {
    return decodeSource(files.read(resolve(options.entry))).bytes;
  } catch (error) {
    if (error instanceof SourceError) return '';
    throw error;
  }
}

/** The system that the user chose counts first, then the entry file's extension, and then its text. */
function chooseDialect(workspace: Workspace): Dialect {
  const { system, entry } = workspace.options;
  if (system) return DIALECTS[system];
  const dialects = Object.values(DIALECTS);
  const byExtension = dialects.find(({ extensions }) => extensions.includes(extname(entry).toLowerCase()));
  if (byExtension) return byExtension;
  const source = entryText(workspace);
  return dialects.find((dialect) => dialect.recognises?.(source)) ?? DEFAULT_DIALECT;
}

/** Builds a program from source. Bad input gives diagnostics, never an exception. */
export function assemble(options: AssembleOptions): Assembly {
  const workspace = new Workspace(options);
  return chooseDialect(workspace).assemble(workspace);
}
