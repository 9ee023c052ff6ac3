/** Turns SDCC's records of a function's variables into places that the debugger can read. */
import type { LocalVariable, VariableLocation } from '../../c-types.ts';
import type { CdbLocal } from './cdb.ts';

const PUSH_IX = [0xdd, 0xe5];
/** With `--opt-code-size`, a function calls a helper that starts so, to push IX for it. */
const POP_HL_PUSH_IX = [0xe1, ...PUSH_IX];
const CALL = 0xcd;
/** SDCC's offsets are from a frame pointer that is this many bytes below the return address. */
const SAVED_FRAME_POINTER_SIZE = 2;

/** Says which block a run of a function's bytes belongs to. `offset` is from the start of the function. */
export interface BlockRow {
  offset: number;
  size: number;
  level: number;
  block: number;
}

function savesFramePointer(rom: Uint8Array, site: number): boolean {
  const has = (bytes: number[], at: number): boolean =>
    bytes.every((byte, index) => rom[at + index] === byte);
  return (
    has(PUSH_IX, site) || (rom[site] === CALL && has(POP_HL_PUSH_IX, rom[site + 1] + rom[site + 2] * 0x100))
  );
}

function locationOf({ frameOffset, registers }: CdbLocal, hasFramePointer: boolean): VariableLocation {
  if (frameOffset === undefined)
    return registers.length > 0
      ? { kind: 'registers', names: registers, isPartial: true }
      : { kind: 'unknown' };
  // Any other prologue, such as an interrupt handler's, pushes a number of bytes that the records do not give.
  if (frameOffset < 0 && !hasFramePointer) return { kind: 'unknown' };
  return { kind: 'stack', offset: frameOffset - SAVED_FRAME_POINTER_SIZE };
}

/** A block reaches from its first line to its last, and takes in the deeper blocks at either end. */
function scopeOf({ level, block }: CdbLocal, rows: BlockRow[]): LocalVariable['scope'] {
  let first = rows.findIndex((row) => row.block === block);
  let last = rows.findLastIndex((row) => row.block === block);
  if (level <= 1 || first < 0) return undefined;
  const isInside = (row?: BlockRow): boolean => row !== undefined && row.level > level && row.block > block;
  while (isInside(rows[first - 1])) first--;
  while (isInside(rows[last + 1])) last++;
  return { offset: rows[first].offset, size: rows[last].offset + rows[last].size - rows[first].offset };
}

export function placeLocals(
  locals: CdbLocal[],
  rows: BlockRow[],
  site: number,
  rom: Uint8Array,
): LocalVariable[] {
  const hasFramePointer = savesFramePointer(rom, site);
  return locals.map((local) => {
    const { name, type, frameOffset = 0, level, block } = local;
    const scope = scopeOf(local, rows);
    const isParameter = frameOffset > 0 || (level === 1 && block === 0);
    return {
      name,
      type,
      location: locationOf(local, hasFramePointer),
      ...(isParameter && { isParameter }),
      ...(scope && { scope }),
    };
  });
}
