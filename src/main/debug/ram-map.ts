import type { RamRegion } from '../../shared/debug.ts';
import { OUTSIDE_ROM } from '../program/program.ts';
import { floorIndex } from '../program/sorted.ts';
import type { NamedRange } from '../runner/libraries/test-library.ts';
import type { Replay } from '../runner/replay/replay.ts';

/**
 * An `equ` has no size. It reaches to the next name if that is within the first number of bytes, and is otherwise one
 * long word.
 */
const [MAX_EQUATE_SIZE, DEFAULT_EQUATE_SIZE] = [256, 4];

/**
 * 68000 programs mostly name their variables by `equ`. With 16-bit addresses too many other constants look like RAM.
 * Of several names for one address the last is kept, since the general ones are included first.
 */
function equatedVariables({ program, harness }: Replay, labelled: RamRegion[]): RamRegion[] {
  if (harness.machine.cpuSpec.addressBits <= 16) return [];
  const names = new Map(Object.entries(program.definitions).map(([name, address]) => [address, name]));
  for (const { address } of labelled) names.delete(address);
  const starts = [...names.keys(), ...labelled.map(({ address }) => address)].sort((a, b) => a - b);
  return [...names].flatMap(([address, name]): RamRegion[] => {
    if (name.startsWith('zest.')) return [];
    const gap = (starts[floorIndex(starts, address) + 1] ?? Infinity) - address;
    return [{ name, kind: 'variable', address, size: gap <= MAX_EQUATE_SIZE ? gap : DEFAULT_EQUATE_SIZE }];
  });
}

/** Returns the named parts of the work RAM, in order of address. */
export function ramVariables(replay: Replay): RamRegion[] {
  const { program, labels, library, harness } = replay;
  const { start, size: ramSize } = harness.machine.workRam;
  const regionOf = (kind: RamRegion['kind'], { name, site, size }: NamedRange): RamRegion => ({
    name,
    kind,
    address: site - OUTSIDE_ROM,
    size: Math.max(size, 1),
  });
  const claimed = [
    ...(library?.guardedState ?? []).map((range) => regionOf('runner', range)),
    ...(library?.mocks ?? []).map((range) => regionOf('mock', range)),
  ];
  const labelled = program.labels
    .filter((label) => label.site >= OUTSIDE_ROM && labels.at(label.site) === label)
    .map((label) => regionOf(library && label.name.startsWith('zest.') ? 'runner' : 'variable', label));
  const variables = [...labelled, ...equatedVariables(replay, labelled)].filter(
    ({ address }) =>
      !claimed.some((region) => address >= region.address && address < region.address + region.size),
  );
  return [...claimed, ...variables]
    .filter(({ address }) => address >= start && address < start + ramSize)
    .sort((a, b) => a.address - b.address);
}

/**
 * Drops a variable that seems to hold the stack. A label's size runs to the next label, so one that only marks the end
 * of the variables can seem to.
 */
export function clearOfStack(regions: RamRegion[], stackBase: number): RamRegion[] {
  return regions.filter(
    ({ kind, address, size }) => kind !== 'variable' || stackBase <= address || stackBase >= address + size,
  );
}
