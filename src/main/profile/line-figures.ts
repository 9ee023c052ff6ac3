import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { FileCoverage, LineCost, LineCoverage } from '../../shared/profile.ts';
import { Flow } from '../emulator/machine.ts';
import { BUNDLED_PREFIX, type Program, type Site } from '../program/program.ts';
import { NO_FRAME } from '../program/source-index.ts';
import { instructionAt } from './code-shape.ts';
import type { SiteCounts } from './site-counts.ts';
import type { CodeClassifier } from './code-classifier.ts';

interface Line extends LineCost, LineCoverage {
  idle: number;
  /** These are the sites of every instruction that the line makes, itself or through macros. */
  sites: Site[];
  /** This is false for a line in the body of a test, which coverage leaves out. */
  isUnderTest: boolean;
}

/** Turns counts by instruction into counts by line of the user's sources. */
export class LineFigures {
  private readonly program: Program;
  private readonly counts: SiteCounts;
  private readonly isUsersFile: boolean[];
  /** The lines are kept by index into `Program.sources`, and then by line number. */
  private readonly files: Map<number, Line>[];

  constructor(program: Program, classifier: CodeClassifier, counts: SiteCounts) {
    this.program = program;
    this.counts = counts;
    this.isUsersFile = program.sources.map(
      ({ path }, index) => !classifier.isLibraryFile[index] && !path.startsWith(BUNDLED_PREFIX),
    );
    this.files = program.sources.map(() => new Map());
    const map = program.sourceMap;
    if (!map) return;
    const entered = new Set<number>();
    map.spanStart.forEach((site, span) => {
      if (map.spanIsCode[span])
        this.addInstruction(site, map.spanFrame[span], classifier.isTest(site), entered);
    });
    for (const discarded of map.discardedCodeFrames) {
      for (const frame of this.usersFrames(discarded)) this.lineOf(frame).isUnderTest = true;
    }
  }

  costs(file: string): LineCost[] {
    return ascending(this.linesOf(file))
      .filter(({ cycles }) => cycles > 0)
      .map(({ line, hits, cycles, idle }) => ({ line, hits, cycles, ...(idle > 0 && { idle }) }));
  }

  coverage(): FileCoverage[] {
    return this.program.sources
      .map(({ path }, index) => ({
        file: path,
        lines: ascending(this.files[index])
          .filter(({ isUnderTest }) => isUnderTest)
          .map(({ line, hits, branch }) => ({ line, hits, ...(branch && { branch }) })),
      }))
      .filter(({ lines }) => lines.length > 0);
  }

  testsReaching({ file, line }: SourceLocation): number[] {
    const sites = this.linesOf(file).get(line)?.sites ?? [];
    return [...new Set(sites.flatMap((site) => this.counts.testsAt(site)))].sort((a, b) => a - b);
  }

  /** `entered` holds the frames whose hits are known: those of their first instruction that ran. */
  private addInstruction(site: Site, innermost: number, isInTest: boolean, entered: Set<number>): void {
    const { frameCaller } = this.program.sourceMap!;
    const cycles = this.counts.cycles[site];
    // A block instruction that a failure cut short has run, though it never finished.
    const hits = this.counts.hits[site] || Math.sign(cycles);
    for (const frame of this.usersFrames(innermost)) {
      const line = this.lineOf(frame);
      line.sites.push(site);
      line.cycles += cycles;
      line.idle += this.counts.idle[site];
      line.isUnderTest ||= !isInTest || frameCaller[frame] !== NO_FRAME;
      if (hits > 0 && !entered.has(frame)) line.hits += hits;
      if (hits > 0) entered.add(frame);
      if (frame !== innermost) continue;
      const { conditional, flow } = instructionAt(this.program, site);
      if (!conditional || (flow !== Flow.jump && flow !== Flow.call && flow !== Flow.return)) continue;
      line.branch ??= { taken: 0, notTaken: 0 };
      line.branch.taken += hits - this.counts.notTaken[site];
      line.branch.notTaken += this.counts.notTaken[site];
    }
  }

  /** Returns an instruction's line and the macro calls that led to it, or nothing if the instruction is the library's. */
  private usersFrames(innermost: number): number[] {
    const { frameCaller, frameFile } = this.program.sourceMap!;
    const frames: number[] = [];
    if (!this.isUsersFile[frameFile[innermost]]) return frames;
    for (let frame = innermost; frame !== NO_FRAME; frame = frameCaller[frame]) {
      if (this.isUsersFile[frameFile[frame]]) frames.push(frame);
    }
    return frames;
  }

  private lineOf(frame: number): Line {
    const { frameFile, frameLine } = this.program.sourceMap!;
    const [lines, line] = [this.files[frameFile[frame]], frameLine[frame]];
    if (!lines.has(line))
      lines.set(line, { line, hits: 0, cycles: 0, idle: 0, sites: [], isUnderTest: false });
    return lines.get(line)!;
  }

  private linesOf(file: string): Map<number, Line> {
    return this.files[this.program.sources.findIndex(({ path }) => path === file)] ?? new Map();
  }
}

function ascending(lines: Map<number, Line>): Line[] {
  return [...lines.values()].sort((a, b) => a.line - b.line);
}
