import { hex } from '../../../../shared/format.ts';
import type { Clobber, Subject } from '../../../../shared/results.ts';
import type { Machine } from '../../../emulator/machine.ts';
import { picturesOfVram } from '../../pictures/vram-pictures.ts';
import type { FailureReport } from '../test-library.ts';
import type { LibraryImage } from './library-image.ts';

/** These values say what an assertion checks. They mirror `zest.kind` in the library's failure.asm. */
const Kind = { plain: 0, register: 1, flag: 2, memory: 3, clobbers: 4, mock: 5, video: 6, count: 7 } as const;
/** No CPU has this many registers. The limit stops the read of a list that a test has corrupted. */
const MAX_REGISTERS = 64;

function readClobbers(image: LibraryImage, machine: Machine, address: number): Clobber[] {
  const { registerSize } = image.layout;
  const list = image.readMemory(machine, address);
  const names = image.readRom(image.label('zest.registers.names').site);
  const values = image.readRom(image.label('zest.registers.values').site);
  const clobbers: Clobber[] = [];
  let [actual, clobberedNumber] = [list.number(registerSize), list.number(registerSize)];
  for (let registerNumber = 1; clobberedNumber !== 0 && registerNumber <= MAX_REGISTERS; registerNumber++) {
    const [register, expected] = [names.text(), values.number(registerSize)];
    if (registerNumber !== clobberedNumber) continue;
    clobbers.push({ register, bits: registerSize * 8, expected, actual });
    [actual, clobberedNumber] = [list.number(registerSize), list.number(registerSize)];
  }
  return clobbers;
}

function subjectOf(kind: number, name: string, address: number, bits: number): Subject | undefined {
  if (kind === Kind.register) return { kind: 'register', name, bits };
  if (kind === Kind.flag) return { kind: 'flag', name };
  return kind === Kind.memory ? { kind: 'memory', address, bits } : undefined;
}

function readField(image: LibraryImage, machine: Machine, name: string): number {
  return image
    .readMemory(machine, image.label(`zest.report.${name}`).address)
    .number(image.layout.pointerSize);
}

/** Reads the crash message from a machine that has reached `zest.event.crash`. */
export function readCrash(image: LibraryImage, machine: Machine): FailureReport {
  return { kind: 'crash', message: image.readMemory(machine, readField(image, machine, 'message')).text() };
}

/** Reads `zest.report` from a machine that has reached `zest.event.assertion`. */
export function readReport(image: LibraryImage, machine: Machine): FailureReport {
  const field = (name: string): number => readField(image, machine, name);
  const check = image.readMemory(machine, field('check'));
  const [kind, bits, name, defaultMessage] = [check.number(1), check.number(1), check.text(), check.text()];
  const address = field('address');

  const report: FailureReport = { kind: 'assertion', message: defaultMessage };
  if (kind === Kind.mock) {
    report.message += `: ${image.userLabelAt(machine.siteOf(address)) ?? hex(address, machine.cpuSpec.addressBits)}`;
  }
  if (field('message') !== 0)
    report.message = image.readMemory(machine, field('message')).text() || report.message;
  if (bits > 0) Object.assign(report, { expected: field('expected'), actual: field('actual') });
  if (kind === Kind.clobbers) report.clobbers = readClobbers(image, machine, address);
  if (kind === Kind.count || (kind === Kind.mock && bits > 0)) report.quantity = { name: name || 'Count' };
  if (kind === Kind.video) {
    report.quantity = { name: `VRAM ${hex(address, 16)}`, bits };
    const bytes = image.readMemory(machine, field('bytes'));
    const expected = Array.from({ length: field('count') }, () => bytes.number(1));
    const pictures = picturesOfVram(machine, address * image.layout.videoCellSize, expected);
    if (pictures) report.pictures = pictures;
  }
  const subject = subjectOf(kind, name, address, bits);
  return subject ? { ...report, subject } : report;
}
