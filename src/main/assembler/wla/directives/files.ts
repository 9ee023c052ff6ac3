import { counted } from '../../../../shared/format.ts';
import { NO_FRAME } from '../../../program/source-index.ts';
import { FatalError, SourceError } from '../../core/errors.ts';
import { limitError, LIMITS } from '../../core/limits.ts';
import { FileState, findFile, toPortablePath, type Origin } from '../state/file-search.ts';
import type { Macro } from '../state/macros.ts';
import type { Unit } from '../state/unit.ts';
import type { Arguments } from '../statements/arguments.ts';
import { interpreted, type Directives } from '../statements/directive.ts';
import { redefine, valueOf } from '../values/definitions.ts';
import { BYTE, DATA_FIELDS, emitBytes, emitValue } from '../values/fields.ts';
import type { Name } from '../values/names.ts';
import { valueText } from '../values/values.ts';
import { applyFilter } from './data.ts';

const BARE_PATH = /[\w./][\w./-]*(?=\s|$)/y;

/** A path may be given in pieces, or without quotes. */
function readPath(args: Arguments, options: readonly string[] = []): string {
  args.parser.readsPath = true;
  const start = args.cursor.position;
  const bare = args.cursor.take(BARE_PATH);
  if (bare !== null && typeof valueOf(args.unit, args.unit.names.get(bare)) !== 'string') return bare;
  args.cursor.position = start;
  let path = args.string();
  while (options.length > 0 && args.hasMore() && !args.seesKeyword(...options))
    path += valueText(args.value());
  return path;
}

export function readDataFile(unit: Unit, args: Arguments): Buffer {
  return unit.build.workspace.files.read(findFile(unit, readPath(args)));
}

/** Assembles a source file. `includedBy` is the index of the including source, or -1. */
export function runFile(unit: Unit, path: string, includedBy: number): void {
  const { workspace, cache } = unit.build;
  const { bytes, index } = workspace.files.load(path, includedBy);
  const file = cache.file(path, bytes);
  file.index = index;
  if (file.unclosedComment > 0) {
    const frame = workspace.frames.add(index, file.unclosedComment, NO_FRAME, -1);
    throw new FatalError('This comment has no closing */.', frame);
  }
  unit.runLines(unit, file.lines, 0, file.lines.length);
}

const INCLUDE_OPTIONS = ['namespace', 'isolated', 'once', 'latestdir', 'relativedir'] as const;

function include(unit: Unit, args: Arguments): void {
  const name = readPath(args, INCLUDE_OPTIONS);
  const options = new Set<string>();
  let namespace = '';
  let origin: Origin;
  while (args.hasMore()) {
    const option = args.requireKeyword(...INCLUDE_OPTIONS);
    options.add(option);
    if (option === 'namespace') namespace = `${args.nameOrString()}.`;
    if (option === 'latestdir' || option === 'relativedir') origin = option;
  }
  const path = findFile(unit, name, origin);
  const { included } = unit.state(FileState);
  if (options.has('once') && included.has(path)) return;
  included.add(path);
  if (unit.includeDepth >= LIMITS.includeDepth) {
    throw limitError(`"${name}" includes itself without end.`, LIMITS.includeDepth, 'nested includes');
  }
  const { line, prefix, definitionPrefix } = unit;
  if (namespace !== '') unit.build.namespaces.add((unit.prefix = namespace));
  if (options.has('isolated')) unit.definitionPrefix = unit.prefix;
  unit.includeDepth++;
  runFile(unit, path, line.file.index);
  unit.includeDepth--;
  Object.assign(unit, { line, prefix, definitionPrefix });
}

interface BinaryOptions {
  skip: number;
  /** This is the number of bytes to read. A negative number leaves that many off the end. */
  read: number;
  filtersize: number;
  swap?: boolean;
  filter?: Macro;
  fsize?: Name;
  freadsize?: Name;
  origin?: Origin;
}

const BINARY_OPTIONS = [
  ...(['skip', 'read', 'swap', 'fsize', 'freadsize'] as const),
  ...(['filter', 'filtersize', 'latestdir', 'relativedir'] as const),
];

