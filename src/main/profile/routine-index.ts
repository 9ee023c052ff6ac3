import { posix } from 'node:path';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import { hex } from '../../shared/format.ts';
import { cpuSpecOf } from '../emulator/create-machine.ts';
import { Flow } from '../emulator/machine.ts';
import { Mark } from '../emulator/trace-block.ts';
import { isLocalLabel, isEndLabel, type LabelIndex } from '../program/label-index.ts';
import type { Label, Program, Section, Site } from '../program/program.ts';
import { floorIndex } from '../program/sorted.ts';
import { NO_FRAME, SourceIndex } from '../program/source-index.ts';
import { CodeShape, instructionAt } from './code-shape.ts';
import type { SourceText } from './source-text.ts';
import type { Costed } from './tally.ts';
import type { CodeClassifier } from './code-classifier.ts';

/** An entry says which jumps to a site start a routine there. */
const Entry = { none: 0, undecided: 1, any: 2, unconditional: 3 } as const;
/** This many lines of comment may stand between a label and its first instruction. */
const LABEL_REACH = 40;

/** Names and measures routines, and tells a tail call from a jump inside one. */
export class RoutineIndex {
  /** This has an `Entry` for each byte of ROM. It is 0 where no direct jump can be a tail call. */
  readonly mayStart: Uint8Array;
  private readonly program: Program;
  private readonly index: LabelIndex;
  private readonly classifier: CodeClassifier;
  private readonly text: SourceText;
  private readonly shape: CodeShape;
  /** This has one label for each labelled site in ROM, in ascending order. */
  private readonly labels: Label[];
  private readonly sites: Site[];
  private readonly sectionStarts: Set<Site>;
  private readonly routines = new Map<Site, Costed>();
  private readonly names = new Set<string>();
  private readonly conditionalJumps = new Map<Site, boolean>();

  constructor(program: Program, index: LabelIndex, classifier: CodeClassifier, text: SourceText) {
    this.program = program;
    this.index = index;
    this.classifier = classifier;
    this.text = text;
    this.labels = index.sorted.filter(({ site }) => site < program.rom.length);
    this.sites = this.labels.map(({ site }) => site);
    this.shape = new CodeShape(program, classifier, this.labels);
    this.sectionStarts = new Set(program.sections.map(({ site }) => site));
    this.mayStart = new Uint8Array(program.rom.length);
    for (const label of this.labels) {
      const { site } = label;
      if (!classifier.isTest(site) && !classifier.isLibrary(site) && !isLocalLabel(label))
        this.mayStart[site] = Entry.undecided;
    }
  }

  /** Marks the sites that a jump may be a tail call to. */
  mark(marks: Uint8Array): void {
    for (const site of this.sites) if (this.mayStart[site] !== Entry.none) marks[site] |= Mark.entry;
  }

  /** Returns the routine that starts at a site. One with no label is named by `address`, where the CPU sees it. */
  at(site: Site, address: number): Costed {
    let routine = this.routines.get(site);
    if (!routine) {
      const label = this.index.at(site);
      routine = {
        name: this.uniqueName(this.nameOf(site, address), site),
        size: label && site < this.mayStart.length ? this.sizeOf(label) : undefined,
        location: this.locate(site, label),
      };
      this.routines.set(site, routine);
    }
    return routine;
  }

  /** Returns the routine that this jump is a tail call to, if it is one. */
  tailCalled(from: Site, to: Site): Costed | null {
    const { mayStart } = this;
    if (to >= mayStart.length || mayStart[to] === Entry.none) return null;
    if (mayStart[to] === Entry.undecided) mayStart[to] = this.decide(this.index.at(to)!);
    if (mayStart[to] === Entry.none || (mayStart[to] === Entry.unconditional && this.isConditional(from)))
      return null;
    const routine = this.at(to, to);
    return from >= to && from < to + (routine.size ?? 0) ? null : routine;
  }

  /** Returns the routine whose bytes include a site, if that has a label. */
  around(site: Site): Costed | null {
    const { index, mayStart } = this;
    if (site >= mayStart.length) return null;
    let label = index.enclosing(site);
    while (label && this.decide(label) === Entry.none) label = index.enclosing(label.site - 1);
    if (!label) return null;
    const routine = this.at(label.site, label.address);
    return site < label.site + (routine.size ?? 0) ? routine : null;
  }

