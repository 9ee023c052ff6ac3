import type { SourceLocation } from '../../../../shared/diagnostics.ts';
import type { Site } from '../../../program/program.ts';
import { NO_FRAME } from '../../../program/source-index.ts';
import type { ExaminedRun } from '../examined-run.ts';
import { SourceNames, type LineAddress } from './source-names.ts';

/** Without a source map, each instruction is a line of its own, with no location or text. */
export interface Line {
  /** Lines are numbered from 0, in the order that they are met. */
  id: number;
  location?: SourceLocation;
  text: string;
  /** The line is part of a test, or of a helper for tests. */
  isTest: boolean;
  /**
   * The line is in C, or is an instruction of a C program's libraries. The user did not choose its instructions, so a
   * change to one is no change to its text.
   */
  isCompiled?: boolean;
}

/**
 * A role says what a line gave to some bytes of the ROM: the `statement` itself, a `constant` that it names, an
 * `argument` that it was given by a macro call, or only the `call` of the macro that holds it.
 */
export type Role = 'statement' | 'constant' | 'argument' | 'call';

export interface Contribution {
  line: Line;
  role: Role;
}

interface LineEntry {
  line: Line;
  constants?: Line[];
  usesArgument?: boolean;
}

const LINES_PER_FILE = 2 ** 20;

/** Finds every line of the user's that had a part in an instruction, any of which may be where its bug is. */
export class LineTable {
  readonly lines: Line[] = [];
  private readonly run: ExaminedRun;
  private readonly names: SourceNames;
  private readonly entries = new Map<number, LineEntry>();
  private readonly bySite = new Map<Site, Contribution[]>();
  private readonly testFiles: Set<string | undefined>;
  private sitesByLine?: Map<number, Site[]>;

  constructor(run: ExaminedRun) {
    this.run = run;
    this.names = new SourceNames(run.program, run.owners.isLibraryFile);
    this.testFiles = new Set(run.tests.map(({ location }) => location?.file));
  }

  /** The statement's own line comes first. */
  contributionsTo(site: Site): Contribution[] {
    let found = this.bySite.get(site);
    if (!found) this.bySite.set(site, (found = this.findContributions(site)));
    return found;
  }

  lineAt({ file: path, line }: SourceLocation): Line | undefined {
    const file = this.run.program.sources.findIndex((source) => source.path === path);
    return file < 0 ? undefined : this.entryAt({ file, line }, this.testFiles.has(path)).line;
  }

  /** Returns the sites of the instruction at `site` in every expansion of its line, whether or not they ran. */
  expansionsOf(site: Site): Site[] {
    const map = this.run.program.sourceMap;
    const frame = this.run.owners.sources.frameAt(site);
    if (!map || frame === NO_FRAME) return [site];
    const keyOf = (each: number): number => map.frameFile[each] * LINES_PER_FILE + map.frameLine[each];
    if (!this.sitesByLine) {
      const sitesByLine = (this.sitesByLine = new Map<number, Site[]>());
      const { isLibraryFile } = this.run.owners;
      map.spanFrame.forEach((each, span) => {
        if (!map.spanIsCode[span] || isLibraryFile[map.frameFile[each]]) return;
        const key = keyOf(each);
        if (!sitesByLine.has(key)) sitesByLine.set(key, []);
        sitesByLine.get(key)!.push(map.spanStart[span]);
      });
    }
    const sites = this.sitesByLine.get(keyOf(frame)) ?? [];
    // A line of C, or any line of a symbol file, may stand for several instructions of which this is only one.
    return map.macroNames.length > 0 && sites.includes(site) ? sites : [site];
  }

  private findContributions(site: Site): Contribution[] {
    const { program, owners } = this.run;
    const map = program.sourceMap;
    const innermost = owners.userFrameAt(site);
    const isTest = this.run.isTestCode(site);
    if (!map || innermost === NO_FRAME)
      return [
        {
          line: this.addLine({ text: '', isTest, isCompiled: this.names.isC.includes(true) }),
          role: 'statement',
        },
      ];

    const contributions: Contribution[] = [];
    let role: Role = 'statement';
    for (let frame = innermost; frame !== NO_FRAME; frame = map.frameCaller[frame]) {
      const address = { file: map.frameFile[frame], line: map.frameLine[frame] };
      if (owners.isLibraryFile[address.file]) continue;
      const isOutermost = map.frameCaller[frame] === NO_FRAME;
      const entry = this.entryAt(address, isTest || (isOutermost && this.run.isInTestBody(site)));
      contributions.push({ line: entry.line, role });
      if (role === 'call') continue;
      entry.constants ??= this.names.constantsOf(address).map((definition) => this.constantAt(definition));
      for (const line of entry.constants) contributions.push({ line, role: 'constant' });
      role = !isOutermost && (entry.usesArgument ??= this.names.usesArgument(address)) ? 'argument' : 'call';
    }
    return contributions;
  }

  private constantAt(address: LineAddress): Line {
    return this.entryAt(address, this.testFiles.has(this.run.program.sources[address.file].path)).line;
  }

  private entryAt(address: LineAddress, isTest: boolean): LineEntry {
    const key = address.file * LINES_PER_FILE + address.line;
    let entry = this.entries.get(key);
    if (!entry) {
      const location = { file: this.run.program.sources[address.file].path, line: address.line };
      const isCompiled = this.names.isC[address.file];
      entry = { line: this.addLine({ location, text: this.names.statementAt(address), isTest, isCompiled }) };
      this.entries.set(key, entry);
    }
    return entry;
  }

  private addLine(line: Omit<Line, 'id'>): Line {
    this.lines.push({ id: this.lines.length, ...line });
    return this.lines.at(-1)!;
  }
}
