import type { LabelIndex } from '../../../program/label-index.ts';
import type { Program, Site } from '../../../program/program.ts';
import { linkBoundaries, type FoundBoundary, type SuiteBank } from '../boundaries.ts';
import { mockCountProbes } from '../mock-checks.ts';
import type { Boundary, Hook, NamedRange, Probe, SiteRange, TestLibrary } from '../test-library.ts';
import { CPU_LAYOUTS } from './cpu-layouts.ts';
import { LibraryImage, requireVersion } from './library-image.ts';
import { readCrash, readReport } from './report.ts';

/** The protocol is described in resources/lib/z80/zest/protocol.asm. */
const PROTOCOL_VERSION = 1;

/** The macros call the routines named `zest.run.*`. These are the ones that assert nothing. */
const SET_UP_ROUTINE =
  /^zest\.run\.(describe|it|jump|store|initRegisters|feedWatchdog|waitForVBlank|getTimesCalled|startMock|set|load|mock)/;

/** The 68000's tests are all in one bank, and its routines follow them. */
function findSuiteBanks(image: LibraryImage): SuiteBank[] {
  const entries = image.matching(/^zest\.entry\.bank\d+$/);
  if (entries.length === 0) return [{ bank: 0, start: 0, end: image.label('zest.leaveTests').site }];
  return entries.map(({ name, bank, site }) => ({
    bank,
    start: site,
    end: image.label(name.replace('entry', 'code')).site,
  }));
}

/** Finds the `zest.run.*` assertion routines. A copy of Zest has these too, once zester.asm is included after it. */
export function findAssertions({ labels }: Program): Site[] {
  const isAssertion = (name: string): boolean =>
    name === 'zest.request.skipCheck' || (/^zest\.run\.\w+$/.test(name) && !SET_UP_ROUTINE.test(name));
  return labels.filter(({ name }) => isAssertion(name)).map(({ site }) => site);
}

function findBoundaries(image: LibraryImage): Boundary[] {
  const { callSize, alignment } = image.layout;
  const found = image
    .matching(/^zest\.(describe|it)\.\d+$/)
    .map(({ name, bank, address, site }): FoundBoundary => {
      const reader = image.readRom(site + callSize);
      const text = reader.text();
      reader.align(alignment);
      const body = reader.position;
      return { kind: name.startsWith('zest.it.') ? 'test' : 'describe', text, bank, address, site, body };
    });
  const gaps = image.matching(/^zest\.(tests\.\d+\.end|code\.lastTest)$/).map(({ site }) => site);
  return linkBoundaries(found, findSuiteBanks(image), gaps);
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

/** The Z80's hooks are sections with one entry for each name. Each of the 68000's is a routine, which may hold handlers. */
function findHooks(image: LibraryImage): Hook[] {
  const sections = image.matching(/^zest\.entry\.(preSuite|preTest|postTest)$/).map(({ name, site }) => ({
    name: name.split('.')[2],
    body: site,
    end: image.label(name.replace('entry', 'code')).site,
    isRoutine: false,
  }));
  const { pointerSize, returnSize } = image.layout;
  const routines = image.matching(/^zest\.(preSuite|preTest|postTest)\.\d+$/).map(({ name, site }) => ({
    name: name.split('.')[1],
    body: site,
    // The address after the routine stands just before it, for the code that jumps over it.
    end: image.readRom(site - pointerSize).number(pointerSize) - returnSize,
    isRoutine: true,
  }));
  return [...sections, ...routines];
}

function findGuardedState(image: LibraryImage, endAddress: number): NamedRange[] {
  return image.matching(/^zest\.state\.\w+$/).map(({ name, site, address }, index, variables) => ({
    name,
    site,
    size: (variables.at(index + 1)?.address ?? endAddress) - address,
  }));
}

/** Mocks are either trampolines side by side in RAM, or have a label each. */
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

/** Adapts the library that comes with Zester, in `resources/lib/`. */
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
  const testOpens = event('testOpens');
  const preTestHooks = (labels.named('zest.entry.preTest') ?? image.label('zest.hooks.preTest')).address;
  return {
    boundaries: findBoundaries(image),
    hooks: findHooks(image),
    stackPointer,
    restoresReturnAddress: true,
    testOpens,
    suiteEnds: event('suiteEnds'),
    timeoutTick: event('frame'),
    probes: new Map<Site, Probe>([
      // Mocks in the ROM, which have no such label, are checked by the library itself.
      ...(labels.named('zest.mocks.after') ? mockCountProbes(mocks, labels) : []),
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
    assertions: findAssertions(program),
    routines: findRoutines(image),
    inlineCode: [...findHandlerReturns(image), ...mocks.filter(({ site }) => site < program.rom.length)],
    guardedState: findGuardedState(image, guardedEnd),
    mocks,
    framesLeft: (machine) => machine.peek(framesLeft) || 256,
    abandonTest(machine) {
      // At `testOpens` the library has changed its state but not yet its checksum, so it must run on to the hooks.
      if (machine.siteOf(machine.pc) === testOpens) while (machine.pc !== preTestHooks) machine.step();
      machine.poke(running, 0);
    },
  };
}
