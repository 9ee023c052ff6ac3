import { UserError } from '../../../../shared/diagnostics.ts';
import { cpuSpecOf } from '../../../emulator/create-machine.ts';
import type { Machine } from '../../../emulator/machine.ts';
import type { LabelIndex } from '../../../program/label-index.ts';
import type { Label, Program, Site } from '../../../program/program.ts';
import { ByteReader } from './byte-reader.ts';
import type { CpuLayout } from './cpu-layouts.ts';

export function requireVersion(version: number, known: number): void {
  if (version === known) return;
  throw new UserError(
    `This ROM's test library speaks protocol ${version}, and this Zester knows ${known}. ` +
      'Update Zester, or build the ROM again with the library that comes with it.',
  );
}

/** Reads the library as it was linked into one Program: its labels, and the bytes at them. */
export class LibraryImage {
  readonly layout: CpuLayout;
  /** These are the labels that start with `zest.`, in order of site. */
  private readonly libraryLabels: Label[];
  private readonly program: Program;
  private readonly labels: LabelIndex;
  private readonly bigEndian: boolean;

  constructor(program: Program, labels: LabelIndex, layout: CpuLayout) {
    this.layout = layout;
    this.libraryLabels = program.labels
      .filter(({ name }) => name.startsWith('zest.'))
      .sort((a, b) => a.site - b.site);
    this.program = program;
    this.labels = labels;
    this.bigEndian = cpuSpecOf(program.system).bigEndian;
  }

  label(name: string): Label {
    const label = this.labels.named(name);
    if (label) return label;
    throw new UserError(
      `The test library's label ${name} is missing. Build again with an unchanged copy of the library, ` +
        'and keep the whole symbol file.',
    );
  }

  matching(pattern: RegExp): Label[] {
    return this.libraryLabels.filter(({ name }) => pattern.test(name));
  }

  /** Returns the user's label at this site, ignoring any that the library has there too. */
  userLabelAt(site: Site): string | undefined {
    return this.program.labels.find((label) => label.site === site && !label.name.startsWith('zest.'))?.name;
  }

  readRom(site: Site): ByteReader {
    return new ByteReader((offset) => this.program.rom[offset], site, this.bigEndian);
  }

  readMemory(machine: Machine, address: number): ByteReader {
    const addresses = 2 ** machine.cpuSpec.addressBits;
    return new ByteReader((position) => machine.peek(position % addresses), address, this.bigEndian);
  }
}