function readBinaryOptions(args: Arguments): BinaryOptions {
  const options: BinaryOptions = { skip: 0, read: 0, filtersize: 1 };
  while (args.hasMore()) {
    const option = args.requireKeyword(...BINARY_OPTIONS);
    if (option === 'skip') options.skip = args.integerInRange('SKIP', 0, LIMITS.fileBytes);
    else if (option === 'read') options.read = args.integer();
    else if (option === 'filtersize') options.filtersize = args.integerInRange('FILTERSIZE', 1, 4);
    else if (option === 'swap') options.swap = true;
    else if (option === 'filter') options.filter = args.macro();
    else if (option === 'fsize' || option === 'freadsize') options[option] = args.name();
    else options.origin = option;
  }
  return options;
}

function includeBinary(unit: Unit, args: Arguments): void {
  const name = readPath(args, BINARY_OPTIONS);
  const { skip, read, swap, filter, filtersize, fsize, freadsize, origin } = readBinaryOptions(args);
  const file = unit.build.workspace.files.read(findFile(unit, name, origin));
  const end = read > 0 ? skip + read : file.length + read;
  if (end > file.length || end < skip) {
    throw new SourceError(`"${name}" has ${counted(file.length, 'byte')}, too few for this SKIP and READ.`);
  }
  let data = file.subarray(skip, end);
  const step = swap && filtersize === 1 ? 2 : filtersize;
  if (data.length % step !== 0)
    throw new SourceError(`${counted(data.length, 'byte')} cannot be taken ${step} at a time.`);
  if (swap) data = Buffer.from(data);
  for (let start = 0; swap && start < data.length; start += step)
    data.subarray(start, start + step).reverse();
  if (fsize) redefine(unit, fsize, file.length);
  if (freadsize) redefine(unit, freadsize, data.length);
  if (!filter) return emitBytes(unit, data);
  for (let index = 0; index * filtersize < data.length; index++) {
    const chunk = data.readUIntLE(index * filtersize, filtersize) | 0;
    emitValue(unit, DATA_FIELDS[filtersize] ?? BYTE, applyFilter(unit, filter, [chunk, index, filtersize]));
  }
}

function handleOf(unit: Unit, name: Name): { bytes: Buffer; position: number } {
  const handle = unit.state(FileState).handles.get(name);
  if (!handle) throw new SourceError(`No file is open as "${name.text}". Use .fopen first.`);
  return handle;
}

export function fileDirectives(): Directives {
  return {
    include: interpreted(include),
    inc: interpreted(include),
    incbin: interpreted(includeBinary),
    incdir: interpreted((unit, args) => (unit.state(FileState).folder = toPortablePath(readPath(args)))),
    fopen: interpreted((unit, args) => {
      const bytes = readDataFile(unit, args);
      unit.state(FileState).handles.set(args.name(), { bytes, position: 0 });
    }),
    fclose: interpreted((unit, args) => {
      const name = args.name();
      handleOf(unit, name);
      unit.state(FileState).handles.delete(name);
    }),
    fsize: interpreted((unit, args) => {
      const { bytes } = handleOf(unit, args.name());
      redefine(unit, args.name(), bytes.length);
    }),
    ftell: interpreted((unit, args) => {
      const { position } = handleOf(unit, args.name());
      redefine(unit, args.name(), position);
    }),
    fread: interpreted((unit, args) => {
      const handle = handleOf(unit, args.name());
      if (handle.position >= handle.bytes.length)
        throw new FatalError('.fread has reached the end of the file.');
      redefine(unit, args.name(), handle.bytes[handle.position++]);
    }),
    fseek: interpreted((unit, args) => {
      const handle = handleOf(unit, args.name());
      const distance = args.integer();
      const origins = { start: 0, current: handle.position, end: handle.bytes.length };
      const position = origins[args.requireKeyword('start', 'current', 'end')] + distance;
      if (position < 0) throw new SourceError('.fseek goes before the start of the file.');
      handle.position = position;
    }),
  };
}
