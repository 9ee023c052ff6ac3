/** A keyframe's snapshot is kept small by sharing its unchanged parts, and in a long replay by compressing the large ones. */
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Snapshot } from '../emulator/machine.ts';
import type { HarnessSnapshot } from '../runner/harness.ts';

/** A part of fewer bytes than this is not worth the time that it takes to compress. */
const MIN_COMPRESSED_BYTES = 32_768;

type Part = Snapshot['parts'][number];
type PartType = new (buffer: ArrayBuffer) => Part;

interface StoredPart {
  data: Part;
  /** This is set if `data` is compressed. It is the kind of array that the part was. */
  expandsTo?: PartType;
}

export interface StoredSnapshot {
  cycles: number;
  parts: StoredPart[];
  states: HarnessSnapshot['states'];
}

function bytesOf(part: Part): Uint8Array {
  return new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
}

/** zlib returns a view of a larger buffer, so both directions copy its result. */
function compressed(part: Part): StoredPart {
  const data = new Uint8Array(deflateRawSync(bytesOf(part), { level: 1 }));
  return { data, expandsTo: part.constructor as PartType };
}

function expanded({ data, expandsTo }: StoredPart): Part {
  return expandsTo ? new expandsTo(new Uint8Array(inflateRawSync(data)).buffer) : data;
}

function isSame(a: StoredPart, b: StoredPart): boolean {
  return (
    a.expandsTo === b.expandsTo &&
    (a.data === b.data || Buffer.compare(bytesOf(a.data), bytesOf(b.data)) === 0)
  );
}

/** Reuses the unchanged parts of `earlier`, since video memory seldom changes between keyframes. */
export function storeSnapshot(
  { machine, states }: HarnessSnapshot,
  earlier: StoredSnapshot | undefined,
  compresses: boolean,
): StoredSnapshot {
  const parts = machine.parts.map((data, index) => {
    const part = compresses && data.byteLength >= MIN_COMPRESSED_BYTES ? compressed(data) : { data };
    return earlier && isSame(part, earlier.parts[index]) ? earlier.parts[index] : part;
  });
  return { cycles: machine.cycles, parts, states };
}

export function loadSnapshot({ cycles, parts, states }: StoredSnapshot): HarnessSnapshot {
  return { machine: { cycles, parts: parts.map(expanded) }, states };
}
