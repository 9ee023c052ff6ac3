import { dirname, resolve } from 'node:path';
import { byteText, displayText } from '../../../program/encoding.ts';
import { FatalError } from '../../core/errors.ts';
import type { FileSearch } from '../../core/source-files.ts';
import type { Name } from '../values/names.ts';
import type { Unit } from './unit.ts';

export class FileState {
  /** `.incdir` sets this folder. */
  folder = '';
  /** This is the folder of the file that was included last. */
  latestFolder = '';
  readonly included = new Set<string>();
  readonly handles = new Map<Name, { bytes: Buffer; position: number }>();
}

export type Origin = 'latestdir' | 'relativedir' | undefined;

export const toPortablePath = (path: string): string => displayText(path).replaceAll('\\', '/');

function searchFor(unit: Unit, name: string): FileSearch {
  return {
    name: toPortablePath(name),
    from: unit.line?.file.path ?? unit.build.workspace.options.entry,
    prefix: unit.state(FileState).folder,
    cpu: 'z80',
  };
}

export function fileExists(unit: Unit, name: string): boolean {
  return unit.build.workspace.files.exists(searchFor(unit, name));
}

export function findFile(unit: Unit, name: string, origin?: Origin): string {
  const state = unit.state(FileState);
  const search = searchFor(unit, name);
  if (origin)
    search.name = resolve(origin === 'latestdir' ? state.latestFolder : dirname(search.from), search.name);
  const { files } = unit.build.workspace;
  const found = files.find(search);
  if (!found) throw new FatalError(`Cannot find "${name}". Check its spelling, or add its folder with -I.`);
  if (found.wrongCase) {
    const actual = byteText(files.displayPath(found.path));
    unit.warn(`"${name}" is spelt "${actual}" on disk. WLA DX will not find it where letter case counts.`);
  }
  state.latestFolder = dirname(found.path);
  return found.path;
}
