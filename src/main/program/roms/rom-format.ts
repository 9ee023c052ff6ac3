import type { SystemId } from '../../../shared/systems.ts';
import type { Program } from '../program.ts';
import type { NamedBytes } from '../zip.ts';

export interface RomInput {
  /** This is the path that the user gave, which may be that of a zip. */
  path: string;
  file: NamedBytes;
  /** Holds every file of the zip, if the ROM came from one. */
  zipEntries?: NamedBytes[];
}

export interface RomContents extends Pick<Program, 'rom' | 'otherRoms' | 'isSystemRom'> {
  /** Holds the paths of the other files that were read for it. */
  filesRead: string[];
  /** This is set where the content tells the system. The user's choice still counts first. */
  system?: SystemId;
}

/** This describes one format of ROM file. `rom-formats.ts` lists them. */
export interface RomFormat {
  /** The format can hold a program for these systems. The first is assumed where the extension does not tell. */
  systems: SystemId[];
  /** Maps its extensions, in lower case with their dots, to the systems that they suggest. */
  extensions: Record<string, SystemId>;
  /** No other format uses these of its extensions, so such a file is never read as another. */
  exclusiveExtensions?: string[];
  /** Returns whether a file's content shows this format. That counts for more than its extension. */
  recognises?(bytes: Uint8Array): boolean;
  /** A format whose ROMs come in sets has this, to tell which file stands for the set. */
  isMainFile?(name: string): boolean;
  /** This is set for a format such as ELF, whose file is also read as the first of its own symbol files. */
  carriesSymbols?: boolean;
  /** A larger file is refused. Without this, the limit is the size of the largest ROM. */
  maxBytes?: number;
  /** Throws a `UserError` for a file that it cannot read. */
  read(input: RomInput): RomContents;
}
