import type { MemoryUse } from '../../shared/memory-use.ts';
import type { SystemId } from '../../shared/systems.ts';

/**
 * A site is an address that carries its bank: one number for each byte that the CPU can reach, however it is
 * mapped. A byte of `Program.rom` has its offset. Anything else has `OUTSIDE_ROM` plus its CPU address, with
 * mirrors folded onto the original.
 */
export type Site = number;
export const OUTSIDE_ROM = 0x1000000;

/** Plain data throughout, so that it crosses to a worker and into the history as it is. */
export interface Program {
  system: SystemId;
  /** The code as the CPU sees it. */
  rom: Uint8Array;
  /** A machine's other ROMs (graphics, system), under names that the machine defines. */
  otherRoms?: Record<string, Uint8Array>;
  /** The PNG files that its tests compare the screen with, by the names that they use. */
  screenSnapshots?: Record<string, Uint8Array>;
  labels: Label[];
  /** Names for the code of a system ROM that Zester supplied. They stay out of the symbol file. */
  systemLabels?: Label[];
  /** Numeric definitions. A symbol file holds only the exported ones. */
  definitions: Record<string, number>;
  sections: Section[];
  /** Known where the Program was assembled. */
  memoryUse?: MemoryUse;
  /** Where the source asks other debuggers to stop. They go into the symbol file. */
  breakpoints?: Pick<Label, 'bank' | 'address'>[];
  /** Where the assembler put each section and each run of code outside sections. They go into the symbol file. */
  placements?: Placement[];
  sources: SourceFile[];
  sourceMap: SourceMap | null;
}

export interface Label {
  /** As in a symbol file. Local labels need not be unique; anonymous ones are left out. */
  name: string;
  bank: number;
  /** What WLA DX's `.base` adds to the bank in a symbol file. It is absent where that is 0. */
  base?: number;
  /** The CPU address. */
  address: number;
  site: Site;
  /** Bytes up to the next label or the end of the section; 0 where unknown. */
  size: number;
  /** For a local label whose name does not show it. */
  isLocal?: boolean;
}

/** A section that is in the ROM or in RAM. One appended to another is part of that one. */
export interface Section {
  name: string;
  bank: number;
  address: number;
  site: Site;
  size: number;
}

/** A run of bytes that is contiguous both in its bank and in the CPU's address space. */
export interface Placement extends Omit<Section, 'name'> {
  /** The section's name. Code outside sections has none. */
  name?: string;
  /** What WLA DX's `.base` adds to the bank in a symbol file. */
  base: number;
  /** The number of bytes from the start of the bank. Banks need not be all of one size. */
  bankOffset: number;
}

/** Starts the path of a file that ships with Zester. The rest is its path under `resources/`. */
export const BUNDLED_PREFIX = '<zester>/';

export interface SourceFile {
  /** Relative to the entry file's folder, with forward slashes, or starting with `BUNDLED_PREFIX`. */
  path: string;
  /** Decoded, with `\n` line ends. Null when a symbol file names a source that is missing or has changed. */
  text: string | null;
  /** Index of the source that first included it; -1 for an entry file or where unknown. */
  includedBy: number;
}

/**
 * Columns of two tables. A frame is one line reached through one chain of macro calls. A span is the bytes that
 * one statement put in the ROM.
 */
export interface SourceMap {
  /** Index into `Program.sources`. */
  frameFile: Int32Array;
  frameLine: Int32Array;
  /** The frame of the line that called the macro this line is in; -1 outside macros. Unique to an expansion. */
  frameCaller: Int32Array;
  /** Index into `macroNames` of the macro this line is in; -1 outside macros. */
  frameMacro: Int32Array;
  macroNames: string[];
  /** Ascending ROM offsets. Spans do not overlap. */
  spanStart: Int32Array;
  spanLength: Int32Array;
  spanFrame: Int32Array;
  /** 1 for one instruction, 0 for data. */
  spanIsCode: Uint8Array;
  /** The frames of the instructions in sections that the linker discarded. */
  discardedCodeFrames: Int32Array;
}
