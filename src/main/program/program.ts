import type { MemoryUse } from '../../shared/memory-use.ts';
import type { MapperId, SystemId } from '../../shared/systems.ts';
import type { CType, LocalVariable, StructMember } from './c-types.ts';

/**
 * A site is an address that carries its bank: one number for each byte that the CPU can reach, however it is
 * mapped. A byte of `Program.rom` has its offset. Anything else has `OUTSIDE_ROM` plus its CPU address, with
 * mirrors folded onto the original.
 */
export type Site = number;
export const OUTSIDE_ROM = 0x1000000;

/** A Program is plain data throughout, so that it can be sent to a worker and stored in the history as it is. */
export interface Program {
  system: SystemId;
  /** This is the code as the CPU sees it. */
  rom: Uint8Array;
  /** This is absent for the Sega mapper, and for a console whose cartridges have no choice of mapper. */
  mapper?: MapperId;
  /** This is set when `rom` is the Neo Geo's system ROM, which the CPU sees at $C00000. No cartridge is inserted. */
  isSystemRom?: boolean;
  /** Holds a machine's other ROMs (graphics, system), under names that the machine defines. */
  otherRoms?: Record<string, Uint8Array>;
  /** Holds the PNG files that its tests compare the screen with, by the names that they use. */
  screenSnapshots?: Record<string, Uint8Array>;
  /** These are the further games that a file of game tests loads. */
  otherGames?: Program[];
  labels: Label[];
  /** These name the code of a system ROM that Zester supplied. They stay out of the symbol file. */
  systemLabels?: Label[];
  /** These are the numeric definitions. A symbol file from `wlalink` holds only the exported ones. */
  definitions: Record<string, number>;
  sections: Section[];
  /** This is present only if Zester assembled the Program. */
  memoryUse?: MemoryUse;
  /** The source asks other debuggers to stop at these addresses. They go into the symbol file. */
  breakpoints?: Pick<Label, 'bank' | 'address'>[];
  /**
   * These say where the assembler put each section and each run of code outside sections. They go into the symbol
   * file.
   */
  placements?: Placement[];
  sources: SourceFile[];
  sourceMap: SourceMap | null;
  /** These are the functions of compiled code, in order of site. Each has a label too. */
  functions?: CompiledFunction[];
  /** Holds the members of the structs that the types of labels and locals refer to, by their keys. */
  structs?: Record<string, StructMember[]>;
}

export interface CompiledFunction {
  name: string;
  site: Site;
  size: number;
  /** This is absent where the debug data says nothing of the function's variables. */
  locals?: LocalVariable[];
  /** This is set where `locals` has the static variables, but the debug data says nothing of the others. */
  hasOnlyStatics?: boolean;
}

export interface Label {
  /** The name is as in a symbol file. Local labels need not be unique, and anonymous ones are left out. */
  name: string;
  bank: number;
  /** WLA DX's `.base` adds this to the bank in a symbol file. It is absent where it would be 0. */
  base?: number;
  /** This is the CPU address. */
  address: number;
  site: Site;
  /** This is the number of bytes up to the next label or the end of the section, or 0 if that is unknown. */
  size: number;
  /** This is set where the name does not show whether the label is local. */
  isLocal?: boolean;
  /** The linker knows a C name by this other one, such as `_main` for `main`. Both find the label. */
  linkerName?: string;
  /** A variable of compiled code has this. */
  type?: CType;
}

/** A section is in the ROM or in RAM. One that was appended to another is part of that one. */
export interface Section {
  name: string;
  bank: number;
  address: number;
  site: Site;
  size: number;
}

/** A placement is a run of bytes that is contiguous both in its bank and in the CPU's address space. */
export interface Placement extends Omit<Section, 'name'> {
  /** This is the section's name. Code outside sections has none. */
  name?: string;
  /** WLA DX's `.base` adds this to the bank in a symbol file. */
  base: number;
  /** This is the number of bytes from the start of the bank. Banks need not be all of one size. */
  bankOffset: number;
}

/** The path of a file that ships with Zester starts with this. The rest is its path under `resources/`. */
export const BUNDLED_PREFIX = '<zester>/';

export interface SourceFile {
  /** The path is relative to the entry file's folder and has forward slashes, or it starts with `BUNDLED_PREFIX`. */
  path: string;
  /**
   * The text is decoded, with `\n` line ends. It is null when a symbol file names a source that is missing or has
   * changed.
   */
  text: string | null;
  /** This is the index of the source that first included it, or -1 for an entry file or where that is unknown. */
  includedBy: number;
  /** This is set for a compiler's source, where a line is many instructions that share one frame. */
  isCompiled?: boolean;
}

/**
 * A source map is two tables, stored by column. A frame is one line reached through one chain of macro calls. A span
 * is the bytes that one statement put in the ROM. In compiled code, a frame is all of a line's instructions in
 * one function, and each instruction is a span.
 */
export interface SourceMap {
  /** Each entry is an index into `Program.sources`. */
  frameFile: Int32Array;
  frameLine: Int32Array;
  /** Each entry is the frame that called the line's macro, or -1 outside macros. Every expansion has its own caller. */
  frameCaller: Int32Array;
  /** Each entry is the index in `macroNames` of the line's macro, or -1 outside macros. */
  frameMacro: Int32Array;
  macroNames: string[];
  /** The entries are ROM offsets in ascending order. Spans do not overlap. */
  spanStart: Int32Array;
  spanLength: Int32Array;
  spanFrame: Int32Array;
  /** An entry is 1 for one instruction, and 0 for data. */
  spanIsCode: Uint8Array;
  /** Holds the frames of the instructions in sections that the linker discarded. */
  discardedCodeFrames: Int32Array;
}
