import { posix } from 'node:path';
import type { SourceLocation } from '../../shared/diagnostics.ts';
import { BUNDLED_PREFIX, type Program, type Site, type SourceMap } from '../program/program.ts';
import { NO_FRAME, SourceIndex } from '../program/source-index.ts';
import type { SiteRange, TestLibrary } from './libraries/test-library.ts';

export const Owner = {
  user: 0,
  /** The library's code, put among the user's by a macro. */
  inline: 1,
  /** The library's routines and the mocks' trampolines. */
  library: 2,
} as const;
export type Owner = (typeof Owner)[keyof typeof Owner];

const LIBRARY_ENTRY = /(^|\/)(zest|zester)\.asm$/i;

/** Tells the user's code from the test library's, and finds the user's own line for an instruction. */
export class CodeOwners {
  /** For each of `Program.sources`, whether it is part of the test library. */
  readonly isLibraryFile: boolean[];
  readonly sources: SourceIndex;
  /** The `Owner` of each byte of the ROM. */
  readonly romOwners: Uint8Array;
  private readonly map: SourceMap | null;
  private readonly mocks: SiteRange[];

  /** With no library, everything is the user's. */
  constructor(program: Program, library: TestLibrary | null) {
    this.map = program.sourceMap;
    this.sources = new SourceIndex(program);
    this.isLibraryFile = library ? this.findLibraryFiles(program, library) : program.sources.map(() => false);
    this.romOwners = new Uint8Array(program.rom.length);
    this.mocks = library?.mocks ?? [];
    if (!library) return;
    // A symbol file's map knows no macros, so it cannot tell the library's inline code from the user's.
    if (this.map?.macroNames.length) this.markFromSourceMap(this.map);
    else this.markFromAdapter(library);
  }

  ownerOf(site: Site): Owner {
    if (site < this.romOwners.length) return this.romOwners[site] as Owner;
    return this.mocks.some((mock) => site >= mock.site && site < mock.site + mock.size)
      ? Owner.library
      : Owner.user;
  }

  /** Whether this is in one of the library's routines in the ROM. A mock, which is in RAM, is not. */
  isLibraryRoutine(site: Site): boolean {
    return site < this.romOwners.length && this.romOwners[site] === Owner.library;
  }

  /** The innermost frame of this byte that is outside the library. */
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

  /** The library is its entry file and all that this includes; failing that, the folder its code is in. */
  private findLibraryFiles({ sources }: Program, library: TestLibrary): boolean[] {
    const isLibrary = (index: number): boolean =>
      index >= 0 &&
      (sources[index].path.startsWith(`${BUNDLED_PREFIX}lib/`) ||
        (sources[index].includedBy >= 0 && LIBRARY_ENTRY.test(sources[index].path)) ||
        isLibrary(sources[index].includedBy));
    const home = this.sources.locationOf(this.sources.frameAt(library.testOpens))?.file;
    const homeIndex = sources.findIndex((source) => source.path === home);
    const folder = home === undefined || isLibrary(homeIndex) ? null : `${posix.dirname(home)}/`;
    return sources.map(({ path }, index) => isLibrary(index) || (folder !== null && path.startsWith(folder)));
  }
}
