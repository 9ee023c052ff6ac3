import type { SystemId } from '../../../shared/systems.ts';
import type { Program } from '../program.ts';
import type { NamedBytes } from '../zip.ts';

export interface RomInput {
  /** The path that the user gave, which may be that of a zip. */
  path: string;
  file: NamedBytes;
  /** Every file of the zip, if the ROM came from one. */
  zipEntries?: NamedBytes[];
}

export interface RomContents extends Pick<Program, 'rom' | 'otherRoms'> {
  /** The paths of the other files that were read for it. */
  filesRead: string[];
}

/** One format of ROM file. `rom-formats.ts` lists them. */
export interface RomFormat {
  /** The systems that it can hold a program for. The first is assumed where the extension does not tell. */
  systems: SystemId[];
  /** Its extensions, in lower case with their dots, each with the system that it suggests. */
  extensions: Record<string, SystemId>;
  /** Those of its extensions that no other format uses, so that such a file is never read as another. */
  exclusiveExtensions?: string[];
  /** Whether a file's content shows this format. That counts for more than its extension. */
  recognises?(bytes: Uint8Array): boolean;
  /** For a format whose ROMs come in sets, whether this is the file that stands for the set. */
  isMainFile?(name: string): boolean;
  /** Throws a `UserError` for a file that it cannot read. */
  read(input: RomInput): RomContents;
}
