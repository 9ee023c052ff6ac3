/** The Z80 libraries read a call count from any address they are given, so the runner checks that a mock is there. */
import { hex } from '../../../shared/format.ts';
import type { Machine } from '../../emulator/machine.ts';
import { peekNumber } from '../../emulator/memory-access.ts';
import type { LabelIndex } from '../../program/label-index.ts';
import type { Site } from '../../program/program.ts';
import type { NamedRange, Probe } from './test-library.ts';

const WORD_SIZE = 2;

/** Returns a probe that fails an assertion unless `addressOf` gives the start of a mock. */
export function requireMock(
  mocks: NamedRange[],
  labels: LabelIndex,
  addressOf: (machine: Machine) => number,
): Probe {
  return (machine) => {
    const address = addressOf(machine);
    const site = machine.siteOf(address);
    if (mocks.some((mock) => mock.site === site)) return undefined;
    const name = labels.at(site)?.name ?? hex(address, machine.cpuSpec.addressBits);
    return { kind: 'assertion', message: `Not a zest.Mock in zest.mocks: ${name}` };
  };
}

/** Guards zester.asm's `expect.mock.toHaveBeenCalledTimes`, whose inline data is a pointer and then the mock. */
export function mockCountProbes(mocks: NamedRange[], labels: LabelIndex): [Site, Probe][] {
  const routine = labels.named('zest.run.timesCalled');
  const mockOf = (machine: Machine): number =>
    peekNumber(machine, peekNumber(machine, machine.sp, WORD_SIZE) + WORD_SIZE, WORD_SIZE);
  return routine ? [[routine.site, requireMock(mocks, labels, mockOf)]] : [];
}
