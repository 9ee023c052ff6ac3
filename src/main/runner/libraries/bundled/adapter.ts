import type { LabelIndex } from '../../../program/label-index.ts';
import type { Program, Site } from '../../../program/program.ts';
import type { Boundary, NamedRange, Probe, SiteRange, TestLibrary } from '../test-library.ts';
import { CPU_LAYOUTS } from './cpu-layouts.ts';
import { LibraryImage, requireVersion } from './library-image.ts';
import { readCrash, readReport } from './report.ts';

/** resources/lib/z80/zest/protocol.asm describes it. */
const PROTOCOL_VERSION = 1;

function findBoundaries(image: LibraryImage): Boundary[] {
  const { callSize, alignment } = image.layout;
  return image.matching(/^zest\.(describe|it)\.\d+$/).map(({ name, bank, address, site }) => {
    const reader = image.readRom(site + callSize);
    const text = reader.text();
    reader.align(alignment);
    const body = reader.position;
    return { kind: name.startsWith('zest.it.') ? 'test' : 'describe', text, bank, address, site, body };
  });
}

function findRoutines(image: LibraryImage): SiteRange[] {
  return image
    .matching(/^zest\.code\.\w+$/)
    .map(({ name, site }) => ({ site, size: image.label(`${name}.end`).site - site }));
}

function findHandlerReturns(image: LibraryImage): SiteRange[] {
  const size = image.layout.returnSize;
  return image.matching(/^zest\.handler\.\d+\.end$/).map(({ site }) => ({ site: site - size, size }));
}

function findGuardedState(image: LibraryImage, endAddress: number): NamedRange[] {
  return image.matching(/^zest\.state\.\w+$/).map(({ name, site, address }, index, variables) => ({
    name,
    site,
    size: (variables.at(index + 1)?.address ?? endAddress) - address,
  }));
}

/** A library's mocks are trampolines side by side in RAM, or else have a label each. */
function findMocks(image: LibraryImage, labels: LabelIndex, size: number): NamedRange[] {
  const mockAt = (site: Site): NamedRange => ({ name: image.userLabelAt(site) ?? 'mock', site, size });
  if (!labels.named('zest.mocks.after'))
    return image.matching(/^zest\.mock\.\d+$/).map(({ site }) => mockAt(site));
  const end = image.label('zest.mocks.after').site;
  const mocks: NamedRange[] = [];
  for (
    let site = image.label('zest.mocks.before').site + image.layout.alignment;
    site + size <= end;
    site += size
  ) {
    mocks.push(mockAt(site));
  }
  return mocks;
}

/** The library that comes with Zester, in `resources/lib/`. */
export function adaptBundled(program: Program, labels: LabelIndex): TestLibrary | null {
  const protocol = labels.named('zest.protocol');
  const layout = CPU_LAYOUTS[program.system];
  if (!protocol) return null;
  const image = new LibraryImage(program, labels, layout);
  const header = image.readRom(protocol.site);
  requireVersion(header.number(1), PROTOCOL_VERSION);
  const mockSize = header.number(1);
  const stackPointer = header.number(layout.pointerSize);
  const guardedEnd = header.number(layout.pointerSize);

  const event = (name: string): Site => image.label(`zest.event.${name}`).site;
  const framesLeft = image.label('zest.state.framesLeft').address;
  const running = image.label('zest.state.running').address;
  const mocks = findMocks(image, labels, mockSize);
  return {
    boundaries: findBoundaries(image),
    stackPointer,
    testOpens: event('testOpens'),
    suiteEnds: event('suiteEnds'),
    timeoutTick: event('frame'),
    probes: new Map<Site, Probe>([
      [event('assertion'), (machine) => readReport(image, machine)],
      ...image
        .matching(/^zest\.event\.crash$/)
        .map(({ site }): [Site, Probe] => [site, (machine) => readCrash(image, machine)]),
      [event('timeout'), () => ({ kind: 'timeout', message: 'Test timed out' })],
      [
        event('overwrite'),
        () => ({ kind: 'overwrite', message: "The test library's state in RAM was overwritten" }),
      ],
    ]),
    routines: findRoutines(image),
    inlineCode: [...findHandlerReturns(image), ...mocks.filter(({ site }) => site < program.rom.length)],
    guardedState: findGuardedState(image, guardedEnd),
    mocks,
    framesLeft: (machine) => machine.peek(framesLeft) || 256,
    abandonTest: (machine) => machine.poke(running, 0),
  };
}