  /** Returns the sites of the global label at or before a site, and of the next one. */
  surroundings(site: Site): [first: Site, last: Site] {
    const { labels, sites } = this;
    let next = floorIndex(sites, site) + 1;
    while (next < labels.length && isLocalLabel(labels[next])) next++;
    return [this.index.enclosing(site)?.site ?? 0, sites[next] ?? Math.max(site, sites.at(-1) ?? 0)];
  }

  private decide(label: Label): number {
    if (this.sectionStarts.has(label.site) || this.shape.isCalled(label)) return Entry.any;
    return this.shape.isFallenInto(label.site) ? Entry.none : Entry.unconditional;
  }

  private isConditional(site: Site): boolean {
    let conditional = this.conditionalJumps.get(site);
    if (conditional === undefined) {
      const instruction = site < this.mayStart.length ? instructionAt(this.program, site) : null;
      conditional = instruction?.flow === Flow.jump && instruction.conditional;
      this.conditionalJumps.set(site, conditional);
    }
    return conditional;
  }

  private nameOf(site: Site, address: number): string {
    const label = this.index.at(site);
    if (label) return label.name;
    // The labels among the tests are the library's, and say nothing of the code that follows them.
    const written = this.classifier.isTest(site) && this.locate(site, undefined);
    if (written) return `${posix.basename(written.file)}:${written.line}`;
    const around = this.index.atOrBefore(site);
    if (around && site < this.endOf(around)) return `${around.name}+${site - around.site}`;
    const section = site < this.mayStart.length && this.sectionAt(site);
    if (section) return `${section.name}+${site - section.site}`;
    return hex(address, cpuSpecOf(this.program.system).addressBits);
  }

  /** Rows need distinct names, though local labels, and addresses in different banks, may be the same. */
  private uniqueName(name: string, site: Site): string {
    const around = name.startsWith('_') ? this.index.enclosing(site)?.name : undefined;
    const isShared = around && this.labels.some((label) => label.name === name && label.site !== site);
    let unique = isShared ? `${name} (${around})` : name;
    if (this.names.has(unique)) unique = `${name} (ROM ${hex(site, 20)})`;
    this.names.add(unique);
    return unique;
  }

  /** A routine reaches up to the next label that is neither local nor a mere place that the code runs on into. */
  private sizeOf(first: Label): number {
    const { labels, sites, sectionStarts, shape } = this;
    let end = this.endOf(first);
    for (let next = floorIndex(sites, first.site) + 1; next < labels.length && sites[next] <= end; next++) {
      const label = labels[next];
      const isPart =
        !sectionStarts.has(label.site) &&
        this.classifier.isTest(label.site) === this.classifier.isTest(first.site) &&
        (isLocalLabel(label) && !isLocalLabel(first)
          ? true
          : shape.isFallenInto(label.site) && !shape.isCalled(label));
      if (!isPart) return label.site - first.site;
      end = Math.max(end, this.endOf(label));
    }
    return end - first.site;
  }

  /** The linker gives no size to a label that shares its place with another. Its section bounds it then. */
  private endOf({ name, site, size }: Label): Site {
    if (size > 0 || isEndLabel(name)) return site + size;
    const section = this.sectionAt(site);
    if (!section) return site;
    return Math.min(section.site + section.size, this.sites[floorIndex(this.sites, site) + 1] ?? Infinity);
  }

  private sectionAt(at: Site): Section | undefined {
    return this.program.sections.find(({ site, size }) => at >= site && at < site + size);
  }

  /** Returns the line of a routine's label, or failing that of its first statement. */
  private locate(site: Site, label: Label | undefined): SourceLocation | undefined {
    const sources = new SourceIndex(this.program);
    let outermost = NO_FRAME;
    for (
      let frame = sources.frameAt(site);
      frame !== NO_FRAME;
      frame = this.program.sourceMap!.frameCaller[frame]
    ) {
      const written = label && this.text.findAbove(frame, (line) => defines(line, label.name), LABEL_REACH);
      if (written) return written;
      outermost = frame;
    }
    return sources.locationOf(outermost);
  }
}

/** A child label is written without its parent's name. */
function defines(line: string, name: string): boolean {
  const word = /^\s*([^\s:;]+)/.exec(line)?.[1];
  return (
    word === name || (word !== undefined && /^[@.]/.test(word) && line.includes(':') && name.endsWith(word))
  );
}
