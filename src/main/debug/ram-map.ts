import type { RamRegion } from '../../shared/debug.ts';
import { OUTSIDE_ROM } from '../program/program.ts';
import type { NamedRange } from '../runner/libraries/test-library.ts';
import type { Scene } from './scene.ts';

/** The named parts of the work RAM, ascending. */
export function ramVariables({ program, labels, library, rig }: Scene): RamRegion[] {
  const { start, size: ramSize } = rig.machine.workRam;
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
  const variables = program.labels
    .filter((label) => label.site >= OUTSIDE_ROM && labels.at(label.site) === label)
    .map((label) => regionOf(library && label.name.startsWith('zest.') ? 'runner' : 'variable', label))
    .filter(
      ({ address }) =>
        !claimed.some((region) => address >= region.address && address < region.address + region.size),
    );
  return [...claimed, ...variables]
    .filter(({ address }) => address >= start && address < start + ramSize)
    .sort((a, b) => a.address - b.address);
}

/** A label's size runs to the next label, so one that marks the end of the variables can seem to hold the stack. */
export function clearOfStack(regions: RamRegion[], stackBase: number): RamRegion[] {
  return regions.filter(
    ({ kind, address, size }) => kind !== 'variable' || stackBase <= address || stackBase >= address + size,
  );
}
