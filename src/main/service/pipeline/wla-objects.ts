/** A `.sym` from `wlalink -S` without `-A` names no sources, but the object files that a link file lists do. */
import { dirname, resolve } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { decodeText } from '../../program/encoding.ts';
import { isFile } from '../../program/files.ts';
import { filesIn, readStartOf } from '../../program/input-files.ts';
import { foldersUpFrom } from '../../program/symbols/source-files.ts';
import type { SymbolFile, SymbolSource } from '../../program/symbols/symbol-file.ts';
import { MAX_FOLDERS_UP } from './wla-sources.ts';

type Sources = SymbolFile['sources'];

const LINK_FILE_NAME = /link|\.ln?k$/i;
const OBJECTS_GROUP = /^\s*\[objects\]([^[]*)/im;
/** A link file, and an object's list of sources, end within this many bytes. */
const MAX_READ_BYTES = 0x40000;
const OBJECT_SIGNATURE = 'WLA';
/** The list follows the memory map, whose size differs between versions but is less than this many bytes. */
const MAX_LIST_OFFSET = 0x2000;
/** Each link that is tried costs a build or several, so only the nearest few are. */
const MAX_LINKS = 3;

function startOf(path: string): Buffer {
  try {
    return Buffer.from(isFile(path) ? readStartOf(path, MAX_READ_BYTES) : []);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return Buffer.alloc(0);
  }
}

/** A list is a count, and then each source's name, a zero, its number from 1, and its CRC-32. All are big-endian. */
function sourceListAt(bytes: Buffer, start: number): SymbolSource[] | undefined {
  const sources: SymbolSource[] = [];
  const count = bytes.readUInt32BE(start);
  for (let at = start + 4; sources.length < count;) {
    const end = bytes.indexOf(0, at);
    if (end <= at || end + 9 > bytes.length || bytes.readUInt32BE(end + 1) !== sources.length + 1) return;
    sources.push({ path: decodeText(bytes.subarray(at, end)), crc: bytes.readUInt32BE(end + 5) });
    at = end + 9;
  }
  return sources[0]?.path.includes('.') ? sources : undefined;
}

function sourcesOfObject(path: string): SymbolSource[] | undefined {
  const bytes = startOf(path);
  if (bytes.indexOf(OBJECT_SIGNATURE) !== 0) return undefined;
  // A count from 256 to 511, read one byte early, also makes a list of one source. So the longest list is taken.
  let longest: SymbolSource[] | undefined;
  for (let start = 0; start < Math.min(MAX_LIST_OFFSET, bytes.length - 4); start++) {
    const sources = sourceListAt(bytes, start);
    if (sources && sources.length > (longest?.length ?? 0)) longest = sources;
  }
  return longest;
}

/** The keys are those that a `.sym` would have. The result is empty unless every object can be read. */
function sourcesOfLink(path: string): Sources {
  const group = OBJECTS_GROUP.exec(decodeText(startOf(path)).replace(/;.*/g, ''))?.[1] ?? '';
  const objects = group.split('\n').map((line) => line.trim().replaceAll('"', '').replaceAll('\\', '/'));
  const sources: Sources = new Map();
  for (const [object, name] of objects.filter(Boolean).entries()) {
    const ofObject = sourcesOfObject(resolve(dirname(path), name));
    if (!ofObject) return new Map();
    ofObject.forEach((source, index) => sources.set(`${object + 1}:${index + 1}`, source));
  }
  return sources;
}

/** Returns the sources of each link near a `.sym`, any or none of which may be the one that made it. */
export function sourcesOfLinksNear(symbolFolder: string): Sources[] {
  const links = foldersUpFrom(symbolFolder, MAX_FOLDERS_UP)
    .flatMap((folder) => filesIn(folder, (name) => LINK_FILE_NAME.test(name)))
    .map(sourcesOfLink)
    .filter(({ size }) => size > 0);
  return [...new Map(links.map((sources) => [JSON.stringify([...sources]), sources])).values()].slice(
    0,
    MAX_LINKS,
  );
}
