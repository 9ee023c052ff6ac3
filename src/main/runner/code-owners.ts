import { posix } from 'node:path';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import { BUNDLED_PREFIX, type Program, type Site, type SourceMap } from '../program/program.ts';
import { NO_FRAME, SourceIndex } from '../program/source-index.ts';
import type { SiteRange, TestLibrary } from './libraries/test-library.ts';

/** Says whether a byte of code was written by the user or comes from the test library. */
export const Owner = {
  user: 0,
  /** The byte is library code that a macro expanded inside the user's code. */
  inline: 1,
  /** The byte is in one of the library's routines or in a mock's trampoline. */
  library: 2,
} as const;
export type Owner = (typeof Owner)[keyof typeof Owner];

const LIBRARY_ENTRY = /(^|\/)(zest|zester)\.asm$/i;

/** Classifies code as the user's or the test library's, and finds the user's source line for an instruction. */
export class CodeOwners {
  /** Says, for each of `Program.sources`, whether the file is part of the test library. */
  readonly isLibraryFile: boolean[];
  readonly sources: SourceIndex;
  /** Holds the `Owner` of each byte of the ROM. */
  readonly romOwners: Uint8Array;
  private readonly map: SourceMap | null;
  private readonly mocks: SiteRange[];

  /** If `library` is null, all code counts as the user's. */
  constructor(program: Program, library: TestLibrary | null) {
    this.map = program.sourceMap;
    this.sources = new SourceIndex(program);
    this.isLibraryFile = library ? this.findLibraryFiles(program, library) : program.sources.map(() => false);
    this.romOwners = new Uint8Array(program.rom.length);
    this.mocks = library?.mocks ?? [];
    if (!library) return;
    // A source map from a symbol file has no macro calls, so it cannot distinguish inline library code from user code.
    if (this.map?.macroNames.length) this.markFromSourceMap(this.map);
    else this.markFromAdapter(library);
  }

  ownerOf(site: Site): Owner {
    if (site < this.romOwners.length) return this.romOwners[site] as Owner;
    return this.mocks.some((mock) => site >= mock.site && site < mock.site + mock.size)
      ? Owner.library
      : Owner.user;
  }

  /** Returns whether the site is in one of the library's ROM routines. A mock in RAM does not count. */
  isLibraryRoutine(site: Site): boolean {
    return site < this.romOwners.length && this.romOwners[site] === Owner.library;
  }

  /** Returns the innermost source frame of this byte that is outside the library. */
  userFrameAt(site: Site): number {
    return this.userFrameOf(this.sources.frameAt(site));
  }

  userLocationAt(site: Site): SourceLocation | undefined {
    return this.sources.locationOf(this.userFrameAt(site));
  }

  private userFrameOf(innermost: number): number {
    let frame = innermost;
    while (frame !== NO_FRAME && this.isLibraryFile[this.map!.frameFile[frame]])
      frame = this.map!.frameCaller[frame];
    return frame;
  }

  private markFromSourceMap(map: SourceMap): void {
    for (let span = 0; span < map.spanStart.length; span++) {
      const frame = map.spanFrame[span];
      if (!this.isLibraryFile[map.frameFile[frame]]) continue;
      const owner = this.userFrameOf(frame) === NO_FRAME ? Owner.library : Owner.inline;
      this.romOwners.fill(owner, map.spanStart[span], map.spanStart[span] + map.spanLength[span]);
    }
  }

  private markFromAdapter(library: TestLibrary): void {
    for (const { site, size } of library.inlineCode) this.romOwners.fill(Owner.inline, site, site + size);
    for (const { site, body } of library.boundaries) this.romOwners.fill(Owner.inline, site, body);
    for (const { site, size } of library.routines) this.romOwners.fill(Owner.library, site, site + size);
  }

  /**
   * The library's files are its entry file and everything that this includes. If the library's code is not among those,
   * every file in the folder that holds the code counts.
   */
  private findLibraryFiles({ sources }: Program, library: TestLibrary): boolean[] {
    const isLibrary = (index: number): boolean =>
      index >= 0 &&
      (sources[index].path.startsWith(`${BUNDLED_PREFIX}lib/`) ||
        (sources[index].includedBy >= 0 && LIBRARY_ENTRY.test(sources[index].path)) ||
        isLibrary(sources[index].includedBy));
    const codeFile = this.sources.locationOf(this.sources.frameAt(library.testOpens))?.file;
    const codeFileIndex = sources.findIndex((source) => source.path === codeFile);
    const folder = codeFile === undefined || isLibrary(codeFileIndex) ? null : `${posix.dirname(codeFile)}/`;
    return sources.map(({ path }, index) => isLibrary(index) || (folder !== null && path.startsWith(folder)));
  }
}
