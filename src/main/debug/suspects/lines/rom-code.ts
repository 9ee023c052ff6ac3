import { cpuSpecOf } from '../../../emulator/create-machine.ts';
import type { CpuSpec, Instruction } from '../../../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../../../program/program.ts';
import type { ExaminedRun } from '../examined-run.ts';

/** A smaller number is far more often a count than the address of a vector. */
const MIN_NAMED_ADDRESS = 0x100;

/** Disassembles the ROM by site, with no machine to say which banks are mapped. */
export class RomCode {
  readonly cpu: CpuSpec;
  private readonly run: Pick<ExaminedRun, 'program' | 'labels'>;
  private readonly instructions = new Map<Site, Instruction>();
  private readonly texts = new Map<Site, string>();

  constructor(run: Pick<ExaminedRun, 'program' | 'labels'>) {
    this.run = run;
    this.cpu = cpuSpecOf(run.program.system);
  }

  /** Its operands are numbers. */
  instructionAt(site: Site): Instruction {
    let found = this.instructions.get(site);
    if (!found) this.instructions.set(site, (found = this.decode(site, this.run.program.rom.subarray(site))));
    return found;
  }

  bytesAt(site: Site): Uint8Array {
    return this.run.program.rom.slice(site, site + this.instructionAt(site).length);
  }

  /** Decodes other bytes as if they stood at `site`. */
  decode(site: Site, bytes: Uint8Array, nameOf?: (address: number) => string | undefined): Instruction {
    const address = this.addressOf(site);
    return this.cpu.disassemble((at) => bytes[at - address] ?? 0, address, nameOf);
  }

  /** Returns the instruction with its operands named by the labels of RAM and of its own bank. */
  textAt(site: Site): string {
    let text = this.texts.get(site);
    if (text === undefined)
      this.texts.set(site, (text = this.textOf(site, this.run.program.rom.subarray(site))));
    return text;
  }

  textOf(site: Site, bytes: Uint8Array): string {
    const { labels } = this.run;
    const { target } = this.decode(site, bytes);
    return this.decode(site, bytes, (operand) => {
      if (operand < MIN_NAMED_ADDRESS && operand !== target) return undefined;
      const near = labels.at(site + operand - this.addressOf(site)) ?? labels.at(operand);
      return this.variableAt(OUTSIDE_ROM + operand) ?? (near?.address === operand ? near.name : undefined);
    }).text;
  }

  variableAt(site: Site): string | undefined {
    const label = this.run.labels.containing(site);
    if (!label || label.site < OUTSIDE_ROM) return undefined;
    return label.site === site ? label.name : `${label.name}+${site - label.site}`;
  }

  private addressOf(site: Site): number {
    const near = this.run.labels.atOrBefore(site);
    return near ? near.address + site - near.site : site;
  }
}
