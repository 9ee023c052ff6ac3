import { cpuSpecOf } from '../emulator/create-machine.ts';
import { Flow, type Instruction } from '../emulator/machine.ts';
import type { Label, Program, Site } from '../program/program.ts';
import { floorIndex } from '../program/sorted.ts';
import type { CodeClassifier } from './code-classifier.ts';

/** Without a source map, at most this many bytes after a label are taken for code. */
const MAX_SWEEP_LENGTH = 1024;

/** Disassembles the instruction at a site in ROM. Its `target` is right only if `address` is where the CPU sees it. */
export function instructionAt({ rom, system }: Program, site: Site, address = site): Instruction {
  return cpuSpecOf(system).disassemble((at) => rom[at - address + site] ?? 0, address);
}

function runsOn({ conditional, flow }: Instruction): boolean {
  return conditional || (flow !== Flow.jump && flow !== Flow.return);
}

/** Analyses the flow of control without running the program. It disassembles only when it is asked. */
export class CodeShape {
  private readonly program: Program;
  private readonly classifier: CodeClassifier;
  /** These are the labels in ROM, in ascending order. */
  private readonly labels: Label[];
  private readonly sites: Site[];
  private calledAddresses: Set<number> | null = null;

  constructor(program: Program, classifier: CodeClassifier, labels: Label[]) {
    this.program = program;
    this.classifier = classifier;
    this.labels = labels;
    this.sites = labels.map(({ site }) => site);
  }

  /** Whether an instruction of the user's calls this address, in any bank. */
  isCalled({ address }: Label): boolean {
    return (this.calledAddresses ??= this.findCalledAddresses()).has(address);
  }

  /** Whether the instruction before this site can run on into it. */
  isFallenInto(site: Site): boolean {
    const before = this.instructionBefore(site);
    return before !== null && runsOn(before);
  }

  private instructionBefore(end: Site): Instruction | null {
    const map = this.program.sourceMap;
    if (map?.spanStart.length) {
      const span = floorIndex(map.spanStart, end - 1);
      const isNextTo = span >= 0 && map.spanStart[span] + map.spanLength[span] === end;
      return isNextTo && map.spanIsCode[span] ? instructionAt(this.program, map.spanStart[span]) : null;
    }
    let site = this.sites[floorIndex(this.sites, end - 1)] ?? end;
    if (end - site > MAX_SWEEP_LENGTH) return null;
    let instruction: Instruction | null = null;
    const { rom } = this.program;
    let padding = end - 1;
    while (padding > site && rom[padding - 1] === rom[end - 1]) padding--;
    for (; site < end; site += instruction.length) {
      if (instruction && !runsOn(instruction) && site >= padding && end - site > 1) return null;
      instruction = instructionAt(this.program, site);
    }
    return site === end ? instruction : null;
  }

  private findCalledAddresses(): Set<number> {
    const { program, labels, sites, classifier } = this;
    const addresses = new Set<number>();
    const note = (site: Site, near: Label | undefined): number => {
      const { flow, target, length } = instructionAt(
        program,
        site,
        near ? near.address + site - near.site : site,
      );
      if (flow === Flow.call && target !== undefined) addresses.add(target);
      return length;
    };
    const map = program.sourceMap;
    if (map?.spanStart.length) {
      map.spanStart.forEach((site, span) => {
        if (map.spanIsCode[span] && !classifier.isLibraryFile[map.frameFile[map.spanFrame[span]]])
          note(site, labels[floorIndex(sites, site)]);
      });
      return addresses;
    }
    labels.forEach((label, index) => {
      const end = Math.min(sites[index + 1] ?? program.rom.length, label.site + MAX_SWEEP_LENGTH);
      if (!classifier.isLibrary(label.site))
        for (let site = label.site; site < end;) site += note(site, label);
    });
    return addresses;
  }
}
