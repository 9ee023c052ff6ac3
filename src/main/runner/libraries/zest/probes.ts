import type { Clobber, Subject } from '../../../../shared/results.ts';
import type { Machine } from '../../../emulator/machine.ts';
import { peekNumber } from '../../../emulator/memory-access.ts';
import type { LabelIndex } from '../../../program/label-index.ts';
import type { Program, Site } from '../../../program/program.ts';
import { mockCountProbes, requireMock } from '../mock-checks.ts';
import type { FailureReport, NamedRange, Probe } from '../test-library.ts';
import { readText } from './text.ts';

const BYTE_REGISTERS = ['a', 'b', 'c', 'd', 'e', 'h', 'l', 'i', 'ixh', 'ixl', 'iyh', 'iyl'];
const WORD_REGISTERS = ['bc', 'de', 'hl', 'ix', 'iy'];
const FLAGS = { carry: 'C', parityOverflow: 'P', sign: 'S', zeroFlag: 'Z' };

const MAIN = ['a', 'f', 'b', 'c', 'd', 'e', 'h', 'l'];
const SHADOW = MAIN.map((name) => `${name}'`);
const INDEX = ['ixh', 'ixl', 'iyh', 'iyl', 'i'];
/** `zest.initRegisters` fills these registers with consecutive values, starting from the test's checksum. */
const INITIALISED = [...MAIN, ...INDEX, ...SHADOW];
/** Three bytes follow a clobber assertion's call. Each set bit exempts the register that is listed here for it. */
const EXEMPTIONS = [MAIN, SHADOW, INDEX];

const word = (machine: Machine, address: number): number => peekNumber(machine, address, 2);
const text = (machine: Machine, address: number): string =>
  readText((offset) => machine.peek((address + offset) & 0xffff));
const inlineData = (machine: Machine): number => word(machine, machine.sp);

function findClobbers(machine: Machine, checksumAddress: number): Clobber[] {
  const data = inlineData(machine);
  const exempt = EXEMPTIONS.flatMap((names, byte) =>
    names.filter((_, bit) => machine.peek(data + byte) & (1 << bit)),
  );
  const first = machine.peek(checksumAddress);
  return INITIALISED.map((register, index) => ({
    register,
    bits: 8,
    expected: (first + index) & 0xff,
    actual: machine.readRegister(register),
  })).filter(({ register, expected, actual }) => expected !== actual && !exempt.includes(register));
}

/** Zest labels each `expect.mock.toHaveBeenCalled`, which saves AF and then loads A from the mock's count. */
export function createMockProbes(program: Program, labels: LabelIndex, mocks: NamedRange[]): [Site, Probe][] {
  const [PUSH_SIZE, LOAD_A, COUNT_OFFSET] = [1, 0x3a, 3];
  const probe = requireMock(mocks, labels, (machine) => word(machine, machine.pc + 1) - COUNT_OFFSET);
  const loads = program.labels
    .filter(({ name }) => /^\d+_expect\.mock\.toHaveBeenCalled$/.test(name))
    .map(({ site }) => site + PUSH_SIZE)
    .filter((site) => program.rom[site] === LOAD_A);
  return [...mockCountProbes(mocks, labels), ...loads.map((site): [Site, Probe] => [site, probe])];
}

/**
 * Zest has one routine for each kind of failure, which takes its details in registers. That routine does not know what
 * was compared, so other probes record the subject as each assertion is entered.
 */
export function createProbes(labels: LabelIndex, checksumAddress: number): Map<Site, Probe> {
  const probes = new Map<Site, Probe>();

  let entered: { subject?: Subject; clobbers?: Clobber[] } = {};

  function at(name: string, probe: Probe): void {
    const label = labels.named(name);
    if (label) probes.set(label.site, probe);
  }
  function recordOnEntry(routine: string, details: (machine: Machine) => typeof entered = () => ({})): void {
    at(routine, (machine) => void (entered = details(machine)));
  }
  function assertion(machine: Machine, message: number, details: Partial<FailureReport> = {}): FailureReport {
    entered = {};
    return { kind: 'assertion', message: text(machine, message), ...details };
  }
  const comparison =
    (size: number, actualIn: string): Probe =>
    (machine) => {
      const data = machine.readRegister('ix');
      const values = { expected: peekNumber(machine, data, size), actual: machine.readRegister(actualIn) };
      return assertion(machine, word(machine, data + size), {
        ...values,
        ...(entered.subject && { subject: entered.subject }),
      });
    };

  for (const name of [...BYTE_REGISTERS, ...WORD_REGISTERS]) {
    const subject: Subject = { kind: 'register', name, bits: BYTE_REGISTERS.includes(name) ? 8 : 16 };
    recordOnEntry(`expect.${name}._toBe`, () => ({ subject }));
  }
  recordOnEntry('expect.all._toBeUnclobberedExcept', (machine) => ({
    clobbers: findClobbers(machine, checksumAddress),
  }));
  recordOnEntry('expect.stack.size._toBe');
  recordOnEntry('expect.stack._toContain', (machine) => {
    const top = word(machine, labels.named('expect.stack.originalSP')?.address ?? 0);
    return { subject: { kind: 'memory', address: top + 2 * machine.peek(inlineData(machine)), bits: 16 } };
  });

  at('zest.assertion.byte.failed', comparison(1, 'a'));
  at('zest.assertion.word.failed', comparison(2, 'de'));
  at('zest.assertion.boolean.failed', (machine) => {
    const [expected, message] = [machine.readRegister('a'), machine.readRegister('hl')];
    const flag = Object.entries(FLAGS).find(
      ([name]) => labels.named(`expect.flags.defaultMessages.${name}`)?.address === message,
    );
    return assertion(machine, message, {
      expected,
      actual: expected ^ 1,
      ...(flag && { subject: { kind: 'flag', name: flag[1] } }),
    });
  });
  at('zest.assertion.failed', (machine) => {
    const message = machine.readRegister('hl');
    const isAboutClobbers = labels.at(machine.siteOf(message))?.name.startsWith('expect.all.toBeUnclobbered');
    return assertion(
      machine,
      message,
      isAboutClobbers && entered.clobbers ? { clobbers: entered.clobbers } : {},
    );
  });
  at('zest.runner.memoryOverwriteDetected', () => ({
    kind: 'overwrite',
    message: "The test library's state in RAM was overwritten",
  }));

  // These failures print their own message, so they are identified by the routine that prints the heading for them.
  at('zest.assertion.printTestDescription', (machine) => {
    const [address, message] = [machine.readRegister('de'), machine.readRegister('hl')];
    const inMemory = (size: number, expectedIn: string): Partial<FailureReport> => ({
      expected: machine.readRegister(expectedIn),
      actual: peekNumber(machine, address, size),
      subject: { kind: 'memory', address, bits: size * 8 },
    });
    switch (labels.enclosing(machine.siteOf(inlineData(machine)))?.name) {
      case 'zest.timeout.update':
        return { kind: 'timeout', message: 'Test timed out' };
      case 'expect.address._toContain':
      case 'expect.hl._toPointToByte':
        return assertion(machine, message, inMemory(1, 'b'));
      case 'expect.hl._toPointToWord':
        return assertion(machine, word(machine, message), inMemory(2, 'bc'));
      default:
        return undefined;
    }
  });
  // This catches the assertions of a plug-in or of a later version of Zest.
  at('zest.assertion.printMessage', (machine) => assertion(machine, machine.readRegister('hl')));
  at('zest.console.displayAndStop', () => ({
    kind: 'assertion',
    message: 'The ROM stopped at its failure screen',
  }));
  return probes;
}
