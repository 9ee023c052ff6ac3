import type { DebugOverview, OverwriteDiagnosis, OverwrittenVariable } from '../../shared/debug.ts';

export interface ByteWindow {
  /** The offset is in bytes from the start of the variable. */
  offset: number;
  before: number[];
  after: number[];
  hasMore: boolean;
}

/** Returns at most `size` bytes of a variable: all of it if it fits, or else from the first changed byte. */
export function changedBytes({ before, after }: OverwrittenVariable, size: number): ByteWindow {
  const firstChange = before.findIndex((value, index) => value !== after[index]);
  const offset = Math.max(0, Math.min(firstChange, before.length - size));
  const cut = (bytes: number[]): number[] => bytes.slice(offset, offset + size);
  return { offset, before: cut(before), after: cut(after), hasMore: offset + size < before.length };
}

/** Returns at most `count` variables, ascending, around the first changed runner variable, which failed the test. */
export function nearTheDamage(
  { variables }: Pick<OverwriteDiagnosis, 'variables'>,
  count: number,
): OverwrittenVariable[] {
  const damaged = variables.findIndex(
    ({ kind, before, after }) => kind === 'runner' && before.some((value, index) => value !== after[index]),
  );
  const first = Math.max(0, Math.min(damaged - Math.floor(count / 2), variables.length - count));
  return variables.slice(first, first + count);
}

/** Returns the addresses for the zoomed map: the written range and a margin, clamped to the RAM. */
export function surroundings(
  address: number,
  size: number,
  ram: DebugOverview['workRam'],
): DebugOverview['workRam'] {
  const margin = Math.max(4, Math.round(size / 6));
  const start = Math.max(ram.start, address - margin);
  return { start, size: Math.min(ram.start + ram.size, address + size + margin) - start };
}
