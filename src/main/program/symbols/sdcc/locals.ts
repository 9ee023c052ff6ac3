/** Turns SDCC's records of a function's variables into places that the debugger can read. */
import type { LocalVariable, VariableLocation } from '../../c-types.ts';
import type { CdbFunction, CdbLocal } from './cdb.ts';

const PUSH_IX = [0xdd, 0xe5];
/** With `--opt-code-size`, a function calls a helper that starts so, to push IX for it. */
const POP_HL_PUSH_IX = [0xe1, ...PUSH_IX];
const CALL = 0xcd;
/** A `__critical` function starts so, and then pushes the interrupt state. */
const LD_A_I = [0xed, 0x57];
const SAVED_FRAME_POINTER_SIZE = 2;
/** The first parameter on the stack is above the return address, and in a banked call above three more bytes. */
const FIRST_PARAMETER_OFFSETS = [2, 5];

/** Says which block a run of a function's bytes belongs to. `offset` is from the start of the function. */
export interface BlockRow {
  offset: number;
  size: number;
  level: number;
  block: number;
}

/** These say how many bytes below the return address SDCC counts its offsets from, where that can be told. */
interface FrameBases {
  parameters?: number;
  automatics?: number;
}

/**
 * In a function that does without IX, the offsets of parameters still leave room for it, unless the module was
 * compiled with `--fomit-frame-pointer`. The offset of the first parameter shows which.
 */
function frameBasesOf({ locals, isInterrupt }: CdbFunction, rom: Uint8Array, site: number): FrameBases {
  const has = (bytes: number[], at: number): boolean =>
    bytes.every((byte, index) => rom[at + index] === byte);
  if (isInterrupt || has(LD_A_I, site)) return {};
  if (
    has(PUSH_IX, site) ||
    (rom[site] === CALL && has(POP_HL_PUSH_IX, rom[site + 1] + rom[site + 2] * 0x100))
  )
    return { parameters: SAVED_FRAME_POINTER_SIZE, automatics: SAVED_FRAME_POINTER_SIZE };
  const first = locals.reduce(
    (least, { frameOffset = 0 }) => (frameOffset > 0 ? Math.min(least, frameOffset) : least),
    Infinity,
  );
  const parameters = [0, SAVED_FRAME_POINTER_SIZE].find((base) =>
    FIRST_PARAMETER_OFFSETS.includes(first - base),
  );
  return { parameters, automatics: 0 };
}

function locationOf({ frameOffset, registers }: CdbLocal, bases: FrameBases): VariableLocation {
  if (frameOffset === undefined)
    return registers.length > 0
      ? { kind: 'registers', names: registers, isPartial: true }
      : { kind: 'unknown' };
  const base = frameOffset > 0 ? bases.parameters : bases.automatics;
  return base === undefined ? { kind: 'unknown' } : { kind: 'stack', offset: frameOffset - base };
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
  record: CdbFunction,
  rows: BlockRow[],
  site: number,
  rom: Uint8Array,
): LocalVariable[] {
  const bases = frameBasesOf(record, rom, site);
  return record.locals.map((local) => {
    const { name, type, frameOffset = 0, level, block } = local;
    const scope = scopeOf(local, rows);
    const isParameter = frameOffset > 0 || (level === 1 && block === 0);
    return {
      name,
      type,
      location: locationOf(local, bases),
      ...(isParameter && { isParameter }),
      ...(scope && { scope }),
    };
  });
}
